// The graph whose vertices are variables and whose edges are disequalities.
#pragma once

#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// The ends of a cell's disequalities, sorted.
std::vector<Var> vertices(const Cell& cell);
/// What a root differs from. Those that differ from most of the others come first.
std::vector<Shifted> neighbors(const Cell& cell, const Var& root);
/// The disequalities of each connected component, with the memberships of their ends.
std::vector<Cell> components(const Cell& cell);
/// An order in which to sum out the variables that keeps the number of terms low.
std::vector<Var> elimination_order(const Form& form, std::vector<Var> variables);

}  // namespace symprove::normal_form
