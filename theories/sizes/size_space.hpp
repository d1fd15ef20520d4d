// The allowed sizes, as a union of disjoint regions, and the questions that the calculus asks of them.
//
// Every region given or returned here is read within the allowed sizes, so it leaves out what their bounds
// already say. Signs are compared exactly: where bounds do not decide, both outcomes get a region.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "theories/sizes/size_search.hpp"

namespace symprove {

/// A part of a region, and whether a test holds on it.
struct RegionCase {
  Region region;
  bool holds;
};

enum class SignTest : std::uint8_t { Positive, NotZero };

/// The integers that pass a test.
IntegerSet passing(SignTest test);

class SizeSpace {
 public:
  SizeSpace(Box bounds, const Deadline& deadline) : bounds_(std::move(bounds)), search_(deadline) {}
  /// Allows only the sizes in these disjoint regions. Call it once.
  void assume(std::vector<Region> regions);

  /// A set that holds every value of the polynomial on the region, from bounds alone.
  IntegerSet range(const Polynomial& polynomial, const Region& region = {}) const;
  /// Conjoins a literal. False if the region is then plainly empty.
  bool restrict(Region& region, const SizeLiteral& literal) const;
  /// Cuts a region into parts on each of which the test has one outcome. A part may be empty.
  std::vector<RegionCase> compare(const Polynomial& polynomial, SignTest test, const Region& region) const;

  smt::Answer satisfiable(const Region& region);
  SizeModel smallest(const Region& region);
  /// The first `count` sizes in disjoint regions. Throws Undecided if it cannot tell whether there are more.
  std::vector<Sizes> smallest(std::size_t count, const std::vector<Region>& regions);

 private:
  Box box_of(const Region& region) const;
  /// The region within each allowed region, unless that is plainly empty.
  std::vector<SizeProblem> problems(const Region& region) const;
  std::optional<SizeLiteral> small_case(const Polynomial& polynomial, const Box& box) const;

  Box bounds_;
  Region relations_;  // what every allowed region says of several variables at once
  std::vector<Region> allowed_{Region()};
  SizeSearch search_;
  std::map<Region, smt::Answer> answers_;
};

/// Reports a question on sizes that the solver left open.
[[noreturn]] void throw_unsettled_sizes();

}  // namespace symprove
