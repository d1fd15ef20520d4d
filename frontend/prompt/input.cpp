#include "frontend/prompt/input.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "frontend/prompt/help.hpp"
#include "frontend/syntax/lexer.hpp"

namespace symprove {
namespace {

std::size_t indentation(std::string_view line) {
  return std::min(line.size(), line.find_first_not_of(" \t"));
}

bool is_blank(std::string_view line) {
  return indentation(line) == line.size() || line[indentation(line)] == '#';
}

/// Whether a bracket is open, or the last lexeme needs another after it.
bool is_unfinished(std::string_view text) {
  static const std::set<std::string, std::less<>> connectives{"and", "or", "implies", "not",
                                                              "in",  "if", "where"};
  const Topic* topic = find_topic(first_word(text));
  if (topic == nullptr || topic->group == Topic::Group::Command) return false;
  int depth = 0;
  Lexeme last;
  try {
    for (Lexer lexer(text, {}); !lexer.at_end();) {
      if (lexer.at("(") || lexer.at("[") || lexer.at("{")) ++depth;
      if (lexer.at(")") || lexer.at("]") || lexer.at("}")) --depth;
      last = lexer.next();
    }
  } catch (const Error&) {
    return false;  // running it reports the error
  }
  if (depth > 0) return true;
  if (last.kind == Lexeme::Kind::Word) return connectives.contains(last.text);
  return last.kind == Lexeme::Kind::Sign &&
         (last.text == "->" || last.text.find_first_of(")]}>|'_") == std::string::npos);
}

bool is_proof(std::string_view text) { return first_word(text) == "proof"; }

}  // namespace

std::string first_word(std::string_view text) {
  text.remove_prefix(indentation(text));
  const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return {text.begin(), std::ranges::find_if_not(text, in_word)};
}

bool InputReader::is_continued_by(std::string_view line) const {
  const Topic* latest = find_topic(first_word(text()));
  if (latest == nullptr || latest->group == Topic::Group::Command) return false;
  const std::string word = first_word(line);
  const bool is_keyword = find_topic(word) != nullptr;
  if (indentation(line) == 0) return !is_keyword && is_unfinished(text());
  return !is_keyword || is_proof(text()) || is_unfinished(text()) ||
         (latest->name == "functions" && word == "size");
}

Line InputReader::take_line(const std::string& prompt) {
  return ahead_ ? *std::exchange(ahead_, std::nullopt) : lines_.read(prompt);
}

void InputReader::add_blank(const std::string& line) {
  source_->text += line + '\n';
  if (indentation(line) < line.size()) comments_ += line + '\n';
}

void InputReader::add(const std::string& line, bool starts) {
  if (starts) {
    begin_ = source_->text.size() + indentation(line);
    comments_above_ = comments_;
  }
  comments_.clear();
  source_->text += line + '\n';
  end_ = source_->text.size() - 1;
}

/// An empty line ends the wait for more. False if Ctrl-C did.
bool InputReader::add_continuations() {
  bool waits = is_proof(text()) || is_unfinished(text());
  while (waits || lines_.ready()) {
    Line line = take_line("...> ");
    if (line.kind == Line::Kind::Cancelled) return false;
    if (line.kind == Line::Kind::Text && is_blank(line.text)) {
      add_blank(line.text);
      waits = waits && indentation(line.text) < line.text.size();
    } else if (line.kind == Line::Kind::Text && is_continued_by(line.text)) {
      add(line.text, false);
      waits = is_proof(text()) || is_unfinished(text());
    } else {
      ahead_ = std::move(line);
      break;
    }
  }
  return true;
}

Input InputReader::next(const std::string& prompt) {
  Line line = take_line(prompt);
  for (; line.kind == Line::Kind::Text && is_blank(line.text); line = take_line(prompt)) add_blank(line.text);
  if (line.kind != Line::Kind::Text) {
    return {line.kind == Line::Kind::End ? Input::Kind::End : Input::Kind::Cancelled};
  }
  const bool amends = indentation(line.text) > 0 && is_continued_by(line.text);
  add(line.text, !amends);
  if (!add_continuations()) {
    begin_ = end_;
    return {Input::Kind::Cancelled};
  }
  return {amends ? Input::Kind::Amended : Input::Kind::Fresh, {{source_, begin_}, text()}, comments_above_};
}

}  // namespace symprove
