#include "frontend/prompt/prompt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "engine/characters.hpp"
#include "frontend/commands/interrupt.hpp"
#include "frontend/prompt/help.hpp"
#include "frontend/reports/result_text.hpp"

namespace symprove {
namespace {

namespace fs = std::filesystem;

/// In a proof, `axiom` is a step unless it has the arrow of a rule.
bool has_arrow(Lexer lexer) {
  while (!lexer.at_end() && !lexer.at("->")) lexer.next();
  return !lexer.at_end();
}

/// A path in double quotes, or all the text up to a comment. `~/` is the home folder.
fs::path typed_path(std::string_view text, const Location& where) {
  std::string path(trimmed(text.substr(0, text.starts_with('#') ? 0 : text.find(" #"))));
  if (text.starts_with('"')) {
    Lexer lexer(text, where);
    path = lexer.next().text;
    lexer.expect_end();
  } else if (text.starts_with('-') || path.ends_with(" --force")) {
    throw Error("expected the name of a file", where, "the form is: save [--force] [FILE]");
  }
  const char* home = std::getenv("HOME");
  return path.starts_with("~/") && home != nullptr ? home + path.substr(1) : path;
}

}  // namespace

Prompt::Prompt(PromptOptions options, Console& console)
    : options_(std::move(options)),
      console_(console),
      work_{Session(options_.session)},
      saver_(options_.replay_flags) {}

void Prompt::start_from(const fs::path& file) {
  const InterruptGuard interrupt;
  const ProverOptions options = options_under(interrupt.deadline());
  work_.start_from(file, options.deadline);
  settle(work_, options);
  saved_text_ = work_.text(".");
}

int Prompt::run(Lines& lines) {
  const InterruptGuard at_the_prompt;
  InputReader reader(lines);
  while (!done_) {
    const Input input = reader.next(prompt_text());
    if (input.kind == Input::Kind::End) {
      leave();
    } else if (input.kind != Input::Kind::Cancelled) {
      respond(input);
    } else if (!options_.interactive) {
      return 1;
    }
  }
  return exit_status();
}

std::string Prompt::prompt_text() const {
  const std::optional<OpenProof>& proof = work_.proof;
  if (!proof) return "symprove> ";
  const bool in_case = proof->is_of_invariant() && proof->has_case();
  return symprove::quoted(proof->claim().text) + (in_case ? "/" + proof->text_of(proof->current()) : "") +
         "> ";
}

ProverOptions Prompt::options_under(const Deadline& interrupt) const {
  ProverOptions options = options_.prover;
  options.deadline = options_.seconds ? interrupt.within(*options_.seconds) : interrupt;
  return options;
}

void Prompt::respond(const Input& input) {
  if (options_.echo) console_.print(fmt::format("{}{}\n", prompt_text(), input.statement.text));
  const InterruptGuard interrupt;
  const auto refuse = [&](int status, const std::string& message) {
    console_.note(message);
    if (!options_.interactive) worst_refusal_ = std::max(worst_refusal_, status);
  };
  if (input.kind == Input::Kind::Fresh) last_changed_ = false;
  if (first_word(input.statement.text) != "quit") warned_of_loss_ = false;
  try {
    carry_out(input, interrupt.deadline());
  } catch (const Error& error) {
    refuse(2, error.render());
  } catch (const Interrupted& stop) {
    refuse(1, fmt::format("{}; nothing has changed", stop.what()));
  } catch (const Undecided& failure) {
    refuse(1, Error(failure.what(), input.statement.where).render());
  } catch (const std::exception& fault) {  // out of memory, or a fault of ours: the work can still be saved
    refuse(
        2,
        Error(fmt::format("this input could not be run: {}", fault.what()), input.statement.where).render());
  }
  if (interrupt.deadline().expired() && !options_.interactive) {
    worst_refusal_ = std::max(worst_refusal_, 1);
    done_ = true;
  }
}

void Prompt::carry_out(const Input& input, const Deadline& interrupt) {
  const Statement& line = input.statement;
  const std::string word = first_word(line.text);
  if (word == "save") {  // a path need not be made of lexemes
    save(line, options_under(interrupt));
    return;
  }
  Parser parser(line.text, line.where);
  if (find_topic(word) == nullptr) {
    const std::string nearest = suggestion(word, topic_names());
    parser.fail("a statement, a step or a command", nearest.empty() ? "'help' lists them" : nearest);
  }
  parser.expect(word);
  Turn turn{input, parser, options_under(interrupt), last_changed_ ? earlier_.back().work : work_};
  dispatch(word, turn);
  if (!turn.changed) return;
  if (!last_changed_) earlier_.push_back({std::move(work_)});
  earlier_.back().input = line.text.substr(0, line.text.find('\n'));
  if (earlier_.size() > max_undo) earlier_.pop_front();
  work_ = std::move(turn.work);
  last_changed_ = true;
}

void Prompt::dispatch(const std::string& word, Turn& turn) {
  static const std::map<std::string, void (Prompt::*)(Turn&)> commands{
      {"open", &Prompt::open},     {"cases", &Prompt::cases},     {"case", &Prompt::pick_case},
      {"show", &Prompt::show},     {"propose", &Prompt::propose}, {"why", &Prompt::why},
      {"trace", &Prompt::trace},   {"qed", &Prompt::qed},         {"abort", &Prompt::abort},
      {"status", &Prompt::status}, {"rules", &Prompt::rules},     {"undo", &Prompt::undo},
      {"script", &Prompt::script}, {"help", &Prompt::help},       {"quit", &Prompt::quit}};
  const Topic::Group group = find_topic(word)->group;
  if (group == Topic::Group::Command) {
    (this->*commands.at(word))(turn);
  } else if (group == Topic::Group::Step || (word == "axiom" && turn.work.proof && !has_arrow(turn.parser))) {
    step(turn);
  } else {
    statement(turn);
  }
}

void Prompt::settle(Work& work, const ProverOptions& options) {
  std::vector<Result> results;
  work.session.settle(options, [&](const Result& result) {
    console_.print(result_text(result, console_.style()));
    results.push_back(result);
  });
  console_.print(lemmas_text(results));
}

/// An invariant or a check that is cut short stays, as `unknown`, so that it can be opened. Any other
/// statement is taken back, since the verdicts after it would depend on when it was stopped.
void Prompt::statement(Turn& turn) {
  const std::string keyword = first_word(turn.input.statement.text);
  turn.work.read(turn.input.statement, turn.input.comments, turn.options.deadline);
  settle(turn.work, turn.options);
  if (keyword != "invariant" && keyword != "check") turn.options.deadline.check();
  const bool only_asks =
      keyword == "simplify" || keyword == "disjoint" || keyword == "size" || keyword == "functions";
  if (turn.work.proof && !only_asks) carry_proof_over(turn);
  turn.changed = true;
}

void Prompt::status(Turn& turn) {
  turn.parser.expect_end();
  std::string text;
  for (const Result& result : work_.session.agenda().results()) {
    if (result.is_query()) continue;
    text += fmt::format("{} {}: {}\n", result.kind, symprove::quoted(result.name), to_text(result.verdict()));
  }
  console_.print(text.empty() ? "no claims yet\n" : text);
}

void Prompt::rules(Turn& turn) {
  const RuleBase& base = work_.session.agenda().rules();
  std::optional<Syntax> only;
  if (!turn.parser.at_end()) only = turn.parser.name("the name of a rule");
  turn.parser.expect_end();
  if (only && base.find(only->text) == nullptr) {
    throw Error(fmt::format("there is no rule '{}'", only->text), only->where,
                suggestion(only->text, base.names()));
  }
  for (const auto& [rule, active] : base.entries()) {
    if (only && rule->name != only->text) continue;
    console_.print(fmt::format("{} {}: {}{}\n", rule->status == RuleStatus::Axiom ? "axiom" : "rule",
                               symprove::quoted(rule->name), rule->text, active ? "" : "  # disabled"));
  }
}

void Prompt::undo(Turn& turn) {
  constexpr std::size_t most_digits = 9;
  std::size_t count = 1;
  const Lexeme operand = turn.parser.peek();
  if (operand.kind == Lexeme::Kind::Number && operand.text.size() <= most_digits)
    count = std::stoul(turn.parser.next().text);
  if (!turn.parser.at_end()) turn.parser.fail("the number of inputs to take back");
  if (count > earlier_.size()) {
    throw Error(
        earlier_.empty() ? "there is nothing to undo" : fmt::format("only {} can be undone", earlier_.size()),
        turn.input.statement.where);
  }
  for (; count > 0; --count) {
    console_.print(fmt::format("undone: {}\n", earlier_.back().input));
    work_ = std::move(earlier_.back().work);
    earlier_.pop_back();
  }
}

void Prompt::script(Turn& turn) {
  turn.parser.expect_end();
  console_.print(work_.text("."));
}

void Prompt::save(const Statement& line, const ProverOptions& options) {
  constexpr std::string_view force_flag = "--force";
  std::string_view rest = trimmed(line.text.substr(first_word(line.text).size()));
  const bool force = rest == force_flag || rest.starts_with(std::string(force_flag) + " ");
  if (force) rest = trimmed(rest.substr(force_flag.size()));
  const Location where{line.where.source,
                       line.where.offset + static_cast<std::size_t>(rest.data() - line.text.data())};
  fs::path file = typed_path(rest, where);
  if (file.empty()) file = saver_.latest().empty() ? work_.first_file : saver_.latest();
  if (file.empty()) throw Error("expected the name of a file", where, "as in: save proof.rules");

  saver_.save(work_, file, force, where);
  saved_text_ = work_.text(".");
  console_.print(fmt::format("saved {}\n", file.string()));
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return;
  try {
    const std::vector<std::string> differences = replay_differences(work_, file, options_.session, options);
    for (const std::string& difference : differences) console_.note("warning: " + difference);
    if (differences.empty())
      console_.print(fmt::format("'{}' gives the same verdicts\n", saver_.replay_command(file)));
  } catch (const Interrupted& stop) {
    console_.note(fmt::format("{}; the file is whole, but it was not replayed", stop.what()));
  }
}

void Prompt::help(Turn& turn) {
  const Lexeme word = turn.parser.next();
  turn.parser.expect_end();
  console_.print(word.kind == Lexeme::Kind::End ? help_overview() : help_on(word.text, word.where));
}

void Prompt::quit(Turn& turn) {
  turn.parser.expect_end();
  leave();
}

void Prompt::leave() {
  const bool loses_work = options_.interactive && work_.text(".") != saved_text_;
  done_ = !loses_work || std::exchange(warned_of_loss_, true);
  if (!done_)
    console_.note("the session is not saved: 'save FILE' keeps it, and a second 'quit' or Ctrl-D drops it");
}

int Prompt::exit_status() const {
  const auto is_proved = [](const Result& result) { return result.verdict() == Verdict::Proved; };
  return std::max(worst_refusal_, std::ranges::all_of(work_.session.agenda().results(), is_proved) ? 0 : 1);
}

}  // namespace symprove
