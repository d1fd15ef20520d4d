#include "frontend/formats/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "engine/characters.hpp"

namespace symprove::formats {
namespace {

bool is_word_character(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || c == '_' || byte >= 0x80;
}

std::string_view run_of(std::string_view text, bool (*belongs)(char)) {
  std::size_t size = 0;
  while (size < text.size() && belongs(text[size]) && blank_length(text.substr(size)) == 0) ++size;
  return text.substr(0, size);
}

}  // namespace

Scanner::Scanner(std::string_view text, std::function<Location(std::size_t)> locate)
    : text_(text), locate_(std::move(locate)), start_(locate_(0)) {
  skip(0);
}

void Scanner::skip(std::size_t bytes) {
  offset_ = std::min(offset_ + bytes, text_.size());
  while (const std::size_t blank = blank_length(rest())) offset_ += blank;
}

bool Scanner::at_digit() const { return !at_end() && is_digit(text_[offset_]); }

bool Scanner::accept(std::string_view sign) {
  const bool found = at(sign);
  if (found) skip(sign.size());
  return found;
}

void Scanner::expect(std::string_view sign) {
  if (!accept(sign)) fail_expecting(fmt::format("'{}'", sign));
}

void Scanner::expect_end() const {
  if (!at_end()) fail_expecting("an operator or the end");
}

std::string_view Scanner::peek_word() const { return at_digit() ? "" : run_of(rest(), is_word_character); }

std::string_view Scanner::word(std::string_view what) {
  const std::string_view found = peek_word();
  if (found.empty()) fail_expecting(what);
  skip(found.size());
  return found;
}

bool Scanner::accept_word(std::string_view word) { return peek_word() == word && accept(word); }

Integer Scanner::number() {
  const std::string_view digits = run_of(rest(), is_digit);
  if (digits.empty()) fail_expecting("a number");
  const std::string_view after = rest().substr(digits.size());
  if (after.starts_with('.') && !after.starts_with(".."))
    fail_at(offset_, "a real number is outside this formalism");
  skip(digits.size());
  return Integer::parse(digits).value_or(0);
}

std::size_t Scanner::small_number() {
  constexpr std::int64_t largest = 1'000'000'000;
  const std::size_t begin = offset_;
  const std::int64_t value = number().to_int64().value_or(largest + 1);
  if (value > largest) fail_at(begin, "this number is too large");
  return static_cast<std::size_t>(value);
}

void Scanner::fail_at(std::size_t offset, const std::string& message, const std::string& hint) const {
  throw Error(message, locate_(offset), hint);
}

void Scanner::fail_expecting(std::string_view what) const {
  const std::string_view next = run_of(rest(), is_word_character);
  fail_at(offset_,
          fmt::format("expected {}, found {}", what,
                      at_end() ? "the end" : fmt::format("'{}'", next.empty() ? rest().substr(0, 1) : next)));
}

}  // namespace symprove::formats
