// One rule, chosen by the user: applying it once, and saying why it does not apply.
//
// A failure is explained by asking for less until the match succeeds: without the condition, then without
// restrictions, then without sorts, and at last one operand at a time. What had to go is the reason.
#include <algorithm>
#include <unordered_set>

#include "engine/rewriter_state.hpp"

namespace symprove::engine {

using State = Rewriter::State;

namespace {

using Finding = Diagnosis::Kind;

/// Looks for a redex from the root down and from left to right.
class SingleStep {
 public:
  SingleStep(State& state, RuleId id, std::size_t skip) : state_(state), id_(id), skip_(skip) {}

  std::optional<Term> within(Term term) {
    if (barren_.contains(term) || !state_.may_enter()) return std::nullopt;
    const std::size_t first_event = state_.pending.size();
    const std::size_t to_skip = skip_;
    if (const std::optional<Event> event = state_.fire(id_, term)) {
      if (skip_ == 0) return replace_part(state_.store, term, event->part, event->result, event->at);
      --skip_;
    }
    state_.pending.resize(first_event);
    ++state_.depth;
    const std::optional<Term> result = within_operands(term);
    --state_.depth;
    if (!result && skip_ == to_skip) barren_.insert(term);
    return result;
  }

 private:
  std::optional<Term> within_operands(Term term) {
    const std::span<const Term> operands = state_.store.operands(term);
    if (operands.empty() || state_.theory.is_atomic(term)) return std::nullopt;
    const std::size_t first_event = state_.pending.size();
    for (std::uint32_t i = 0; i < operands.size(); ++i) {
      const std::optional<Term> result = state_.is_open(term, i) ? within(operands[i]) : std::nullopt;
      if (!result) continue;
      const std::uint32_t at = is_commutative(state_.store.laws(term)) ? 0 : i;
      const History history = state_.close_events(first_event);
      state_.pending.push_back({Event::Kind::Inside, {}, operands[i], *result, history, at});
      return replace_part(state_.store, term, operands[i], *result, at);
    }
    return std::nullopt;
  }

  State& state_;
  RuleId id_;
  std::size_t skip_;
  std::unordered_set<Term> barren_;
};

class Examiner {
 public:
  Examiner(State& state, RuleId id)
      : state_(state), store_(state.store), id_(id), left_(state.contexts.rule(id).left()) {}

  /// `subject` has the symbol of the left side.
  Diagnosis at(Term subject) {
    if (const std::optional<Diagnosis> found = with_everything(subject)) return *found;
    if (const std::optional<Diagnosis> found = without_restrictions(subject)) return *found;
    if (lenient(false).match_within(subject, [] { return true; }))
      return {Finding::Sort, subject, left_.term()};
    return misfit(left_.root(), subject);
  }

 private:
  std::optional<Diagnosis> with_everything(Term subject) {
    Matcher& matcher = state_.start_search(id_);
    std::optional<Diagnosis> nearest;
    matcher.match_within(subject, [&] {
      const Attempt attempt = state_.examine(id_, matcher);
      Finding kind = Finding::Condition;
      if (attempt.replacement)
        kind = *attempt.replacement == attempt.redex ? Finding::Unchanged : Finding::Applies;
      const Term detail = attempt.replacement.value_or(attempt.condition.value_or(attempt.redex));
      if (!nearest || kind > nearest->kind) nearest = {kind, attempt.redex, left_.term(), detail};
      return kind == Finding::Applies || state_.stopped();
    });
    if (!nearest && matcher.abandoned()) nearest = {Finding::Selections, subject, left_.term()};
    return nearest;
  }

  std::optional<Diagnosis> without_restrictions(Term subject) {
    Matcher& matcher = lenient(true);
    if (!matcher.match_within(subject, [] { return true; })) return std::nullopt;
    for (std::size_t slot = 0; slot < left_.variables().size(); ++slot) {
      const Term variable = left_.variables()[slot];
      const Term value = matcher.bindings().terms[slot];
      const Restriction restriction = store_.description(variable).restriction;
      if (restriction != Restriction::None && !state_.theory.admits(restriction, value)) {
        return Diagnosis{Finding::Restriction, subject, variable, value};
      }
    }
    return std::nullopt;
  }

  /// `node` and `subject` have the same symbol, and do not match.
  Diagnosis misfit(const Pattern::Node& node, Term subject) {
    const std::span<const Term> operands = store_.operands(subject);
    if (store_.operands(node.term).empty()) return {Finding::Sort, subject, node.term};
    const bool positional = store_.laws(subject) == Laws::Free;
    if (positional && operands.size() != store_.operands(node.term).size())
      return {Finding::Shape, subject, node.term};
    for (const Pattern::Node& operand : operands_of(node)) {
      const std::span<const Term> places = positional ? operands.subspan(operand.position, 1) : operands;
      const auto fits = [&](Term place) {
        return lenient(false).match_whole(operand, place, [] { return true; });
      };
      if (std::ranges::any_of(places, fits)) continue;
      if (positional && store_.same_symbol(operand.term, places[0]) &&
          operand.kind != Pattern::Kind::Ground) {
        return misfit(operand, places[0]);
      }
      return {Finding::Shape, subject, operand.term};
    }
    return {Finding::Combination, subject, node.term};
  }

  /// A pattern does not take a ground term apart, so that is done here.
  std::vector<Pattern::Node> operands_of(const Pattern::Node& node) const {
    if (node.kind != Pattern::Kind::Ground) return node.operands;
    std::vector<Pattern::Node> nodes;
    for (const Term operand : store_.operands(node.term)) {
      nodes.push_back({.term = operand, .position = static_cast<std::uint32_t>(nodes.size())});
    }
    return nodes;
  }

  Matcher& lenient(bool check_sorts) {
    Matcher& matcher = state_.start_search(id_);
    matcher.reset(left_, {state_.budget.selections, &state_.budget.deadline, check_sorts, false});
    return matcher;
  }

  State& state_;
  Store& store_;
  RuleId id_;
  const Pattern& left_;
};

}  // namespace

std::optional<Outcome> Rewriter::apply_once(RuleId id, Term term, std::size_t skip, const Budget& budget) {
  State::Call call(*state_, budget);
  const std::optional<Term> result = SingleStep(*state_, id, skip).within(term);
  if (!result) return std::nullopt;
  return call.finish(term, *result);
}

Diagnosis Rewriter::diagnose(RuleId id, Term term, const Budget& budget) {
  State& state = *state_;
  const State::Call call(state, budget);
  const Term left = rule(id).spec().left;
  Examiner examiner(state, id);
  Diagnosis nearest{Finding::NoHead, term, left};
  std::unordered_set<Term> seen;
  for (std::vector<Term> unseen{term}; !unseen.empty() && nearest.kind != Finding::Applies;) {
    const Term subject = unseen.back();
    unseen.pop_back();
    if (!seen.insert(subject).second) continue;
    if (state.store.same_symbol(subject, left)) {
      const Diagnosis here = examiner.at(subject);
      if (here.kind > nearest.kind) nearest = here;
    }
    const std::span<const Term> operands = state.store.operands(subject);
    if (operands.empty() || state.theory.is_atomic(subject)) continue;
    for (std::size_t i = operands.size(); i-- > 0;) {
      if (state.is_open(subject, i)) unseen.push_back(operands[i]);
    }
  }
  return nearest;
}

}  // namespace symprove::engine
