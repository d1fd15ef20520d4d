// Sums a form over all colours of some variables: the heart of composition and of size.
//
// A variable that equals another is substituted. Any other variable x lies in a set S and differs from
// y1, ..., yd, so it has |S| colours less one for each yi that is in S and differs from y1, ..., y(i-1).
// That is deletion and contraction on all the edges of x at once, and it is exact at every size. Where the
// neighbours are known to differ it is the single factor |S| - d. Equal cells merge after each variable, so
// no subproblem is solved twice.
#pragma once

#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

Form sum_over(CellAlgebra& cells, Form form, const std::vector<Var>& variables);

}  // namespace symprove::normal_form
