// Rewriting to normal form, under a stack of rule contexts and a budget.
//
// Operands are rewritten first, then the theory's normaliser is asked, then the rules are tried: those of
// the innermost context first, and within a context in the order of their addition.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "engine/derivation.hpp"
#include "engine/rule.hpp"
#include "engine/theory.hpp"

namespace symprove::engine {

struct Budget {
  std::size_t steps = 100'000;
  std::size_t cells = 20'000'000;  ///< Growth of Store::cells.
  std::size_t selections = 1000;   ///< Ways to give variables several operands, in one attempt to match.
  std::size_t nesting = 32;        ///< Conditions within conditions.
  Deadline deadline;
  std::size_t depth = 3000;  ///< Operands within operands. This bounds the use of the call stack.
};

/// Why rewriting ended.
enum class Stop : std::uint8_t {
  NormalForm,
  Selections,  ///< No rule was found to apply, but the search for some match was cut short.
  Cycle,       ///< A term came back, by itself or inside its own result.
  Steps,
  Cells,
  Nesting,  ///< Of conditions, or of operands.
  Deadline,
};

struct Outcome {
  Term term{};  ///< Equal to the input whatever the stop: as far as rewriting got.
  Stop stop = Stop::NormalForm;
  Derivation derivation;
  /// The rules of the cycle; or those that kept firing as the budget ran out; or those cut short.
  std::vector<RuleId> culprits;
};

/// A match of a rule's left side, and what came of it.
struct Attempt {
  RuleId rule{};
  Term redex{};
  std::optional<Term> condition;
  std::optional<Term> replacement;  ///< Nothing if the condition was not established.
};
using Tracer = std::function<void(const Attempt&)>;

/// The nearest that a rule came to applying. Later kinds are nearer.
struct Diagnosis {
  enum class Kind : std::uint8_t {
    NoHead,  ///< No subterm has the operator of the left side.
    Shape,   ///< Nothing in the right place in `subject` has the form of `pattern`, a part of the left side.
    Combination,  ///< Each operand of `pattern` fits `subject` alone, but they do not fit together.
    Sort,         ///< The left side matches `subject` but for sorts.
    Restriction,  ///< The variable `pattern` may not stand for `detail`.
    Selections,   ///< There were too many ways to match `subject`.
    Condition,    ///< The theory could not establish `detail`, the condition at the redex `subject`.
    Unchanged,    ///< It rewrites `subject` to itself.
    Applies,      ///< It does apply: to `subject`, giving `detail`.
  };
  Kind kind = Kind::NoHead;
  Term subject{};
  Term pattern{};
  Term detail{};
};

class Rewriter {
 public:
  /// Both must outlive it. It starts with one context, which has no rule.
  Rewriter(Store& store, Theory& theory);
  ~Rewriter();

  Store& store();
  const Rule& rule(RuleId id) const;

  /// Adds a rule to the innermost context.
  RuleId add(Rule rule);
  /// A rule that is switched off is left to `apply_once` and `diagnose`.
  void enable(RuleId id, bool enabled);
  /// Opens a context. Closing it drops its rules, and brings back the normal forms known before.
  void push();
  void pop();
  /// Drops the normal forms remembered in the innermost context.
  void forget();

  /// Called from a condition, it draws on the budget of the outer call instead.
  Outcome normalize(Term term, const Budget& budget = {});
  /// One step with one rule, at the outermost and leftmost subterm where it applies, after passing over
  /// `skip` such subterms. Nothing if there is none.
  std::optional<Outcome> apply_once(RuleId id, Term term, std::size_t skip = 0, const Budget& budget = {});
  /// Why a rule does not apply anywhere in `term`.
  Diagnosis diagnose(RuleId id, Term term, const Budget& budget = {});

  /// Reports the matches of `only`, or of every rule. An empty tracer ends tracing.
  void trace(Tracer tracer, std::optional<RuleId> only = std::nullopt);
  /// The stop in words, with the culprits' names: `the rules loop: swap -> unswap -> swap`.
  std::string describe(const Outcome& outcome) const;

  struct State;

 private:
  std::unique_ptr<State> state_;
};

}  // namespace symprove::engine
