#include "frontend/syntax/statements.hpp"

#include <algorithm>

#include "frontend/syntax/lexer.hpp"

namespace symprove {

const std::vector<std::string>& statement_keywords() {
  static const std::vector<std::string> keywords{
      "net",        "include",  "class",     "parameter",  "symbol",    "assume",    "let",
      "simplify",   "disjoint", "size",      "functions",  "check",     "pflow",     "psemiflow",
      "pcsemiflow", "tflow",    "tsemiflow", "tcsemiflow", "initially", "invariant", "rule",
      "axiom",      "disable",  "enable",    "proof"};
  return keywords;
}

std::vector<Statement> split_statements(const std::shared_ptr<const Source>& source) {
  const std::string_view text = source->text;
  std::vector<Statement> statements;
  bool after_blank = false;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.size(), text.find('\n', begin));
    const std::string_view line = text.substr(begin, end - begin);
    const Lexer lexer(line, {source, begin});
    if (lexer.at_end()) {
      after_blank |= line.find('#') == std::string_view::npos;
      continue;
    }
    const Lexeme& first = lexer.peek();
    const bool starts = statements.empty() || first.where.offset == begin ||
                        (after_blank && !statements.back().text.starts_with("proof") &&
                         std::ranges::count(statement_keywords(), first.text) > 0);
    if (starts) statements.push_back({first.where, {}});
    const std::size_t offset = statements.back().where.offset;
    statements.back().text = text.substr(offset, end - offset);
    after_blank = false;
  }
  return statements;
}

}  // namespace symprove
