// At which sizes a cell has a point, and the decisions that rest on that.
//
// This is where small sizes differ: a cell whose graph needs more colours than its class has is empty. The
// number of points of each connected component is its chromatic polynomial, by cases in a ring, so the cell
// is inhabited exactly where all of those are positive.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "theories/functions/bag.hpp"
#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// Whether the cell has a point at some allowed sizes.
smt::Answer inhabited(CellAlgebra& cells, const Cell& cell);
/// True only if the cell is known to have no point at any allowed sizes.
bool is_empty(CellAlgebra& cells, const Cell& cell);
/// Whether the form's value passes the test anywhere.
smt::Answer ever(CellAlgebra& cells, const Form& form, SignTest test);
/// True only if the form is known to be 0 everywhere.
bool vanishes(CellAlgebra& cells, const Form& form);
/// The formula that the form's value passes the test, as disjoint cells of weight 1, none known to be empty.
Form where(CellAlgebra& cells, const Form& form, SignTest test);

struct Point {
  Sizes sizes;
  std::map<Var, Color> colors;  ///< A variable that is left out has colour 0.
};

/// A point at which the form is positive, with the smallest sizes. Throws Undecided if it finds none and
/// cannot rule one out.
std::optional<Point> smallest_point(CellAlgebra& cells, const Form& form);

}  // namespace symprove::normal_form
