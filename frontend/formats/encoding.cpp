// Finds out how a text file was saved, and turns it into UTF-8 with plain line ends.
#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>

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

std::string narrow_text(std::string bytes) {
  if (is_ascii(bytes)) return bytes;
  for (const std::string& encoding :
       {std::string("UTF-8"), declared_encoding(bytes), std::string("CP1252")}) {
    if (encoding.empty()) continue;
    if (auto text = converted(bytes, encoding)) return std::move(*text);
  }
  return converted(std::move(bytes), "ISO-8859-1").value_or("");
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
  constexpr std::string_view kMark = "\uFEFF";
  std::string text;
  if (const char* encoding = wide_encoding(bytes)) {
    auto wide = converted(std::move(bytes), encoding);
    if (!wide)
      throw Error(fmt::format("cannot read {}: it is not text, or it is damaged {}", path, encoding));
    text = std::move(*wide);
  } else {
    if (bytes.starts_with(kMark)) bytes.erase(0, kMark.size());
    text = narrow_text(std::move(bytes));
  }
  while (text.starts_with(kMark)) text.erase(0, kMark.size());
  unify_line_ends(text);
  return text;
}

}  // namespace symprove
