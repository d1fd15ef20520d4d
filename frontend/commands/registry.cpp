#include "frontend/commands/commands.hpp"

namespace symprove {

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  // prove

  // flows

  // info

  // explore

  // contest

  // convert

  // repl

  // rules

  // relations, split, dual, skeleton

  return commands;
}

}  // namespace symprove
