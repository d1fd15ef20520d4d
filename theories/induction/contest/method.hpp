// What the portfolio gives a method in each round, and what the method gives back.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "theories/induction/contest/portfolio.hpp"

namespace symprove::contest {

/// Refers to values that outlive the methods.
struct Task {
  const Net& net;
  const World& world;
  std::span<const Question> questions;
  bool keep_traces = false;
};

/// A solution of a state equation. It need not be a run, but it shows a walk where to go.
struct Hint {
  Predicate goal;                                   ///< Atoms that together imply the target.
  std::map<TransitionId, std::int64_t> firings;     ///< How often each transition fires.
  std::map<Firing, std::int64_t> instance_firings;  ///< Likewise, if the equation was the unfolding's.
};

/// By the question's index.
using Hints = std::map<std::size_t, std::vector<Hint>>;

struct Round {
  unsigned number = 0;            ///< From 0.
  std::vector<std::size_t> open;  ///< The indices of the questions without an answer.
  const Hints& hints;

  /// The work allowed in this round to a method that is allowed `first` in round 0.
  std::uint64_t scaled(std::uint64_t first) const { return first << std::min(number, 30U); }
};

struct Findings {
  std::map<std::size_t, Answer> answers;
  Hints hints;
};

class Method {
 public:
  virtual ~Method() = default;
  /// Adds to `findings` as it goes. A method that throws Undecided is not run again.
  virtual void run(const Round& round, Findings& findings) = 0;
};

std::unique_ptr<Method> skeleton_method(const Task& task);
std::unique_ptr<Method> folding_method(const Task& task);
std::unique_ptr<Method> symbolic_method(const Task& task);
std::unique_ptr<Method> exploration_method(const Task& task);
std::unique_ptr<Method> random_walk_method(const Task& task);
std::unique_ptr<Method> guided_walk_method(const Task& task);

}  // namespace symprove::contest
