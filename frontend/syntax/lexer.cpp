#include "frontend/syntax/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "engine/characters.hpp"

namespace symprove {
namespace {

using Kind = Lexeme::Kind;

constexpr std::array<std::string_view, 8> long_signs{"->", "==", "!=", "<=", ">=", "!^", "::", ".."};
constexpr std::string_view signs = "()[]{}<>|+-*&\\.,:=!@'";
// With what word processors put in place of a straight quotation mark.
constexpr std::array<std::string_view, 3> quotes{"\"", "\u201C", "\u201D"};

template <std::size_t N>
std::size_t prefix_length(std::string_view text, const std::array<std::string_view, N>& choices) {
  const auto found = std::ranges::find_if(choices, [&](std::string_view c) { return text.starts_with(c); });
  return found == choices.end() ? 0 : found->size();
}

/// Letters of any script count, but not Unicode's punctuation and mathematical signs, which start with 0xE2.
bool starts_with_letter(std::string_view text) {
  if (text.empty()) return false;
  const auto byte = static_cast<unsigned char>(text[0]);
  if (byte < 0x80) return std::isalnum(byte) != 0 || byte == '_';
  return byte != 0xE2 && blank_length(text) == 0;
}

std::string describe(const Lexeme& lexeme) {
  constexpr std::size_t longest_shown = 60;
  if (lexeme.kind == Kind::End) return "nothing more";
  if (lexeme.text.size() > longest_shown) return "a long word";
  return fmt::format("'{}{}'", lexeme.kind == Kind::Position ? "$" : "", lexeme.text);
}

}  // namespace

Lexer::Lexer(std::string_view text, Location where) : text_(text), origin_(std::move(where)) {
  advance();
  current_.starts_line = true;
}

Lexeme Lexer::next() {
  Lexeme taken = std::move(current_);
  advance();
  return taken;
}

bool Lexer::at(std::string_view text) const {
  return (current_.kind == Kind::Sign || current_.kind == Kind::Word) && current_.text == text;
}

bool Lexer::accept(std::string_view text) {
  if (!at(text)) return false;
  advance();
  return true;
}

void Lexer::expect(std::string_view text) {
  if (current_.kind == Kind::Sign && current_.text.starts_with(text)) {
    offset_ -= current_.text.size() - text.size();
    advance();
  } else if (!accept(text)) {
    fail(fmt::format("'{}'", text));
  }
}

void Lexer::expect_end() const {
  if (at_end()) return;
  std::string hint;
  if (at("=")) hint = "write == to compare";
  if (current_.starts_line) hint = "an indented line continues the statement above it";
  throw Error("unexpected " + describe(current_), current_.where, hint);
}

void Lexer::fail(const std::string& expected, const std::string& hint) const {
  throw Error(fmt::format("expected {}, found {}", expected, describe(current_)), current_.where,
              hint.empty() && at("=") ? "write == to compare" : hint);
}

void Lexer::advance() {
  previous_end_ = offset_;
  current_ = {.where = here()};  // the end is reported just after the last lexeme
  skip_blanks();
  if (offset_ == text_.size()) return;
  current_.where = here();
  const std::string_view rest = text_.substr(offset_);
  const auto take_digits = [&](Kind kind) {
    current_.kind = kind;
    while (offset_ < text_.size() && is_digit(text_[offset_])) current_.text += text_[offset_++];
  };
  if (is_digit(rest[0])) {
    take_digits(Kind::Number);
  } else if (rest.size() > 1 && rest[0] == '$' && is_digit(rest[1])) {
    ++offset_;
    take_digits(Kind::Position);
  } else if (rest[0] == '?' && starts_with_letter(rest.substr(1))) {
    ++offset_;
    current_.kind = Kind::Pattern;
    current_.text = "?" + word();
  } else if (starts_with_letter(rest)) {
    current_.kind = Kind::Word;
    current_.text = word();
  } else if (prefix_length(rest, quotes) > 0) {
    current_.kind = Kind::Quoted;
    current_.text = quotation();
  } else {
    current_.kind = Kind::Sign;
    current_.text = sign();
  }
}

void Lexer::skip_blanks() {
  while (offset_ < text_.size()) {
    if (text_[offset_] == '#') {
      offset_ = std::min(text_.size(), text_.find('\n', offset_));
      continue;
    }
    const std::size_t length = blank_length(text_.substr(offset_));
    if (length == 0) return;
    current_.starts_line |= text_[offset_] == '\n';
    offset_ += length;
  }
}

std::string Lexer::word() {
  const std::size_t begin = offset_;
  while (starts_with_letter(text_.substr(offset_))) ++offset_;
  return std::string(text_.substr(begin, offset_ - begin));
}

std::string Lexer::quotation() {
  const std::string_view closing = text_[offset_] == '"' ? quotes.front() : quotes.back();
  offset_ += prefix_length(text_.substr(offset_), quotes);
  std::string name;
  while (!text_.substr(offset_).starts_with(closing)) {
    if (offset_ == text_.size() || text_[offset_] == '\n') {
      throw Error("this quotation mark is never closed", current_.where);
    }
    const std::string_view pair = text_.substr(offset_, 2);
    const bool escape = pair == "\\\"" || pair == "\\\\" || pair == "\\n";
    name += pair == "\\n" ? '\n' : pair[escape ? 1 : 0];
    offset_ += escape ? 2 : 1;
  }
  offset_ += closing.size();
  return name;
}

std::string Lexer::sign() {
  const std::string_view rest = text_.substr(offset_);
  std::size_t length = prefix_length(rest, long_signs);
  if (length == 0 && signs.find(rest[0]) != std::string_view::npos) length = 1;
  if (length == 0) {
    const auto byte = static_cast<unsigned char>(rest[0]);
    throw Error(std::iscntrl(byte) != 0 ? fmt::format("unexpected control character 0x{:02X}", byte)
                                        : fmt::format("unexpected '{}'", rest.substr(0, byte < 0x80 ? 1 : 3)),
                here(), "a name that is no identifier goes in double quotes");
  }
  offset_ += length;
  return std::string(rest.substr(0, length));
}

}  // namespace symprove
