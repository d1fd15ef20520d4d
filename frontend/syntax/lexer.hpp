// Cuts a text into lexemes, one at a time. White space, line breaks and comments only separate them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/error.hpp"

namespace symprove {

struct Lexeme {
  enum class Kind : std::uint8_t { End, Word, Quoted, Number, Position, Pattern, Sign };
  Kind kind = Kind::End;
  std::string text;  ///< Without the quotes of a Quoted, or the `$` of a Position.
  Location where;
  bool starts_line = false;
};

/// A copy remembers the place, so that a parser can look ahead. The text must outlive it.
class Lexer {
 public:
  /// `where` is the position of the text's first character.
  Lexer(std::string_view text, Location where);

  const Lexeme& peek() const { return current_; }
  Lexeme next();
  bool at_end() const { return current_.kind == Lexeme::Kind::End; }
  /// The offset in the source just after the lexeme that was last taken.
  std::size_t previous_end() const { return origin_.offset + previous_end_; }
  /// Whether the next lexeme is that sign or unquoted word.
  bool at(std::string_view text) const;
  bool accept(std::string_view text);
  /// Also takes the first character of a longer sign, as the `>` of `<c>==0`.
  void expect(std::string_view text);
  void expect_end() const;
  /// Throws "expected ..., found ..." at the next lexeme.
  [[noreturn]] void fail(const std::string& expected, const std::string& hint = {}) const;

 private:
  void advance();
  void skip_blanks();
  std::string word();
  std::string quotation();
  std::string sign();
  Location here() const { return {origin_.source, origin_.offset + offset_}; }

  std::string_view text_;
  Location origin_;
  std::size_t offset_ = 0;
  std::size_t previous_end_ = 0;
  Lexeme current_;
};

}  // namespace symprove
