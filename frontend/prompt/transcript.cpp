#include "frontend/prompt/transcript.hpp"

#include <algorithm>
#include <utility>

#include "frontend/formats/text_file.hpp"
#include "frontend/rules/proof_syntax.hpp"
#include "frontend/syntax/lexer.hpp"
#include "theories/functions/notation.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

/// Links among the folders are resolved, since `..` does not lead back through one.
fs::path real_folder(const fs::path& folder) {
  std::error_code failure;
  const fs::path whole = fs::absolute(folder.empty() ? "." : folder, failure);
  const fs::path real = fs::weakly_canonical(whole, failure);
  return failure ? whole : real;
}

/// Relative, unless the two have only the root in common and so would not be moved together.
fs::path seen_from(const fs::path& folder, const fs::path& file) {
  const auto shared = std::distance(file.begin(), std::ranges::mismatch(file, folder).in1);
  return shared > 1 ? file.lexically_relative(folder) : file;
}

/// A file needs every line of a statement but the first to be indented, and the prompt does not.
std::string indented(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (result.ends_with('\n') && std::string_view(" \t\n#").find(c) == std::string_view::npos)
      result += "  ";
    result += c;
  }
  return result;
}

}  // namespace

void Transcript::add(const Statement& statement, std::string above, const fs::path& file) {
  Entry entry{.above = std::move(above), .text = indented(statement.text) + '\n'};
  Lexer lexer(entry.text, {});
  if (lexer.next().text == "proof") {
    entry.proves = proof_subject(statement).text;
    const auto earlier =
        std::ranges::find(entries_, entry.proves, [](const auto& each) { return each->proves; });
    if (earlier != entries_.end()) {
      if ((*earlier)->above.find('#') != std::string::npos) entry.above = (*earlier)->above;
      entries_.erase(earlier);
    }
  } else if (!file.empty()) {
    entry.file = real_folder(file.parent_path()) / file.filename();
    entry.file_at = lexer.next().where.offset;
    entry.text.erase(entry.file_at, lexer.previous_end() - entry.file_at);
  }
  entries_.push_back(std::make_shared<const Entry>(std::move(entry)));
}

void Transcript::add_comments(std::string lines) {
  entries_.push_back(std::make_shared<const Entry>(Entry{.above = std::move(lines)}));
}

std::string Transcript::text(const fs::path& folder) const {
  const fs::path base = real_folder(folder);
  std::string all;
  for (const auto& entry : entries_) {
    std::string text = entry->text;
    if (!entry->file.empty()) text.insert(entry->file_at, path_literal(seen_from(base, entry->file)));
    all += entry->above + text;
  }
  return all;
}

}  // namespace symprove
