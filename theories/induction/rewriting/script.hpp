// A proof written by hand or saved from the prompt: for some cases of a claim, the steps to take.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove {

enum class StepKind : std::uint8_t {
  Infer,    ///< `infer`, or `infer i, iii`: accept all or some of the rules that the facts give
  Lemma,    ///< `lemma NAME: FORMULA`: prove it from the facts, and make it one
  Axiom,    ///< `axiom NAME: FORMULA`: make it a fact on trust, unless a counterexample is found
  Apply,    ///< `apply RULE`: one rule, once
  Rewrite,  ///< `rewrite`: the rule base and the accepted rules, as far as they go
  Intro,    ///< `intro`, or `intro x in C`: name the quantified colours; premises become facts
  Split,    ///< `split FORMULA`: where it holds and where not; `split`: each part of a conjunction
  Smt,      ///< `smt`: hand the goal to Z3
  Auto,     ///< `auto`: what `prove` would do
};

struct ProofStep {
  StepKind kind = StepKind::Auto;
  /// The numerals of an `infer`; the one name of an `apply`, a `lemma` or an `axiom`.
  std::vector<std::string> names;
  std::optional<Expr> formula;
  std::vector<Expr> colors;  ///< The Variables that an `intro` names.
  Location where;
};

struct ProofCase {
  /// Nothing for the initial case of an invariant, and for the one case of a `check`.
  std::optional<TransitionId> transition;
  std::vector<ProofStep> steps;
  Location where;
};

/// A case that it does not list, and any goal that its steps leave open, is left to the prover.
struct ProofScript {
  std::vector<ProofCase> cases;

  const ProofCase* find(std::optional<TransitionId> transition) const {
    for (const ProofCase& each : cases) {
      if (each.transition == transition) return &each;
    }
    return nullptr;
  }
};

}  // namespace symprove
