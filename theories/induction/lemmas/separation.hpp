// Generalises a bad state: finds few of its literals that no sampled state has together. Their negation is a
// clause that excludes the bad state, and much that is like it, yet holds in all samples.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "theories/induction/lemmas/samples.hpp"

namespace symprove::lemmas {

using Cube = std::vector<Literal>;

/// A hitting set problem: each good row differs from the bad one in some atoms, and a cube needs one of each.
class Separation {
 public:
  /// Only the `usable` atoms take part. `good` must outlive it.
  Separation(const Row& bad, std::span<const Row> good, std::span<const Atom> atoms, const Row& usable);

  /// The good rows, those that differ least from the bad one first.
  std::span<const Row* const> nearest() const { return good_; }
  /// A cube that costs at most `cost` and that `accept` takes, if a bounded search finds one. A literal costs
  /// one, and a vague one costs two.
  std::optional<Cube> find(std::size_t cost, const std::function<bool(const Cube&)>& accept);

 private:
  using Rows = std::vector<const Row*>;
  bool extend(Cube& cube, const Rows& left, Row allowed, std::size_t cost,
              const std::function<bool(const Cube&)>& accept);

  Row bad_;
  Row usable_;
  Row vague_;
  Rows good_;  // the nearest first
  std::size_t atoms_;
  std::int64_t work_left_ = 0;
};

/// For each firing and binding, the atoms that its inputs make true and those that its outputs do.
struct Transfer {
  Row taken;
  Row given;
};

/// A trap is a set of cells to which every firing that takes from it also gives, so once marked it stays
/// marked. Finds a minimal one among the `empty` atoms that is marked in every good row.
std::optional<Cube> find_trap(const Row& empty, std::span<const Transfer> transfers,
                              std::span<const Row> good);

}  // namespace symprove::lemmas
