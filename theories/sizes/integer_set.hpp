// Finite unions of intervals of integers, which may be unbounded: the values that a size may take.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "theories/sizes/polynomial.hpp"

namespace symprove {

class IntegerSet {
 public:
  /// Both ends are included. A missing end is infinite.
  struct Interval {
    std::optional<Integer> low;
    std::optional<Integer> high;
  };

  IntegerSet() = default;
  static IntegerSet all() { return {true, {}}; }
  static IntegerSet at_least(const Integer& low) { return {false, {low}}; }
  static IntegerSet at_most(const Integer& high) { return {true, {high + 1}}; }
  static IntegerSet single(const Integer& value) { return {false, {value, value + 1}}; }
  /// A missing end is infinite.
  static IntegerSet between(const std::optional<Integer>& low, const std::optional<Integer>& high) {
    return (low ? at_least(*low) : all()) & (high ? at_most(*high) : all());
  }
  /// The positive divisors of a positive number.
  static IntegerSet divisors(std::int64_t number);
  /// The natural numbers at which a polynomial in at most one variable is positive.
  static IntegerSet where_positive(const Polynomial& polynomial);

  bool empty() const { return !from_below_ && cuts_.empty(); }
  bool contains(const Integer& value) const;
  bool includes(const IntegerSet& other) const { return (other - *this).empty(); }
  /// Nothing if the set is empty or has no such bound.
  std::optional<Integer> min() const;
  std::optional<Integer> max() const;
  /// The only element, if there is just one.
  std::optional<Integer> only() const;
  std::vector<Interval> intervals() const;
  /// The x for which `factor * x + constant` is in the set. The factor is not 0.
  IntegerSet preimage(const Integer& factor, const Integer& constant) const;

  IntegerSet operator~() const { return {!from_below_, cuts_}; }
  friend IntegerSet operator&(const IntegerSet& a, const IntegerSet& b);
  friend IntegerSet operator|(const IntegerSet& a, const IntegerSet& b) { return ~(~a & ~b); }
  friend IntegerSet operator-(const IntegerSet& a, const IntegerSet& b) { return a & ~b; }
  friend std::strong_ordering operator<=>(const IntegerSet&, const IntegerSet&) = default;
  friend bool operator==(const IntegerSet&, const IntegerSet&) = default;

 private:
  IntegerSet(bool from_below, std::vector<Integer> cuts) : from_below_(from_below), cuts_(std::move(cuts)) {}
  bool reaches_infinity() const { return from_below_ == (cuts_.size() % 2 == 0); }
  /// Flips membership from `cut` upwards. No earlier cut is larger.
  void flip_from(const Integer& cut);
  static IntegerSet where_positive(const std::vector<Integer>& coefficients);

  bool from_below_ = false;    // whether it holds every integer below the first cut
  std::vector<Integer> cuts_;  // rising; membership flips on reaching each
};

}  // namespace symprove
