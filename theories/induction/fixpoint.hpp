// The largest set of invariants that is inductive together.
//
// Every invariant starts as a hypothesis for all the others. When one fails a case it is withdrawn, and each
// case whose proof used it is opened again. At the end every case of every standing invariant is proved from
// standing invariants alone, so by induction on the run they all hold in every reachable marking.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "theories/induction/discharge.hpp"
#include "theories/induction/symbolic_firing.hpp"

namespace symprove {

struct ProvedCase {
  std::optional<TransitionId> transition;  ///< Nothing for the initial marking.
  std::vector<std::size_t> supports;       ///< The invariants that it assumes, by index.
  Justification justification;
};

/// The initial case and one for each transition that can change the invariant, or why one failed.
using Cases = std::variant<std::vector<ProvedCase>, Stuck>;

/// The first `given` invariants are known to hold, and come back with no cases.
std::vector<Cases> largest_inductive_set(const ProofContext& context, std::span<const Initially> initially,
                                         std::span<const Invariant> invariants, std::size_t given,
                                         const ProverOptions& options, const AllowedAxioms& allowed);

/// The invariant as a fact of an obligation.
Fact as_fact(const Invariant& invariant);

}  // namespace symprove
