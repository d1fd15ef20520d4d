// A run of symprove on a pseudo-terminal, typed at as a person would: each key waits for the prompt.
#pragma once

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {

class Terminal {
 public:
  /// Runs `symprove repl` in the folder, which also gets the history.
  Terminal(const Sandbox& folder, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {symprove_binary().string(), "repl"});
    std::vector<char*> words;
    words.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) words.push_back(argument.data());
    words.push_back(nullptr);
    const winsize size{.ws_row = 50, .ws_col = 500};
    child_ = forkpty(&descriptor_, nullptr, nullptr, &size);
    if (child_ < 0) throw std::runtime_error("cannot open a pseudo-terminal");
    if (child_ > 0) return;
    setenv("HOME", folder.path().c_str(), 1);
    setenv("TERM", "dumb", 1);
    for (const char* name : {"XDG_STATE_HOME", "SYMPROVE_HISTORY", "EDITRC"}) unsetenv(name);
    if (chdir(folder.path().c_str()) == 0) execv(words[0], words.data());
    _exit(127);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    if (child_ > 0) {
      kill(child_, SIGKILL);
      waitpid(child_, nullptr, 0);
    }
    close(descriptor_);
  }

  void press(const std::string& keys) const {
    if (write(descriptor_, keys.data(), keys.size()) < 0) throw std::runtime_error("cannot type");
  }

  /// All that is shown up to and including `text`.
  std::string wait_for(const std::string& text) {
    while (shown_.find(text) == std::string::npos) {
      if (!receive()) throw std::runtime_error("waited in vain for '" + text + "' in:\n" + shown_);
    }
    const std::size_t end = shown_.find(text) + text.size();
    return std::exchange(shown_, shown_.substr(end)).substr(0, end);
  }

  /// All that is shown before the prompt. It returns once the line editor is taking keys.
  std::string wait_for_prompt(const std::string& prompt = "symprove> ") {
    const std::string text = wait_for("\n" + prompt);
    for (termios mode{}; tcgetattr(descriptor_, &mode) == 0 && (mode.c_lflag & ICANON) != 0;) usleep(1000);
    return text.substr(0, text.size() - prompt.size());
  }

  /// Types a line, and gives the answer without the line's echo.
  std::string say(const std::string& line, const std::string& next_prompt = "symprove> ") {
    press(line + "\n");
    const std::string text = wait_for_prompt(next_prompt);
    return text.substr(text.find('\n') + 1);
  }

  int wait_for_exit() {
    while (receive()) {
    }
    int status = 0;
    kill(child_, SIGKILL);  // it has closed the terminal, or else it hangs
    waitpid(std::exchange(child_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

 private:
  bool receive() {
    constexpr int patience_in_milliseconds = 120'000;  // only so that a hang fails
    pollfd output{descriptor_, POLLIN, 0};
    std::array<char, 4096> block{};
    const ssize_t count =
        poll(&output, 1, patience_in_milliseconds) > 0 ? read(descriptor_, block.data(), block.size()) : 0;
    for (ssize_t i = 0; i < count; ++i) {
      if (const char c = block[static_cast<std::size_t>(i)]; c != '\r') shown_ += c;
    }
    return count > 0;
  }

  pid_t child_ = 0;
  int descriptor_ = -1;
  std::string shown_;
};

}  // namespace symprove::testing
