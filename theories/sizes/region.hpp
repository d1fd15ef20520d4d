// Conditions on sizes. A literal confines one polynomial to a set of integers, and a region is a
// conjunction of literals. Most literals speak of one size variable, so most regions are boxes.
#pragma once

#include <optional>
#include <vector>

#include "theories/sizes/integer_set.hpp"

namespace symprove {

struct SizeLiteral {
  /// It has no constant term and no common factor, and it leads with a positive coefficient. It is 0 in a
  /// literal that is simply true or false.
  Polynomial measure;
  IntegerSet values;

  /// The literal that says that `polynomial` is in `set`.
  static SizeLiteral of(const Polynomial& polynomial, const IntegerSet& set);
  /// The measure, if it is one variable.
  std::optional<SizeId> variable() const;
  friend std::strong_ordering operator<=>(const SizeLiteral&, const SizeLiteral&) = default;
  friend bool operator==(const SizeLiteral&, const SizeLiteral&) = default;
};

/// Sorted, with one literal for each measure.
using Region = std::vector<SizeLiteral>;

/// The values that the region's own literal on `measure` leaves; all integers if it has none.
IntegerSet values_in(const Region& region, const Polynomial& measure);
/// Conjoins a literal. False if that leaves its measure no value.
bool intersect(Region& region, const SizeLiteral& literal);
/// The polynomial with each variable that the region leaves one value replaced by that value.
Polynomial pinned(Polynomial polynomial, const Region& region);

/// The values of each size variable, by SizeId. Each set has a least element, which is not negative.
using Box = std::vector<IntegerSet>;

/// An interval that holds every value of the polynomial on the box.
IntegerSet enclosure(const Polynomial& polynomial, const Box& box);

}  // namespace symprove
