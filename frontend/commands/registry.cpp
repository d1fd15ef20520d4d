#include "frontend/commands/commands.hpp"

namespace symprove {

std::vector<Command> all_commands() {
  return {prove_command(),   flows_command(),    info_command(),   explore_command(),   contest_command(),
          convert_command(), repl_command(),     rules_command(),  relations_command(), split_command(),
          dual_command(),    skeleton_command(), manual_command(), completion_command()};
}

}  // namespace symprove
