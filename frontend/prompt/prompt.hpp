// The prompt: runs one input after another on the user's work.
//
// prompt.cpp has the loop, statements and the commands about the session; proof_commands.cpp has the steps
// and the commands about an open proof.
#pragma once

#include <cstddef>
#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "frontend/commands/console.hpp"
#include "frontend/prompt/input.hpp"
#include "frontend/prompt/saving.hpp"
#include "frontend/prompt/work.hpp"

namespace symprove {

constexpr std::size_t max_undo = 1000;

struct PromptOptions {
  SessionOptions session;
  ProverOptions prover;                   ///< Each input gets a deadline of its own.
  std::optional<double> seconds;          ///< For each input.
  std::vector<std::string> replay_flags;  ///< What `symprove prove` needs to reach the same verdicts.
  bool interactive = false;               ///< A person is typing.
  bool echo = false;                      ///< Print each input before its answer.
};

class Prompt {
 public:
  Prompt(PromptOptions options, Console& console);

  /// Reads and settles a rule file, or loads a net. Throws Error.
  void start_from(const std::filesystem::path& file);
  /// Until the input ends or says `quit`. Returns the exit status.
  int run(Lines& lines);

  const Work& work() const { return work_; }

 private:
  /// One input under way.
  struct Turn {
    const Input& input;
    Parser& parser;  ///< After the first word.
    ProverOptions options;
    Work work;  ///< A copy, to change at will.
    bool changed = false;
  };

  std::string prompt_text() const;
  ProverOptions options_under(const Deadline& interrupt) const;
  void respond(const Input& input);
  void carry_out(const Input& input, const Deadline& interrupt);
  void dispatch(const std::string& word, Turn& turn);
  void settle(Work& work, const ProverOptions& options);
  void leave();
  int exit_status() const;

  void statement(Turn& turn);
  void status(Turn& turn);
  void rules(Turn& turn);
  void undo(Turn& turn);
  void script(Turn& turn);
  void save(const Statement& line, const ProverOptions& options);
  void help(Turn& turn);
  void quit(Turn& turn);

  void open(Turn& turn);
  void cases(Turn& turn);
  void pick_case(Turn& turn);
  void show(Turn& turn);
  void propose(Turn& turn);
  void why(Turn& turn);
  void trace(Turn& turn);
  void step(Turn& turn);
  void qed(Turn& turn);
  void abort(Turn& turn);
  void carry_proof_over(Turn& turn);
  static OpenProof& open_proof(Turn& turn);
  static OpenProof& open_case(Turn& turn);

  /// The work before an input that changed it.
  struct Earlier {
    Work work;
    std::string input;
  };

  PromptOptions options_;
  Console& console_;
  Work work_;
  std::deque<Earlier> earlier_;
  Saver saver_;
  std::string saved_text_;
  bool last_changed_ = false;  // the last input did, so amending it starts from the work before
  int worst_refusal_ = 0;      // as an exit status
  bool warned_of_loss_ = false;
  bool done_ = false;
};

}  // namespace symprove
