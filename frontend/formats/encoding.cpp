// Finds out how a text file was saved, and turns it into UTF-8 with plain line ends.
#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <map>
#include <optional>

#include "engine/characters.hpp"
#include "frontend/formats/text_file.hpp"

namespace symprove {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> converted(std::string bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// By the byte-order mark, or else by where the first character, which is ASCII, has its zero bytes.
const char* wide_encoding(std::string_view bytes) {
  const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || (!zero(0) && zero(1) && zero(2) && zero(3))) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv) || (zero(0) && zero(1) && zero(2) && !zero(3))) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (!zero(0) && zero(1))) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (zero(0) && !zero(1))) return "UTF-16BE";
  return nullptr;
}

bool is_ascii(std::string_view bytes) {
  std::uint64_t bits = 0;
  std::size_t i = 0;
  for (std::uint64_t word = 0; i + sizeof word <= bytes.size(); i += sizeof word) {
    std::memcpy(&word, bytes.data() + i, sizeof word);
    bits |= word;
  }
  for (; i < bytes.size(); ++i) bits |= static_cast<unsigned char>(bytes[i]);
  return (bits & 0x8080808080808080U) == 0;
}

std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t quote =
      declaration.find_first_of("\"'", std::min(declaration.find("encoding"), declaration.size()));
  if (quote == std::string_view::npos) return {};
  const std::string_view rest = declaration.substr(quote + 1);
  const std::string name(rest.substr(0, rest.find_first_of("\"'/")));
  return name.starts_with("UTF") || name.starts_with("utf") ? "" : name;
}

/// The length of the UTF-8 character at the start, or 0 if there is none.
std::size_t character_length(std::string_view bytes) {
  const auto byte = [&](std::size_t i) {
    return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U;
  };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  // The second byte rules out overlong forms, surrogates, and numbers beyond Unicode.
  const unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < least || byte(1) > most) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (std::size_t i = 2; i < length; ++i) {
    if (!continues_character(static_cast<char>(byte(i)))) return 0;
  }
  return length;
}

/// UTF-8 stays as it is, even beside bytes that are not: a file may have been edited in two encodings.
std::string mended(std::string_view bytes) {
  std::map<char, std::string> characters;
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    if (length == 0 && !characters.contains(bytes[0])) {
      const std::string byte(1, bytes[0]);
      characters[bytes[0]] = converted(byte, "CP1252").value_or(converted(byte, "ISO-8859-1").value_or("?"));
    }
    text += length > 0 ? bytes.substr(0, length) : std::string_view(characters[bytes[0]]);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string narrow_text(std::string bytes) {
  if (is_ascii(bytes)) return bytes;
  std::string text = mended(bytes);
  const std::string declared = declared_encoding(bytes);
  if (text.size() == bytes.size() || declared.empty()) return text;
  return converted(std::move(bytes), declared).value_or(text);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& path) {
  constexpr std::string_view mark = "\uFEFF";
  std::string text;
  if (const char* encoding = wide_encoding(bytes)) {
    auto wide = converted(std::move(bytes), encoding);
    if (!wide)
      throw Error(fmt::format("cannot read {}: it is not text, or it is damaged {}", path, encoding));
    text = std::move(*wide);
  } else {
    if (bytes.starts_with(mark)) bytes.erase(0, mark.size());
    text = narrow_text(std::move(bytes));
  }
  while (text.starts_with(mark)) text.erase(0, mark.size());
  unify_line_ends(text);
  return text;
}

}  // namespace symprove
