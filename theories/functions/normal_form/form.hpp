// The normal form: a sum of cells, each weighted by a polynomial in the sizes.
//
// A function F is the integer F(a)(b), written over the variables of argument and token together, and a
// formula is a form whose values are 0 and 1. Tuples, guards and filters are then products, and
// transposition is a matter of which variables play which part. Cells may overlap.
#pragma once

#include <map>
#include <optional>

#include "theories/functions/normal_form/cell.hpp"

namespace symprove::normal_form {

/// No weight is 0.
using Form = std::map<Cell, Polynomial>;

Form constant(const Polynomial& value);
/// 1 on the cell, if there is one.
Form indicator(std::optional<Cell> cell);
/// Throws Undecided if the form grows too long.
void add_term(Form& form, Cell cell, const Polynomial& weight);
/// Adds `factor * addend`.
void add_form(Form& form, const Form& addend, const Polynomial& factor = 1);
Form difference(Form a, const Form& b);
Form product(CellAlgebra& cells, const Form& a, const Form& b);
/// Of a formula.
Form complement(CellAlgebra& cells, const Form& formula);

}  // namespace symprove::normal_form
