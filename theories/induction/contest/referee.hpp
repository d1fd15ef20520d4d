// The one door through which a marking becomes an answer. The referee replays the trace on plain markings
// and evaluates the target at its end, so a fault in a search costs an answer but cannot give a wrong one.
#pragma once

#include <optional>
#include <span>

#include "theories/induction/contest/method.hpp"
#include "theories/net/firing.hpp"
#include "theories/net/game/simulator.hpp"

namespace symprove::contest {

/// Follows the simulator's marking.
Observation observe(game::Simulator& simulator);

class Referee {
 public:
  explicit Referee(const Task& task) : task_(task) {}

  /// Throws Undecided unless the firings lead from the initial marking to the question's target. They must
  /// extend those of the last call, unless `forget_beyond` has been told otherwise.
  Answer confirm(std::size_t question, std::span<const Firing> firings, Technique technique);
  /// The next trace may differ from the last after its first `length` firings.
  void forget_beyond(std::size_t length);

 private:
  bool is_enabled(TransitionId id);

  Task task_;
  std::optional<Replay> replay_;
  std::optional<game::Simulator> matcher_;  // finds bindings at the replayed marking
};

}  // namespace symprove::contest
