#include "theories/net/net.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

template <typename Id>
std::vector<Id> first_ids(std::size_t count) {
  std::vector<Id> ids(count);
  for (std::size_t i = 0; i < count; ++i) ids[i] = Id(i);
  return ids;
}

template <typename Id, typename Node>
std::optional<Id> find_node(const std::vector<Node>& nodes, std::string_view name) {
  const auto found = std::ranges::find(nodes, name, &Node::name);
  return found == nodes.end() ? std::nullopt : std::optional(Id(found - nodes.begin()));
}

/// Whether the form of the term shows that no multiplicity is outside {0, 1}.
bool is_plainly_a_set(const Expr& term) {
  switch (term.op()) {
    case Op::Number: return term.number() == 1;
    case Op::Colors:
    case Op::Support: return true;
    case Op::Tuple: return std::ranges::all_of(term.operands(), is_plainly_a_set);
    case Op::Guard:
    case Op::Filter: return is_plainly_a_set(term[0]);
    default: return is_color_variable(term);
  }
}

/// Wherever the weight is positive, the bag stays below it.
Expr stays_below(const Expr& bag, const Expr& weight) {
  if (weight.is(Op::Number) && weight.number().sign() > 0) return build::less(bag, weight);
  const Expr common = build::meet({weight, bag});
  if (is_plainly_a_set(weight)) return build::equal(common, build::null(bag.target()));
  return build::less_equal(build::plus(common, build::support(weight)), weight);
}

Expr some_instance(const Net& net, TransitionId id) {
  std::vector<Expr> variables;
  for (const ClassId color_class : net[id].domain) {
    variables.push_back(build::variable(net[id].variables[variables.size()], color_class));
  }
  Expr formula = symprove::apply(net.has_concession(id), variables);
  for (auto v = variables.rbegin(); v != variables.rend(); ++v) {
    formula = build::exists(*v, net.signature.all(v->target()), formula);
  }
  return formula;
}

}  // namespace

void Transition::add_arc(Arc arc) {
  const auto twin = std::ranges::find_if(
      arcs, [&](const Arc& other) { return other.kind == arc.kind && other.place == arc.place; });
  if (twin == arcs.end()) {
    arcs.push_back(std::move(arc));
  } else {
    twin->function = build::plus(twin->function, arc.function);
  }
}

std::vector<PlaceId> Net::place_ids() const { return first_ids<PlaceId>(places.size()); }

std::vector<TransitionId> Net::transition_ids() const { return first_ids<TransitionId>(transitions.size()); }

std::optional<PlaceId> Net::find_place(std::string_view place) const {
  return find_node<PlaceId>(places, place);
}

std::optional<TransitionId> Net::find_transition(std::string_view transition) const {
  return find_node<TransitionId>(transitions, transition);
}

PlaceId Net::add_place(Place place) {
  if (place.initial.is_null()) place.initial = build::null(place.domain);
  signature.other_names.insert(place.name);
  places.push_back(std::move(place));
  return PlaceId(places.size() - 1);
}

Expr Net::marking(PlaceId id) const { return build::place(id, (*this)[id].name, (*this)[id].domain); }

Expr Net::arc(ArcKind kind, PlaceId place, TransitionId transition) const {
  for (const Arc& candidate : (*this)[transition].arcs) {
    if (candidate.kind == kind && candidate.place == place) return candidate.function;
  }
  return build::null(kind == ArcKind::TotalInhibitor ? Domain{} : (*this)[place].domain);
}

Expr Net::effect(PlaceId place, TransitionId transition) const {
  const Expr out = arc(ArcKind::Output, place, transition);
  const Expr in = arc(ArcKind::Input, place, transition);
  if (in == out) return build::null(in.target());
  return in.is_null() ? out : out.is_null() ? build::negative(in) : build::minus(out, in);
}

std::map<PlaceId, Expr> Net::effects(TransitionId transition) const {
  std::map<PlaceId, Expr> result;
  for (const Arc& each : (*this)[transition].arcs) {
    if (result.contains(each.place)) continue;
    if (Expr change = effect(each.place, transition); !change.is_null())
      result.emplace(each.place, std::move(change));
  }
  return result;
}

Expr Net::incidence(PlaceId place, TransitionId transition) const {
  return build::guard_unless_null(effect(place, transition), (*this)[transition].guard);
}

bool Net::has_priorities() const {
  return std::ranges::adjacent_find(transitions, std::not_equal_to(), &Transition::priority) !=
         transitions.end();
}

bool Net::is_outranked(TransitionId id) const {
  return std::ranges::any_of(transitions,
                             [&](const Transition& other) { return other.priority > (*this)[id].priority; });
}

std::vector<Expr> Net::uninhibited(TransitionId id) const {
  std::vector<Expr> conditions;
  for (const Arc& each : (*this)[id].arcs) {
    if (each.kind == ArcKind::Inhibitor)
      conditions.push_back(stays_below(marking(each.place), each.function));
    if (each.kind == ArcKind::TotalInhibitor) {
      conditions.push_back(stays_below(build::size(marking(each.place)), each.function));
    }
  }
  return conditions;
}

Expr Net::has_concession(TransitionId id) const {
  std::vector<Expr> conditions;
  if (!(*this)[id].guard.is(Op::True)) conditions.push_back((*this)[id].guard);
  for (const Arc& each : (*this)[id].arcs) {
    if (each.kind == ArcKind::Input)
      conditions.push_back(build::less_equal(each.function, marking(each.place)));
  }
  for (const Expr& condition : uninhibited(id)) conditions.push_back(condition);
  return build::conjunction(std::move(conditions));
}

Expr Net::enabled(TransitionId id) const {
  std::vector<Expr> conditions{some_instance(*this, id)};
  for (const TransitionId other : transition_ids()) {
    if ((*this)[other].priority > (*this)[id].priority) {
      conditions.push_back(build::negation(some_instance(*this, other)));
    }
  }
  return build::conjunction(std::move(conditions));
}

}  // namespace symprove
