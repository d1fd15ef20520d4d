// From expressions to forms, one case for each operator.
//
// A subterm is translated at the variables that its context gives to its argument and its token. So a
// transposition swaps the two, a shift moves the token the other way, and a composition names the middle
// token and sums over it. Only the pointwise operations and the comparisons split cases.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// Serves one question: it numbers the free variables as it meets them.
class Translator {
 public:
  explicit Translator(CellAlgebra& cells) : cells_(cells) {}

  /// A term or a formula, over variables with the roles Argument, Free and Token.
  Form translate(const Expr& expr);
  /// A form that is never negative, and is positive exactly where the formula fails. The colours at which
  /// it fails stay as variables, and those of the outer `forall`s are added to `outer`.
  Form violation(const Expr& formula, std::vector<std::pair<Expr, Var>>& outer);

  Var free_variable(const Expr& variable);
  /// The Variable of each Var with the role Free, by its index.
  const std::vector<Expr>& free_variables() const { return free_; }

 private:
  using Colors = std::span<const Shifted>;
  /// Nothing stands for the argument of the whole expression.
  using Argument = std::optional<Colors>;

  Form term(const Expr& e, Argument argument, Colors token);
  Form compound_term(const Expr& e, Argument argument, Colors token);
  Form tuple(const Expr& e, Argument argument, Colors token);
  Form size(const Expr& e, Argument argument);
  Form composition(const Expr& e, Argument argument, Colors token);
  Form shared_composition(const Expr& e, Argument argument, Colors token);
  Form meet(const Form& a, const Form& b);
  Form positive_part(const Form& form);

  Form formula(const Expr& e, Argument argument);
  Form all_of(std::span<const Expr> formulas, Argument argument, bool negated);
  Form any_of(std::span<const Expr> formulas, Argument argument);
  std::optional<Form> color_comparison(const Expr& e, Argument argument);
  /// Where a comparison of terms fails at a token.
  Form mismatch(const Expr& e, Argument argument, Colors token);
  Form before(const Expr& e, Argument argument);
  Form quantified(const Expr& e, Argument argument);
  Form violation(const Expr& e, std::vector<std::pair<Expr, Var>>* outer);

  /// The value of a position, a variable or a shift of one.
  Shifted color(const Expr& e, Argument argument);
  Form membership(const Shifted& color, const ColorSet& members);
  std::vector<Shifted> fresh(const Domain& domain);
  Form sum_out(Form form, Colors bound);
  Form exists(const Form& count, Colors bound);

  CellAlgebra& cells_;
  std::vector<Expr> free_;
  std::vector<std::pair<Expr, Var>> bound_;  // by quantifiers, innermost last
  std::uint32_t next_bound_ = 0;
  std::map<Expr, Form> compositions_;  // those that `let` may have shared, over Argument and Token variables
};

/// The variables of one role for the positions of a domain.
std::vector<Var> variables_of(Role role, const Domain& domain);

}  // namespace symprove::normal_form
