// The prover as the interpreter sees it. Each function returns verdicts with their evidence, and turns a
// timeout or an exhausted budget into `Unknown`: what was settled before stays settled.
#pragma once

#include <span>
#include <vector>

#include "theories/flows/flow.hpp"
#include "theories/induction/problem.hpp"
#include "theories/induction/symbolic_firing.hpp"
#include "theories/induction/theorem.hpp"

namespace symprove {

/// `check`: the formula holds at every argument, for all allowed sizes, symbols and markings.
Outcome prove_formula(const ProofContext& context, const Expr& formula, const Argument& argument,
                      const ProofScript* script, const ProverOptions& options);

/// The same for an obligation, to whose facts the context's assumptions are added. It may hold patterns.
Outcome prove_obligation(const ProofContext& context, const Obligation& obligation,
                         const ProverOptions& options);

Outcome prove_flow(const ProofContext& context, const Flow& flow, FlowStrength strength,
                   const ProverOptions& options);

/// An invariant that an earlier call proved, for the same net and initial markings.
struct KnownInvariant {
  Invariant invariant;
  Theorem theorem;
};

/// One outcome for each invariant, in order. They may support each other; one that fails supports nothing.
std::vector<Outcome> prove_invariants(const ProofContext& context, std::span<const Initially> initially,
                                      std::span<const Invariant> invariants,
                                      std::span<const KnownInvariant> known, const ProverOptions& options);

/// Whether it is proved that no sizes and symbols satisfy the context's assumptions.
bool assumptions_contradict(const ProofContext& context, const Deadline& deadline);
/// Whether it is proved that at no size does any marking satisfy the `initially` statements.
bool initially_contradicts(const ProofContext& context, std::span<const Initially> initially,
                           const Deadline& deadline);

}  // namespace symprove
