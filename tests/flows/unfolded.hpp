// The flows of a net at fixed sizes, by plain linear algebra on its unfolding. Ranks are taken modulo a large
// prime. Nothing here is shared with the finder or the checker.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "tests/support/brute_force.hpp"
#include "theories/flows/family.hpp"

namespace symprove::testing {

/// A place and a token, or a transition and a binding.
using Point = std::pair<std::size_t, Token>;
using Weights = std::map<Point, std::int64_t>;

std::size_t rank(const std::vector<Weights>& vectors);

class UnfoldedFlows {
 public:
  UnfoldedFlows(const Net& net, const BruteForce& world, FlowKind kind);

  /// One for each colour of the common domain at which the flow is not null.
  std::vector<Weights> vectors(const Flow& flow) const;
  std::vector<Weights> vectors(const FlowFamily& family) const;
  /// Whether the vector balances, and names no binding that a guard forbids.
  bool is(FlowStrength strength, const Weights& vector) const;
  /// Of the space of all flows.
  std::size_t dimension() const;
  /// The points that some semiflow weighs; nothing if there are too many semiflows to tell.
  std::optional<std::set<Point>> semiflow_support() const;

 private:
  const Net* net_;
  const BruteForce* world_;
  std::map<Point, Weights> lines_;  // the incidence matrix, by the nodes that flows weigh
};

}  // namespace symprove::testing
