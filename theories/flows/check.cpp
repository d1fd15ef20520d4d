#include "theories/flows/check.hpp"

#include <algorithm>
#include <functional>

#include "theories/sizes/size_search.hpp"

namespace symprove {
namespace {

/// One thing that must be null for the claim to hold.
struct Demand {
  FlowFault fault;
  std::string node;
  Argument argument;
  Expr residue;
  /// The residue counts only at the arguments that satisfy this.
  Expr where = build::truth(true);
};

/// The pairs (outer, inner) whose compositions add up at one node; one of the two is an effect.
struct Balance {
  std::string node;
  Argument argument;
  Expr guard;
  Domain target;
  std::vector<std::pair<Expr, Expr>> entry_and_effect;
};

std::vector<Balance> balances(const Net& net, const Flow& flow) {
  std::map<std::size_t, Balance> result;
  for (const TransitionId id : net.transition_ids()) {
    const Transition& transition = net[id];
    const auto has_entry = [&](const Arc& arc) { return flow.entries.contains(index_of(arc.place)); };
    const bool is_p = flow.kind == FlowKind::P;
    if (is_p ? std::ranges::none_of(transition.arcs, has_entry) : !flow.entries.contains(index_of(id)))
      continue;
    for (const auto& [place, effect] : net.effects(id)) {
      const auto entry = flow.entries.find(is_p ? index_of(place) : index_of(id));
      if (entry == flow.entries.end()) continue;
      const Balance empty =
          is_p ? Balance{transition.name, transition.argument(), transition.guard, flow.common}
               : Balance{net[place].name, {flow.common}, build::truth(true), net[place].domain};
      result.try_emplace(is_p ? index_of(id) : index_of(place), empty)
          .first->second.entry_and_effect.emplace_back(entry->second, effect);
    }
  }
  std::vector<Balance> ordered;
  ordered.reserve(result.size());
  for (auto& [index, balance] : result) ordered.push_back(std::move(balance));
  return ordered;
}

/// The two sides of a balance. A T-flow stays within the guards, so its effects need none.
std::pair<Expr, Expr> sides(const Balance& balance, FlowKind kind, FlowStrength strength) {
  const auto total = [&](const std::function<Expr(const Expr&)>& part) {
    std::vector<Expr> terms;
    terms.reserve(balance.entry_and_effect.size());
    for (const auto& [entry, effect] : balance.entry_and_effect) {
      terms.push_back(kind == FlowKind::P ? build::compose(entry, part(effect))
                                          : build::compose(part(effect), entry));
    }
    return build::sum(std::move(terms), balance.target);
  };
  if (strength != FlowStrength::Csemiflow) return {total(std::identity()), build::null(balance.target)};
  return {build::support(total(gained)), build::support(total(lost))};
}

std::vector<Demand> demands(const Net& net, const Flow& flow, FlowStrength strength) {
  std::vector<Demand> result;
  for (const auto& [node, entry] : flow.entries) {
    const std::string& name = node_name(net, flow.kind, node);
    const Argument argument = entry_argument(net, flow, node);
    if (flow.kind == FlowKind::T && !net.transitions[node].guard.is(Op::True)) {
      const Expr forbidden = build::filter(entry, build::negation(net.transitions[node].guard));
      result.push_back({FlowFault::Forbidden, name, argument, forbidden});
    }
    if (strength != FlowStrength::Flow) {
      result.push_back(
          {FlowFault::Negative, name, argument, build::meet({entry, build::null(entry.target())})});
    }
  }
  for (const Balance& balance : balances(net, flow)) {
    const auto [left, right] = sides(balance, flow.kind, strength);
    const Expr residue = right.is_null() ? left : build::minus(left, right);
    result.push_back({FlowFault::Unbalanced, balance.node, balance.argument, residue, balance.guard});
  }
  return result;
}

/// Most residues are null whatever the guard says, and a large guard is costly: try without it first.
bool is_met(Calculus& calculus, const Demand& demand) {
  return calculus.is_null(demand.residue) ||
         (!demand.where.is(Op::True) &&
          calculus.is_null(build::guard_unless_null(demand.residue, demand.where)));
}

bool is_all_null(Calculus& calculus, const Flow& flow) {
  return std::ranges::all_of(flow.entries, [&](const auto& entry) { return calculus.is_null(entry.second); });
}

std::string reason(const Demand& demand, FlowKind kind, FlowStrength strength) {
  const std::string node = symprove::quoted(demand.node);
  if (demand.fault == FlowFault::Negative) return "the function of " + node + " has a negative value";
  if (demand.fault == FlowFault::Forbidden)
    return "it names a binding that the guard of " + node + " forbids";
  if (strength == FlowStrength::Csemiflow) {
    return (kind == FlowKind::P ? "transition " : "place ") + node + " gains and loses different colours";
  }
  return kind == FlowKind::P ? "transition " + node + " changes the weighted marking"
                             : "the firings change the marking of place " + node;
}

/// `entry . tokens`, written as a person would.
Expr weighted(const Expr& entry, const Expr& tokens) {
  if (entry == build::identity(tokens.target())) return tokens;
  if (entry.is_number() && !entry.uses_argument())
    return build::scale(entry, tokens.is_number() ? tokens : build::size(tokens));
  if (entry.is(Op::Scale) && !entry[0].uses_argument())
    return build::scale(entry[0], weighted(entry[1], tokens));
  return build::compose(entry, tokens);
}

Expr weighted(const Flow& flow, const std::function<Expr(std::size_t)>& marking) {
  std::vector<Expr> terms;
  for (const auto& [place, entry] : flow.entries) {
    if (const Expr tokens = marking(place); !tokens.is_null()) terms.push_back(weighted(entry, tokens));
  }
  return build::sum(std::move(terms), flow.common);
}

}  // namespace

std::vector<FlowEquation> flow_equations(const Net& net, const Flow& flow, FlowStrength strength) {
  std::vector<FlowEquation> equations;
  for (const Balance& balance : balances(net, flow)) {
    const auto [left, right] = sides(balance, flow.kind, strength);
    equations.push_back({balance.node, balance.argument, build::guard_unless_null(left, balance.guard),
                         build::guard_unless_null(right, balance.guard)});
  }
  return equations;
}

std::optional<FlowFailure> check_flow(Calculus& calculus, const Net& net, const Flow& flow,
                                      FlowStrength strength) {
  std::optional<FlowFailure> failure;
  for (const Demand& demand : demands(net, flow, strength)) {
    if (is_met(calculus, demand)) continue;
    const Expr residue = build::guard_unless_null(demand.residue, demand.where);
    const auto found =
        calculus.refute(build::equal(residue, build::null(residue.target())), demand.argument.source);
    if (!found || (failure && !is_smaller(found->sizes, failure->sizes))) continue;
    failure = {demand.fault, demand.node,  demand.argument,
               residue,      found->sizes, reason(demand, flow.kind, strength)};
  }
  if (failure) {
    failure->residue = calculus.simplify(failure->residue);
  } else if (is_all_null(calculus, flow)) {
    const std::vector<Sizes> sizes = calculus.smallest_sizes(1);
    failure = {FlowFault::AllNull,
               {},
               {},
               {},
               sizes.empty() ? Sizes() : sizes.front(),
               "every function is null at every allowed size"};
  }
  return failure;
}

bool is_flow(Calculus& calculus, const Net& net, const Flow& flow, FlowStrength strength) {
  return std::ranges::all_of(demands(net, flow, strength),
                             [&](const Demand& demand) { return is_met(calculus, demand); }) &&
         !is_all_null(calculus, flow);
}

Expr weighted_marking(const Net& net, const Flow& flow) {
  return weighted(flow, [&](std::size_t place) { return net.marking(static_cast<PlaceId>(place)); });
}

Expr weighted_initial_marking(const Net& net, const Flow& flow) {
  return weighted(flow, [&](std::size_t place) { return net.places[place].initial; });
}

Expr gained(const Expr& effect) { return build::support(build::monus(effect, build::null(effect.target()))); }

Expr lost(const Expr& effect) { return gained(build::negative(effect)); }

}  // namespace symprove
