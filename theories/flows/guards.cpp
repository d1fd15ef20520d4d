#include "theories/flows/guards.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "theories/functions/substitute.hpp"

namespace symprove::flows {
namespace {

/// Building an expression allocates, and the same two answers are given very often.
const Expr& truth(bool value) {
  static const std::array answers{build::truth(false), build::truth(true)};
  return answers[value ? 1 : 0];
}

/// Whether it is made of tuples, sums, guards and filters alone.
bool is_readable(const Signature& signature, const Expr& expr) {
  if (expr.is_formula() && !expr.uses_argument()) return true;
  switch (expr.op()) {
    case Op::Number:
    case Op::Null:
    case Op::Parameter:
    case Op::Colors:
    case Op::Position: return true;
    case Op::Size: return expr[0].is(Op::Colors);
    case Op::Shift: return is_color_variable(expr);
    case Op::LessEqual:
      return is_color_variable(expr[0]) && (expr[1].is(Op::Colors) || is_color_variable(expr[1]));
    case Op::Equal:
    case Op::Before: return signature.is_one_color(expr[0]) && signature.is_one_color(expr[1]);
    case Op::Tuple:
    case Op::Sum:
    case Op::Scale:
    case Op::Guard:
    case Op::Filter:
    case Op::Not:
    case Op::And:
    case Op::Or:
      return std::ranges::all_of(expr.operands(), [&](const Expr& e) { return is_readable(signature, e); });
    default: return false;
  }
}

/// Rebuilds the connectives of a formula round new atoms, and folds `true` and `false` away.
template <typename Replace>
Expr with_atoms(const Expr& formula, const Replace& replace) {
  if (formula.is(Op::Not)) {
    const Expr inner = with_atoms(formula[0], replace);
    if (inner.is(Op::True) || inner.is(Op::False)) return truth(inner.is(Op::False));
    return inner == formula[0] ? formula : build::negation(inner);
  }
  if (!formula.is(Op::And) && !formula.is(Op::Or)) return replace(formula);
  const bool is_and = formula.is(Op::And);
  std::vector<Expr> rest;
  for (const Expr& operand : formula.operands()) {
    Expr inner = with_atoms(operand, replace);
    if (inner.is(is_and ? Op::False : Op::True)) return inner;
    if (!inner.is(is_and ? Op::True : Op::False)) rest.push_back(std::move(inner));
  }
  return rest.empty() ? truth(is_and) : build::with_operands(formula, std::move(rest));
}

struct BySizes {
  Regime* regime;
  Expr operator()(const Expr& atom) const {
    return atom.uses_argument() ? atom : truth(regime->decide(atom));
  }
};

struct ByParts {
  const Basis* basis;
  const std::vector<PartId>* parts;

  PartId part(const Expr& variable) const {
    const auto [position, steps] = unshifted(variable);
    return (*parts)[position] == any_part ? any_part : basis->moved((*parts)[position], steps);
  }
  std::size_t first(const Expr& color) const {
    return color.is(Op::Colors) ? color.colors().first() : (*basis)[part(color)].members.first();
  }
  Expr operator()(const Expr& atom) const {
    basis->meter().charge(1);
    if (!atom.uses_argument()) return atom;
    for (const Expr& side : atom.operands()) {
      if (!side.is(Op::Colors) && part(side) == any_part) return atom;
    }
    if (atom.is(Op::Before)) return truth(first(atom[0]) < first(atom[1]));
    if (atom[0].is(Op::Colors)) return truth(atom[0].colors().contains(first(atom[1])));
    if (atom[1].is(Op::Colors)) return truth(atom[1].colors().contains(first(atom[0])));
    if (part(atom[0]) != part(atom[1])) return truth(false);
    return (*basis)[part(atom[0])].kind == PartKind::Single ? truth(true) : atom;
  }
};

DiagramSum like_terms_added(DiagramSum sum) {
  if (sum.size() < 2) return sum;
  std::map<Diagram, Polynomial> totals;
  for (auto& [diagram, factor] : sum) totals[std::move(diagram)] += factor;
  sum.clear();
  for (auto& [diagram, factor] : totals) {
    if (!factor.is_zero()) sum.emplace_back(diagram, std::move(factor));
  }
  return sum;
}

DiagramSum difference(DiagramSum a, const DiagramSum& b) {
  for (const auto& [diagram, factor] : b) a.emplace_back(diagram, -factor);
  return like_terms_added(std::move(a));
}

}  // namespace

Expr made_readable(Regime& regime, const Expr& expr) {
  if (is_readable(regime.signature(), expr)) return expr;
  Expr simple = regime.calculus().simplify(expr);
  if (!is_readable(regime.signature(), simple)) throw Undecided("a term has no form in diagrams");
  return simple;
}

std::pair<std::size_t, std::int64_t> unshifted(const Expr& color) {
  if (color.is(Op::Position)) return {color.position(), 0};
  auto [position, steps] = unshifted(color[0]);
  if (__builtin_add_overflow(steps, color.steps(), &steps)) throw Undecided("a shift is too long");
  return {position, steps};
}

void list_positions(const Expr& expr, std::vector<std::size_t>& positions) {
  if (expr.is(Op::Position) && std::ranges::find(positions, expr.position()) == positions.end())
    positions.push_back(expr.position());
  for (const Expr& operand : expr.operands()) list_positions(operand, positions);
}

Expr settled_by_sizes(Regime& regime, const Expr& formula) { return with_atoms(formula, BySizes{&regime}); }

Expr settled_by_parts(const Basis& basis, const std::vector<PartId>& parts, const Expr& formula) {
  return with_atoms(formula, ByParts{&basis, &parts});
}

DiagramSum where(Basis& basis, DiagramSum sum, const Expr& formula) {
  basis.meter().charge(4 * sum.size());
  switch (formula.op()) {
    case Op::True: return sum;
    case Op::False: return {};
    case Op::Not: return difference(sum, where(basis, sum, formula[0]));
    case Op::And:
      for (const Expr& operand : formula.operands()) sum = where(basis, std::move(sum), operand);
      return sum;
    case Op::Or: {
      DiagramSum none = sum;
      for (const Expr& operand : formula.operands()) none = difference(none, where(basis, none, operand));
      return difference(std::move(sum), none);
    }
    default: {
      const auto [a, a_steps] = unshifted(formula[0]);
      const auto [b, b_steps] = unshifted(formula[1]);
      DiagramSum result;
      for (auto& [diagram, factor] : sum) {
        if (basis.tie(diagram, a, b, b_steps - a_steps)) result.emplace_back(std::move(diagram), factor);
      }
      return like_terms_added(std::move(result));
    }
  }
}

DiagramSum product(Basis& basis, const DiagramSum& a, const DiagramSum& b) {
  DiagramSum result;
  basis.meter().charge(3 * a.size() * b.size());
  for (const auto& [left, x] : a) {
    for (const auto& [right, y] : b) {
      if (Diagram both = left; basis.multiply(both, right)) result.emplace_back(std::move(both), x * y);
    }
  }
  return like_terms_added(std::move(result));
}

}  // namespace symprove::flows
