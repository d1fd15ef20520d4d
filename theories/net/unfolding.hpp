// The place/transition net that a symmetric net stands for at fixed sizes.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "theories/net/firing.hpp"

namespace symprove {

/// A place at one tuple of its domain.
struct Cell {
  PlaceId place{};
  Token token;
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// Weights by index into Unfolding::cells, in order, none 0.
using CellWeights = std::vector<std::pair<std::size_t, Integer>>;

/// A transition at a binding that satisfies its guard.
struct Instance {
  Firing firing;
  CellWeights input;
  CellWeights output;
  CellWeights inhibitor;
  /// The place must hold fewer tokens than this in all.
  std::vector<std::pair<PlaceId, Integer>> total_inhibitor;

  /// Output minus input.
  CellWeights effect() const;
};

struct Unfolding {
  std::vector<Cell> cells;          ///< Every cell, by place and then by tuple.
  std::vector<Instance> instances;  ///< By transition and then by binding.
  CellWeights initial;

  /// Nothing if the guard forbids the binding.
  std::optional<std::size_t> index_of_instance(const Firing& firing) const;
};

struct UnfoldingLimits {
  std::size_t nodes = 1'000'000;  ///< Cells, and likewise instances.
  std::size_t arcs = 10'000'000;
};

/// Throws Undecided, with the limit in its message, if the unfolding is too large.
Unfolding unfold(const Net& net, const World& world, const UnfoldingLimits& limits = {});
/// Has only these cells and instances, which may come in any order, and only the arcs between them.
Unfolding unfold_part(const Net& net, const World& world, std::vector<Cell> cells,
                      std::vector<Firing> firings);

}  // namespace symprove
