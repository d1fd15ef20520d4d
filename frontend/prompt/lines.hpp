// Where the prompt's lines come from: a terminal, with editing, history and completion, or a pipe.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace symprove {

struct Line {
  enum class Kind : std::uint8_t { Text, Cancelled, End };  ///< Ctrl-C cancels; Ctrl-D ends.
  Kind kind = Kind::Text;
  std::string text;  ///< UTF-8, without the line break.
};

/// The ways to finish the word before the cursor.
struct Completion {
  std::size_t replaced = 0;  ///< The bytes of that word.
  std::vector<std::string> choices;
};
using Completer = std::function<Completion(std::string_view before_cursor)>;

class Lines {
 public:
  virtual ~Lines() = default;
  virtual Line read(const std::string& prompt) = 0;
  /// Whether `read` would return at once, so that it is safe to look ahead.
  virtual bool ready() = 0;
};

/// Standard input, which must be a terminal.
std::unique_ptr<Lines> terminal_lines(Completer completer);
/// Standard input, whatever it is. It shows no prompt.
std::unique_ptr<Lines> piped_lines();

}  // namespace symprove
