// The answers to a file of questions, as the contest's own lines and as JSON.
#pragma once

#include <span>
#include <string>

#include "frontend/reports/json.hpp"
#include "theories/induction/contest/portfolio.hpp"

namespace symprove::contest {

/// `FORMULA id TRUE TECHNIQUES ...` for each question that is settled, and under it any trace that was kept.
std::string answers_text(const Net& net, const World& world, std::span<const Question> questions,
                         const Results& results);
/// An entry for every question, settled or not.
Json answers_json(const Net& net, std::span<const Question> questions, const Results& results,
                  bool with_traces);

}  // namespace symprove::contest
