// The graph whose vertices are variables and whose edges are disequalities.
#pragma once

#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// The roots that may lack a colour: the ends of disequalities, and those with a shifted membership. Sorted.
std::vector<Var> vertices(const Cell& cell);
/// What a root differs from. Those that differ from most of the others come first.
std::vector<Shifted> neighbors(const Cell& cell, const Var& root);
/// The disequalities and memberships of each connected component.
std::vector<Cell> components(const Cell& cell);
/// An order in which to sum out the variables that keeps the number of terms low.
std::vector<Var> elimination_order(const Form& form, std::vector<Var> variables);

}  // namespace symprove::normal_form
