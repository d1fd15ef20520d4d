// Reports and matrices as LaTeX, to be `\input` into a paper that loads amsmath.
#pragma once

#include <string>

#include "frontend/reports/document.hpp"
#include "frontend/reports/net_summary.hpp"

namespace symprove {

std::string to_latex(const Document& document);
/// H, H+ and H-, with a row for each place and a column for each transition.
std::string matrices_latex(const Net& net, const NetSummary& summary);

}  // namespace symprove
