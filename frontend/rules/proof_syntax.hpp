// Reads and writes proof scripts. A step takes one line, or more if the later ones are indented further.
//
//   proof disjoint
//     case initially
//       auto
//     case t1
//       infer i, ii, iii, iv
//       rewrite
//
// The proof of a `check` has steps and no cases.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/syntax/parse.hpp"
#include "frontend/syntax/parser.hpp"
#include "frontend/syntax/statements.hpp"
#include "frontend/syntax/syntax.hpp"
#include "theories/induction/obligation.hpp"
#include "theories/induction/rewriting/script.hpp"

namespace symprove {

/// The words that start a step.
const std::vector<std::string>& step_keywords();

/// The name or numeral of a rule, perhaps in brackets: `ii` or `(ii)`.
std::string read_label(Parser& parser, const std::string& what);
/// The name of the claim that a `proof` statement is for.
Syntax proof_subject(const Statement& statement);
/// `signature` is the vocabulary's own, and admits the steps' formulas. Throws Error.
ProofScript read_proof(const Statement& statement, const Vocabulary& vocabulary, Signature& signature,
                       bool for_invariant);

/// The vocabulary with the names of a case: the transition's variables and the rests of its input places.
Vocabulary case_vocabulary(Vocabulary vocabulary, std::optional<TransitionId> transition);
/// The vocabulary with the colours that a step names. At the prompt, pass each of `ProofState::steps()`.
void add_step_names(const ProofStep& step, Vocabulary& vocabulary);
/// One step, from its keyword on, in the vocabulary of its case. Throws Error.
ProofStep read_step(const Statement& statement, const Vocabulary& vocabulary, Signature& signature);

/// `colors` names the variables that are in scope at the step, which hide positions of the same name.
std::string to_text(const Signature& signature, const ProofStep& step,
                    const std::vector<std::string>& colors = {});
/// A whole `proof` statement, which ends with a line break. `net` is null for the proof of a `check`.
std::string proof_text(const Signature& signature, const Net* net, std::string_view claim,
                       const ProofScript& script);

}  // namespace symprove
