// The strategy: innermost rewriting, with memory.
//
// A term is under way from when its rewriting starts until its normal form is known. Meeting it again in
// that time means that rewriting would never end, and the events since then are the cycle. When the normal
// form is known, every term on the way to it remembers it, with the part of the history that is its own.
#include <algorithm>

#include "engine/rewriter_state.hpp"

namespace symprove::engine {

using State = Rewriter::State;

Outcome Rewriter::normalize(Term term, const Budget& budget) {
  State::Call call(*state_, budget);
  return call.finish(term, state_->normal_form(term));
}

/// Normalises a part of the term at hand, and records that as one event.
Term State::normal_form(Term term, std::uint32_t at) {
  Note note = contexts.note(term);
  if (note.kind != Note::Kind::Known) {
    if (!may_enter()) return term;
    ++depth;
    note.result = rewrite_to_end(term, note.history);
    --depth;
  }
  if (!note.history.empty())
    pending.push_back({Event::Kind::Inside, {}, term, note.result, note.history, at});
  return note.result;
}

Term State::rewrite_to_end(Term term, History& history) {
  const std::size_t first_event = pending.size();
  const std::size_t first_term = under_way.size();
  const std::size_t earlier_guesses = guesses;
  std::optional<Term> exhausted;
  while (!stopped()) {
    const Note::Kind kind = contexts.note(term).kind;
    if (kind == Note::Kind::Known) term = normal_form(term);
    if (kind == Note::Kind::UnderWay) meet_again(term);
    if (kind != Note::Kind::Unknown) break;
    contexts.set_note(term, {Note::Kind::UnderWay});
    under_way.push_back({term, pending.size(), nesting});
    const Term next = step(term, exhausted);
    if (next == term) break;
    term = next;
  }

  history = close_events(first_event);
  const bool reliable = !stopped() && (guesses == earlier_guesses || nesting == 1);
  for (; under_way.size() > first_term; under_way.pop_back()) {
    const UnderWay& passed = under_way.back();
    const History own{history.first + static_cast<std::uint32_t>(passed.first_event - first_event),
                      history.last};
    contexts.set_note(passed.term, reliable ? Note{Note::Kind::Known, term, own} : Note{});
  }
  return term;
}

/// A condition may mention the very term that it is about. That is no loop: the term is taken as it stands,
/// and what was worked out on that footing is not remembered.
void State::meet_again(Term term) {
  const auto first = std::ranges::find(under_way.rbegin(), under_way.rend(), term, &UnderWay::term);
  if (first == under_way.rend() || first->nesting < nesting) {
    ++guesses;
    count_step();
    return;
  }
  std::vector<Event> cycle(pending.begin() + static_cast<std::ptrdiff_t>(first->first_event), pending.end());
  std::erase_if(cycle, [](const Event& event) { return event.kind == Event::Kind::Condition; });
  halt(Stop::Cycle, rules_in(*journal, cycle, Event::Kind::Rule));
}

/// The next term on the way, or `term` if it is in normal form. No rule applies at the root of `exhausted`.
Term State::step(Term term, std::optional<Term>& exhausted) {
  constexpr std::size_t longest_plain_sum = 8;
  if (theory.is_atomic(term)) return ask_theory(term);
  Term next =
      contexts.has_outermost_rules() ? try_rules(term, contexts.candidates(term, Phase::Before)) : term;
  if (next != term) return next;
  const auto is_settled = [&](Term operand) { return contexts.is_plainly_normal(operand); };
  if (!std::ranges::all_of(store.operands(term), is_settled)) next = rewrite_operands(term);
  if (next == term && !stopped()) next = ask_theory(term);
  if (next != term || term == exhausted) return next;

  std::vector<RuleId> rules = contexts.candidates(term, Phase::After);
  if (rules.empty()) return term;
  if (store.laws(term) == Laws::AssociativeCommutative && store.operands(term).size() > longest_plain_sum &&
      store[store.head(term)].frozen == 0) {
    return sweep(term, std::move(rules), exhausted);
  }
  return try_rules(term, rules);
}

Term State::rewrite_operands(Term term) {
  const std::span<const Term> operands = store.operands(term);
  const bool ordered = !is_commutative(store.laws(term));
  std::vector<Term> results;  // stays empty while nothing changes
  std::uint32_t at = 0;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const Term result = is_open(term, i) && !stopped() ? normal_form(operands[i], at) : operands[i];
    if (ordered) at += static_cast<std::uint32_t>(store.pieces(term, result).size());
    if (result == operands[i]) continue;
    if (results.empty()) results.assign(operands.begin(), operands.end());
    results[i] = result;
  }
  return results.empty() ? term : store.with_operands(term, results);
}

Term State::ask_theory(Term term) {
  const std::size_t first_event = pending.size();
  const Term result = theory.simplify(term);
  if (result != term) count_step();
  if (result == term || stopped()) {
    pending.resize(first_event);
    return term;
  }
  pending.push_back({Event::Kind::Theory, {}, term, result});
  return result;
}

Term State::try_rules(Term term, const std::vector<RuleId>& rules) {
  for (const RuleId id : rules) {
    if (stopped()) break;
    if (const std::optional<Event> event = fire(id, term)) {
      return replace_part(store, term, event->part, event->result, event->at);
    }
  }
  return term;
}

/// Rewrites a long sum in place. Each rule in turn makes one pass over the operands, until none fires. The
/// sum is rebuilt after as many steps as it had operands: that spreads the cost thinly, and still lets the
/// normaliser and the test for cycles see it.
Term State::sweep(Term sum, std::vector<RuleId> rules, std::optional<Term>& exhausted) {
  OperandPool pool(store, sum);
  const std::size_t first_event = pending.size();
  const std::size_t quota = pool.size();
  std::size_t fired = 0;
  const auto may_go_on = [&] { return fired < quota && pool.size() > 1 && !stopped(); };
  bool progress = true;
  while (progress && may_go_on()) {
    const std::size_t fired_before = fired;
    OperandPool::Entry fresh = pool.entries();
    for (const RuleId id : rules) {
      if (!store.merges(sum, contexts.rule(id).spec().left)) continue;
      for (OperandPool::Entry resume = OperandPool::none; may_go_on(); ++fired) {
        const std::optional<Event> event = fire(id, sum, &pool, &resume);
        if (!event) break;
        pool.commit();
        pool.add(normal_form(event->result));
      }
    }
    progress = fired > fired_before;
    for (; fresh < pool.entries(); ++fresh) {
      if (pool.count(fresh) > 0) contexts.add_candidates(sum, pool.term(fresh), rules);
    }
  }
  if (fired == 0) return sum;
  pool.put_back(0);
  const Term result = pool.sum();
  if (result == sum)
    halt(Stop::Cycle, rules_in(*journal, std::span(pending).subspan(first_event), Event::Kind::Rule));
  if (!progress && pool.size() > 1) exhausted = result;
  return result;
}

}  // namespace symprove::engine
