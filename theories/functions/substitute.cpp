#include "theories/functions/substitute.hpp"

#include <algorithm>
#include <unordered_set>

#include "theories/functions/build.hpp"

namespace symprove {
namespace {

using Values = std::map<Expr, Expr>;

Expr map_operands(const Expr& expr, const std::function<Expr(const Expr&, std::size_t)>& step) {
  std::vector<Expr> operands;
  operands.reserve(expr.operands().size());
  for (const Expr& operand : expr.operands()) operands.push_back(step(operand, operands.size()));
  return build::with_operands(expr, std::move(operands));
}

void add_free_variables(const Expr& expr, std::vector<Expr>& bound, std::vector<Expr>& found) {
  if (!expr.contains(Op::Variable)) return;
  if (expr.is(Op::Variable)) {
    const auto same_name = [&](const Expr& other) { return other.name() == expr.name(); };
    if (std::ranges::none_of(bound, same_name) && std::ranges::count(found, expr) == 0) found.push_back(expr);
    return;
  }
  if (expr.is_quantifier()) bound.push_back(expr[0]);
  for (const Expr& operand : expr.operands()) add_free_variables(operand, bound, found);
  if (expr.is_quantifier()) bound.pop_back();
}

/// The quantifier with its variable renamed, if it would capture one of `incoming`.
Expr avoiding(const Expr& quantifier, std::vector<Expr> incoming) {
  const Expr& old = quantifier[0];
  if (std::ranges::none_of(incoming, [&](const Expr& v) { return v.name() == old.name(); }))
    return quantifier;
  incoming.push_back(quantifier);
  const Expr renamed = build::variable(fresh_name(old.name(), incoming), old.target()[0]);
  return build::with_operands(quantifier,
                              {renamed, quantifier[1], substitute(quantifier[2], {{old, renamed}})});
}

Values without(Values values, const Expr& variable) {
  values.erase(variable);
  return values;
}

Expr replace(const Expr& expr, const Values& values, const std::vector<Expr>& incoming) {
  if (!expr.has_symbols() && !expr.contains(Op::Variable)) return expr;
  if (expr.operands().empty()) {
    const auto found = values.find(expr);
    return found == values.end() ? expr : found->second;
  }
  if (expr.is_quantifier()) {
    const Expr safe = avoiding(expr, incoming);
    const Expr body = values.contains(safe[0]) ? replace(safe[2], without(values, safe[0]), incoming)
                                               : replace(safe[2], values, incoming);
    return build::with_operands(safe, {safe[0], safe[1], body});
  }
  return map_operands(expr,
                      [&](const Expr& operand, std::size_t) { return replace(operand, values, incoming); });
}

Expr at_colors(const Expr& expr, std::span<const Expr> colors, const std::vector<Expr>& incoming) {
  if (!expr.uses_argument()) return expr;
  if (expr.is(Op::Position)) return colors[expr.position()];
  if (expr.is(Op::Transpose)) {
    const auto read = colors.first(expr[0].target().size());
    return build::compose(expr, build::tuple({read.begin(), read.end()}));
  }
  const Expr safe = expr.is_quantifier() ? avoiding(expr, incoming) : expr;
  return map_operands(safe, [&](const Expr& operand, std::size_t i) {
    return shares_argument(safe, i) ? at_colors(operand, colors, incoming) : operand;
  });
}

/// Turns variables into positions. An operand that has an argument of its own cannot see those positions,
/// so the colours that it needs are appended to that argument.
class Abstraction {
 public:
  Abstraction(Values positions, bool widened) : positions_(std::move(positions)), widened_(widened) {}

  Expr operator()(const Expr& expr) const {
    if (!expr.contains(Op::Variable) && !(widened_ && expr.contains(Op::Transpose))) return expr;
    if (expr.is(Op::Variable)) return positions_.contains(expr) ? positions_.at(expr) : expr;
    if (expr.is_quantifier()) {
      const Abstraction inside(without(positions_, expr[0]), widened_);
      return build::with_operands(expr, {expr[0], expr[1], inside(expr[2])});
    }
    if (expr.is(Op::Transpose)) return transposed(expr);
    if (expr.is(Op::Filter) && !captured(expr[1]).empty()) {
      return composed(build::guard(build::identity(expr.target()), expr[1]), expr[0]);
    }
    if (expr.is(Op::Compose)) return composed(expr[0], expr[1]);
    return map_operands(expr, [&](const Expr& operand, std::size_t i) {
      return shares_argument(expr, i) ? (*this)(operand) : operand;
    });
  }

 private:
  std::vector<Expr> captured(const Expr& expr) const {
    std::vector<Expr> variables = free_variables(expr);
    std::erase_if(variables, [&](const Expr& v) { return !positions_.contains(v); });
    return variables;
  }

  static Expr appended(const Expr& expr, std::span<const Expr> variables, std::size_t first) {
    Values positions;
    for (const Expr& v : variables) positions.emplace(v, build::position(first++, v.target()[0]));
    return Abstraction(std::move(positions), true)(expr);
  }

  Expr composed(const Expr& outer, const Expr& inner) const {
    const std::vector<Expr> variables = captured(outer);
    if (variables.empty()) return build::compose(outer, (*this)(inner));
    return build::compose(appended(outer, variables, inner.target().size()),
                          (*this)(build::tuple({inner, build::tuple(variables)})));
  }

  Expr transposed(const Expr& expr) const {
    const Expr argument = build::identity(expr[0].target());
    const std::vector<Expr> variables = captured(expr);
    if (variables.empty()) return widened_ ? build::compose(expr, argument) : expr;
    Domain source = expr.target();
    std::vector<Expr> agree;
    for (const Expr& v : variables) {
      agree.push_back(build::equal(build::position(source.size(), v.target()[0]), v));
      source.push_back(v.target()[0]);
    }
    const Expr for_all_values = build::transpose(appended(expr[0], variables, expr.target().size()), source);
    return composed(build::guard(build::identity(expr.target()), build::conjunction(agree)),
                    build::compose(for_all_values, argument));
  }

  Values positions_;
  bool widened_;  // whether the argument has more positions than the expression was typed for
};

}  // namespace

bool is_color_variable(const Expr& term) {
  return term.is(Op::Position) || term.is(Op::Variable) || (term.is(Op::Shift) && is_color_variable(term[0]));
}

void visit(const Expr& expr, const std::function<void(const Expr&)>& visitor) {
  visitor(expr);
  for (const Expr& operand : expr.operands()) visit(operand, visitor);
}

std::vector<Expr> collect(const Expr& expr, Op op) {
  std::vector<Expr> found;
  std::unordered_set<Expr> seen;
  if (!expr.contains(op)) return found;
  visit(expr, [&](const Expr& node) {
    if (node.is(op) && seen.insert(node).second) found.push_back(node);
  });
  return found;
}

std::vector<Expr> free_variables(const Expr& expr) {
  std::vector<Expr> bound;
  std::vector<Expr> found;
  add_free_variables(expr, bound, found);
  return found;
}

std::string fresh_name(const std::string& stem, std::span<const Expr> taken) {
  std::unordered_set<std::string> names;
  for (const Expr& expr : taken) {
    for (const Expr& variable : collect(expr, Op::Variable)) names.insert(variable.name());
  }
  std::string name = stem;
  for (int n = 1; names.contains(name); ++n) name = stem + std::to_string(n);
  return name;
}

Expr transform(const Expr& expr, const std::function<Expr(const Expr&)>& step) {
  return step(map_operands(expr, [&](const Expr& operand, std::size_t) { return transform(operand, step); }));
}

Expr substitute(const Expr& expr, const Values& values) {
  std::vector<Expr> bound;
  std::vector<Expr> incoming;
  if (expr.has_quantifier()) {
    for (const auto& [leaf, value] : values) add_free_variables(value, bound, incoming);
  }
  return replace(expr, values, incoming);
}

Expr apply(const Expr& expr, std::span<const Expr> colors) {
  std::vector<Expr> bound;
  std::vector<Expr> incoming;
  for (const Expr& color : colors) add_free_variables(color, bound, incoming);
  return at_colors(expr, colors, incoming);
}

Expr abstract(const Expr& expr, std::span<const Expr> variables) {
  Values positions;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    positions.emplace(variables[i], build::position(i, variables[i].target()[0]));
  }
  return Abstraction(std::move(positions), !expr.uses_argument())(expr);
}

}  // namespace symprove
