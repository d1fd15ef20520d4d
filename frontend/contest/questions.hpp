// Reads the Model Checking Contest's XML files of reachability questions.
#pragma once

#include <memory>
#include <vector>

#include "theories/induction/contest/question.hpp"

namespace symprove::contest {

/// Throws Error at a name that the net lacks, and at any formula that is not a reachability question.
std::vector<Question> read_questions(const std::shared_ptr<const Source>& source, const Net& net);

}  // namespace symprove::contest
