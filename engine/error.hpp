// The one error type for bad input, and the source positions that it carries.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace symprove {

/// A file's text, as UTF-8.
struct Source {
  std::string path;
  std::string text;
};

/// A byte offset into a source. The default value stands for no position.
struct Location {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;

  bool known() const { return source != nullptr; }
  std::size_t line() const;    ///< From 1.
  std::size_t column() const;  ///< From 1, in characters.
  std::string_view line_text() const;
  std::string to_string() const;  ///< `file:line:column`
};

/// Bad input or usage: exit status 2.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, Location where = {}, std::string hint = {});
  const Location& where() const { return where_; }
  const std::string& hint() const { return hint_; }
  /// `file:line:column: error: ...`, then the line, a caret and the hint.
  std::string render() const;

 private:
  Location where_;
  std::string hint_;
};

/// `did you mean 'x'?` if one of the candidates is nearly `name`, else an empty string.
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates);

/// Throws "unknown KIND 'name'", with the nearest of the candidates.
[[noreturn]] void fail_unknown(std::string_view kind, std::string_view name,
                               const std::vector<std::string>& candidates, const Location& where);

}  // namespace symprove
