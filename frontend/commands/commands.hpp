// The subcommands. Each is defined in the file of its name; the last three share derived_nets.cpp.
#pragma once

#include "frontend/commands/command.hpp"

namespace symprove {

Command prove_command();
Command flows_command();
Command info_command();
Command explore_command();
Command contest_command();
Command convert_command();
Command repl_command();
Command rules_command();
Command relations_command();
Command split_command();
Command dual_command();
Command skeleton_command();
Command manual_command();
Command completion_command();

}  // namespace symprove
