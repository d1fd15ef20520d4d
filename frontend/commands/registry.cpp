#include "frontend/commands/commands.hpp"

namespace symprove {

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.push_back(prove_command());

  commands.push_back(flows_command());

  commands.push_back(info_command());

  commands.push_back(explore_command());

  commands.push_back(contest_command());

  commands.push_back(convert_command());

  commands.push_back(repl_command());

  commands.push_back(rules_command());

  commands.push_back(relations_command());
  commands.push_back(split_command());
  commands.push_back(dual_command());
  commands.push_back(skeleton_command());

  commands.push_back(manual_command());
  commands.push_back(completion_command());
  return commands;
}

}  // namespace symprove
