// The grammar of terms and formulas, by recursive descent. Statement parsers build on its pieces.
#pragma once

#include <string>

#include "frontend/syntax/lexer.hpp"
#include "frontend/syntax/syntax.hpp"

namespace symprove {

/// How deeply operators and brackets may nest.
constexpr std::size_t max_nesting = 500;

class Parser : public Lexer {
 public:
  using Lexer::Lexer;

  /// A whole formula or term.
  Syntax expression();
  /// A term, which stops before a comparison.
  Syntax term();
  /// An identifier or a quoted name. `what` says what it names, for the error.
  Syntax name(const std::string& what = "a name");
  /// `(C, D)`
  Syntax domain();

 private:
  class Nesting;

  Syntax list(Form form, std::string_view separator, Syntax (Parser::*operand)());
  Syntax right_nested(Form form, std::string_view sign, Syntax (Parser::*operand)());
  Syntax disjunction() { return list(Form::Or, "or", &Parser::conjunction); }
  Syntax conjunction() { return list(Form::And, "and", &Parser::literal); }
  Syntax literal();
  Syntax quantified(Form form);
  Syntax comparison();
  Syntax meet() { return list(Form::Meet, "&", &Parser::product); }
  Syntax product() { return right_nested(Form::Product, "*", &Parser::composition); }
  Syntax composition() { return right_nested(Form::Compose, ".", &Parser::prefixed); }
  Syntax prefixed();
  Syntax suffixed();
  Syntax primary();
  Syntax named();
  Syntax with_arguments(Syntax call);
  Syntax qualified_name();
  Syntax closed_by(std::string_view bracket);

  std::size_t depth_ = 0;
};

}  // namespace symprove
