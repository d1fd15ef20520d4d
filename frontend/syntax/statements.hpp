// Cuts a rule file into statements: one a line, with the indented lines that continue it.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "engine/error.hpp"

namespace symprove {

struct Statement {
  Location where;         ///< Of its keyword. It keeps the source alive.
  std::string_view text;  ///< A slice of the source, with its line breaks and comments.
};

std::vector<Statement> split_statements(const std::shared_ptr<const Source>& source);

}  // namespace symprove
