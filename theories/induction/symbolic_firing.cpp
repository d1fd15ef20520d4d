#include "theories/induction/symbolic_firing.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

/// What an input arc leaves in its place. The name is one that no file has declared.
Expr rest_of(const Net& net, PlaceId place, std::set<std::string>& taken) {
  std::string name = "rest_" + net[place].name;
  while (net.signature.other_names.contains(name) || !taken.insert(name).second) name += '_';
  return build::symbol(name, net[place].domain);
}

/// A formula on the places, in the given marking.
Expr in_marking(const Expr& formula, const std::map<Expr, Expr>& marking, const SymbolicFiring& firing) {
  for (const Expr& symbol : collect(formula, Op::Symbol)) {
    if (std::ranges::count(firing.rests, symbol) > 0) {
      throw std::logic_error("the symbol " + symbol.name() + " is not declared in the net's signature");
    }
  }
  return substitute(formula, marking);
}

}  // namespace

std::vector<Expr> binding_of(const Transition& transition) {
  std::vector<Expr> binding;
  for (const ClassId id : transition.domain) {
    binding.push_back(build::variable(fresh_name(transition.variables[binding.size()], binding), id));
  }
  return binding;
}

SymbolicFiring fire_symbolically(const Net& net, TransitionId transition) {
  const Transition& fired = net[transition];
  SymbolicFiring firing{.transition = transition, .binding = binding_of(fired)};
  const auto bound = [&](const Expr& expr) { return symprove::apply(expr, firing.binding); };
  std::set<std::string> names;
  for (const Arc& arc : fired.arcs) {
    if (arc.kind != ArcKind::Input) continue;
    const Expr& rest = firing.rests.emplace_back(rest_of(net, arc.place, names));
    firing.before.emplace(net.marking(arc.place), build::plus(rest, bound(arc.function)));
    firing.after.emplace(net.marking(arc.place), rest);
  }
  for (const Arc& arc : fired.arcs) {
    if (arc.kind != ArcKind::Output) continue;
    Expr& marking = firing.after.try_emplace(net.marking(arc.place), net.marking(arc.place)).first->second;
    marking = build::plus(marking, bound(arc.function));
  }
  if (!fired.guard.is(Op::True)) firing.facts.push_back({"guard", bound(fired.guard)});
  for (const Expr& condition : net.uninhibited(transition)) {
    firing.facts.push_back({"inhibitor arc from " + collect(condition, Op::Place).front().name(),
                            substitute(bound(condition), firing.before)});
  }
  return firing;
}

std::vector<PlaceId> changed_places(const Net& net, TransitionId transition) {
  std::vector<PlaceId> changed;
  for (const auto& [place, effect] : net.effects(transition)) changed.push_back(place);
  return changed;
}

Obligation step_obligation(const SymbolicFiring& firing, std::span<const Fact> hypotheses, const Expr& goal) {
  Obligation obligation{.goal = in_marking(goal, firing.after, firing)};
  for (const Fact& hypothesis : hypotheses) {
    obligation.facts.push_back({hypothesis.origin, in_marking(hypothesis.formula, firing.before, firing)});
  }
  obligation.facts.insert(obligation.facts.end(), firing.facts.begin(), firing.facts.end());
  return obligation;
}

Obligation invariant_step(const SymbolicFiring& firing, const Fact& invariant, std::span<const Fact> others) {
  Obligation obligation = step_obligation(firing, {&invariant, 1}, invariant.formula);
  for (const Fact& other : others) {
    obligation.facts.push_back({other.origin, in_marking(other.formula, firing.before, firing)});
  }
  return obligation;
}

bool starts_freely(std::span<const Initially> initially, PlaceId place) {
  return std::ranges::any_of(
      initially, [&](const Initially& each) { return std::ranges::count(each.places, place) > 0; });
}

Obligation initial_obligation(const Net& net, std::span<const Initially> initially, const Expr& goal) {
  const auto at_start = [&](const Expr& formula) {
    std::map<Expr, Expr> marking;
    for (const Expr& place : collect(formula, Op::Place)) {
      if (!starts_freely(initially, place.place())) marking.emplace(place, net[place.place()].initial);
    }
    return substitute(formula, marking);
  };
  Obligation obligation{.goal = at_start(goal)};
  for (const Initially& each : initially) obligation.facts.push_back({"initially", at_start(each.formula)});
  return obligation;
}

}  // namespace symprove
