#include "frontend/interpreter/net_functions.hpp"

#include <fmt/core.h>

#include <array>

#include "frontend/syntax/elaborate.hpp"
#include "theories/net/incidence.hpp"

namespace symprove {
namespace {

template <ArcKind kind>
Expr guarded_arc(const Net& net, PlaceId place, TransitionId transition) {
  return build::guard(net.arc(kind, place, transition), net[transition].guard);
}

/// A function of a place and a transition, whose source is the transition's variables.
struct ArcFunction {
  std::string_view name;
  Expr (*term)(const Net&, PlaceId, TransitionId);
};

constexpr std::array<ArcFunction, 7> arc_functions{{
    {"input", guarded_arc<ArcKind::Input>},
    {"output", guarded_arc<ArcKind::Output>},
    {"inhibitor", guarded_arc<ArcKind::Inhibitor>},
    {"total_inhibitor", guarded_arc<ArcKind::TotalInhibitor>},
    {"incidence", [](const Net& net, PlaceId p, TransitionId t) { return net.incidence(p, t); }},
    {"adds", added_tokens},
    {"removes", removed_tokens},
}};
constexpr std::string_view instances = "instances";

void require_names(const Syntax& call, std::size_t count, std::string_view expected) {
  const std::string message = fmt::format("'{}' takes {}", call.text, expected);
  if (call.children.size() != count) throw Error(message, call.where);
  for (const Syntax& argument : call.children) {
    if (argument.form != Form::Name) throw Error(message, argument.start());
  }
}

std::pair<PlaceId, TransitionId> place_and_transition(const Syntax& call, const Net& net) {
  require_names(call, 2, "a place and a transition");
  if (!net.find_place(call[0].text) && net.find_transition(call[0].text) && net.find_place(call[1].text)) {
    throw Error(fmt::format("'{}' takes the place first", call.text), call[0].where,
                fmt::format("write {}({}, {})", call.text, symprove::quoted(call[1].text),
                            symprove::quoted(call[0].text)));
  }
  const PlaceId place = resolve_place(call[0], net);
  return {place, resolve_transition(call[1], net)};
}

Function relation_function(Relation relation, const Syntax& call, const Net& net) {
  if (starts_from_place(relation)) {
    const auto [place, t] = place_and_transition(call, net);
    return {net[place].domain, relation_term(net, relation, index_of(place), t)};
  }
  require_names(call, 2, "two transitions");
  const TransitionId t = resolve_transition(call[0], net);
  const TransitionId u = resolve_transition(call[1], net);
  return {net[u].domain, relation_term(net, relation, index_of(u), t)};
}

}  // namespace

std::optional<Function> net_function(const Syntax& call, const Net& net) {
  for (const ArcFunction& function : arc_functions) {
    if (call.text != function.name) continue;
    const auto [place, transition] = place_and_transition(call, net);
    return Function{net[transition].domain, function.term(net, place, transition)};
  }
  for (const Relation relation : all_relations) {
    if (call.text == name_of(relation)) return relation_function(relation, call, net);
  }
  if (call.text != instances) return std::nullopt;
  require_names(call, 1, "one transition");
  const Transition& transition = net[resolve_transition(call[0], net)];
  return Function{{}, build::filter(net.signature.all(transition.domain), transition.guard)};
}

std::vector<std::string> net_function_names() {
  std::vector<std::string> names{std::string(instances)};
  for (const ArcFunction& function : arc_functions) names.emplace_back(function.name);
  for (const Relation relation : all_relations) names.emplace_back(name_of(relation));
  return names;
}

std::string relation_call(const Net& net, Relation relation, std::size_t from, TransitionId t) {
  const bool from_place = starts_from_place(relation);
  return fmt::format("{}({}, {})", name_of(relation),
                     symprove::quoted(from_place ? net.places[from].name : net[t].name),
                     symprove::quoted(from_place ? net[t].name : net.transitions[from].name));
}

}  // namespace symprove
