#include "theories/net/dual.hpp"

#include <algorithm>

#include "theories/functions/names.hpp"
#include "theories/functions/spelling.hpp"
#include "theories/net/incidence.hpp"

namespace symprove {
namespace {

/// `c`, `c1` and so on where those hide no other name; else `x1`, `x2`, ...
std::vector<std::string> variable_names(const Signature& signature, const Domain& domain) {
  Spelling spelling{&signature};
  for (std::size_t i = 0; i < domain.size(); ++i) {
    std::string name = position_stem(signature, domain, i);
    for (std::size_t n = i + 1; symprove::quoted(name) != name || spelling.is_taken(name); ++n) {
      name = "x" + std::to_string(n);
    }
    spelling.variables.push_back(name);
  }
  return spelling.variables;
}

}  // namespace

Net dual_net(const Net& net, const Deadline& deadline) {
  Net dual{.name = net.name, .signature = net.signature};
  dual.signature.other_names.clear();
  for (const Transition& transition : net.transitions) {
    dual.add_place({transition.name, transition.domain, build::null(transition.domain), transition.where});
  }
  for (const Place& place : net.places) {
    dual.transitions.push_back({.name = place.name,
                                .domain = place.domain,
                                .variables = variable_names(dual.signature, place.domain),
                                .guard = build::truth(true),
                                .where = place.where});
  }
  Calculus calculus(net.signature, deadline);
  for (const TransitionId id : net.transition_ids()) {
    for (const Arc& arc : net[id].arcs) {
      if (arc.kind == ArcKind::TotalInhibitor) continue;
      const Expr transposed = build::transpose(build::guard(arc.function, net[id].guard), net[id].domain);
      const Expr function = simplified_if_possible(calculus, transposed);
      if (function.is_null()) continue;
      dual.transitions[index_of(arc.place)].add_arc({arc.kind, PlaceId(index_of(id)), function, arc.where});
    }
  }
  return dual;
}

}  // namespace symprove
