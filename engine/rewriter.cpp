// The books of a run: its budget, its events and why it stopped. And the one place where a rule fires.
#include "engine/rewriter.hpp"

#include <algorithm>
#include <utility>

#include "engine/rewriter_state.hpp"

namespace symprove::engine {

using State = Rewriter::State;

Rewriter::Rewriter(Store& store, Theory& theory) : state_(std::make_unique<State>(*this, store, theory)) {}
Rewriter::~Rewriter() = default;

Store& Rewriter::store() { return state_->store; }
const Rule& Rewriter::rule(RuleId id) const { return state_->contexts.rule(id); }
RuleId Rewriter::add(Rule rule) { return state_->contexts.add(std::move(rule)); }
void Rewriter::enable(RuleId id, bool enabled) { state_->contexts.enable(id, enabled); }
void Rewriter::push() { state_->contexts.push(); }
void Rewriter::pop() { state_->contexts.pop(); }
void Rewriter::forget() { state_->contexts.forget(); }

void Rewriter::trace(Tracer tracer, std::optional<RuleId> only) {
  state_->tracer = std::move(tracer);
  state_->traced = only;
  forget();  // a remembered normal form would hide the matches that led to it
}

std::string Rewriter::describe(const Outcome& outcome) const {
  const auto names = [&](const char* separator) {
    std::string text;
    for (const RuleId id : outcome.culprits) text += (text.empty() ? "" : separator) + rule(id).name();
    return text;
  };
  const std::string cycle =
      outcome.culprits.empty() ? "" : names(" -> ") + " -> " + rule(outcome.culprits[0]).name();
  const std::string blame = cycle.empty() ? "" : "; the rules seem to loop: " + cycle;
  switch (outcome.stop) {
    case Stop::NormalForm: return "a normal form was reached";
    case Stop::Selections: return "there were too many ways to match " + names(", ");
    case Stop::Cycle: return cycle.empty() ? "the normaliser loops" : "the rules loop: " + cycle;
    case Stop::Steps: return "rewriting used up its budget of steps" + blame;
    case Stop::Cells: return "rewriting used up its budget of memory" + blame;
    case Stop::Nesting: return "rewriting used up its budget of nesting" + blame;
    case Stop::Deadline: break;
  }
  return "rewriting was stopped before it ended";
}

State::Call::Call(State& state, const Budget& budget)
    : state_(state),
      events_(state.pending.size()),
      under_way_(state.under_way.size()),
      conditions_(state.conditions.size()),
      depth_(state.depth) {
  if (state.nesting == 0) {
    state.budget = budget;
    state.stop = Stop::NormalForm;
    state.culprits.clear();
    state.steps = state.firings = 0;
    state.cells_at_start = state.store.cells();
  }
  if (state.matchers.size() == state.nesting) state.matchers.emplace_back(state.store, state.theory);
  if (state.nesting++ > state.budget.nesting) {
    std::vector<RuleId> rules;
    for (const RuleId id : state.conditions) {
      if (std::ranges::find(rules, id) == rules.end()) rules.push_back(id);
    }
    state.halt(Stop::Nesting, rules);
  }
  if (state.budget.deadline.expired()) state.halt(Stop::Deadline, {});
}

State::Call::~Call() {
  for (; state_.under_way.size() > under_way_; state_.under_way.pop_back()) {
    state_.contexts.set_note(state_.under_way.back().term, {});
  }
  state_.pending.resize(events_);
  state_.conditions.resize(conditions_);
  state_.depth = depth_;
  --state_.nesting;
}

Outcome State::Call::finish(Term start, Term result) {
  const History history = state_.close_events(events_);
  if (state_.nesting > 1 && !history.empty()) {
    state_.pending.push_back({.kind = Event::Kind::Condition, .inner = history});
    ++events_;
  }
  Outcome outcome{result, state_.stop, Derivation(state_.journal, start, history), state_.culprits};
  if (!state_.stopped() && state_.ever_abandoned) {
    outcome.culprits = outcome.derivation.rules_abandoned();
    if (!outcome.culprits.empty()) outcome.stop = Stop::Selections;
  }
  return outcome;
}

void State::halt(Stop reason, std::vector<RuleId> rules) {
  if (stopped()) return;
  stop = reason;
  culprits = std::move(rules);
}

/// Blames the rules that fired more than once of late.
void State::halt(Stop reason) {
  const std::size_t count = std::min(firings, recent.size());
  std::vector<RuleId> rules;
  for (std::size_t i = firings - count; i < firings; ++i) {
    const RuleId id = recent[i % recent.size()];
    if (std::ranges::count(std::span(recent).first(count), id) > 1 &&
        std::ranges::find(rules, id) == rules.end()) {
      rules.push_back(id);
    }
  }
  std::rotate(rules.begin(), std::ranges::min_element(rules), rules.end());
  halt(reason, std::move(rules));
}

void State::count_step() {
  constexpr std::size_t steps_between_looks = 16;
  if (++steps > budget.steps) halt(Stop::Steps);
  if (store.cells() - cells_at_start > budget.cells) halt(Stop::Cells);
  if (steps % steps_between_looks == 0 && budget.deadline.expired()) halt(Stop::Deadline, {});
}

bool State::may_enter() {
  if (depth >= budget.depth) halt(Stop::Nesting);
  return !stopped();
}

/// Moves the pending events from `first` on to the journal.
History State::close_events(std::size_t first) {
  if (first == pending.size()) return {};
  const auto start = static_cast<std::uint32_t>(journal->size());
  journal->insert(journal->end(), pending.begin() + static_cast<std::ptrdiff_t>(first), pending.end());
  pending.resize(first);
  return {start, static_cast<std::uint32_t>(journal->size())};
}

Matcher& State::start_search(RuleId id) {
  Matcher& matcher = matchers[nesting - 1];
  matcher.reset(contexts.rule(id).left(), {budget.selections, &budget.deadline});
  return matcher;
}

/// Decides the condition of a match. The events of a condition that fails are dropped.
Attempt State::examine(RuleId id, const Matcher& matcher) {
  const Rule& rule = contexts.rule(id);
  Attempt attempt{id, matcher.redex()};
  bool holds = true;
  const std::size_t first_event = pending.size();
  if (const std::optional<Pattern>& condition = rule.condition()) {
    attempt.condition = condition->instantiate(store, matcher.bindings());
    conditions.push_back(id);
    holds = theory.holds(*attempt.condition, rewriter);
    conditions.pop_back();
    if (store.cells() - cells_at_start > budget.cells) halt(Stop::Cells);
    if (budget.deadline.expired()) halt(Stop::Deadline, {});
  }
  if (holds) attempt.replacement = rule.right().instantiate(store, matcher.bindings());
  if (attempt.replacement.value_or(attempt.redex) == attempt.redex) pending.resize(first_event);
  if (tracer && traced.value_or(id) == id) tracer(attempt);
  return attempt;
}

std::optional<Event> State::fire(RuleId id, Term term, OperandPool* pool, OperandPool::Entry* resume) {
  Matcher& matcher = start_search(id);
  std::optional<Event> event;
  const auto accept = [&] {
    const Attempt attempt = examine(id, matcher);
    if (attempt.replacement && *attempt.replacement != attempt.redex) {
      event = {Event::Kind::Rule, id, attempt.redex, *attempt.replacement, {}, matcher.redex_start()};
    }
    return event || stopped();
  };
  if (pool != nullptr) {
    matcher.match_within(*pool, *resume, accept);
  } else {
    matcher.match_within(term, accept);
  }
  if (event) count_step();
  if (stopped()) return std::nullopt;
  if (event) {
    recent[firings++ % recent.size()] = id;
    pending.push_back(*event);
  } else if (matcher.abandoned()) {
    if (budget.deadline.expired()) halt(Stop::Deadline, {});
    ever_abandoned = true;
    pending.push_back({Event::Kind::Abandoned, id});
  }
  return event;
}

}  // namespace symprove::engine
