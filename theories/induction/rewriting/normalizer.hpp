// What the rewriting engine is told about multisets, beside the rules.
//
// A term without symbols goes to the calculus. A term with symbols gets only the arithmetic that has no
// finite statement as rules: like terms are collected, in a sum and across a comparison, the factors of a
// product are put in order, and a sign is read off from the signs of the parts.
//
// A free variable counts as a symbol of size 1 where the laws of symbols have something to say: a meet or a
// formula over variables is decided if it can be, and otherwise keeps its form, as `a & b == 0` does.
#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "engine/theory.hpp"
#include "theories/functions/calculus.hpp"
#include "theories/induction/rewriting/encoding.hpp"

namespace symprove {

class Normalizer : public engine::Theory {
 public:
  /// The encoding and the signature must outlive it.
  Normalizer(TermEncoding& encoding, const Signature& signature, const Deadline& deadline);

  bool holds(engine::Term condition, engine::Rewriter& rewriter) override;
  bool admits(engine::Restriction restriction, engine::Term term) override;
  engine::Term simplify(engine::Term term) override;
  bool is_atomic(engine::Term term) override;

  /// Lets rules see this term without symbols, wherever it occurs, before the calculus does.
  void expose(engine::Term term) { exposed_.push_back(term); }

  /// Whether the calculus shows that a formula without symbols always holds.
  bool is_valid(const Expr& formula) { return calculate(formula).is(Op::True); }
  /// Whether the signs of its parts show that no multiplicity is negative.
  bool is_nonnegative(const Expr& term);
  /// The comparison with nothing on both sides, and nothing subtracted that could be added on the other.
  Expr cancelled(const Expr& comparison);

 private:
  /// The sum of some terms with symbols, each times a number without any, and of some known terms.
  struct Combination {
    std::map<Expr, Expr> coefficients;
    std::vector<Expr> known;
  };

  bool holds_exposed(engine::Term term);
  Expr calculate(const Expr& expr);
  Expr without_symbols(const Expr& expr);
  Expr with_symbols(const Expr& expr);

  Combination combination(const Expr& term);
  Expr add(const Expr& a, const Expr& b);
  std::vector<Expr> merged(const std::vector<Expr>& known, const Domain& target);
  Expr collected(const Expr& sum);
  Expr ordered_product(const Expr& product);
  void balance_known(Combination& left, Combination& right, const Domain& target);
  static Expr to_term(const Combination& combination, const Domain& target);

  TermEncoding& encoding_;
  const Signature& signature_;
  Calculus calculus_;
  std::vector<engine::Term> exposed_;
  std::unordered_map<engine::Term, engine::Term> calculated_;
  std::unordered_map<Expr, bool> nonnegative_;
};

/// The class of each position of the argument that `expr` reads.
std::map<std::size_t, ClassId> positions_read(const Expr& expr);
/// A source for `expr`. A position that it does not read may have any class.
Domain some_source(const Expr& expr);

}  // namespace symprove
