#include "theories/net/skeleton.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "theories/net/arc_sizes.hpp"

namespace symprove {
namespace {

constexpr std::size_t max_columns_per_transition = 256;

struct Weighing {
  std::vector<InstanceCase> cases{{build::truth(true), {}}};
  std::vector<PlaceId> unweighed;

  bool has_weight(PlaceId place) const { return std::ranges::count(unweighed, place) == 0; }
};

Weighing weigh(Calculus& calculus, const Transition& transition) {
  Weighing result;
  for (std::size_t i = 0; i < transition.arcs.size(); ++i) {
    const Arc& arc = transition.arcs[i];
    if (arc.inhibits() || !result.has_weight(arc.place)) continue;
    unless_undecided(
        [&] { result.cases = weigh_arc(calculus, transition, i, result.cases, max_columns_per_transition); },
        [&](const Undecided&) { result.unweighed.push_back(arc.place); });
  }
  return result;
}

Expr token_count_term(Calculus& calculus, const Expr& term) {
  const std::optional<Polynomial> size = plain_size(calculus.signature(), term);
  return size ? calculus.signature().to_expr(*size) : calculus.simplify(build::size(term));
}

/// The sizes at which the column has an instance. Elsewhere its weights mean nothing, and may be negative.
Expr inhabited(Calculus& calculus, const Transition& transition, const SkeletonColumn& column) {
  const Expr& instances = column.condition.is(Op::True) ? transition.guard : column.condition;
  if (instances.is(Op::True)) return instances;
  const Expr bindings = build::filter(calculus.signature().all(transition.domain), instances);
  return calculus.simplify(build::less(Expr(), build::size(bindings)));
}

Transition plain_transition(Calculus& calculus, const Net& net, const SkeletonColumn& column) {
  const Transition& origin = net[column.origin];
  if (!column.unweighed.empty()) {
    throw Undecided(fmt::format("the arcs between {} and {} have too many different sizes to list",
                                symprove::quoted(net[column.unweighed.front()].name),
                                symprove::quoted(origin.name)));
  }
  Transition plain{.name = column.name, .guard = inhabited(calculus, origin, column), .where = origin.where};
  for (const auto& [place, weight] : column.input) {
    plain.add_arc({ArcKind::Input, place, net.signature.to_expr(weight)});
  }
  for (const auto& [place, weight] : column.output) {
    plain.add_arc({ArcKind::Output, place, net.signature.to_expr(weight)});
  }
  std::set<PlaceId> inhibiting;  // A second arc would add to the weight of the first.
  for (const Arc& arc : origin.arcs) {
    const bool tests_count = arc.inhibits() && arc.function.is_number() && !arc.function.uses_argument();
    if (tests_count && inhibiting.insert(arc.place).second) {
      plain.add_arc({ArcKind::Inhibitor, arc.place, token_count_term(calculus, arc.function), arc.where});
    }
  }
  return plain;
}

}  // namespace

std::map<PlaceId, Polynomial> SkeletonColumn::incidence() const {
  std::map<PlaceId, Polynomial> change = output;
  for (const auto& [place, weight] : input) change[place] -= weight;
  std::erase_if(change, [](const auto& entry) { return entry.second.is_zero(); });
  return change;
}

std::vector<SkeletonColumn> skeleton_columns(const Net& net, const Deadline& deadline) {
  Calculus calculus(net.signature, deadline);
  CaseNames case_names(net);
  std::vector<SkeletonColumn> columns;
  for (const TransitionId id : net.transition_ids()) {
    deadline.check();
    const Weighing weighing = weigh(calculus, net[id]);
    const std::vector<std::string> names = case_names.of(net[id], weighing.cases.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
      SkeletonColumn column{id, names[i], weighing.cases[i].condition, {}, {}, weighing.unweighed};
      for (const auto& [index, size] : weighing.cases[i].sizes) {
        const Arc& arc = net[id].arcs[index];
        if (size.is_zero() || !weighing.has_weight(arc.place)) continue;
        (arc.kind == ArcKind::Input ? column.input : column.output)[arc.place] = size;
      }
      columns.push_back(std::move(column));
    }
  }
  return columns;
}

Net skeleton_net(const Net& net, const Deadline& deadline) {
  Calculus calculus(net.signature, deadline);
  Net skeleton{.name = net.name};
  // The classes stay only to give names to the open sizes.
  if (!net.signature.fixed_sizes()) skeleton.signature = net.signature;
  for (const Place& place : net.places) {
    skeleton.add_place({place.name, {}, token_count_term(calculus, place.initial), place.where});
  }
  for (const SkeletonColumn& column : skeleton_columns(net, deadline)) {
    Transition plain = plain_transition(calculus, net, column);
    if (!plain.guard.is(Op::False)) skeleton.transitions.push_back(std::move(plain));
  }
  return skeleton;
}

}  // namespace symprove
