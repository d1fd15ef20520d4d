#include "theories/induction/rewriting/proof_state.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theories/induction/rewriting/goal_rewriting.hpp"
#include "theories/induction/rewriting/proof_rules.hpp"

namespace symprove {

ProofState::ProofState(const Signature& signature, RuleBase rules, Obligation obligation)
    : signature_(&signature), rules_(std::move(rules)), goals_{Goal{std::move(obligation)}} {}

std::vector<Obligation> ProofState::goals() const {
  std::vector<Obligation> obligations(goals_.size());
  std::ranges::transform(goals_, obligations.rbegin(), &Goal::obligation);
  return obligations;
}

std::vector<InferredRule> ProofState::proposals(const Deadline& deadline) const {
  if (closed()) return {};
  const Rules at_hand(*this, deadline);
  const Goal& goal = goals_.back();
  std::vector<InferredRule> rules;
  for (const Consequence& each : at_hand.inferences()) {
    rules.push_back({each.label, each.left, each.right, goal.obligation.facts[each.fact].origin,
                     std::ranges::count(goal.accepted, each.label) > 0});
  }
  return rules;
}

std::vector<ProofLine> ProofState::why_not(std::string_view rule, const Deadline& deadline) const {
  Rules at_hand(*this, deadline);
  const std::vector<engine::RuleId> rules = at_hand.rules_called(std::string(rule));
  const Hypotheses for_conditions = at_hand.hypotheses();
  std::vector<ProofLine> lines;
  for (const engine::RuleId id : rules)
    lines.push_back(at_hand.system().why_not(id, goals_.back().obligation.goal));
  const RuleBase::Entry* entry = rules_.find(rule);
  if (entry != nullptr && !entry->active) {
    lines.push_back(proof_line("it is disabled, so only 'apply' uses it"));
  } else if (entry == nullptr && std::ranges::count(goals_.back().accepted, rule) == 0) {
    lines.push_back(proof_line(fmt::format("'rewrite' uses it only after 'infer {}'", rule)));
  }
  show_in_scope_of(goals_.back().obligation, lines);
  return lines;
}

std::vector<ProofLine> ProofState::trace(std::string_view rule, const Deadline& deadline) const {
  Rules at_hand(*this, deadline);
  std::string only(rule);
  if (!only.empty()) at_hand.rules_called(only);
  if (const auto inferred = at_hand.labelled({only}); !inferred.empty()) only = inferred.front().citation();
  const Expr& goal = goals_.back().obligation.goal;
  std::vector<ProofLine> lines = at_hand.system().trace(goal, only);
  const Rewriting split = at_hand.system().normalize(goal);
  if (split.stopped.empty()) {
    const Hypotheses accepted = at_hand.hypotheses();
    std::ranges::copy(at_hand.system().trace(split.result, only), std::back_inserter(lines));
  }
  show_in_scope_of(goals_.back().obligation, lines);
  return lines;
}

}  // namespace symprove
