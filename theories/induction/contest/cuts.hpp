// Two facts about the runs of a counter net that its state equation misses. Each function looks for
// instances of its fact that a given solution breaks.
#pragma once

#include <vector>

#include "theories/induction/contest/counter_net.hpp"

namespace symprove::contest {

/// A trap is a set of counters such that a move which takes from it also puts into it. One that starts with
/// a token always has one. Gives such traps that are empty at `counts`.
std::vector<std::vector<std::size_t>> emptied_traps(const CounterNet& net,
                                                    const std::vector<Integer>& counts);

/// The moves around a set of counters that starts empty. Before a taker can fire, a feeder must.
struct Supply {
  std::vector<std::size_t> takers;
  std::vector<std::size_t> feeders;  ///< They put into the set and take nothing from it.
};

/// Gives supplies of which `firings` fires a taker and no feeder.
std::vector<Supply> unfed_takers(const CounterNet& net, const std::vector<Integer>& firings);

}  // namespace symprove::contest
