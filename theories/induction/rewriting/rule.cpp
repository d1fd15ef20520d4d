#include "theories/induction/rewriting/rule.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/problem.hpp"

namespace symprove {
namespace {

/// An unknown function, as the row for the argument of an unknown matrix over its source and target.
Expr as_matrix_row(const Expr& pattern, const Domain& source) {
  Domain cells = source;
  cells.insert(cells.end(), pattern.target().begin(), pattern.target().end());
  std::vector<Expr> column;
  std::vector<Expr> same_row;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Expr here = build::position(i, cells[i]);
    if (i < source.size()) {
      same_row.push_back(build::equal(here, build::position(cells.size() + i, cells[i])));
    } else {
      column.push_back(here);
    }
  }
  return build::compose(build::guard(build::tuple(column), build::conjunction(same_row)),
                        build::tuple({build::pattern(pattern.name(), cells), build::identity(source)}));
}

Expr with_matrices(const Rule& rule, const Expr& formula) {
  return transform(formula, [&](const Expr& node) {
    const auto variable = std::ranges::find(rule.variables, node, &PatternVariable::pattern);
    const bool is_function =
        variable != rule.variables.end() && variable->source && !variable->source->empty();
    return is_function ? as_matrix_row(node, *variable->source) : node;
  });
}

}  // namespace

Obligation rule_obligation(const Rule& rule) {
  const auto closed = [&](const Expr& formula, const Domain& source) {
    return close_over(*rule.signature, with_matrices(rule, formula), {source});
  };
  const Expr agree =
      rule.left.is_formula()
          ? build::conjunction({build::implies(rule.left, rule.right), build::implies(rule.right, rule.left)})
          : build::equal(rule.left, rule.right);
  Obligation obligation{.goal = closed(agree, rule.source)};
  for (const RuleCondition& condition : rule.conditions) {
    obligation.facts.push_back({"condition", closed(condition.formula, condition.source)});
  }
  return obligation;
}

}  // namespace symprove
