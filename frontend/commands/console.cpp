#include "frontend/commands/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "engine/error.hpp"

namespace symprove {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds quiet_start{500};
constexpr std::chrono::milliseconds refresh{100};

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0 && environment("TERM") != "dumb"; }

bool put(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

}  // namespace

Console::Console()
    : style_{is_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty()},
      next_progress_(Clock::now() + quiet_start),
      shows_progress_(is_terminal(STDERR_FILENO)) {}

Console::~Console() { clear_progress(); }

void Console::print(std::string_view text) {
  const std::lock_guard lock(mutex_);
  clear_progress();
  if (put(stdout, text)) return;
  if (errno == EPIPE) {  // the reader has seen enough: end quietly, as any filter does
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  throw Error("cannot write to standard output: " + std::generic_category().message(errno));
}

void Console::note(std::string_view line) {
  const std::lock_guard lock(mutex_);
  clear_progress();
  put(stderr, fmt::format("{}\n", line));
}

void Console::progress(std::string_view status) {
  if (!shows_progress_) return;
  const std::lock_guard lock(mutex_);
  if (Clock::now() < next_progress_) return;
  next_progress_ = Clock::now() + refresh;
  progress_visible_ = true;
  // Wrapping is off while the line is written, so that a long one can still be erased.
  put(stderr, fmt::format("\r\033[K\033[?7l{}\033[?7h", status.substr(0, status.find('\n'))));
}

void Console::clear_progress() {
  if (progress_visible_) put(stderr, "\r\033[K");
  progress_visible_ = false;
}

}  // namespace symprove
