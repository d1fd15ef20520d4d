// Sets of integers, signs of polynomials and the search for sizes, against plain evaluation.
#include "theories/sizes/size_space.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "tests/support/sandbox.hpp"

using namespace symprove;

namespace {

const Polynomial n = Polynomial::variable(SizeId(0));
const Polynomial m = Polynomial::variable(SizeId(1));

SizeSpace two_sizes() { return SizeSpace({IntegerSet::at_least(1), IntegerSet::at_least(0)}, {}); }

Region region_of(const std::vector<std::pair<Polynomial, IntegerSet>>& conditions) {
  Region region;
  for (const auto& [polynomial, values] : conditions) intersect(region, SizeLiteral::of(polynomial, values));
  return region;
}

bool contains(const Region& region, const Sizes& sizes) {
  return std::ranges::all_of(
      region, [&](const SizeLiteral& l) { return l.values.contains(l.measure.evaluate(sizes)); });
}

/// A product of small linear factors, plus a constant.
Polynomial random_polynomial(std::mt19937& random, bool in_both) {
  const auto small = [&](unsigned bound) {
    return static_cast<std::int64_t>(random() % (2 * bound + 1)) - bound;
  };
  Polynomial product = 1;
  for (auto factors = 1 + random() % 4; factors > 0; --factors) {
    const Polynomial of_n = n * small(2);
    const Polynomial of_m = m * (in_both ? small(1) : 0);
    product *= of_n + of_m + small(7);
  }
  return product + (random() % 2 == 0 ? 0 : small(20));
}

}  // namespace

TEST_CASE("the positive points of a polynomial are exact") {
  std::mt19937 random(1);
  for (int i = 0; i < testing::case_count(300); ++i) {
    const Polynomial polynomial = random_polynomial(random, false);
    const IntegerSet positive = IntegerSet::where_positive(polynomial);
    for (std::int64_t size = 0; size < 40; ++size)
      REQUIRE(positive.contains(size) == (polynomial.evaluate({size}) > 0));
  }
  const Integer root = Integer::parse("1000000000000000000000000").value();
  CHECK(IntegerSet::where_positive(1 - (n - root) * (n - root)) == IntegerSet::single(root));
}

TEST_CASE("a preimage rounds the right way for either sign") {
  const IntegerSet set = IntegerSet::divisors(12) | IntegerSet::at_most(-5);
  for (const std::int64_t factor : {-3, -1, 1, 2, 5}) {
    for (std::int64_t x = -20; x <= 20; ++x)
      CHECK(set.preimage(factor, 4).contains(x) == set.contains(factor * x + 4));
  }
}

TEST_CASE("the cases of a sign are disjoint, cover all sizes and are right") {
  std::mt19937 random(2);
  const SizeSpace space = two_sizes();
  for (int i = 0; i < testing::case_count(200); ++i) {
    const Polynomial polynomial = random_polynomial(random, true);
    const SignTest test = i % 2 == 0 ? SignTest::Positive : SignTest::NotZero;
    const std::vector<RegionCase> cases = space.compare(polynomial, test, {});
    const IntegerSet range = space.range(polynomial);
    for (std::int64_t point = 0; point < 100; ++point) {
      const Sizes sizes{1 + point / 10, point % 10};
      std::vector<bool> outcomes;
      for (const RegionCase& each : cases) {
        if (contains(each.region, sizes)) outcomes.push_back(each.holds);
      }
      const Integer value = polynomial.evaluate(sizes);
      REQUIRE((outcomes == std::vector{passing(test).contains(value)} && range.contains(value)));
    }
  }
}

TEST_CASE("no region with a small point is called empty") {
  std::mt19937 random(3);
  for (int i = 0; i < testing::case_count(200); ++i) {
    const Sizes sizes{1 + static_cast<std::int64_t>(random() % 4), static_cast<std::int64_t>(random() % 4)};
    const Polynomial linear = n * (i % 5 - 2) + m * (i % 3 - 1);
    const Polynomial other = random_polynomial(random, true);
    const Region region = region_of({{linear, IntegerSet::at_least(linear.evaluate(sizes))},
                                     {other, IntegerSet::at_most(other.evaluate(sizes))}});
    const SizeModel model = two_sizes().smallest(region);
    REQUIRE(model.answer == smt::Answer::Satisfiable);
    REQUIRE((contains(region, model.sizes) && !is_smaller(sizes, model.sizes)));
  }
}

TEST_CASE("the solver finds the smallest sizes when they are far out") {
  const Region region =
      region_of({{2 * m - n, IntegerSet::at_least(1)}, {n + m, IntegerSet::at_least(3000)}});
  CHECK(two_sizes().smallest(region).sizes == Sizes{1, 2999});
  CHECK(two_sizes().smallest(region_of({{7 * n - 5 * m, IntegerSet::single(1003)}})).sizes == Sizes{144, 1});
}

TEST_CASE("sizes are listed by their sum, within the assumptions") {
  SizeSpace space = two_sizes();
  space.assume({region_of({{n - m, IntegerSet::at_least(1)}, {n, IntegerSet::at_most(3)}})});
  CHECK(space.smallest(9, {Region()}) == std::vector<Sizes>{{1, 0}, {2, 0}, {2, 1}, {3, 0}, {3, 1}, {3, 2}});
}
