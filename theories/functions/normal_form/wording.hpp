// From forms back to expressions, as a modeller would write them.
//
// A cell becomes `[filter]<f1, ..., fk>[guard]`. What it says of the argument is the guard, what it says
// between positions of the token is the filter, and what relates the two goes into the components, as `c`
// or `C - c`. Then summands that differ in one place are gathered: into a sum within one component, or into
// a disjunction within the guard or the filter.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

class Wording {
 public:
  /// `free` holds the Variable of each Var with the role Free.
  Wording(CellAlgebra& cells, std::span<const Expr> free) : cells_(cells), free_(free) {}

  Expr term(const Form& form, const Domain& target);
  Expr formula(const Form& form);

 private:
  /// Colours and sets of colours, each with its factor.
  using Component = std::map<Expr, Integer>;
  struct Summand;

  Summand summand(const Cell& cell, const Polynomial& weight, const Domain& target);
  Component component(const Cell& cell, const Cell& guard, const Var& position);
  Expr written(const Summand& summand);
  void gather_conditions(std::vector<Summand>& summands, Form Summand::*condition);
  static void gather_component(std::vector<Summand>& summands, std::size_t position);

  Expr color(const Shifted& shifted) const;
  Expr literal(const Literal& literal) const;
  Expr conjunction(const Cell& cell) const;
  /// A disjunction of the cells, or the conjunction of their negations.
  Expr clauses(const std::vector<Cell>& cover, bool negated) const;

  CellAlgebra& cells_;
  std::span<const Expr> free_;
};

}  // namespace symprove::normal_form
