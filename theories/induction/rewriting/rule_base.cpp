#include "theories/induction/rewriting/rule_base.hpp"

#include <algorithm>
#include <set>

namespace symprove {
namespace {

const std::string& name_of(const RuleBase::Entry& entry) { return entry.rule->name; }

}  // namespace

const RuleBase::Entry* RuleBase::find(std::string_view name) const {
  const auto found = std::ranges::find(entries_, name, name_of);
  return found == entries_.end() ? nullptr : &*found;
}

std::vector<std::string> RuleBase::names() const {
  std::vector<std::string> names(entries_.size());
  std::ranges::transform(entries_, names.begin(), name_of);
  return names;
}

void RuleBase::add(Rule rule) {
  std::erase_if(entries_, [&](const Entry& entry) { return name_of(entry) == rule.name; });
  entries_.push_back({std::make_shared<const Rule>(std::move(rule))});
}

void RuleBase::set_active(std::string_view name, bool active, const Location& where) {
  const auto found = std::ranges::find(entries_, name, name_of);
  if (found == entries_.end()) {
    const std::string nearest = suggestion(name, names());
    throw Error("unknown rule '" + std::string(name) + "'", where,
                nearest.empty() ? "'symprove rules' lists the rules" : nearest);
  }
  found->active = active;
}

bool RuleBase::has_user_rules() const {
  return std::ranges::any_of(
      entries_, [](const Entry& entry) { return entry.active && entry.rule->status != RuleStatus::BuiltIn; });
}

std::vector<std::string> RuleBase::axioms() const {
  std::set<std::string> axioms;
  for (const Entry& entry : entries_) axioms.insert(entry.rule->axioms.begin(), entry.rule->axioms.end());
  return {axioms.begin(), axioms.end()};
}

RuleBase RuleBase::resting_on(const std::vector<std::string>& allowed) const {
  const auto is_allowed = [&](const std::string& axiom) { return std::ranges::count(allowed, axiom) > 0; };
  RuleBase result = *this;
  std::erase_if(result.entries_,
                [&](const Entry& entry) { return !std::ranges::all_of(entry.rule->axioms, is_allowed); });
  return result;
}

}  // namespace symprove
