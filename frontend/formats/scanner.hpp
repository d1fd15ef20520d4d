// A cursor over the expressions of GreatSPN and SNexpression, whose signs depend on what is expected: `<`
// may open a tuple or compare, and `--` may shift or subtract.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "engine/error.hpp"
#include "theories/sizes/integer.hpp"

namespace symprove::formats {

/// Blanks between words and signs are skipped. The text must outlive the scanner.
class Scanner {
 public:
  /// `locate` gives the position of an offset in the text. It is called only for errors.
  Scanner(std::string_view text, std::function<Location(std::size_t)> locate);

  std::size_t offset() const { return offset_; }
  std::string_view rest() const { return text_.substr(offset_); }
  bool at_end() const { return offset_ == text_.size(); }
  bool at(std::string_view sign) const { return rest().starts_with(sign); }
  bool at_digit() const;
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  void expect_end() const;

  /// Letters, digits and `_`, from a letter on; empty if none comes next.
  std::string_view peek_word() const;
  std::string_view word(std::string_view what);
  bool accept_word(std::string_view word);
  Integer number();
  /// A number that counts positions or steps.
  std::size_t small_number();
  void skip(std::size_t bytes);

  Location at_offset(std::size_t offset) const { return locate_(offset); }
  /// The start of the text: cheap, for limits that concern all of it.
  const Location& start() const { return start_; }
  [[noreturn]] void fail_at(std::size_t offset, const std::string& message,
                            const std::string& hint = {}) const;
  /// Throws "expected ..., found ...".
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  std::string_view text_;
  std::function<Location(std::size_t)> locate_;
  Location start_;
  std::size_t offset_ = 0;
};

}  // namespace symprove::formats
