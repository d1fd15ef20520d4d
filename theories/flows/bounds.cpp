#include "theories/flows/bounds.hpp"

#include <algorithm>

#include "theories/flows/regime.hpp"
#include "theories/sizes/factor.hpp"

namespace symprove::flows {
namespace {

Expr is_not_empty(const Expr& set) { return build::less(build::number(0), build::size(set)); }

/// The colours of the common domain, by their total.
std::vector<WeightedTerm> totals(Calculus& calculus, const FoundFlow& found) {
  const Expr& start = (*found.invariant)[1];
  std::vector<WeightedTerm> result = calculus.disjoint_form(start);
  Expr empty = calculus.signature().all(found.flow.common);
  for (const WeightedTerm& colors : result) empty = build::minus(empty, colors.term);
  empty = calculus.simplify(empty);
  if (!empty.is_null()) result.push_back({0, empty});
  return result;
}

/// One bound for each pair of a total and a weight, least first at large sizes.
std::vector<PlaceBound> candidates(Regime& regime, const Net& net, PlaceId place, const FlowFamily& family,
                                   const std::vector<std::vector<WeightedTerm>>& all_totals) {
  Calculus& calculus = regime.calculus();
  std::vector<PlaceBound> result;
  for (std::size_t i = 0; i < family.flows.size(); ++i) {
    const auto entry = family.flows[i].flow.entries.find(index_of(place));
    if (entry == family.flows[i].flow.entries.end()) continue;
    for (const auto& [weight, term] : calculus.disjoint_form(entry->second)) {
      for (const auto& [total, colors] : all_totals[i]) {
        const Expr counts = build::less(build::number(0), net.signature.to_expr(weight));
        const Expr tokens = build::conjunction({counts, is_not_empty(build::meet({term, colors}))});
        result.push_back({place, tokens, total, weight, {family.flows[i].name}});
      }
    }
  }
  const Sizes& large = regime.sample();
  std::ranges::stable_sort(result, [&](const PlaceBound& a, const PlaceBound& b) {
    const auto value = [&](const PlaceBound& bound) {
      return bound.total.evaluate(large) / std::max(Integer(1), bound.weight.evaluate(large));
    };
    return value(a) < value(b);
  });
  return result;
}

/// Keeps the bounds that cover new colours, and joins those that are equal.
void add_bounds(Calculus& calculus, std::vector<PlaceBound> sorted, FlowFamily& family) {
  std::vector<PlaceBound> kept;
  Expr covered = build::truth(false);
  for (PlaceBound& bound : sorted) {
    if (covered.is(Op::True)) break;
    bound.colors = calculus.simplify(bound.colors);
    if (calculus.holds(build::implies(bound.colors, covered))) continue;
    covered = calculus.simplify(build::disjunction({covered, bound.colors}));
    if (const auto total = bound.total.constant(), weight = bound.weight.constant(); total && weight) {
      bound.total = *total / *weight;
      bound.weight = 1;
    } else {
      const Polynomial common = gcd(bound.total, bound.weight);
      if (calculus.holds(build::implies(
              bound.colors, build::less(build::number(0), calculus.signature().to_expr(common))))) {
        bound.total = exact_quotient(bound.total, common);
        bound.weight = exact_quotient(bound.weight, common);
      }
    }
    if (kept.empty() || kept.back().total != bound.total || kept.back().weight != bound.weight) {
      kept.push_back(std::move(bound));
      continue;
    }
    kept.back().colors = calculus.simplify(build::disjunction({kept.back().colors, bound.colors}));
    if (kept.back().semiflows.back() != bound.semiflows[0])
      kept.back().semiflows.push_back(bound.semiflows[0]);
  }
  if (covered.is(Op::True) && !kept.empty()) family.bounded.push_back(kept.front().place);
  std::ranges::move(kept, std::back_inserter(family.bounds));
}

void add_cycle(Calculus& calculus, const Net& net, std::size_t index, FlowFamily& family) {
  const Transition& transition = net.transitions[index];
  std::vector<Expr> fired;
  for (const FoundFlow& found : family.flows) {
    if (const auto entry = found.flow.entries.find(index); entry != found.flow.entries.end())
      fired.push_back(is_not_empty(build::transpose(entry->second, found.flow.common)));
  }
  if (fired.empty()) return;
  const Expr instances = calculus.simplify(build::disjunction(std::move(fired)));
  const bool is_all = calculus.holds(build::implies(transition.guard, instances));
  family.cycles.push_back({index, is_all ? build::truth(true) : instances});
}

}  // namespace

void draw_conclusions(const Net& net, FlowFamily& family, const Deadline& deadline) {
  Regime regime(net.signature, deadline);
  if (family.kind == FlowKind::T) {
    for (std::size_t t = 0; t < net.transitions.size(); ++t) add_cycle(regime.calculus(), net, t, family);
    return;
  }
  std::vector<std::vector<WeightedTerm>> all_totals;
  all_totals.reserve(family.flows.size());
  for (const FoundFlow& found : family.flows) all_totals.push_back(totals(regime.calculus(), found));
  for (const PlaceId place : net.place_ids())
    add_bounds(regime.calculus(), candidates(regime, net, place, family, all_totals), family);
}

}  // namespace symprove::flows
