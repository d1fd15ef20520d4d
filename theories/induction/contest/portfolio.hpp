// Answers reachability questions at fixed sizes with a portfolio of methods.
//
// The methods run in rounds, and each round doubles the work that a method may do. Work is counted in steps,
// a method sees only what earlier rounds settled, and findings are merged in the methods' order. So the
// answers depend neither on the number of threads nor on the machine's load, unless a time limit cuts in:
// the world's deadline, or that of the symbolic prover in the late rounds.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "theories/functions/evaluate.hpp"
#include "theories/induction/contest/question.hpp"

namespace symprove::contest {

enum class Technique : std::uint8_t {
  Skeleton,     ///< The state equation of the token counts.
  Folding,      ///< The state equation with some classes unfolded.
  Unfolding,    ///< The state equation with all of them unfolded.
  Induction,    ///< The symbolic prover.
  Exploration,  ///< Breadth-first search: a shortest trace, or every reachable marking.
  RandomWalk,
  GuidedWalk,
};

struct Answer {
  bool reachable = false;  ///< Of the question's target. If so, a trace was replayed.
  Technique technique = Technique::Skeleton;
  std::size_t trace_length = 0;
  std::vector<Firing> trace;  ///< From the initial marking, if traces are kept.
};

/// The contest's TRUE or FALSE.
inline bool verdict(const Question& question, const Answer& answer) {
  return answer.reachable != question.universal;
}

struct Options {
  static constexpr unsigned default_rounds = 7;

  unsigned jobs = 1;
  /// After this many rounds the search goes on only as long as each round settles something.
  unsigned rounds = default_rounds;
  bool keep_traces = false;
  /// Called from the calling thread before each round.
  std::function<void(unsigned round, std::size_t settled)> progress;
};

struct Results {
  std::vector<std::optional<Answer>> answers;  ///< One for each question.
  /// Why methods gave up on the net, such as a limit that it passes.
  std::vector<std::string> notes;
  bool interrupted = false;
};

/// At the world's deadline it returns what is settled.
Results answer_questions(const Net& net, const World& world, std::span<const Question> questions,
                         const Options& options = {});

}  // namespace symprove::contest
