// Proof by rewriting. The facts of an obligation are simplified and turned into rules; those and the rule
// base then rewrite the goal. Z3 is asked only about sizes, by the calculus.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/induction/evidence.hpp"
#include "theories/induction/obligation.hpp"
#include "theories/induction/rewriting/rule_base.hpp"

namespace symprove {

class RewriteSystem;

struct Rewritten {
  bool closed = false;
  /// If not closed, what remains: it holds exactly if the obligation does, given `axioms`.
  Obligation rest;
  /// Whether a user's rule took part. If none did, `rest` tells a solver nothing that the obligation does
  /// not.
  bool by_user_rules = false;
  /// The facts that took part, by index. If closed, they are enough.
  std::vector<std::size_t> used_facts;
  /// Those of the rules that took part, sorted. If closed, the proof fails without any one of them.
  std::vector<std::string> axioms;
  std::vector<ProofLine> proof;  ///< Empty unless an explanation was asked for.
  /// Why rewriting stopped before a normal form, such as a cycle of rules; else empty.
  std::string stopped;
};

struct Simplified {
  Expr result;
  std::vector<std::string> axioms;
};

/// Keeps what it has learnt from one call to the next, so use one on each thread for many obligations. The
/// signature must outlive it and stay unchanged.
class Simplifier {
 public:
  Simplifier(const Signature& signature, RuleBase rules, Deadline deadline = {});
  Simplifier(Simplifier&&) noexcept;
  ~Simplifier();

  /// A Pattern in the obligation is an unknown signed multiset. Throws Interrupted, and nothing else.
  Rewritten discharge(const Obligation& obligation, bool explain = false);
  /// The normal form of a term or formula, given the facts. Throws Undecided, naming the cycle if rules loop.
  Simplified simplify(const Expr& expr, std::span<const Fact> facts);

 private:
  Rewritten attempt(const Obligation& obligation, const RuleBase& rules, bool explain);

  const Signature* signature_;
  RuleBase rules_;
  Deadline deadline_;
  std::unique_ptr<RewriteSystem> shared_;  // for the built-in rules, when no explanation is wanted
};

}  // namespace symprove
