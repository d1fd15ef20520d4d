// A plain net whose runs include those of a coloured net at fixed sizes.
//
// Each counter holds the number of some tokens of one place. Every instance that can ever have concession
// is one of the moves: it changes the counters as the move does, and has concession only where the move
// has. The skeleton is the coarsest such net and the unfolding the finest.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "theories/net/unfolding.hpp"

namespace symprove::contest {

struct Counter {
  PlaceId place{};  ///< The counters of a place add up to its token count.
  Integer initial;
  bool unweighed = false;  ///< Any move may change it in any way.
};

/// Weights by index into CounterNet::counters, in order, none 0.
using Weights = CellWeights;

/// Each counter holds at least its weight in `input`, and less than its weight in `inhibitor`.
struct Demand {
  Weights input;
  Weights inhibitor;
  std::vector<std::pair<PlaceId, Integer>> total_inhibitor;
  friend auto operator<=>(const Demand&, const Demand&) = default;
};

struct Move {
  Firing firing;  ///< One of the instances that it stands for. The skeleton gives no binding.
  Demand demand;
  Weights output;
};

struct CounterNet {
  std::vector<Counter> counters;
  std::vector<Move> moves;
  /// By transition: demands that each give some instance concession, at any reachable marking.
  std::vector<std::vector<Demand>> sufficient;
  bool is_unfolding = false;  ///< Each move is one instance.
};

/// Throws Interrupted at `deadline`.
CounterNet skeleton_counters(const Net& net, const World& world, const Deadline& deadline);

/// Sums the cells of each place over the positions whose class is not `kept`, by ClassId. The unfolding
/// must have every cell that can be marked and every instance that can have concession.
CounterNet fold(const Net& net, const Unfolding& unfolding, const std::vector<bool>& kept,
                const Deadline& deadline);

}  // namespace symprove::contest
