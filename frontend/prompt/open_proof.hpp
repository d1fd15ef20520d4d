// The proof that the user is working on: one claim, and a ProofState for each case that has been visited.
//
// Nothing here is trusted. The steps become a `proof` statement, which the interpreter then checks as it
// would in a file. Each case starts from the obligation that the prover would give that statement.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/interpreter/session.hpp"
#include "theories/induction/rewriting/proof_state.hpp"

namespace symprove {

/// A transition; nothing for the initial marking, and for the one case of a `check`.
using CaseName = std::optional<TransitionId>;

/// A value: copy it to undo.
class OpenProof {
 public:
  /// Has no steps yet. Throws Error unless `name` is that of an invariant or a check that can take a proof.
  OpenProof(const Session& session, const Syntax& name);

  const Syntax& claim() const { return claim_; }
  bool is_of_invariant() const { return invariant_.has_value(); }
  const Signature& signature() const { return *signature_; }
  const Net& net() const { return *setting_.net; }

  /// The initial marking, then each transition that can change the invariant or has been visited.
  std::vector<CaseName> cases() const;
  std::string text_of(CaseName name) const;
  /// The steps taken so far, or none.
  ProofState state_of(CaseName name) const;

  void pick(CaseName name);
  bool has_case() const { return has_case_; }
  /// The rest need a case to be picked.
  CaseName current() const { return current_; }
  const ProofState& state() const { return states_.at(current_); }
  Vocabulary vocabulary() const;
  /// The transition's variables and the colours that steps have named. They hide positions of the same name.
  std::vector<std::string> colors() const;
  /// Reads a step and takes it. Throws Error, StepFailed or Interrupted.
  std::vector<ProofLine> take(const Statement& step, const ProverOptions& options);

  /// Takes the steps of each case until one fails, and returns the failures. Steps that a closed case does
  /// not need are dropped.
  std::vector<Unknown> replay(const ProofScript& script, const ProverOptions& options);
  ProofScript script() const;
  /// The `proof` statement; empty if there is no step.
  std::string text() const;

 private:
  void gather_invariants(const Agenda& agenda);
  Obligation obligation_of(CaseName name) const;

  Syntax claim_;
  Setting setting_;
  Vocabulary vocabulary_;
  /// The states point to it. Copies share it, since a step only ever makes it finer.
  std::shared_ptr<Signature> signature_;
  RuleBase rules_;
  Expr goal_;
  std::optional<Fact> invariant_;
  std::vector<Fact> other_invariants_;
  std::vector<Initially> initially_;

  std::map<CaseName, ProofState> states_;
  bool has_case_ = false;
  CaseName current_;
};

}  // namespace symprove
