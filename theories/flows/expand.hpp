// The ordinary flows that a family stands for at fixed sizes: one for each colour of each common domain.
#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "theories/flows/family.hpp"
#include "theories/functions/evaluate.hpp"
#include "theories/net/net.hpp"

namespace symprove {

struct OrdinaryFlow {
  std::size_t origin = 0;  ///< The index of the symbolic flow.
  Token color;             ///< Of its common domain.
  /// By the index of a place and a token, or of a transition and a binding. None is 0.
  std::map<std::pair<std::size_t, Token>, Integer> weights;
};

/// The most arguments at which the entries are evaluated, and the most weights that are listed.
inline constexpr std::size_t expansion_limit = 1'000'000;

/// None is null, and no two have the same weights. Throws Error beyond the limit.
std::vector<OrdinaryFlow> expand_flows(const Net& net, const World& world, const FlowFamily& family);

}  // namespace symprove
