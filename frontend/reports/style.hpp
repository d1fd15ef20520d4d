// Terminal colours by role. The default style adds nothing.
#pragma once

#include <string>
#include <string_view>

namespace symprove {

struct Style {
  bool colored = false;

  std::string good(std::string_view text) const { return paint("32", text); }
  std::string bad(std::string_view text) const { return paint("31", text); }
  std::string doubtful(std::string_view text) const { return paint("33", text); }
  std::string strong(std::string_view text) const { return paint("1", text); }

 private:
  std::string paint(const std::string& code, std::string_view text) const {
    return colored ? "\033[" + code + "m" + std::string(text) + "\033[0m" : std::string(text);
  }
};

}  // namespace symprove
