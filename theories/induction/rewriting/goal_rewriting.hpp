// The two moves on a goal that the simplifier and a proof script share: rewriting it part by part, and
// taking its quantifiers and premises over into the facts.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "theories/induction/rewriting/inference.hpp"

namespace symprove {

struct Progress {
  std::vector<Expr> open;  ///< What is left of the goal's conjuncts.
  Reliance support;
  std::vector<ProofLine> lines;  ///< The goal, its parts, and what became of each.
  std::string stopped;
};

/// Rewrites the goal with the rule base, and then each of its parts with the inferred rules as well.
Progress rewrite_goal(RewriteSystem& system, const Obligation& obligation,
                      std::span<const Consequence> inferences);

/// For each fact with a rule among `inferences`, a line with those rules under it.
std::vector<ProofLine> inference_lines(std::span<const Fact> facts, std::span<const Consequence> inferences);

/// Makes the obligation's colours hide the positions of the same name, in every line alike.
void show_in_scope_of(const Obligation& obligation, std::vector<ProofLine>& lines);

struct Introduction {
  Obligation obligation;     ///< It holds exactly if the original does. Its facts start with the original's.
  std::vector<Expr> colors;  ///< The free variables that took the place of bound ones.
};

/// Takes off the goal's outer quantifiers and premises. The first colours get the names of `colors`, which
/// must be new and of the right classes, or else they are not used. Nothing if there is none to take off.
std::optional<Introduction> introduce(const Signature& signature, const Obligation& obligation,
                                      std::span<const Expr> colors = {});

}  // namespace symprove
