// The flags of the commands that read a rule file.
#pragma once

#include "frontend/commands/command.hpp"
#include "frontend/interpreter/session.hpp"

namespace symprove {

/// The flags of a net, then `--include-path`, `--no-infer`, `--no-smt`, `--explain` and `--jobs`, then
/// `more`.
std::vector<Flag> session_flags(std::vector<Flag> more = {});
/// The search path is `--include-path`, then SYMPROVE_PATH, then the installed examples.
SessionOptions session_options(const Arguments& arguments);
/// The console must outlive the options.
ProverOptions prover_options(const Arguments& arguments, Console& console);

}  // namespace symprove
