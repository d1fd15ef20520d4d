// Rules inferred from facts, and the closing of a goal with them.
//
// A fact is rewritten with the rule base and cut into its conjuncts. Each conjunct gives one rule: `A -> B`
// from an equation that defines A, `P -> false` from `not P`, and otherwise `P -> true`. The rules are
// numbered (i), (ii), ... in the order of the facts, so a further fact changes no earlier number.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "theories/induction/obligation.hpp"
#include "theories/induction/rewriting/rewrite_system.hpp"

namespace symprove {

struct Consequence {
  std::size_t fact = 0;
  std::string label;  ///< A Roman numeral, or the name of the fact.
  Expr formula;       ///< The conjunct.
  Expr left;
  Expr right;
  Reliance support;  ///< Of the conjunct.

  /// `(ii)`: how a proof cites it.
  std::string citation() const { return "(" + label + ")"; }
};

/// `names` gives some facts, by index, a label of their own.
std::vector<Consequence> infer_rules(RewriteSystem& system, std::span<const Fact> facts,
                                     const std::map<std::size_t, std::string>& names = {});

/// The conjuncts of a formula, the longest first; none if it is `true`.
std::vector<Expr> parts_of(const Expr& formula);
/// The free variables of the facts and the goal.
std::vector<Expr> colors_of(const Obligation& obligation);

/// Some inferred rules, in force in a system for as long as this object lives. Each is first rewritten with
/// those before it, and a universal fact is also taken at the colours given.
class Hypotheses {
 public:
  Hypotheses(RewriteSystem& system, std::span<const Consequence> inferences, std::vector<Expr> colors);

  /// The normal form of a goal; or `true`, if it follows by adding and subtracting a few hypotheses, or by
  /// the calculus from those without symbols, or because the hypotheses contradict each other.
  Rewriting reduce(const Expr& goal);

 private:
  struct Known {
    Expr formula;
    Reliance support;
  };

  void assume(const Known& known);
  void instantiate(const Known& known, std::vector<Known>& instances) const;
  std::optional<Reliance> by_calculus(const Expr& goal);
  std::optional<Reliance> by_comparison(const Expr& goal, std::size_t depth);
  std::optional<Reliance> by_subtracting(const Expr& goal, const Expr& low, const Expr& high,
                                         std::size_t depth);

  RewriteSystem& system_;
  RewriteSystem::Context context_;
  std::vector<Expr> colors_;
  std::vector<Known> premises_;     // without symbols
  std::vector<Known> comparisons_;  // with symbols
  std::optional<Reliance> contradiction_;
  std::size_t subtractions_left_ = 0;
};

}  // namespace symprove
