// Whether a transition has concession is a Boolean unknown. It implies the demand of one of its moves, and
// each of its sufficient demands implies it. In the unfolding the two meet, and it is exact.
#include "theories/induction/contest/state_equation.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "theories/induction/contest/cuts.hpp"

namespace symprove::contest {
namespace {

using Kind = Predicate::Kind;
using smt::Term;

/// A hint that fires a move more often is of no use to a walk.
constexpr std::int64_t most_firings = std::int64_t{1} << 30U;

Term sum_of(const std::vector<Term>& terms, const std::vector<std::size_t>& indices) {
  std::vector<Term> addends;
  addends.reserve(indices.size());
  for (const std::size_t index : indices) addends.push_back(terms[index]);
  return smt::sum(addends);
}

}  // namespace

StateEquation::StateEquation(const Net& net, CounterNet counters, const Deadline& deadline)
    : net_(&net), counters_(std::move(counters)), solver_(deadline) {
  const auto natural = [&](char prefix, std::size_t index) {
    Term unknown = smt::integer(prefix + std::to_string(index));
    solver_.add(smt::less_equal(0, unknown));
    return unknown;
  };
  std::vector<std::vector<Term>> changes(counters_.counters.size());
  for (const Move& move : counters_.moves) {
    const Weights effect = Instance{.input = move.demand.input, .output = move.output}.effect();
    firings_.push_back(effect.empty() ? 0 : natural('x', firings_.size()));
    for (const auto& [counter, weight] : effect) changes[counter].push_back(Term(weight) * firings_.back());
  }
  std::vector<std::vector<std::size_t>> by_place(net.places.size());
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const Counter& counter = counters_.counters[i];
    counts_.push_back(changes[i].empty() && !counter.unweighed ? Term(counter.initial) : natural('m', i));
    if (!counter.unweighed) solver_.add(smt::equal(counts_[i], Term(counter.initial) + smt::sum(changes[i])));
    by_place[index_of(counter.place)].push_back(i);
  }
  for (const std::vector<std::size_t>& indices : by_place) totals_.push_back(sum_of(counts_, indices));
}

Term StateEquation::met(const Demand& demand) const {
  std::vector<Term> parts;
  for (const auto& [counter, weight] : demand.input)
    parts.push_back(smt::less_equal(weight, counts_[counter]));
  for (const auto& [counter, weight] : demand.inhibitor) parts.push_back(smt::less(counts_[counter], weight));
  for (const auto& [place, bound] : demand.total_inhibitor)
    parts.push_back(smt::less(totals_[index_of(place)], bound));
  return smt::conjunction(parts);
}

Term StateEquation::concession(TransitionId id) {
  const auto [entry, is_new] = concessions_.emplace(id, smt::boolean("c" + std::to_string(index_of(id))));
  if (!is_new) return entry->second;
  std::set<Demand> demands;
  std::vector<Term> necessary;
  for (const Move& move : counters_.moves) {
    if (move.firing.transition == id && demands.insert(move.demand).second)
      necessary.push_back(met(move.demand));
  }
  solver_.add(smt::implies(entry->second, smt::disjunction(necessary)));
  for (const Demand& demand : counters_.sufficient[index_of(id)])
    solver_.add(smt::implies(met(demand), entry->second));
  return entry->second;
}

Term StateEquation::enabled(TransitionId id) {
  std::vector<Term> parts{concession(id)};
  for (const TransitionId other : net_->transition_ids()) {
    if ((*net_)[other].priority > (*net_)[id].priority) parts.push_back(smt::negation(concession(other)));
  }
  return smt::conjunction(parts);
}

Term StateEquation::encode(const Predicate& predicate) {
  std::vector<Term> parts;
  for (const Predicate& operand : predicate.operands) parts.push_back(encode(operand));
  switch (predicate.kind) {
    case Kind::Enabled: return enabled(predicate.transition);
    case Kind::Disabled: return smt::negation(enabled(predicate.transition));
    case Kind::All: return smt::conjunction(parts);
    case Kind::Any: return smt::disjunction(parts);
    case Kind::AtMost: break;
  }
  for (const auto& [place, factor] : predicate.factors)
    parts.push_back(Term(factor) * totals_[index_of(place)]);
  return smt::less_equal(smt::sum(parts), predicate.bound);
}

StateEquation::Outcome StateEquation::solve(const Predicate& target, std::uint32_t effort, unsigned cuts) {
  const Term goal = encode(target);
  solver_.set_effort(effort);
  for (Outcome outcome;; --cuts) {
    solver_.push();
    solver_.add(goal);
    outcome.answer = solver_.check();
    std::vector<Term> learnt;
    if (outcome.answer == smt::Answer::Satisfiable) {
      const std::vector<Integer> firings = values(firings_);
      outcome.hint = hint(target, firings);
      learnt = cuts_against(firings);
    }
    solver_.pop();
    if (learnt.empty()) return outcome;
    for (const Term& cut : learnt) solver_.add(cut);
    outcome.answer = smt::Answer::Unknown;
    if (cuts == 0) return outcome;
  }
}

std::vector<Integer> StateEquation::values(const std::vector<Term>& terms) {
  std::vector<Integer> result;
  result.reserve(terms.size());
  for (const Term& term : terms) result.push_back(solver_.value(term));
  return result;
}

std::vector<Term> StateEquation::cuts_against(const std::vector<Integer>& firings) {
  std::vector<Term> cuts;
  for (const std::vector<std::size_t>& trap : emptied_traps(counters_, values(counts_))) {
    cuts.push_back(smt::less_equal(1, sum_of(counts_, trap)));
  }
  for (const auto& [takers, feeders] : unfed_takers(counters_, firings)) {
    cuts.push_back(smt::implies(smt::less_equal(1, sum_of(firings_, takers)),
                                smt::less_equal(1, sum_of(firings_, feeders))));
  }
  return cuts;
}

void StateEquation::add_true_atoms(const Predicate& predicate, std::vector<Predicate>& atoms) {
  if (!predicate.is_junction()) atoms.push_back(predicate);
  for (const Predicate& operand : predicate.operands) {
    if (predicate.kind == Kind::Any && !solver_.holds(encode(operand))) continue;
    add_true_atoms(operand, atoms);
    if (predicate.kind == Kind::Any) return;
  }
}

Hint StateEquation::hint(const Predicate& target, const std::vector<Integer>& firings) {
  Hint hint;
  add_true_atoms(target, hint.goal.operands);
  for (std::size_t i = 0; i < firings.size(); ++i) {
    if (firings[i].is_zero()) continue;
    const std::int64_t count = std::min(firings[i].to_int64().value_or(most_firings), most_firings);
    const Firing& firing = counters_.moves[i].firing;
    hint.firings[firing.transition] += count;
    if (counters_.is_unfolding) hint.instance_firings[firing] = count;
  }
  return hint;
}

}  // namespace symprove::contest
