#include "theories/functions/normal_form/translation.hpp"

#include <algorithm>
#include <stdexcept>

#include "theories/functions/normal_form/cases.hpp"
#include "theories/functions/normal_form/folding.hpp"
#include "theories/functions/normal_form/inhabitation.hpp"
#include "theories/functions/normal_form/summation.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::normal_form {
namespace {

/// A longer conjunction or disjunction, such as an imported table of colours, is not taken one operand at a
/// time, which would cost the square of its length.
constexpr std::size_t many_operands = 32;

std::vector<Shifted> unshifted(const std::vector<Var>& variables) {
  std::vector<Shifted> colors;
  colors.reserve(variables.size());
  for (const Var& var : variables) colors.push_back({var});
  return colors;
}

bool is_one_cell(const Form& form) { return form.size() == 1 && form.begin()->second.constant() == 1; }

/// Replaces each variable by a colour.
Form renamed(CellAlgebra& cells, const Form& form, const std::function<Shifted(const Var&)>& value) {
  const auto moved = [&](const Shifted& color) { return cells.shift(value(color.var), color.offset); };
  Form result;
  for (const auto& [cell, weight] : form) {
    Cell image{.sizes = cell.sizes};
    const auto equate = [&](const Link& l) { return cells.equate(image, value(l.later), moved(l.earlier)); };
    const auto separate = [&](const Link& l) {
      return cells.separate(image, value(l.later), moved(l.earlier));
    };
    const auto confine = [&](const Membership& m) { return cells.confine(image, moved(m.color), m.members); };
    if (std::ranges::all_of(cell.equalities, equate) && std::ranges::all_of(cell.disequalities, separate) &&
        std::ranges::all_of(cell.memberships, confine)) {
      add_term(result, std::move(image), weight);
    }
  }
  return result;
}

}  // namespace

std::vector<Var> variables_of(Role role, const Domain& domain) {
  std::vector<Var> variables;
  variables.reserve(domain.size());
  for (const ClassId id : domain)
    variables.push_back({role, static_cast<std::uint32_t>(variables.size()), id});
  return variables;
}

Form Translator::translate(const Expr& expr) {
  if (expr.is_formula()) return formula(expr, std::nullopt);
  return term(expr, std::nullopt, unshifted(variables_of(Role::Token, expr.target())));
}

Var Translator::free_variable(const Expr& variable) {
  const auto index = static_cast<std::uint32_t>(std::ranges::find(free_, variable) - free_.begin());
  if (index == free_.size()) free_.push_back(variable);
  return {Role::Free, index, variable.target().front()};
}

Shifted Translator::color(const Expr& e, Argument argument) {
  if (e.is(Op::Shift)) return cells_.shift(color(e[0], argument), e.steps());
  if (e.is(Op::Position)) {
    if (!argument) return {{Role::Argument, static_cast<std::uint32_t>(e.position()), e.target().front()}};
    if (e.position() >= argument->size()) throw std::logic_error("a position lies outside its source");
    return (*argument)[e.position()];
  }
  const auto binding =
      std::find_if(bound_.rbegin(), bound_.rend(), [&](const auto& b) { return b.first == e; });
  return {binding != bound_.rend() ? binding->second : free_variable(e)};
}

Form Translator::membership(const Shifted& color, const ColorSet& members) {
  Cell cell;
  return cells_.confine(cell, color, members) ? indicator(std::move(cell)) : Form();
}

std::vector<Shifted> Translator::fresh(const Domain& domain) {
  std::vector<Shifted> colors;
  colors.reserve(domain.size());
  for (const ClassId id : domain) colors.push_back({{Role::Bound, next_bound_++, id}});
  return colors;
}

Form Translator::sum_out(Form form, Colors bound) {
  std::vector<Var> variables;
  variables.reserve(bound.size());
  for (const Shifted& each : bound) variables.push_back(each.var);
  return folded(cells_, sum_over(cells_, std::move(form), variables));
}

Form Translator::exists(const Form& count, Colors bound) {
  if (bound.empty()) return count;
  return folded(cells_, where(cells_, sum_out(count, bound), SignTest::Positive));
}

// Terms.

Form Translator::term(const Expr& e, Argument argument, Colors token) {
  cells_.spend(1);
  switch (e.op()) {
    case Op::Number: return constant(e.number());
    case Op::Null: return {};
    case Op::Parameter: return constant(cells_.signature().size_of(e.size_id()));
    case Op::Colors: return membership(token.front(), e.colors());
    case Op::Position:
    case Op::Variable: {
      Cell cell;
      return cells_.equate(cell, token.front(), color(e, argument)) ? indicator(std::move(cell)) : Form();
    }
    case Op::Place:
    case Op::Symbol:
    case Op::Pattern: throw Undecided("the calculus of functions does not know the multiset " + e.name());
    default: return compound_term(e, argument, token);
  }
}

Form Translator::compound_term(const Expr& e, Argument argument, Colors token) {
  const auto operand = [&](std::size_t i) { return term(e[i], argument, token); };
  switch (e.op()) {
    case Op::Tuple: return tuple(e, argument, token);
    case Op::Sum: {
      Form total;
      for (const Expr& addend : e.operands()) add_form(total, term(addend, argument, token));
      return folded(cells_, std::move(total));
    }
    case Op::Scale: return product(cells_, term(e[0], argument, {}), operand(1));
    case Op::Meet: {
      Form least = operand(0);
      for (std::size_t i = 1; i < e.operands().size(); ++i) least = meet(least, operand(i));
      return least;
    }
    case Op::Monus: return positive_part(difference(operand(0), operand(1)));
    case Op::Support: return folded(cells_, where(cells_, operand(0), SignTest::NotZero));
    case Op::Size: return size(e[0], argument);
    case Op::Count: {
      const std::vector<Shifted> each = fresh(e[0].target());
      return sum_out(product(cells_, term(e[0], argument, each), term(e[1], argument, each)), each);
    }
    case Op::Shift: {
      const Shifted forwards = cells_.shift({token.front().var}, e.steps());
      const Shifted back = cells_.shift(token.front(), -forwards.offset);
      return term(e[0], argument, {&back, 1});
    }
    case Op::Guard: return product(cells_, operand(0), formula(e[1], argument));
    case Op::Filter: return product(cells_, operand(0), formula(e[1], token));
    case Op::Compose: return shared_composition(e, argument, token);
    case Op::Transpose:
      if (argument && argument->size() < e[0].target().size())
        throw std::logic_error("an ill-typed transposition");
      return argument ? term(e[0], token, *argument)
                      : term(e[0], token, unshifted(variables_of(Role::Argument, e[0].target())));
    default: throw std::logic_error("a formula was used as a term");
  }
}

Form Translator::tuple(const Expr& e, Argument argument, Colors token) {
  Form result = constant(1);
  for (const Expr& component : e.operands()) {
    const std::size_t arity = component.target().size();
    result = product(cells_, result, term(component, argument, token.first(arity)));
    token = token.subspan(arity);
  }
  return result;
}

Form Translator::size(const Expr& e, Argument argument) {
  if (e.is(Op::Colors)) return constant(cells_.signature().size_of(e.target().front(), e.colors()));
  if (e.is(Op::Tuple)) {
    Form result = constant(1);
    for (const Expr& component : e.operands()) result = product(cells_, result, size(component, argument));
    return result;
  }
  const std::vector<Shifted> token = fresh(e.target());
  return sum_out(term(e, argument, token), token);
}

Form Translator::composition(const Expr& e, Argument argument, Colors token) {
  const std::vector<Shifted> middle = fresh(e[1].target());
  const Form inner = term(e[1], argument, middle);
  return sum_out(product(cells_, inner, term(e[0], middle, token)), middle);
}

// Definitions such as `let g = f . f` make the tree exponentially larger than the text.
Form Translator::shared_composition(const Expr& e, Argument argument, Colors token) {
  if (!e[0].contains(Op::Compose) || e.contains(Op::Variable)) return composition(e, argument, token);
  auto known = compositions_.find(e);
  if (known == compositions_.end()) {
    Form form = composition(e, std::nullopt, unshifted(variables_of(Role::Token, e.target())));
    known = compositions_.emplace(e, std::move(form)).first;
  }
  return renamed(cells_, known->second, [&](const Var& var) {
    if (var.role == Role::Token) return token[var.index];
    return argument ? (*argument)[var.index] : Shifted{var};
  });
}

Form Translator::meet(const Form& a, const Form& b) {
  if (is_one_cell(a) && is_one_cell(b)) return product(cells_, a, b);
  Form least;
  split_by_sign(cells_, difference(a, b), [&](const Cell& cell, bool a_is_larger) {
    const Form part = product(cells_, indicator(cell), a_is_larger ? b : a);
    if (!part.empty() && !is_empty(cells_, cell)) add_form(least, part);
  });
  return folded(cells_, std::move(least));
}

Form Translator::positive_part(const Form& form) {
  Form result;
  split_by_sign(cells_, form, [&](const Cell& cell, bool nonnegative) {
    if (nonnegative && !is_empty(cells_, cell)) add_form(result, product(cells_, indicator(cell), form));
  });
  return folded(cells_, std::move(result));
}

// Formulas.

Form Translator::formula(const Expr& e, Argument argument) {
  cells_.spend(1);
  switch (e.op()) {
    case Op::True: return constant(1);
    case Op::False: return {};
    case Op::Equal:
    case Op::LessEqual: {
      if (std::optional<Form> simple = color_comparison(e, argument)) return std::move(*simple);
      const std::vector<Shifted> token = fresh(e[0].target());
      return complement(cells_, exists(mismatch(e, argument, token), token));
    }
    case Op::Less: {
      const Form gap = difference(term(e[1], argument, {}), term(e[0], argument, {}));
      return folded(cells_, where(cells_, gap, SignTest::Positive));
    }
    case Op::Before: return before(e, argument);
    case Op::Not: return complement(cells_, formula(e[0], argument));
    case Op::And: return all_of(e.operands(), argument, false);
    case Op::Or: return any_of(e.operands(), argument);
    case Op::Forall:
    case Op::Exists: return quantified(e, argument);
    default: throw std::logic_error("a term was used as a formula");
  }
}

Form Translator::all_of(std::span<const Expr> formulas, Argument argument, bool negated) {
  if (formulas.size() > many_operands) {
    const Form first = all_of(formulas.first(formulas.size() / 2), argument, negated);
    return product(cells_, first, all_of(formulas.subspan(formulas.size() / 2), argument, negated));
  }
  Form result = constant(1);
  for (const Expr& each : formulas) {
    const Form factor = formula(each, argument);
    result = product(cells_, result, negated ? complement(cells_, factor) : factor);
    if (result.empty()) break;
  }
  return result;
}

Form Translator::any_of(std::span<const Expr> formulas, Argument argument) {
  if (formulas.size() <= many_operands)
    return folded(cells_, complement(cells_, all_of(formulas, argument, true)));
  Form count;
  for (const Expr& each : formulas) add_form(count, formula(each, argument));
  return folded(cells_, where(cells_, folded(cells_, std::move(count)), SignTest::Positive));
}

std::optional<Form> Translator::color_comparison(const Expr& e, Argument argument) {
  const bool mirrored = e.is(Op::Equal) && !is_color_variable(e[0]);
  const Expr& one = e[mirrored ? 1 : 0];
  const Expr& other = e[mirrored ? 0 : 1];
  if (!is_color_variable(one)) return std::nullopt;
  const bool is_set = other.is(Op::Colors) &&
                      (e.is(Op::LessEqual) || cells_.is_one_color(other.target().front(), other.colors()));
  if (!is_set && !is_color_variable(other)) return std::nullopt;
  const Shifted value = color(one, argument);
  return term(other, argument, {&value, 1});
}

Form Translator::mismatch(const Expr& e, Argument argument, Colors token) {
  const Form left = term(e[0], argument, token);
  const Form excess = difference(left, term(e[1], argument, token));
  return folded(cells_, where(cells_, excess, e.is(Op::Equal) ? SignTest::NotZero : SignTest::Positive));
}

// Against a named colour the order is one interval. Between two variables it takes a term for each colour.
Form Translator::before(const Expr& e, Argument argument) {
  const Domain& domain = e[0].target();
  const ColorClass& color_class = cells_.signature()[domain.front()];
  if (!color_class.enumerated) throw Undecided("only named colours have an order");
  const std::size_t count = color_class.members->size();
  const auto lies_in = [&](const Expr& side, std::size_t begin, std::size_t end) {
    const std::vector<Shifted> each = fresh(domain);
    return sum_out(
        product(cells_, term(side, argument, each), membership(each[0], ColorSet::range(begin, end))), each);
  };
  const auto is_named = [](const Expr& side) { return side.is(Op::Colors) && side.colors().count() == 1; };
  const auto is_single = [&](const Expr& side) {
    if (is_named(side) || is_color_variable(side)) return true;
    const std::vector<Shifted> each = fresh(domain);
    return vanishes(cells_, difference(size(side, argument), constant(1))) &&
           ever(cells_, difference({}, term(side, argument, each)), SignTest::Positive) ==
               smt::Answer::Unsatisfiable;
  };
  if (!is_single(e[0]) || !is_single(e[1])) throw Undecided("only single colours have an order");
  if (is_named(e[0])) return lies_in(e[1], e[0].colors().first() + 1, count);
  if (is_named(e[1])) return lies_in(e[0], 0, e[1].colors().first());
  Form total;
  for (std::size_t i = 0; i + 1 < count; ++i) {
    add_form(total, product(cells_, lies_in(e[0], i, i + 1), lies_in(e[1], i + 1, count)));
  }
  return total;
}

Form Translator::quantified(const Expr& e, Argument argument) {
  const std::vector<Shifted> each = fresh(e[0].target());
  bound_.emplace_back(e[0], each[0].var);
  const Form body = formula(e[2], argument);
  bound_.pop_back();
  const auto dual = [&](const Form& form) { return e.is(Op::Forall) ? complement(cells_, form) : form; };
  return dual(exists(product(cells_, membership(each[0], e[1].colors()), dual(body)), each));
}

Form Translator::violation(const Expr& formula, std::vector<std::pair<Expr, Var>>& outer) {
  return violation(formula, &outer);
}

Form Translator::violation(const Expr& e, std::vector<std::pair<Expr, Var>>* outer) {
  switch (e.op()) {
    case Op::Equal:
    case Op::LessEqual:
      if (const auto simple = color_comparison(e, std::nullopt)) return complement(cells_, *simple);
      return mismatch(e, std::nullopt, fresh(e[0].target()));
    case Op::And: {
      Form total;
      for (const Expr& each : e.operands()) add_form(total, violation(each, nullptr));
      return total;
    }
    case Op::Or: {
      if (e.operands().size() > many_operands) return complement(cells_, formula(e, std::nullopt));
      Form all = constant(1);
      for (const Expr& each : e.operands()) {
        if (!all.empty()) all = product(cells_, all, violation(each, nullptr));
      }
      return all;
    }
    case Op::Forall: {
      const Shifted each = fresh(e[0].target()).front();
      if (outer != nullptr) outer->emplace_back(e[0], each.var);
      bound_.emplace_back(e[0], each.var);
      const Form body = violation(e[2], outer);
      bound_.pop_back();
      return product(cells_, membership(each, e[1].colors()), body);
    }
    default: return complement(cells_, formula(e, std::nullopt));
  }
}

}  // namespace symprove::normal_form
