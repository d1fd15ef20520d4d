#include "frontend/reports/net_summary.hpp"

#include <array>

#include "theories/net/arc_sizes.hpp"

namespace symprove {
namespace {

std::optional<UnevenArc> uneven(Calculus& calculus, const Net& net, TransitionId id, const Arc& arc) {
  const bool is_costly =
      arc.function.contains(Op::Transpose) && compares_many_colors(net.signature, arc.function);
  if (is_costly) return UnevenArc{id, arc, {}};
  const auto weighed = [&]() -> std::optional<UnevenArc> {
    if (is_constant_size(calculus, net[id], arc)) return std::nullopt;
    return UnevenArc{id, arc, calculus.size_cases(arc.function, net[id].guard)};
  };
  return unless_undecided(weighed, [&](const Undecided&) { return UnevenArc{id, arc, {}}; });
}

}  // namespace

NetSummary summarise(const Net& net, const Deadline& deadline) {
  Calculus calculus(net.signature, deadline);
  NetSummary summary;
  for (const TransitionId id : net.transition_ids()) {
    deadline.check();
    summary.columns.push_back(incidence_column(calculus, net, id));
    for (const Arc& arc : net[id].arcs) {
      if (auto found = uneven(calculus, net, id, arc)) summary.uneven_arcs.push_back(std::move(*found));
    }
  }
  return summary;
}

const char* name_of(ArcKind kind) {
  constexpr std::array names{"input", "output", "inhibitor", "total_inhibitor"};
  return names.at(index_of(kind));
}

}  // namespace symprove
