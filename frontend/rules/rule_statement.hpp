// The statements that change the rule base:
//
//   rule NAME: LEFT -> RIGHT [if FORMULA] [where ?A: (C), ?k: number, ?F: (C) -> (?T)]
//   axiom NAME: ...
//   disable NAME, ...
//   enable NAME, ...
#pragma once

#include <optional>

#include "frontend/syntax/parse.hpp"
#include "frontend/syntax/statements.hpp"
#include "theories/induction/problem.hpp"
#include "theories/induction/rewriting/rule_base.hpp"
#include "theories/induction/theorem.hpp"

namespace symprove {

/// Only reads and types it. For the built-in rules, which the tests check once and for all.
Rule type_rule(const Statement& statement, const Vocabulary& vocabulary);
/// Reads, types and checks a `rule` or an `axiom`, from its keyword on. `signature` is the vocabulary's own,
/// and admits the rule. Throws Error.
Rule read_rule(const Statement& statement, const Vocabulary& vocabulary, Signature& signature);

/// Proves a rule, or looks for a counterexample to an axiom, and adds it to `rules` if it may be used.
/// Gives nothing for an axiom that is `assumed`. The outcome refers to `*rule.signature`.
std::optional<Outcome> settle_rule(const Rule& rule, const ProofContext& context,
                                   const ProverOptions& options, RuleBase& rules);

/// Runs a `disable` or an `enable`, from its keyword on. Throws Error, and then changes nothing.
void switch_rules(const Statement& statement, RuleBase& rules);

}  // namespace symprove
