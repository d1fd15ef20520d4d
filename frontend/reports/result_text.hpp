// Results as text for a terminal.
#pragma once

#include <span>
#include <string>

#include "frontend/interpreter/result.hpp"
#include "frontend/reports/style.hpp"

namespace symprove {

/// The verdict's line, with the evidence indented below it.
std::string result_text(const Result& result, const Style& style, bool with_proof = true);
/// The lemmas that the results needed, each once, as statements to paste. Empty if there are none.
std::string lemmas_text(std::span<const Result> results);
/// `3 proved, 1 refuted`, of the claims. Empty if there are none.
std::string tally_text(std::span<const Result> results);

}  // namespace symprove
