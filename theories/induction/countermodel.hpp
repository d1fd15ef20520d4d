// Concrete values that break an obligation: the solver proposes them at fixed sizes, and evaluation checks.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "theories/induction/evidence.hpp"
#include "theories/induction/obligation.hpp"
#include "theories/sizes/solver.hpp"

namespace symprove {

/// Values at which the facts hold and the goal does not. They were checked by evaluation.
struct Countermodel {
  Sizes sizes;
  /// One for each free variable, place, symbol and pattern variable of the obligation.
  std::map<Expr, Bag> values;

  std::vector<Witness> witnesses() const;
};

/// At these sizes, if the leaves are few enough to write out. Borrows the solver, and throws as below.
std::optional<Countermodel> find_countermodel_at(const Signature& signature, const Sizes& sizes,
                                                 const Obligation& obligation, smt::Solver& solver,
                                                 const Deadline& deadline, bool smallest = true);

/// Tries small sizes first, and as few tokens as it can. Finding nothing proves nothing. Throws Interrupted
/// when the deadline passes.
std::optional<Countermodel> find_countermodel(const Signature& signature, const Obligation& obligation,
                                              const Deadline& deadline);

}  // namespace symprove
