// Every word that can start an input, with its help. Completion and line gathering read this list too.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/error.hpp"

namespace symprove {

struct Topic {
  enum class Group : std::uint8_t { Statement, Step, Command };
  Group group = Group::Statement;
  std::string_view name;
  std::string_view usage;
  std::string_view summary;
  /// Lines that can be typed at `symprove repl examples/inhibitor.rules`.
  std::string_view example;
};

const std::vector<Topic>& topics();
/// Null if there is none. `axiom` has two; this is the statement.
const Topic* find_topic(std::string_view name);
std::vector<std::string> topic_names();

std::string help_overview();
/// Throws Error, at `where`, if there is no such topic.
std::string help_on(std::string_view name, const Location& where);

}  // namespace symprove
