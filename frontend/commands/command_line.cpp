#include "frontend/commands/command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <csignal>

#include "frontend/commands/command.hpp"
#include "frontend/commands/interrupt.hpp"

namespace symprove {
namespace {

constexpr int not_settled = 1;
constexpr int bad_input = 2;

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  " + example;
  return text;
}

void declare(CLI::App& app, const Command& command) {
  CLI::App* subcommand = app.add_subcommand(command.name, command.summary);
  subcommand->footer(examples_text(command.examples))->allow_extras();
  for (const Operand& operand : command.operands) {
    subcommand->add_option(operand.name)
        ->description(operand.help)
        ->type_name("")
        ->required(operand.required);
  }
  for (const Flag& flag : command.flags) {
    if (flag.value.empty()) {
      subcommand->add_flag(flag.name)->description(flag.help)->disable_flag_override();
      continue;
    }
    CLI::Option* option = subcommand->add_option(flag.name)->description(flag.help)->type_name(flag.value);
    option->required(flag.required);
    if (flag.repeatable) option->take_all();
    if (!flag.choices.empty()) option->check(CLI::IsMember(flag.choices));
  }
}

Arguments arguments_of(const CLI::App& subcommand, const Command& command) {
  Arguments arguments;
  std::vector<std::string> names;
  for (const Flag& flag : command.flags) {
    names.push_back(flag.long_name());
    const CLI::Option* option = subcommand.get_option(names.back());
    if (option->count() > 0) arguments.flags[names.back()] = option->results();
  }
  for (const std::string& extra : subcommand.remaining()) {
    if (extra == "--") continue;
    throw Error(fmt::format("'{}' takes no {} '{}'", command.name,
                            extra.starts_with('-') ? "option" : "further operand", extra),
                {}, suggestion(extra.substr(0, extra.find('=')), names));
  }
  for (const Operand& operand : command.operands) {
    const CLI::Option* option = subcommand.get_option(operand.name);
    if (option->count() > 0) arguments.operands.push_back(option->results().front());
  }
  return arguments;
}

Deadline with_timeout(const Deadline& deadline, const Arguments& arguments) {
  if (!arguments.has("--timeout")) return deadline;
  const std::string text = arguments.value("--timeout");
  double seconds = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), seconds);
  if (failure != std::errc() || end != text.data() + text.size() || !(seconds > 0)) {
    throw Error(fmt::format("--timeout takes a positive number of seconds, not '{}'", text));
  }
  return deadline.within(seconds);
}

void require_known(const std::string& word, const std::vector<Command>& commands) {
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.push_back(command.name);
  if (word.starts_with('-') || std::ranges::count(names, word) > 0) return;
  const std::string hint = suggestion(word, names);
  throw Error(fmt::format("unknown command '{}'", word), {},
              hint.empty() ? "symprove --help lists the commands" : hint);
}

int dispatch(int count, const char* const* words, Console& console) {
  const std::vector<Command> commands = all_commands();
  CLI::App app("Proves flows and invariants of symmetric Petri nets for every size.", "symprove");
  app.set_version_flag("--version", "symprove " SYMPROVE_VERSION)->description("Print the version and exit");
  app.require_subcommand(1);
  std::vector<std::string> examples;
  for (const Command& command : commands) {
    declare(app, command);
    if (!command.examples.empty()) examples.push_back(command.examples.front());
  }
  app.footer(examples_text(examples));
  if (count < 2) {
    console.note(app.help());
    return bad_input;
  }
  require_known(words[1], commands);
  try {
    app.parse(count, words);
  } catch (const CLI::CallForHelp&) {
    console.print(app.help());
    return 0;
  } catch (const CLI::CallForVersion&) {
    console.print(app.version() + "\n");
    return 0;
  } catch (const CLI::ParseError& error) {
    const std::string chosen =
        app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    throw Error(error.what(), {}, fmt::format("symprove {}--help shows the usage", chosen));
  }
  const CLI::App& chosen = *app.get_subcommands().front();
  const Command& command = *std::ranges::find(commands, chosen.get_name(), &Command::name);
  Arguments arguments = arguments_of(chosen, command);
  const InterruptGuard interrupt(true);
  arguments.deadline = with_timeout(interrupt.deadline(), arguments);
  return command.run(arguments, console);
}

}  // namespace

int run_command_line(int count, const char* const* words) {
  // A write that fails is reported and tidied up where it happens.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  Console console;
  try {
    return dispatch(count, words, console);
  } catch (const Error& error) {
    console.note(error.render());
    return bad_input;
  } catch (const Undecided& stop) {
    console.note(fmt::format("symprove: no answer: {}", stop.what()));
  } catch (const std::bad_alloc&) {
    console.note("symprove: no answer: out of memory");
  } catch (const std::exception& fault) {
    console.note(fmt::format("symprove: no answer: internal fault: {}", fault.what()));
  }
  return not_settled;
}

}  // namespace symprove
