// Chooses among equal forms, using what is known of sizes: drops terms that are empty, literals that the
// rest of their cell implies, and size guards where the sizes do not really differ. Every change is checked
// to keep the function, and a check that the solver cannot settle only leaves the form longer.
#pragma once

#include <utility>
#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// A short equal form, which is empty if the form is known to vanish.
Form reduced(CellAlgebra& cells, Form form);
/// An equal form whose cells are disjoint.
Form disjoint(CellAlgebra& cells, const Form& form);
/// Few short cells, which may overlap, whose union is the formula.
std::vector<Cell> cover(CellAlgebra& cells, const Form& formula);

/// The formula on which a form has one value.
struct Level {
  Polynomial value;
  Form formula;
};

/// Cuts the formula `within` into levels that are not empty. No level's value serves for another level.
std::vector<Level> levels(CellAlgebra& cells, const Form& form, const Form& within);

}  // namespace symprove::normal_form
