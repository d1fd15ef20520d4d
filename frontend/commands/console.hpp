// Standard output for results; standard error for errors, notes and progress.
#pragma once

#include <chrono>
#include <mutex>
#include <string_view>

#include "frontend/reports/style.hpp"

namespace symprove {

class Console {
 public:
  Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  /// Writes and flushes. Throws Error if standard output cannot take the text.
  void print(std::string_view text);
  /// Writes a line to standard error.
  void note(std::string_view line);
  /// Replaces the status line, if standard error is a terminal and the run has lasted a moment. Cheap, and
  /// safe from any thread.
  void progress(std::string_view status);
  /// Colours, if standard output is a terminal and NO_COLOR is not set.
  const Style& style() const { return style_; }

 private:
  void clear_progress();

  Style style_;
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_progress_;
  bool shows_progress_;
  bool progress_visible_ = false;
};

}  // namespace symprove
