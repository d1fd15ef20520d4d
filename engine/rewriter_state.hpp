// The inside of a rewriter, shared by the three files that implement it: rewriter.cpp keeps the books of a
// run and fires one rule, normalize.cpp is the strategy, and diagnose.cpp works with one chosen rule.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "engine/contexts.hpp"
#include "engine/matcher.hpp"
#include "engine/rewriter.hpp"

namespace symprove::engine {

struct Rewriter::State {
  /// A term whose normal form is being sought.
  struct UnderWay {
    Term term{};
    std::size_t first_event = 0;  ///< In `pending`.
    std::size_t nesting = 0;
  };
  /// The lifetime of one public call. The outermost starts a run; each cleans up after an exception.
  class Call {
   public:
    Call(State& state, const Budget& budget);
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call();
    /// Closes the call's events. They are also credited to the condition that made the call, if one did.
    Outcome finish(Term start, Term result);

   private:
    State& state_;
    std::size_t events_;
    std::size_t under_way_;
    std::size_t conditions_;
    std::size_t depth_;
  };

  State(Rewriter& owner, Store& terms, Theory& meaning)
      : rewriter(owner), store(terms), theory(meaning), contexts(terms) {}

  // rewriter.cpp
  bool stopped() const { return stop != Stop::NormalForm; }
  void halt(Stop reason, std::vector<RuleId> rules);
  void halt(Stop reason);
  void count_step();
  bool may_enter();
  History close_events(std::size_t first);
  Matcher& start_search(RuleId id);
  Attempt examine(RuleId id, const Matcher& matcher);
  /// Fires a rule on `term`, or on `pool` if there is one, and records the event that it returns.
  std::optional<Event> fire(RuleId id, Term term, OperandPool* pool = nullptr,
                            OperandPool::Entry* resume = nullptr);
  /// The operands that rewriting may enter.
  bool is_open(Term term, std::size_t operand) const { return !store[store.head(term)].freezes(operand); }

  // normalize.cpp
  Term normal_form(Term term, std::uint32_t at = 0);
  Term rewrite_to_end(Term term, History& history);
  void meet_again(Term term);
  Term step(Term term, std::optional<Term>& exhausted);
  Term rewrite_operands(Term term);
  Term ask_theory(Term term);
  Term try_rules(Term term, const std::vector<RuleId>& rules);
  Term sweep(Term sum, std::vector<RuleId> rules, std::optional<Term>& exhausted);

  Rewriter& rewriter;
  Store& store;
  Theory& theory;
  Contexts contexts;
  std::shared_ptr<Journal> journal = std::make_shared<Journal>();
  Tracer tracer;
  std::optional<RuleId> traced;
  bool ever_abandoned = false;

  // The run in progress.
  Budget budget;
  Stop stop = Stop::NormalForm;
  std::vector<RuleId> culprits;
  std::size_t steps = 0;
  std::size_t cells_at_start = 0;
  std::size_t nesting = 0;  ///< Public calls in progress.
  std::size_t depth = 0;
  std::size_t guesses = 0;  ///< How often a condition met a term under way, and took it as it was.
  std::size_t firings = 0;
  std::array<RuleId, 64> recent{};  ///< A ring of the rules that fired last.
  std::vector<RuleId> conditions;   ///< The rules whose conditions are being decided.
  std::vector<Event> pending;       ///< The events of the terms under way, not yet in the journal.
  std::vector<UnderWay> under_way;
  std::deque<Matcher> matchers;  ///< One for each call, since a condition interrupts a search.
};

}  // namespace symprove::engine
