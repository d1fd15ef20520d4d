// `symprove relations`: the structural relations of one pair of nodes, or of the whole net.
#include "theories/net/relations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "frontend/commands/commands.hpp"
#include "frontend/interpreter/net_functions.hpp"
#include "frontend/reports/json.hpp"
#include "theories/net/incidence.hpp"

namespace symprove {
namespace {

/// One relation between two nodes.
struct Pair {
  Relation relation{};
  std::size_t from = 0;
  TransitionId to{};
  friend auto operator<=>(const Pair&, const Pair&) = default;
};

/// Nodes that share no place stand in no relation.
std::set<Pair> neighbouring_pairs(const Net& net, const std::vector<Relation>& relations) {
  std::vector<std::set<TransitionId>> users(net.places.size());
  for (const TransitionId t : net.transition_ids()) {
    for (const Arc& arc : net[t].arcs) users[index_of(arc.place)].insert(t);
  }
  std::set<Pair> pairs;
  for (const Relation relation : relations) {
    for (std::size_t place = 0; place < users.size(); ++place) {
      for (const TransitionId t : users[place]) {
        if (starts_from_place(relation)) {
          pairs.insert({relation, place, t});
        } else {
          for (const TransitionId u : users[place]) pairs.insert({relation, index_of(u), t});
        }
      }
    }
  }
  return pairs;
}

[[noreturn]] void reject_node(const Net& net, const std::string& name, bool may_be_place) {
  std::vector<std::string> names;
  names.reserve(net.transitions.size() + net.places.size());
  for (const Transition& transition : net.transitions) names.push_back(transition.name);
  for (std::size_t p = 0; may_be_place && p < net.places.size(); ++p) names.push_back(net.places[p].name);
  const bool misplaced = !may_be_place && net.find_place(name);
  throw Error(fmt::format("the net has no {}transition '{}'", may_be_place ? "place or " : "", name), {},
              misplaced ? "a place goes first, and a transition second" : suggestion(name, names));
}

/// The pair in the order of the call in a rule file: a place and a transition, or two transitions.
std::set<Pair> named_pairs(const Net& net, const std::vector<Relation>& relations, const std::string& first,
                           const std::string& second) {
  const std::optional<PlaceId> place = net.find_place(first);
  const std::optional<TransitionId> t = net.find_transition(first);
  const std::optional<TransitionId> u = net.find_transition(second);
  if (!place && !t) reject_node(net, first, true);
  if (!u) reject_node(net, second, false);
  std::set<Pair> pairs;
  for (const Relation relation : relations) {
    if (starts_from_place(relation) && place) pairs.insert({relation, index_of(*place), *u});
    if (!starts_from_place(relation) && t) pairs.insert({relation, index_of(*u), *t});
  }
  if (pairs.empty()) {
    throw Error(fmt::format("{} relates {}", name_of(relations.front()),
                            place ? "two transitions" : "a place and a transition"));
  }
  return pairs;
}

std::vector<Relation> chosen_relations(const Arguments& arguments) {
  std::vector<Relation> relations(all_relations.begin(), all_relations.end());
  if (!arguments.has("--kind")) return relations;
  std::erase_if(relations, [&](Relation relation) {
    return std::ranges::count(arguments.flags.at("--kind"), name_of(relation)) == 0;
  });
  return relations;
}

const Domain& source_of(const Net& net, const Pair& pair) {
  return starts_from_place(pair.relation) ? net.places[pair.from].domain : net.transitions[pair.from].domain;
}

/// The term with its source stated, so that it can be pasted into a rule file.
std::string function_text(const Net& net, const Pair& pair, const Expr& term) {
  const Domain& source = source_of(net, pair);
  const std::string text = to_text(net.signature, term, {source});
  return source.empty() || term.is_null() ? text
                                          : fmt::format("@{} {}", to_text(net.signature, source), text);
}

Json pair_json(const Net& net, const Pair& pair, const std::string& function) {
  const bool from_place = starts_from_place(pair.relation);
  return Json::Object{{"relation", std::string(name_of(pair.relation))},
                      {"from", from_place ? net.places[pair.from].name : net.transitions[pair.from].name},
                      {"to", net[pair.to].name},
                      {"function", function}};
}

int run_relations(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& operands = arguments.operands;
  if (operands.size() == 2) throw Error("name two nodes for one pair, or none for the whole net");
  const bool whole_net = operands.size() == 1;
  const Net net = load_net(operands[0], arguments.load_options());
  const std::vector<Relation> relations = chosen_relations(arguments);
  const std::set<Pair> pairs =
      whole_net ? neighbouring_pairs(net, relations) : named_pairs(net, relations, operands[1], operands[2]);

  Calculus calculus(net.signature, arguments.deadline);
  Json::Array found;
  for (const Pair& pair : pairs) {
    Expr term = relation_term(net, pair.relation, pair.from, pair.to);
    const std::string call = relation_call(net, pair.relation, pair.from, pair.to);
    console.progress(call);
    if (!term.is_null()) term = simplified_if_possible(calculus, term);
    if (whole_net && term.is_null()) continue;
    const std::string function = function_text(net, pair, term);
    found.push_back(pair_json(net, pair, function));
    if (!arguments.has("--json"))
      console.print(fmt::format("{} = {}\n", console.style().strong(call), function));
  }
  if (arguments.has("--json")) {
    console.print(Json(Json::Object{{"relations", std::move(found)}}).dump());
  } else if (found.empty()) {
    console.print("no two nodes are so related\n");
  }
  return 0;
}

}  // namespace

Command relations_command() {
  Flag kind{.name = "--kind", .value = "RELATION", .help = "Only this relation", .repeatable = true};
  for (const Relation relation : all_relations) kind.choices.emplace_back(name_of(relation));
  return {.name = "relations",
          .summary = "Show which instances add, remove, disable, enable or exclude which",
          .operands = {net_operand(),
                       {"FIRST", "A place, or the transition that acts (default: every pair)", false},
                       {"SECOND", "A transition", false}},
          .flags = net_flags({kind, json_flag()}),
          .examples = {"symprove relations examples/inhibitor.toml",
                       "symprove relations examples/broadcast.toml deliver acknowledge",
                       "symprove relations examples/broadcast.toml --kind conflict"},
          .run = run_relations};
}

}  // namespace symprove
