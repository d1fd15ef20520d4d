// P-flows and T-flows are one problem. The *nodes* carry the unknown functions: places for P-flows,
// transitions for T-flows. The others each give a *balance*.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "theories/flows/flow.hpp"
#include "theories/net/net.hpp"

namespace symprove::flows {

/// What the flows of a net depend on: its guards and its effects.
struct Problem {
  Problem(const Net& net, FlowKind kind);
  std::size_t node_count() const {
    return kind == FlowKind::P ? net->places.size() : net->transitions.size();
  }
  const Domain& domain(std::size_t node) const;
  /// Every choice of positions from a node's domain, once for each multiset of classes, shortest first.
  std::vector<Domain> subdomains() const;

  const Net* net;
  FlowKind kind;
  std::vector<std::map<PlaceId, Expr>> effects;  ///< By transition.
  /// The net's, but colours that only markings, read arcs or inhibitor arcs tell apart are grouped again.
  Signature signature;
  std::set<ClassId> shifted;
  std::int32_t longest_shift = 1;
};

}  // namespace symprove::flows
