#include "engine/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "engine/characters.hpp"

namespace symprove {
namespace {

constexpr std::size_t shown_bytes = 100;  // of a long line, on each side of the caret

std::string_view text_before(const Location& where) {
  return std::string_view(where.source->text).substr(0, where.offset);
}

std::string_view line_before(const Location& where) {
  const std::string_view before = text_before(where);
  return before.substr(before.rfind('\n') + 1);
}

/// The line, cut to a window round the position, and a caret below it.
std::string excerpt(const Location& where) {
  const std::string_view line = where.line_text();
  const std::size_t at = std::min(line_before(where).size(), line.size());
  std::size_t begin = at > shown_bytes ? at - shown_bytes : 0;
  std::size_t end = std::min(line.size(), at + shown_bytes);
  while (begin < at && continues_character(line[begin])) ++begin;
  while (end < line.size() && continues_character(line[end])) ++end;
  std::string shown(line.substr(begin, end - begin));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
  const std::string lead = begin > 0 ? "..." : "";
  const std::string indent(lead.size() + character_count(line.substr(begin, at - begin)), ' ');
  return fmt::format("\n  {}{}{}\n  {}^", lead, shown, end < line.size() ? "..." : "", indent);
}

/// Insertions, deletions, replacements and swaps of neighbours; letter case is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> previous = row;
  std::vector<std::size_t> older = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::size_t Location::line() const {
  return known() ? static_cast<std::size_t>(std::ranges::count(text_before(*this), '\n')) + 1 : 0;
}

std::size_t Location::column() const { return known() ? character_count(line_before(*this)) + 1 : 0; }

std::string_view Location::line_text() const {
  if (!known()) return {};
  const std::string_view rest = std::string_view(source->text).substr(text_before(*this).rfind('\n') + 1);
  return rest.substr(0, rest.find_first_of("\r\n"));
}

std::string Location::to_string() const {
  return known() ? fmt::format("{}:{}:{}", source->path, line(), column()) : "symprove";
}

Error::Error(const std::string& message, Location where, std::string hint)
    : std::runtime_error(message), where_(std::move(where)), hint_(std::move(hint)) {}

std::string Error::render() const {
  std::string text = fmt::format("{}: error: {}", where_.to_string(), what());
  if (!where_.line_text().empty()) text += excerpt(where_);
  if (!hint_.empty()) text += "\n  " + hint_;
  return text;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_name = 200;
  if (name.size() > longest_name) return {};
  std::size_t allowed = std::min<std::size_t>(3, (name.size() + 2) / 3);
  const std::string* best = nullptr;
  for (const std::string& candidate : candidates) {
    if (candidate == name || candidate.size() > name.size() + allowed) continue;
    const std::size_t distance = edit_distance(name, candidate);
    const bool shares_a_letter = distance < std::max(name.size(), candidate.size());
    if (shares_a_letter && (distance < allowed || (distance == allowed && best == nullptr))) {
      allowed = distance;
      best = &candidate;
    }
  }
  return best == nullptr ? "" : fmt::format("did you mean '{}'?", *best);
}

void fail_unknown(std::string_view kind, std::string_view name, const std::vector<std::string>& candidates,
                  const Location& where) {
  throw Error(fmt::format("unknown {} '{}'", kind, name), where, suggestion(name, candidates));
}

}  // namespace symprove
