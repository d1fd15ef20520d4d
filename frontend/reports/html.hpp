// A report as one HTML page that loads nothing.
//
// The net is drawn once. The page's script marks the selected flow, or the tokens of the current step, on
// that drawing. Without scripts the page still shows everything, with a run's steps one below the other.
#pragma once

#include <string>

#include "frontend/reports/document.hpp"
#include "frontend/reports/graphviz.hpp"

namespace symprove {

std::string to_html(const Document& document, const Drawing& drawing);

}  // namespace symprove
