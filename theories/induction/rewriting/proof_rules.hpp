// The rules that a step of a proof may use: the rule base, and those that the facts of the goal give.
#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "theories/induction/rewriting/inference.hpp"
#include "theories/induction/rewriting/proof_state.hpp"

namespace symprove {

/// The rules at hand for the current goal. It is made anew for each step, so that a step does the same
/// however the state was reached.
class ProofState::Rules {
 public:
  Rules(const ProofState& state, const Deadline& deadline, Location where = {})
      : state_(state), where_(std::move(where)), system_(*state.signature_, state.rules_, deadline) {
    if (state.closed()) throw StepFailed({.reason = "no goal is left", .where = where_});
    inferences_ = infer_rules(system_, goal().obligation.facts, goal().lemmas);
  }

  RewriteSystem& system() { return system_; }
  const Goal& goal() const { return state_.goals_.back(); }
  const std::vector<Consequence>& inferences() const { return inferences_; }

  std::vector<Consequence> labelled(const std::vector<std::string>& labels) const {
    std::vector<Consequence> chosen = inferences_;
    std::erase_if(chosen,
                  [&](const Consequence& each) { return std::ranges::count(labels, each.label) == 0; });
    return chosen;
  }

  /// The accepted rules, in force while the result lives.
  Hypotheses hypotheses() { return {system_, labelled(goal().accepted), colors_of(goal().obligation)}; }

  /// The rules of that label, or else the one of that name.
  std::vector<engine::RuleId> rules_called(const std::string& name) {
    std::vector<engine::RuleId> rules;
    for (const Consequence& each : labelled({name})) {
      rules.push_back(system_.add(each.left, each.right, each.support.behind(each.citation()), false));
    }
    if (!rules.empty()) return rules;
    if (const std::optional<engine::RuleId> rule = system_.find(name)) return {*rule};
    const std::string nearest = suggestion(name, state_.rules_.names());
    fail(fmt::format("there is no rule '{}'{}{}", name, nearest.empty() ? "" : "; ", nearest));
  }

  [[noreturn]] void fail(std::string reason) const {
    throw StepFailed({std::move(reason), goal().obligation.goal, where_});
  }

 private:
  const ProofState& state_;
  Location where_;
  RewriteSystem system_;
  std::vector<Consequence> inferences_;
};

}  // namespace symprove
