// Gathers lines into inputs: statements, steps and commands.
//
// In a file, an indented line continues the statement above. A prompt cannot wait to see whether one follows.
// It waits only if the text is plainly unfinished, and looks ahead only at lines that have already arrived.
// An indented line that comes later amends the input before it, which is then run again as a whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "frontend/prompt/lines.hpp"
#include "frontend/syntax/statements.hpp"

namespace symprove {

struct Input {
  enum class Kind : std::uint8_t { Fresh, Amended, Cancelled, End };
  Kind kind = Kind::Fresh;
  Statement statement;   ///< Its text lasts until the next input is read.
  std::string comments;  ///< The comment lines above it.
};

class InputReader {
 public:
  explicit InputReader(Lines& lines) : lines_(lines) {}

  Input next(const std::string& prompt);

 private:
  std::string_view text() const { return std::string_view(source_->text).substr(begin_, end_ - begin_); }
  bool is_continued_by(std::string_view line) const;
  Line take_line(const std::string& prompt);
  void add_blank(const std::string& line);
  void add(const std::string& line, bool starts);
  bool add_continuations();

  Lines& lines_;
  /// Every line so far, so that positions count lines as the user does.
  std::shared_ptr<Source> source_ = std::make_shared<Source>(Source{"<stdin>", ""});
  std::size_t begin_ = 0;  // of the latest input
  std::size_t end_ = 0;
  std::optional<Line> ahead_;
  std::string comments_;        // since the end of the latest input
  std::string comments_above_;  // before its beginning
};

/// The letters and digits that a text starts with, after any blanks.
std::string first_word(std::string_view text);

}  // namespace symprove
