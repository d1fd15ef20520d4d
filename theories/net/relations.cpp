#include "theories/net/relations.hpp"

#include "theories/net/incidence.hpp"

namespace symprove {
namespace {

enum class Change : std::uint8_t { Adds, Removes };

Change opposite(Change change) { return change == Change::Adds ? Change::Removes : Change::Adds; }

Expr transposed(const Expr& term, const Transition& t) {
  return term.is_null() ? build::null(t.domain) : build::transpose(term, t.domain);
}

/// From a token to the instances of t that add or remove it.
Expr changed_by(const Net& net, Change change, PlaceId place, TransitionId t) {
  return transposed((change == Change::Adds ? added_tokens : removed_tokens)(net, place, t), net[t]);
}

/// The instances of t that raise or lower the place's number of tokens.
Expr count_changed_by(const Net& net, Change change, PlaceId place, TransitionId t) {
  const Expr gain = net.incidence(place, t);
  if (gain.is_null()) return build::null(net[t].domain);
  const Expr signed_gain = build::size(change == Change::Adds ? gain : build::negative(gain));
  return build::transpose(build::monus(signed_gain, Expr()), net[t].domain);
}

Expr union_for_instances(std::vector<Expr> terms, const Transition& u, const Domain& target) {
  if (terms.empty()) return build::null(target);
  return build::guard(build::support(build::sum(std::move(terms), target)), u.guard);
}

/// The instances of t that make `change` to an input of u, or the opposite change to an inhibitor.
Expr influence(const Net& net, Change change, TransitionId u, TransitionId t) {
  std::vector<Expr> terms;
  for (const Arc& arc : net[u].arcs) {
    if (arc.kind == ArcKind::Output) continue;
    const auto changers = arc.kind == ArcKind::TotalInhibitor ? count_changed_by : changed_by;
    const Expr instances =
        changers(net, arc.kind == ArcKind::Input ? change : opposite(change), arc.place, t);
    if (!instances.is_null()) terms.push_back(build::compose(instances, arc.function));
  }
  return union_for_instances(std::move(terms), net[u], net[t].domain);
}

Expr conflict(const Net& net, TransitionId u, TransitionId t) {
  const Expr disablers = influence(net, Change::Removes, u, t);
  return u != t || disablers.is_null() ? disablers : build::monus(disablers, build::identity(net[t].domain));
}

/// One of two transitions whose bindings lie side by side in an argument.
struct Side {
  TransitionId transition;
  Expr binding;  ///< Picks its positions from the argument.
};

Side side_at(const Net& net, TransitionId id, std::size_t first) {
  std::vector<Expr> positions;
  for (const ClassId color_class : net[id].domain) positions.push_back(build::position(first++, color_class));
  return {id, build::tuple(std::move(positions))};
}

/// For each inhibitor arc of one side, the number of colours at which the other's input reaches its weight.
void add_clashes(const Net& net, const Side& inhibited, const Side& needy, std::vector<Expr>& clashes) {
  for (const Arc& arc : net[inhibited.transition].arcs) {
    if (!arc.inhibits()) continue;
    const Expr input = net.arc(ArcKind::Input, arc.place, needy.transition);
    if (input.is_null()) continue;
    const Expr weight = build::compose(arc.function, inhibited.binding);
    const Expr needed =
        build::compose(arc.kind == ArcKind::TotalInhibitor ? build::size(input) : input, needy.binding);
    clashes.push_back(build::size(build::monus(build::support(weight), build::monus(weight, needed))));
  }
}

/// Weights must be compared, which no composition of supports does. So this pairs u's instance with each
/// instance of t, and keeps those at which the pair clashes.
Expr mutual_exclusion(const Net& net, TransitionId u, TransitionId t) {
  const Side first = side_at(net, u, 0);
  const Side second = side_at(net, t, net[u].domain.size());
  std::vector<Expr> clashes;
  add_clashes(net, first, second, clashes);
  add_clashes(net, second, first, clashes);
  if (clashes.empty()) return build::null(net[t].domain);
  const Expr instances = build::filter(net.signature.all(net[t].domain), net[t].guard);
  const Expr clashing = build::scale(build::sum(std::move(clashes), {}), second.binding);
  return union_for_instances({build::compose(clashing, build::tuple({first.binding, instances}))}, net[u],
                             net[t].domain);
}

}  // namespace

std::string_view name_of(Relation relation) {
  constexpr std::array<std::string_view, all_relations.size()> names{"added_by", "removed_by", "conflict",
                                                                     "causal_connection", "mutual_exclusion"};
  return names.at(index_of(relation));
}

Expr relation_term(const Net& net, Relation relation, std::size_t from, TransitionId t) {
  switch (relation) {
    case Relation::AddedBy: return changed_by(net, Change::Adds, PlaceId(from), t);
    case Relation::RemovedBy: return changed_by(net, Change::Removes, PlaceId(from), t);
    case Relation::Conflict: return conflict(net, TransitionId(from), t);
    case Relation::CausalConnection: return influence(net, Change::Adds, TransitionId(from), t);
    default: return mutual_exclusion(net, TransitionId(from), t);
  }
}

}  // namespace symprove
