// Replays the steps of one case, and finds out which of the axioms that they bring in they need.
#include <algorithm>

#include "theories/induction/needless_axioms.hpp"
#include "theories/induction/rewriting/proof_state.hpp"

namespace symprove {
namespace {

ScriptReplay replay_once(const Signature& signature, const RuleBase& rules, const Obligation& obligation,
                         std::span<const ProofStep> steps, const ProverOptions& options) {
  ProofState state(signature, rules, obligation);
  ScriptReplay replay;
  const auto take = [&](const ProofStep& step) {
    std::vector<ProofLine> lines = state.take(step, options);
    if (options.explain) std::ranges::move(lines, std::back_inserter(replay.proof));
  };
  for (const ProofStep& step : steps) take(step);
  try {
    // Only a finished proof can show that it does without an axiom.
    while (!state.closed() && !state.axioms().empty()) take({.kind = StepKind::Auto});
  } catch (const StepFailed&) {  // the caller gets the goals that remain
  }
  replay.open = state.goals();
  replay.axioms = state.axioms();
  replay.certificates = state.certificates();
  return replay;
}

std::optional<ScriptReplay> closed_with_only(const std::vector<std::string>& axioms,
                                             const Signature& signature, const RuleBase& rules,
                                             const Obligation& obligation, std::vector<ProofStep> steps,
                                             const ProverOptions& options) {
  std::erase_if(steps, [&](const ProofStep& step) {
    return step.kind == StepKind::Axiom && std::ranges::count(axioms, step.names.front()) == 0;
  });
  const RuleBase allowed = rules.resting_on(axioms);
  try {
    ScriptReplay replay = replay_once(signature, allowed, obligation, steps, options);
    for (const Obligation& goal : std::exchange(replay.open, {})) {
      const ScriptReplay rest = replay_once(signature, allowed, goal, std::vector{ProofStep{}}, options);
      replay.proof.insert(replay.proof.end(), rest.proof.begin(), rest.proof.end());
      replay.certificates.insert(replay.certificates.end(), rest.certificates.begin(),
                                 rest.certificates.end());
      if (!rest.axioms.empty()) replay.axioms = axioms;
    }
    return replay;
  } catch (const StepFailed&) {
    return std::nullopt;
  }
}

}  // namespace

ScriptReplay replay_steps(const Signature& signature, const RuleBase& rules, const Obligation& obligation,
                          std::span<const ProofStep> steps, const ProverOptions& options) {
  ScriptReplay replay = replay_once(signature, rules, obligation, steps, options);
  if (!replay.open.empty()) return replay;
  return without_needless_axioms(
      std::move(replay), &ScriptReplay::axioms, [&](const std::vector<std::string>& fewer) {
        return closed_with_only(fewer, signature, rules, obligation, {steps.begin(), steps.end()}, options);
      });
}

}  // namespace symprove
