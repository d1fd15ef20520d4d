// One case of a proof, step by step. The prompt and the replay of a script both go through this class, so
// they cannot differ. It holds a stack of goals; a step works on the first.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "theories/induction/evidence.hpp"
#include "theories/induction/problem.hpp"
#include "theories/induction/rewriting/rule_base.hpp"
#include "theories/induction/rewriting/script.hpp"

namespace symprove {

/// A step that does not apply. The state is as it was before.
class StepFailed : public Undecided {
 public:
  explicit StepFailed(Unknown what) : Undecided(what.reason), unknown(std::move(what)) {}
  Unknown unknown;  ///< With the step's position and the goal.
};

/// A rule that follows from a fact.
struct InferredRule {
  std::string label;  ///< A Roman numeral, or the name of a lemma.
  Expr left;
  Expr right;
  std::string origin;  ///< That of the fact.
  bool accepted = false;
};

/// A value: copy it to undo. The signature must outlive it.
class ProofState {
 public:
  ProofState(const Signature& signature, RuleBase rules, Obligation obligation);

  bool closed() const { return goals_.empty(); }
  /// The open goals with their facts, the current one first.
  std::vector<Obligation> goals() const;
  /// The rules that the facts of the current goal give.
  std::vector<InferredRule> proposals(const Deadline& deadline) const;

  /// Takes a step and says what it did. Throws StepFailed or Interrupted, and then changes nothing.
  std::vector<ProofLine> take(const ProofStep& step, const ProverOptions& options);
  /// Where the rule applies to the current goal, or else what stands in its way. Throws StepFailed if
  /// there is no rule of that name or label.
  std::vector<ProofLine> why_not(std::string_view rule, const Deadline& deadline) const;
  /// The steps that `rewrite` would take, without taking them: all, or those of one rule.
  std::vector<ProofLine> trace(std::string_view rule, const Deadline& deadline) const;

  /// The steps taken. Each `intro` among them lists the colours that it named.
  const std::vector<ProofStep>& steps() const { return steps_; }
  /// The axioms that the steps so far brought in, sorted.
  const std::vector<std::string>& axioms() const { return axioms_; }
  const std::vector<Certificate>& certificates() const { return certificates_; }

 private:
  struct Goal {
    Obligation obligation;
    std::vector<std::string> accepted;          // labels
    std::map<std::size_t, std::string> lemmas;  // the names of some facts, by index
  };
  class Rules;
  class Tactics;

  const Signature* signature_;
  RuleBase rules_;
  std::vector<Goal> goals_;  // the current one last
  std::vector<ProofStep> steps_;
  std::vector<std::string> axioms_;
  std::vector<Certificate> certificates_;
};

/// What the steps of a case achieved: the obligation holds if the axioms and the open goals do.
struct ScriptReplay {
  std::vector<Obligation> open;
  std::vector<std::string> axioms;  ///< If no goal is open, the steps fail without any one of them.
  std::vector<ProofLine> proof;
  std::vector<Certificate> certificates;
};

/// Throws StepFailed or Interrupted.
ScriptReplay replay_steps(const Signature& signature, const RuleBase& rules, const Obligation& obligation,
                          std::span<const ProofStep> steps, const ProverOptions& options);

}  // namespace symprove
