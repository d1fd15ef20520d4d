// The finder when it is cut short, and the algebra beneath it.
#include "theories/flows/find.hpp"

#include <catch2/catch.hpp>

#include "frontend/formats/load.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/flows/echelon.hpp"
#include "theories/sizes/factor.hpp"

namespace symprove::testing {

TEST_CASE("an interrupted search returns the flows found so far, marked incomplete") {
  const Net net = load_net(example("split_class.toml"));
  const auto stop = std::make_shared<std::atomic<bool>>(false);
  const auto stop_at_pairs = [&](std::string_view status) { *stop = *stop || status.ends_with("length 2"); };
  const FlowFamily family = find_flows(net, {.deadline = Deadline(stop), .progress = stop_at_pairs});
  CHECK(family.interrupted);
  CHECK_FALSE(family.complete());
  REQUIRE_FALSE(family.flows.empty());
  CHECK(family.flows.back().flow.common.size() == 1);
}

TEST_CASE("a quick search keeps the token counts, and claims no completeness") {
  const Net net = load_net(example("philosophers.toml"));
  const FlowFamily quick = find_flows(net, {.quick = true});
  CHECK(quick.flows.front().flow.common.empty());
  CHECK_FALSE(quick.complete());
  CHECK(find_flows(net).flows.size() == 2);
}

TEST_CASE("polynomials divide and factor exactly") {
  const Polynomial n = Polynomial::variable(SizeId{0});
  const Polynomial k = Polynomial::variable(SizeId{3});
  const Polynomial huge = *Integer::parse("123456789012345678901234567890");
  CHECK(gcd(-6 * huge * (n - k) * (n + 1), 4 * huge * (k - n) * k) == 2 * huge * (n - k));
  CHECK(gcd(6 * n + 9, Polynomial(-6)) == 3);
  CHECK(exact_quotient(huge * (n * n - k * k), n + k) == huge * (n - k));
  CHECK_THROWS_AS(exact_quotient(n + 1, n), std::logic_error);
  CHECK_THAT(irreducible_factors(-2 * (n - 3) * (n - 3) * (n * k + 1)),
             Catch::UnorderedEquals(std::vector{n - 3, n * k + 1}));
  CHECK(cyclotomic_order(k * k - k + 1) == 6U);
  CHECK_FALSE(cyclotomic_order(k * k - k - 1));
}

TEST_CASE("elimination remembers each size at which the rank may drop") {
  const Polynomial n = Polynomial::variable(SizeId{0});
  flows::Meter meter({}, 1000);
  flows::Echelon echelon(meter);
  echelon.insert_all({{{0, 1}, {1, 2}, {2, 1}}, {{0, 1}, {1, n}, {2, 1}}});
  CHECK(echelon.rank() == 2);
  REQUIRE(echelon.pivots().size() == 1);
  CHECK(irreducible_factors(*echelon.pivots().begin()) == std::vector{n - 2});
  const std::vector<flows::Vector> kernel = echelon.null_space(3);
  REQUIRE(kernel.size() == 1);
  CHECK(kernel[0] == flows::Vector{{0, 1}, {2, -1}});
}

}  // namespace symprove::testing
