// The rules in force at one point of a rule file. A copy is cheap, and any number of threads may read one.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "theories/induction/rewriting/rule.hpp"

namespace symprove {

class RuleBase {
 public:
  struct Entry {
    std::shared_ptr<const Rule> rule;
    bool active = true;
  };

  /// In the order in which they were added, those that are switched off too.
  const std::vector<Entry>& entries() const { return entries_; }
  const Entry* find(std::string_view name) const;
  std::vector<std::string> names() const;

  /// A rule takes the place of an earlier one of the same name.
  void add(Rule rule);
  /// Switches a rule on or off. Throws Error, at `where`, if no rule has the name.
  void set_active(std::string_view name, bool active, const Location& where);

  /// Whether any active rule is not built in.
  bool has_user_rules() const;
  /// The axioms on which the rules rest, sorted.
  std::vector<std::string> axioms() const;
  /// These rules, without those that rest on any axiom beyond `allowed`.
  RuleBase resting_on(const std::vector<std::string>& allowed) const;

 private:
  std::vector<Entry> entries_;
};

}  // namespace symprove
