#include "frontend/formats/toml/positions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string_view>

#include "engine/characters.hpp"
#include "frontend/formats/readers.hpp"

namespace symprove::formats {
namespace {

/// How many bytes the escape at the start of `text` takes, and how many it stands for.
std::pair<std::size_t, std::size_t> escape_sizes(std::string_view text) {
  const std::size_t blanks = std::min(text.find_first_not_of(" \t\n", 1), text.size());
  if (blanks > 1) return {blanks, 0};
  if (!text.starts_with("\\u") && !text.starts_with("\\U")) return {2, 1};
  const std::string_view digits = text.substr(2, text[1] == 'u' ? 4 : 8);
  std::uint32_t code = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  return {2 + digits.size(), code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4};
}

std::string_view delimiter_at(std::string_view text, std::size_t offset) {
  const std::string_view three = text.substr(offset, 3);
  return three == R"(""")" || three == "'''" ? three : three.substr(0, 1);
}

/// The offset after the string that opens at `offset`.
std::size_t skip_string(std::string_view text, std::size_t offset) {
  const std::string_view delimiter = delimiter_at(text, offset);
  offset += delimiter.size();
  while (offset < text.size() && !text.substr(offset).starts_with(delimiter)) {
    offset += delimiter[0] == '"' && text[offset] == '\\' ? 2U : 1U;
  }
  return delimiter.size() == 1 ? offset + 1 : text.find_first_not_of(delimiter[0], offset);
}

}  // namespace

TomlPositions::TomlPositions(std::shared_ptr<const Source> source) : source_(std::move(source)), lines_(1) {
  const std::string& text = source_->text;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') lines_.push_back({i + 1});
    if (continues_character(text[i])) lines_.back().ascii = false;
  }
}

Location TomlPositions::at(std::size_t line, std::size_t column) const {
  const std::string& text = source_->text;
  const Line& found = lines_[std::clamp<std::size_t>(line, 1, lines_.size()) - 1];
  if (found.ascii)
    return {source_, std::min(found.start + std::max<std::size_t>(column, 1) - 1, text.size())};
  std::size_t offset = found.start;
  for (; column > 1 && offset < text.size(); --column) {
    ++offset;
    while (offset < text.size() && continues_character(text[offset])) ++offset;
  }
  return {source_, offset};
}

Location inside_string(const Location& quote, std::size_t offset) {
  const std::string_view text = quote.source->text;
  const std::string_view delimiter = delimiter_at(text, quote.offset);
  std::size_t here = quote.offset + delimiter.size();
  if (delimiter.size() == 3 && text.substr(here).starts_with('\n')) ++here;
  for (std::size_t passed = 0; here < text.size();) {
    const bool escaped = delimiter[0] == '"' && text[here] == '\\';
    const auto [written, meant] =
        escaped ? escape_sizes(text.substr(here)) : std::pair<std::size_t, std::size_t>{1, 1};
    if (passed + meant > offset) break;
    passed += meant;
    here += written;
  }
  return {quote.source, std::min(here, text.size())};
}

void check_key_depth(const std::shared_ptr<const Source>& source) {
  const std::string_view text = source->text;
  std::size_t dots = 0;
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    if (c == '\n' || c == ',') dots = 0;
    if (c == '.' && ++dots > max_depth)
      throw Error(fmt::format("this key nests more than {} deep", max_depth), {source, i});
    i = c == '#' ? text.find('\n', i) : c == '"' || c == '\'' ? skip_string(text, i) : i + 1;
  }
}

}  // namespace symprove::formats
