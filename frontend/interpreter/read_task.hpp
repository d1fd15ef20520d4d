// Reads claims and queries. Each reader takes a parser that stands at the start of the statement's body,
// fills in the task's body, lets its setting admit that, and throws Error.
#pragma once

#include "frontend/interpreter/task.hpp"
#include "frontend/syntax/parser.hpp"
#include "theories/induction/symbolic_firing.hpp"

namespace symprove {

void read_check(Parser& parser, const Vocabulary& vocabulary, Task& task);
void read_invariant(Parser& parser, const Vocabulary& vocabulary, Task& task);
/// Of the sort that the task's kind names.
void read_flow(Parser& parser, const Vocabulary& vocabulary, Task& task);
void read_query(Parser& parser, const Vocabulary& vocabulary, Task& task);
/// `functions (C, C) -> (C) size |C| - 1`
void read_list(Parser& parser, const Vocabulary& vocabulary, Task& task);

Initially read_initially(Parser& parser, const Vocabulary& vocabulary, const Location& where);

}  // namespace symprove
