// A rewrite rule of the users' language, as a typed value.
//
// A rule is polymorphic. Each type that it leaves open is a class of its own at the end of the rule's
// signature, and stands for any domain: a product of classes is one more finite set that is not empty, and
// a number is a multiset over a set of one. So a proof over those classes covers every use of the rule.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/error.hpp"
#include "theories/functions/signature.hpp"
#include "theories/induction/obligation.hpp"

namespace symprove {

enum class RuleStatus : std::uint8_t { BuiltIn, Proved, Axiom };

struct PatternVariable {
  Expr pattern;  ///< An Op::Pattern node, whose name has no `?`.
  /// The argument that its value may read. Nothing if it stands for a term that reads none.
  std::optional<Domain> source;
  /// It occurs both under the rule's own argument and under another, so its value must keep to `source`.
  bool changes_argument = false;
  bool is_formula = false;  ///< It stands for a formula, and occurs only as `0 < pattern`.
};

/// One conjunct of a rule's condition. It must hold at every argument of `source`.
struct RuleCondition {
  Expr formula;
  Domain source;
};

struct Rule {
  std::string name;
  Expr left;
  Expr right;
  std::vector<RuleCondition> conditions;
  Domain source;  ///< Of both sides.
  std::vector<PatternVariable> variables;

  /// The signature in which the rule was stated, followed by one class for each open type.
  std::shared_ptr<const Signature> signature;
  std::size_t first_open_class = 0;
  /// The open types that stand for one class only, since the rule names a position of them or shifts them.
  std::vector<ClassId> single_classes;

  RuleStatus status = RuleStatus::BuiltIn;
  std::vector<std::string> axioms;  ///< Those that it rests on; an axiom rests on itself.
  Location where;
  std::string text;  ///< `LEFT -> RIGHT if CONDITION`, on one line.
  std::string left_text;

  bool is_open(ClassId id) const { return index_of(id) >= first_open_class; }
};

/// What must be proved of a rule, over `*rule.signature`: its conditions imply that its sides agree. Each
/// Pattern in it is an unknown signed multiset, a function being one over its source and target.
Obligation rule_obligation(const Rule& rule);

}  // namespace symprove
