#include "engine/contexts.hpp"

#include <algorithm>
#include <stdexcept>

namespace symprove::engine {

RuleId Contexts::add(Rule rule) {
  const auto id = static_cast<RuleId>(rules_.size());
  if (rule.spec().outermost) before_.add(id, rule.spec().left);
  after_.add(id, rule.spec().left);
  rules_.push_back({std::move(rule), stack_.size()});
  stack_.back().rules.push_back(id);
  forget();
  return id;
}

void Contexts::enable(RuleId id, bool enabled) {
  Entry& switched = rules_.at(static_cast<std::size_t>(id));
  if (std::exchange(switched.enabled, enabled) == enabled) return;
  for (std::size_t i = switched.context - 1; i < stack_.size(); ++i) stack_[i].edition = ++editions_;
}

std::vector<RuleId> Contexts::candidates(Term term, Phase phase) {
  std::vector<RuleId> rules;
  (phase == Phase::Before ? before_ : after_).collect(term, rules);
  if (!rules.empty()) put_in_order(rules);
  return rules;
}

void Contexts::add_candidates(Term sum, Term operand, std::vector<RuleId>& rules) {
  const std::size_t known = rules.size();
  after_.collect(sum, operand, rules);
  if (rules.size() > known) put_in_order(rules);
}

void Contexts::put_in_order(std::vector<RuleId>& rules) const {
  std::erase_if(rules, [&](RuleId id) { return !entry(id).enabled; });
  std::sort(rules.begin(), rules.end(), [&](RuleId a, RuleId b) {
    return std::pair(entry(b).context, a) < std::pair(entry(a).context, b);
  });
  rules.erase(std::unique(rules.begin(), rules.end()), rules.end());
}

void Contexts::push() {
  ++editions_;
  stack_.push_back({editions_, editions_});
}

void Contexts::pop() {
  if (stack_.size() == 1) throw std::logic_error("the outermost rule context cannot be closed");
  for (const RuleId id : stack_.back().rules) {
    before_.remove(id);
    after_.remove(id);
  }
  for (const auto& [term, note] : stack_.back().overwritten) notes_[static_cast<std::size_t>(term)] = note;
  stack_.pop_back();
}

void Contexts::make_room(Term term) {
  const auto index = static_cast<std::size_t>(term);
  if (index >= notes_.size()) notes_.resize(2 * index + 64);
  Context& context = stack_.back();
  if (const DatedNote& old = notes_[index]; old.edition != 0 && old.edition < context.first_edition) {
    context.overwritten.emplace_back(term, old);
  }
}

}  // namespace symprove::engine
