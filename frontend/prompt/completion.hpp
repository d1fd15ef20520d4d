// Completes the word before the cursor, with the names that make sense after the line's first word.
#pragma once

#include <string_view>

#include "frontend/prompt/lines.hpp"
#include "frontend/prompt/work.hpp"

namespace symprove {

Completion complete(const Work& work, std::string_view before_cursor);

}  // namespace symprove
