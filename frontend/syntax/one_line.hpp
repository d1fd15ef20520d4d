// A statement's text as reports quote it.
#pragma once

#include <string>

#include "frontend/syntax/lexer.hpp"
#include "frontend/syntax/statements.hpp"

namespace symprove {

/// The rest of the statement, with one space wherever it has blanks, line breaks or comments.
inline std::string one_line(const Statement& statement, Lexer lexer) {
  std::string text;
  while (!lexer.at_end()) {
    const Lexeme lexeme = lexer.next();
    const std::size_t begin = lexeme.where.offset - statement.where.offset;
    const std::size_t end = lexer.previous_end();
    text += statement.text.substr(begin, end - lexeme.where.offset);
    if (!lexer.at_end() && lexer.peek().where.offset > end) text += ' ';
  }
  return text;
}

}  // namespace symprove
