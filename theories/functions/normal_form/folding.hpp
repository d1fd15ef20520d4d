// Shortens a form by the one law that relates cells: R = (R and l) + (R and not l).
//
// Weight may move between the three cells of such a triple without changing the function. A greedy search
// makes every move that lowers the cost, which turns `1 - [t == c]` into `[t != c]` and joins the two sides
// of a needless case split. It asks nothing about sizes, so it is cheap enough to run after every step.
#pragma once

#include <cstddef>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// Roughly the effort of reading a form.
std::size_t cost(const Form& form);
Form folded(CellAlgebra& cells, Form form);
/// Only joins cells of equal weight, so disjoint cells stay disjoint.
Form joined(CellAlgebra& cells, Form form);

}  // namespace symprove::normal_form
