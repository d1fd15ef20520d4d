// Closing one obligation: the user's steps if there are any, then rewriting, then the solver.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "theories/induction/problem.hpp"
#include "theories/induction/rewriting/script.hpp"
#include "theories/induction/rewriting/simplifier.hpp"
#include "theories/induction/smt.hpp"

namespace symprove {

/// The axioms that a proof may rest on. Nothing stands for all of them.
using AllowedAxioms = std::optional<std::vector<std::string>>;

bool allows(const AllowedAxioms& allowed, const std::vector<std::string>& axioms);
/// Keeps `names` sorted and free of repeats.
void add_names(std::vector<std::string>& names, const std::vector<std::string>& more);

/// Why an obligation holds.
struct Justification {
  std::vector<std::size_t> used_facts;  ///< By index. They are enough.
  std::vector<std::string> axioms;
  std::vector<ProofLine> proof;
  std::vector<Certificate> certificates;
};

/// Why a proof stopped.
struct Stuck {
  Unknown unknown;
  bool in_script = false;  ///< At one of the user's own steps.
  bool interrupted = false;
  /// For an invariant, the case that failed; nothing for the initial one.
  std::optional<TransitionId> transition;
};

using Discharged = std::variant<Justification, Stuck>;

/// Remembers its work, so use one on each thread. The context and the options must outlive it.
class Discharger {
 public:
  Discharger(const ProofContext& context, const ProverOptions& options, AllowedAxioms allowed);

  /// Adds the context's assumptions after the obligation's facts. `steps` may be null; `title` names the
  /// certificates. A timeout comes back as Stuck.
  Discharged discharge(Obligation obligation, const ProofCase* steps, const std::string& title);

 private:
  Discharged replay(const Obligation& obligation, const ProofCase& steps);
  Discharged automatically(const Obligation& obligation);
  Rewritten rewrite(const Obligation& obligation);
  Discharged by_solver(const Obligation& obligation);

  const ProofContext& context_;
  const ProverOptions& options_;
  AllowedAxioms allowed_;
  RuleBase rules_;
  std::optional<Simplifier> simplifier_;
  SmtProver solver_;
};

}  // namespace symprove
