// A subcommand as data. The command line, the help and the shell completion are made from these.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "frontend/commands/console.hpp"
#include "frontend/formats/load.hpp"

namespace symprove {

struct Flag {
  std::string name;   ///< `--kind`, or `-o,--output`.
  std::string value;  ///< Its value's name in the help, such as `FILE`; empty for a switch.
  std::string help;
  std::vector<std::string> choices;
  bool repeatable = false;
  bool required = false;

  std::string long_name() const;
};

struct Operand {
  std::string name;
  std::string help;
  bool required = true;
};

/// The parsed command line. Flags go by their long name, with the dashes.
class Arguments {
 public:
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> flags;
  Deadline deadline;  ///< From `--timeout` and Ctrl-C.

  bool has(const std::string& flag) const { return flags.contains(flag); }
  std::vector<std::string> values(const std::string& flag) const;
  std::string value(const std::string& flag, const std::string& otherwise = {}) const;
  /// Throws Error unless the value is a whole number, at least `minimum`.
  std::int64_t number(const std::string& flag, std::int64_t otherwise, std::int64_t minimum = 0) const;
  /// `--jobs`, or the number of cores.
  unsigned jobs() const;
  /// `--set`, `--page`, `--any-size` and the deadline.
  LoadOptions load_options() const;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Operand> operands;
  std::vector<Flag> flags;
  std::vector<std::string> examples;  ///< Whole command lines, run from the project's root.
  /// Returns the exit status. An Error becomes status 2, and an Undecided status 1.
  std::function<int(const Arguments&, Console&)> run;
};

/// `--set`, `--page`, `--any-size` and `--timeout`, followed by `more`.
std::vector<Flag> net_flags(std::vector<Flag> more = {});
Operand net_operand();
Flag json_flag();
Flag jobs_flag();

/// Every subcommand, in the order of the help.
std::vector<Command> all_commands();

}  // namespace symprove
