// Answers the statements that ask and do not claim. Both throw Undecided.
#pragma once

#include "frontend/interpreter/task.hpp"

namespace symprove {

Answer answer_query(const Task& task, const QueryTask& query, const RuleBase& rules,
                    const Deadline& deadline);
Answer list_functions(const Task& task, const ListTask& list, const Deadline& deadline);

}  // namespace symprove
