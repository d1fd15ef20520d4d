#include "theories/induction/rewriting/pointwise.hpp"

#include <map>
#include <string>
#include <vector>

#include "theories/functions/calculus.hpp"

namespace symprove {
namespace {

/// Terms as their multiplicities at one fixed tuple of each domain.
class Multiplicities {
 public:
  explicit Multiplicities(Signature signature) : signature_(std::move(signature)) {}
  const Signature& signature() const { return signature_; }

  Expr of(const Expr& term) {
    if (term.is_null()) return {};
    if (term.is(Op::Number)) return term;
    if (term == signature_.all(term.target())) return build::number(1);
    if (term.is_number() && !term.has_symbols() && !term.contains(Op::Variable)) return term;
    switch (term.op()) {
      case Op::Sum:
      case Op::Scale:
      case Op::Meet:
      case Op::Monus:
      case Op::Support: return with_operands(term, [&](const Expr& operand) { return of(operand); });
      default: return unknown(term);
    }
  }

  /// If `is_given`, something that follows from the formula. Otherwise something from which the formula
  /// follows, provided that it is shown for every choice of the tuples.
  Expr of(const Expr& formula, bool is_given) {
    if (formula.is(Op::And))
      return with_operands(formula, [&](const Expr& part) { return of(part, is_given); });
    const bool compares = formula.is(Op::Equal) || formula.is(Op::LessEqual);
    if (compares) return with_operands(formula, [&](const Expr& side) { return of(side); });
    if (formula.is(Op::Or) && !is_given) return implication(formula);
    return exactly(formula).value_or(build::truth(is_given));
  }

 private:
  template <typename Step>
  static Expr with_operands(const Expr& expr, const Step& step) {
    std::vector<Expr> operands;
    for (const Expr& operand : expr.operands()) operands.push_back(step(operand));
    return build::with_operands(expr, std::move(operands));
  }

  /// An equivalent formula, if this one compares only numbers.
  std::optional<Expr> exactly(const Expr& formula) {
    if (formula.is_quantifier()) return std::nullopt;
    std::vector<Expr> operands;
    for (const Expr& operand : formula.operands()) {
      if (!operand.is_formula() && !operand.is_number()) return std::nullopt;
      const std::optional<Expr> part = operand.is_formula() ? exactly(operand) : of(operand);
      if (!part) return std::nullopt;
      operands.push_back(*part);
    }
    return build::with_operands(formula, std::move(operands));
  }

  /// One conclusion at most may speak of all colours: a different one might hold at each.
  Expr implication(const Expr& disjunction) {
    bool has_conclusion = false;
    return with_operands(disjunction, [&](const Expr& part) {
      if (std::optional<Expr> same = exactly(part)) return *same;
      if (part.is(Op::Not)) return build::negation(of(part[0], true));
      return std::exchange(has_conclusion, true) ? build::truth(false) : of(part, false);
    });
  }

  Expr unknown(const Expr& term) {
    if (!unknowns_.contains(term)) {
      const auto natural = [&] {
        return build::parameter(signature_.add_parameter("?" + std::to_string(signature_.sizes.size())));
      };
      const Expr value = natural();
      unknowns_[term] = term.is(Op::Symbol) || term.is(Op::Place) ? value : build::minus(value, natural());
    }
    return unknowns_.at(term);
  }

  Signature signature_;
  std::map<Expr, Expr> unknowns_;
};

}  // namespace

bool holds_pointwise(const Signature& signature, const Obligation& obligation, const Deadline& deadline) {
  Multiplicities multiplicities(signature);
  std::vector<Expr> facts;
  for (const Fact& fact : obligation.facts) facts.push_back(multiplicities.of(fact.formula, true));
  const Expr claim = build::implies(build::conjunction(facts), multiplicities.of(obligation.goal, false));
  return unless_undecided([&] { return Calculus(multiplicities.signature(), deadline).holds(claim); });
}

}  // namespace symprove
