// Cuts the space of colours and sizes into disjoint cells, as far as a question about a form needs.
//
// The search branches only on literals that occur in the form, and a branch ends as soon as bounds on the
// remaining terms answer the question. The cells that it yields may be empty: see inhabitation.hpp.
#pragma once

#include <functional>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

/// A visitor returns false to end the search, and then so does the search.
using CellVisitor = std::function<bool(const Cell&)>;

/// Visits disjoint cells that together are where the form's value passes the test.
bool for_each_case(CellAlgebra& cells, const Form& form, SignTest test, const CellVisitor& visitor);
/// Like the test Positive, but free to include places where the value is 0. It visits the other cells too.
void split_by_sign(CellAlgebra& cells, const Form& form,
                   const std::function<void(const Cell&, bool nonnegative)>& visitor);
/// Visits disjoint cells that cover `within`, each with the one polynomial that the form is on it.
bool for_each_value(CellAlgebra& cells, const Form& form, const Cell& within,
                    const std::function<bool(const Cell&, const Polynomial&)>& visitor);

}  // namespace symprove::normal_form
