// The characters of UTF-8 text.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace symprove {

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/// Whether the byte is any but the first of its character.
constexpr bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

inline std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

/// The bytes of the blank that the text starts with, or 0. Editors and pasted text bring blanks beyond ASCII.
inline std::size_t blank_length(std::string_view text) {
  if (text.empty() || (text[0] > ' ' && text[0] <= '~')) return 0;
  constexpr std::array<std::string_view, 12> blanks{
      " ", "\t", "\n", "\r", "\f", "\x1A", "\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};
  const auto* found =
      std::ranges::find_if(blanks, [&](std::string_view blank) { return text.starts_with(blank); });
  return found == blanks.end() ? 0 : found->size();
}

/// Without the spaces, tabs and line breaks around it.
inline std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace symprove
