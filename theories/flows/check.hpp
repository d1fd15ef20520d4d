// The flow checker. It decides I.H = 0, H.I = 0 and their variants for every allowed size, node by node,
// through the calculus. It shares nothing with the finder, whose every result it judges.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "theories/flows/flow.hpp"
#include "theories/functions/calculus.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// The balance `left == right` at one transition of a P-flow, or at one place of a T-flow.
struct FlowEquation {
  std::string node;
  Argument argument;
  Expr left;   ///< A sum of compositions, as written; for a Csemiflow, the colours gained.
  Expr right;  ///< Null; for a Csemiflow, the colours lost.
};

enum class FlowFault : std::uint8_t {
  Unbalanced,  ///< The residue is `left - right`.
  Negative,    ///< The residue is the negative part of the node's function.
  Forbidden,   ///< The residue is the part of the node's function that its guard forbids.
  AllNull,     ///< No node, and a null residue.
};

struct FlowFailure {
  FlowFault fault = FlowFault::Unbalanced;
  std::string node;
  Argument argument;  ///< Of the residue.
  Expr residue;       ///< Simplified.
  Sizes sizes;        ///< The smallest at which the claim fails at any node.

  /// Such as "transition t changes the weighted marking".
  std::string reason;
};

/// The equations of the nodes that the flow touches. The others read `0 == 0`.
std::vector<FlowEquation> flow_equations(const Net& net, const Flow& flow, FlowStrength strength);

/// Nothing if the claim holds at every allowed size. `calculus` is on a signature that has admitted the net
/// and the flow. Throws Undecided.
std::optional<FlowFailure> check_flow(Calculus& calculus, const Net& net, const Flow& flow,
                                      FlowStrength strength);
/// The same decision, without the search for the smallest failure.
bool is_flow(Calculus& calculus, const Net& net, const Flow& flow, FlowStrength strength);

/// I.m for the current marking m, as a term over the common domain of a P-flow.
Expr weighted_marking(const Net& net, const Flow& flow);
/// I.m for the net's initial marking, not simplified.
Expr weighted_initial_marking(const Net& net, const Flow& flow);

/// H+ and H- of an effect: the colours of which it adds more than it takes, and the reverse.
Expr gained(const Expr& effect);
Expr lost(const Expr& effect);

}  // namespace symprove
