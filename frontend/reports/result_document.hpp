// The results of a rule file as a document, for HTML and LaTeX.
#pragma once

#include <span>
#include <string>

#include "frontend/interpreter/result.hpp"
#include "frontend/reports/document.hpp"

namespace symprove {

/// The document refers to the results' net.
Document results_document(const std::string& title, std::span<const Result> results);

}  // namespace symprove
