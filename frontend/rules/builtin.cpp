#include "frontend/rules/builtin.hpp"

#include <initializer_list>
#include <memory>
#include <utility>

#include "frontend/rules/rule_statement.hpp"

namespace symprove {

RuleBase builtin_rules() {
  const std::initializer_list<Source> files{
#include "rule_files.inc"
  };
  const Signature no_classes;
  const Vocabulary vocabulary{.signature = &no_classes};
  RuleBase rules;
  for (const Source& file : files) {
    for (const Statement& statement : split_statements(std::make_shared<const Source>(file))) {
      Rule rule = type_rule(statement, vocabulary);
      rule.status = RuleStatus::BuiltIn;
      rules.add(std::move(rule));
    }
  }
  return rules;
}

}  // namespace symprove
