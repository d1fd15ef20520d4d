// `symprove manual` and `symprove completion`: both are made from the commands' own descriptions.
#include <fmt/format.h>

#include "frontend/commands/commands.hpp"

namespace symprove {
namespace {

std::string roff(std::string_view text) {
  std::string result = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  for (const char c : text) result += c == '\\' ? "\\e" : c == '-' ? "\\-" : std::string(1, c);
  return result;
}

std::string manual_section(const Command& command) {
  std::string text = ".SS symprove " + command.name;
  for (const Operand& operand : command.operands)
    text += operand.required ? " " + operand.name : " [" + operand.name + "]";
  text += "\n" + roff(command.summary) + ".\n";
  for (const Operand& operand : command.operands)
    text += fmt::format(".TP\n\\fI{}\\fR\n{}.\n", operand.name, roff(operand.help));
  for (const Flag& flag : command.flags) {
    const std::string value =
        flag.choices.empty() ? flag.value : fmt::format("{}", fmt::join(flag.choices, "|"));
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", roff(flag.name), roff(value), roff(flag.help));
  }
  text += ".PP\n.EX\n";
  for (const std::string& example : command.examples) text += roff(example) + "\n";
  return text + ".EE\n";
}

std::string manual_page() {
  std::string text = R"(.TH SYMPROVE 1
.SH NAME
symprove \- prove flows and invariants of symmetric Petri nets for every size
.SH SYNOPSIS
.B symprove
.I COMMAND
.RI [ OPERAND ...]
.RI [ OPTION ...]
.SH DESCRIPTION
.B symprove
decides claims about a coloured Petri net for all sizes of its classes at once. It finds flows and lemmas itself,
and shows a failing run when a claim is false. A net is a TOML, PNML, GreatSPN or SNexpression file; claims stand
in a rule file. Results go to standard output, and errors and progress to standard error.
.SH COMMANDS
)";
  for (const Command& command : all_commands()) text += manual_section(command);
  return text + R"(.SH EXIT STATUS
0 if every claim is proved, 1 if some claim is not or a run ends with no answer, and 2 for bad input or usage.
.SH ENVIRONMENT
.TP
.B SYMPROVE_PATH
Folders, separated by colons, in which an include statement looks.
.TP
.B NO_COLOR
If it is set and not empty, a terminal gets no colour.
.SH FILES
Below the prefix of the installation, share/symprove/examples holds the examples and share/doc/symprove the manual.
)";
}

std::string completion_case(const Command& command) {
  std::vector<std::string> flags{"--help"};
  std::string values;
  for (const Flag& flag : command.flags) {
    flags.push_back(flag.long_name());
    if (flag.choices.empty()) continue;
    values += fmt::format("      [[ $previous == {} ]] && words='{}'\n", flag.long_name(),
                          fmt::join(flag.choices, " "));
  }
  return fmt::format("    {})\n      [[ $current == -* ]] && words='{}'\n{}      ;;\n", command.name,
                     fmt::join(flags, " "), values);
}

std::string completion_script() {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : all_commands()) {
    names.push_back(command.name);
    cases += completion_case(command);
  }
  return fmt::format(
      R"(# Completion of symprove for bash, and for zsh after bashcompinit. File names are the default.
_symprove() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && words='{} --help --version'
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}}
complete -o default -F _symprove symprove
)",
      cases, fmt::join(names, " "));
}

Command printing(std::string name, std::string summary, std::string example, std::string (*text)()) {
  return {.name = std::move(name),
          .summary = std::move(summary),
          .examples = {std::move(example)},
          .run = [text](const Arguments&, Console& console) {
            console.print(text());
            return 0;
          }};
}

}  // namespace

Command manual_command() {
  return printing("manual", "Print the manual page", "symprove manual > symprove.1", manual_page);
}

Command completion_command() {
  return printing("completion", "Print the completion script for bash", "source <(symprove completion)",
                  completion_script);
}

}  // namespace symprove
