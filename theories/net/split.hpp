// Splits transitions, by disjoint guards, into ones whose arcs are all constant-size.
//
// The parts of a transition keep its variables and its priority, and each of its instances belongs to
// exactly one part, with the same arcs. So the two nets have the same unfolding, but for names.
#pragma once

#include <vector>

#include "engine/deadline.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// How many parts one transition may have.
constexpr std::size_t max_split_parts = 4096;

struct SplitNet {
  Net net;
  std::vector<TransitionId> origins;  ///< For each transition of `net`, the one that it is a part of.
};

/// A transition whose arcs are constant-size stays as it is. Throws Undecided.
SplitNet split_transitions(const Net& net, const Deadline& deadline = {});

}  // namespace symprove
