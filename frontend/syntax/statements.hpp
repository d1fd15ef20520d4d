// Cuts a rule file into statements: one a line, with the indented lines that continue it.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/error.hpp"

namespace symprove {

struct Statement {
  Location where;         ///< Of its keyword. It keeps the source alive.
  std::string_view text;  ///< A slice of the source, with its line breaks and comments.
};

/// The words that start a statement.
const std::vector<std::string>& statement_keywords();

/// An indented line after a blank one also starts a statement, if it has a keyword and is in no `proof`.
std::vector<Statement> split_statements(const std::shared_ptr<const Source>& source);

}  // namespace symprove
