#include "theories/induction/rewriting/rule_shape.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "theories/functions/substitute.hpp"
#include "theories/induction/rewriting/normalizer.hpp"

namespace symprove {
namespace {

/// The argument under which a node is read.
struct ArgumentLevel {
  const Domain& source;
  bool is_own;  ///< It is the argument of the rule itself.
};
using Visitor = std::function<void(const Expr&, const ArgumentLevel&)>;

void walk(const Expr& expr, const ArgumentLevel& level, const Visitor& visitor) {
  visitor(expr, level);
  for (std::size_t i = 0; i < expr.operands().size(); ++i) {
    const Domain& inner = expr.is(Op::Compose) ? expr[1].target() : expr.target();
    walk(expr[i], shares_argument(expr, i) ? level : ArgumentLevel{inner, false}, visitor);
  }
}

void walk_all(const Rule& rule, const Visitor& visitor) {
  walk(rule.left, {rule.source, true}, visitor);
  walk(rule.right, {rule.source, true}, visitor);
  for (const RuleCondition& each : rule.conditions) {
    walk(each.formula, {each.source, each.source == rule.source}, visitor);
  }
}

void check_types_are_matched(const Rule& rule) {
  std::set<ClassId> matched;
  visit(rule.left, [&](const Expr& node) { matched.insert(node.target().begin(), node.target().end()); });
  const auto require = [&](const Domain& classes) {
    if (std::ranges::any_of(classes, [&](ClassId id) { return rule.is_open(id) && !matched.contains(id); })) {
      throw Error("the rule uses a type that its left side does not settle", rule.where,
                  "write the name of a class for 'All', or give types, as in 'where ?A: (C)'");
    }
  };
  require(rule.single_classes);
  walk_all(rule, [&](const Expr& node, const ArgumentLevel&) { require(node.target()); });
}

void check_positions_are_matched(const Rule& rule) {
  const std::map<std::size_t, ClassId> matched = positions_read(rule.left);
  std::map<std::size_t, ClassId> needed = positions_read(rule.right);
  for (const RuleCondition& each : rule.conditions) {
    if (each.source == rule.source) needed.merge(positions_read(each.formula));
  }
  // A function that comes out from under another argument may read all of the rule's.
  std::set<Expr> at_own_level;
  walk(rule.left, {rule.source, true}, [&](const Expr& node, const ArgumentLevel& level) {
    if (level.is_own && node.is(Op::Pattern)) at_own_level.insert(node);
  });
  walk(rule.right, {rule.source, true}, [&](const Expr& node, const ArgumentLevel& level) {
    if (!level.is_own || !node.is(Op::Pattern) || at_own_level.contains(node)) return;
    if (!std::ranges::find(rule.variables, node, &PatternVariable::pattern)->source) return;
    for (std::size_t i = 0; i < rule.source.size(); ++i) needed.emplace(i, rule.source[i]);
  });
  if (!std::ranges::includes(matched, needed)) {
    throw Error("the rule reads a position of its argument that its left side does not", rule.where,
                "it could then match where there is no such position");
  }
}

}  // namespace

void describe_variables(Rule& rule) {
  std::vector<bool> first_at_own_level;
  std::set<ClassId> singles;
  walk_all(rule, [&](const Expr& node, const ArgumentLevel& level) {
    if (node.is(Op::Position)) {
      std::copy_n(level.source.begin(), node.position() + 1, std::inserter(singles, singles.end()));
    }
    if (node.is(Op::Shift) || node.is(Op::Variable)) singles.insert(node.target()[0]);
    if (!node.is(Op::Pattern)) return;
    const auto known = std::ranges::find(rule.variables, node, &PatternVariable::pattern);
    if (known == rule.variables.end()) {
      rule.variables.push_back({node, level.source});
      first_at_own_level.push_back(level.is_own);
      return;
    }
    if (known->source != level.source) known->source.reset();
    known->changes_argument |= first_at_own_level[index_of(known - rule.variables.begin())] != level.is_own;
  });
  std::ranges::copy_if(singles, std::back_inserter(rule.single_classes),
                       [&](ClassId id) { return rule.is_open(id); });
}

void check_shape(const Rule& rule) {
  check_types_are_matched(rule);
  check_positions_are_matched(rule);
  TermEncoding encoding(*rule.signature);
  [[maybe_unused]] const engine::Rule validated(encoding.store(), encoding.compile(rule));
}

}  // namespace symprove
