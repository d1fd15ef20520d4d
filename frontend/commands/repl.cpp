// `symprove repl`: statements and proof steps, one at a time.
#include <unistd.h>

#include "frontend/commands/commands.hpp"
#include "frontend/commands/session_flags.hpp"
#include "frontend/prompt/completion.hpp"
#include "frontend/prompt/prompt.hpp"

namespace symprove {
namespace {

/// The flags on which verdicts depend.
std::vector<std::string> replay_flags(const Arguments& arguments) {
  std::vector<std::string> words;
  for (const char* flag : {"--no-infer", "--no-smt"}) {
    if (arguments.has(flag)) words.emplace_back(flag);
  }
  for (const char* flag : {"--set", "--page", "--any-size", "--include-path"}) {
    for (const std::string& value : arguments.values(flag)) words.insert(words.end(), {flag, value});
  }
  return words;
}

int run_repl(const Arguments& arguments, Console& console) {
  PromptOptions options{.session = session_options(arguments),
                        .prover = prover_options(arguments, console),
                        .replay_flags = replay_flags(arguments),
                        .interactive = isatty(STDIN_FILENO) != 0,
                        .echo = arguments.has("--echo")};
  if (arguments.has("--timeout")) options.seconds = arguments.deadline.seconds_left();
  options.session.load.deadline = {};
  Prompt prompt(options, console);
  if (!arguments.operands.empty()) {
    prompt.start_from(arguments.operands[0]);
    prompt.work().session.declarations().require_options_used();
  }
  if (!options.interactive) return prompt.run(*piped_lines());
  console.note("'help' lists what you can type; Tab completes names; Ctrl-D leaves.");
  return prompt.run(
      *terminal_lines([&](std::string_view before) { return complete(prompt.work(), before); }));
}

}  // namespace

Command repl_command() {
  std::vector<Flag> flags = session_flags({{.name = "--echo", .help = "Print each input before its answer"}});
  for (Flag& flag : flags) {
    if (flag.name == "--timeout") flag.help = "The time allowed for each input";
  }
  return {.name = "repl",
          .summary = "Type statements and drive proofs step by step",
          .operands = {{"FILE", "A rule file or a net to start from", false}},
          .flags = flags,
          .examples = {"symprove repl", "symprove repl examples/inhibitor.rules --no-smt"},
          .run = run_repl};
}

}  // namespace symprove
