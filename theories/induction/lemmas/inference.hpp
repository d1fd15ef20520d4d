// Finds the lemmas that make a goal inductive: first among the net's flows, then by learning clauses and
// traps on small instances. It only proposes; the kernel proves the lemmas like any other invariant.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "theories/induction/refutation/system.hpp"

namespace symprove {

/// Keeps the flows and the sampled markings from one goal to the next. Its arguments must outlive it.
class Inference {
 public:
  Inference(const System& system, const ProverOptions& options);
  ~Inference();

  /// A few formulas that, with the known invariants, imply the goal or are inductive together with it.
  /// Throws Interrupted.
  std::optional<std::vector<Expr>> lemmas_for(const Expr& goal, std::span<const Expr> known);

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace symprove
