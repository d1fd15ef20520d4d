// Finds the lemmas that make a goal inductive: first among the net's flows, then by learning clauses and
// traps on small instances. It only proposes; the kernel proves the lemmas like any other invariant.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "theories/induction/refutation/system.hpp"

namespace symprove::lemmas {

class ScaleModel;

/// Keeps the flows from one goal to the next. The system must outlive it.
class Inference {
 public:
  Inference(const System& system, Deadline deadline) : system_(system), deadline_(std::move(deadline)) {}

  /// A few formulas that, with the known invariants, imply the goal or are inductive together with it.
  /// Throws Interrupted.
  std::optional<std::vector<Expr>> lemmas_for(const Expr& goal, std::span<const Expr> known);

 private:
  std::optional<std::vector<Expr>> learn(const ScaleModel& model, std::span<const Expr> laws,
                                         const Expr& goal, std::span<const Expr> known, bool rich) const;

  const System& system_;
  Deadline deadline_;
  std::optional<std::vector<Expr>> laws_;
};

}  // namespace symprove::lemmas
