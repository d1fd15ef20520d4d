// Reports and matrices as LaTeX, to be `\input` into a paper that loads amsmath.
#pragma once

#include <string>
#include <string_view>

#include "frontend/reports/document.hpp"
#include "frontend/reports/net_summary.hpp"

namespace symprove {

/// Any text, so that LaTeX prints it and obeys none of it.
std::string latex_text(std::string_view text);
/// A term or formula as symprove prints it, for math mode.
std::string latex_math(std::string_view term);

std::string to_latex(const Document& document);
/// H, H+ and H-, with a row for each place and a column for each transition.
std::string matrices_latex(const Net& net, const NetSummary& summary);

}  // namespace symprove
