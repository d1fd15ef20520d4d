// What the prover is given: its options, what is declared and assumed, and the invariants to prove.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/induction/obligation.hpp"
#include "theories/net/net.hpp"

namespace symprove {

class RuleBase;
struct ProofScript;

struct ProverOptions {
  bool infer = true;  ///< Look for auxiliary invariants.
  bool smt = true;    ///< Give the solver what rewriting leaves.
  bool explain = false;
  bool certificates = false;
  unsigned jobs = 1;
  Deadline deadline;
  /// Told what is being worked on, from the calling thread only. May be empty.
  std::function<void(std::string_view)> progress;
};

/// Refers to values that must outlive it.
struct ProofContext {
  /// Has admitted every claim and holds the assumptions on sizes. With a net, it is the net's own.
  const Signature& signature;
  const Net* net = nullptr;         ///< Needed for flows and invariants.
  std::vector<Fact> assumptions;    ///< Closed formulas on symbols.
  const RuleBase* rules = nullptr;  ///< The active rules; without any, nothing is rewritten.
};

struct Invariant {
  std::string name;
  Expr formula;  ///< Does not use the argument: see `close_over`.
  Location where;
  std::shared_ptr<const ProofScript> script;  ///< May be null.
  bool inferred = false;                      ///< A lemma of the prover's own.
};

/// A formula under `@(...)` as a closed one, with a `forall` for each position that it reads.
Expr close_over(const Signature& signature, const Expr& formula, const Argument& argument);

}  // namespace symprove
