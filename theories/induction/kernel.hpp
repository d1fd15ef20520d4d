// The kernel: the one door through which theorems come. Each function poses the obligations of its claim
// itself, and a theorem lists every axiom that any of them used, through any chain of invariants.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "theories/flows/check.hpp"
#include "theories/induction/discharge.hpp"
#include "theories/induction/prover.hpp"

namespace symprove {

using Attempt = std::variant<Theorem, Stuck>;

/// The context and the options must outlive it.
class Kernel {
 public:
  Kernel(const ProofContext& context, const ProverOptions& options, AllowedAxioms allowed = {})
      : context_(context), options_(options), allowed_(std::move(allowed)) {}

  /// Decides a formula without symbols, ignoring the assumptions on symbols. Throws Undecided.
  std::variant<Theorem, Falsifier> calculate(const Expr& formula, const Argument& argument) const;
  /// Throws Undecided.
  std::variant<Theorem, FlowFailure> balance(const Flow& flow, FlowStrength strength) const;
  /// `script` may be null.
  Attempt discharge(const Obligation& obligation, const ProofScript* script) const;

  /// One result for each candidate: the largest set that is inductive, given the known ones, is proved.
  std::vector<Attempt> induct(std::span<const Initially> initially, std::span<const Invariant> candidates,
                              std::span<const KnownInvariant> known) const;
  /// The candidate holds in every marking in which the known invariants do.
  Attempt deduce(const Invariant& candidate, std::span<const KnownInvariant> known) const;

 private:
  std::vector<const KnownInvariant*> usable(std::span<const KnownInvariant> known) const;

  const ProofContext& context_;
  const ProverOptions& options_;
  AllowedAxioms allowed_;
};

}  // namespace symprove
