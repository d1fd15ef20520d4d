// A shortest trace from any initial state, when there are too many to start a search from each: the solver
// is asked for a run of no firing, then of one, and so on, at fixed sizes. Priorities are respected.
#pragma once

#include <optional>

#include "theories/induction/refutation/system.hpp"

namespace symprove {

/// Not yet replayed.
struct ProposedRun {
  State start;
  std::vector<Firing> firings;
};

/// Nothing if every run of up to `depth` firings keeps the invariant. Throws Undecided.
std::optional<ProposedRun> unroll(const System& system, const World& world, const Expr& invariant,
                                  std::size_t depth, smt::Solver& solver);

}  // namespace symprove
