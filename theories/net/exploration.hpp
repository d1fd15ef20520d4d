// Searching the reachable markings at fixed sizes. Every search respects priorities, and throws Interrupted
// at the world's deadline and Undecided if a token count overflows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "theories/net/firing.hpp"

namespace symprove {

struct ExplorationLimits {
  static constexpr std::size_t most_markings = 2'000'000'000;

  std::size_t markings = 10'000'000;
  std::size_t bytes = std::size_t{1} << 30U;  ///< For the stored markings.
  /// Called now and then with the markings found, and those whose successors are still to be found.
  std::function<void(std::size_t found, std::size_t waiting)> progress;
};

/// Why a search ended.
enum class SearchEnd : std::uint8_t { Exhausted, Found, MarkingLimit, MemoryLimit, Interrupted };

struct StateSpace {
  SearchEnd end = SearchEnd::Exhausted;
  std::size_t markings = 0;
  std::uint64_t firings = 0;  ///< The edges of the reachability graph.
  std::size_t deadlocks = 0;
};

/// Counts what is reachable from the net's initial marking. The counts are whole only if Exhausted. At the
/// deadline it returns what it has; it is the only search that ends as Interrupted.
StateSpace count_markings(const Net& net, const World& world, const ExplorationLimits& limits = {});

struct TraceSearch {
  SearchEnd end = SearchEnd::Exhausted;
  std::size_t markings = 0;
  std::optional<Trace> trace;  ///< If Found. It has been replayed, and `formula` is false at its end.
};

/// Breadth first, so a shortest trace from one of `starts` to a marking at which the closed `formula` is
/// false. `environment` gives its symbols and free variables.
TraceSearch shortest_violation(const Net& net, const World& world, std::span<const Marking> starts,
                               const Expr& formula, const ExplorationLimits& limits = {},
                               const Environment& environment = {});

struct WalkLimits {
  std::uint64_t firings = 100'000;  ///< Over all walks.
  std::uint64_t seed = 1;
};

/// The same by seeded random walks, for instances too large to explore. The trace is replayed, but need not
/// be a shortest one.
std::optional<Trace> walk_to_violation(const Net& net, const World& world, std::span<const Marking> starts,
                                       const Expr& formula, const WalkLimits& limits = {},
                                       const Environment& environment = {});

struct MarkingSample {
  std::vector<Marking> markings;  ///< Distinct and reachable.
  bool exhaustive = false;        ///< There is no other.
};

/// Every reachable marking if there are at most `count`; else up to `count`, half of them the nearest and
/// half from random walks.
MarkingSample sample_markings(const Net& net, const World& world, std::span<const Marking> starts,
                              std::size_t count, std::uint64_t seed = 1);

}  // namespace symprove
