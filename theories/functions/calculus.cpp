#include "theories/functions/calculus.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "theories/functions/normal_form/inhabitation.hpp"
#include "theories/functions/normal_form/reduction.hpp"
#include "theories/functions/normal_form/translation.hpp"
#include "theories/functions/normal_form/wording.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {

using normal_form::CellAlgebra;
using normal_form::Translator;
using normal_form::Wording;

namespace {

bool settled(smt::Answer answer) {
  if (answer == smt::Answer::Unknown) throw_unsettled_sizes();
  return answer == smt::Answer::Satisfiable;
}

/// The disjoint regions in which a closed formula holds.
std::vector<Region> regions_of(CellAlgebra& cells, const Expr& condition) {
  std::vector<Region> regions;
  for (const auto& term : where(cells, Translator(cells).translate(condition), SignTest::Positive)) {
    if (term.first.length() != term.first.sizes.size())
      throw std::logic_error("a condition on sizes is not closed");
    regions.push_back(term.first.sizes);
  }
  return regions;
}

/// Whether it could itself be a result, as a short `x < y` is beside its many cases.
bool is_plain(const Expr& expr) {
  constexpr std::array removed{Op::Compose, Op::Transpose, Op::Meet,   Op::Monus,
                               Op::Support, Op::Count,     Op::Forall, Op::Exists};
  return std::ranges::none_of(removed, [&](Op op) { return expr.contains(op); }) &&
         std::ranges::all_of(collect(expr, Op::Size),
                             [](const Expr& size) { return size[0].is(Op::Colors); });
}

/// Numbers the free variables by name, so that equal functions tend to be written alike.
Translator translator_for(CellAlgebra& cells, const Expr& expr) {
  Translator translator(cells);
  std::vector<Expr> variables = expr.contains(Op::Variable) ? free_variables(expr) : std::vector<Expr>();
  std::ranges::sort(variables, {}, &Expr::name);
  for (const Expr& variable : variables) translator.free_variable(variable);
  return translator;
}

}  // namespace

struct Calculus::State {
  CellAlgebra cells;
  bool has_assumptions = false;
  std::unordered_map<Expr, Expr> simplified;

  /// The algebra, ready for a new question.
  CellAlgebra& begin() {
    cells.renew_budget();
    if (!has_assumptions) {
      const auto too_small = [](const SizeVariable& size) {
        return size.fixed && *size.fixed < size.minimum;
      };
      const Signature& signature = cells.signature();
      cells.sizes().assume(std::ranges::any_of(signature.sizes, too_small)
                               ? std::vector<Region>()
                               : regions_of(cells, build::conjunction(signature.assumptions)));
      has_assumptions = true;
    }
    return cells;
  }
};

Calculus::Calculus(const Signature& signature, Deadline deadline)
    : state_(std::make_unique<State>(State{CellAlgebra(signature, std::move(deadline))})) {}
Calculus::Calculus(Calculus&&) noexcept = default;
Calculus::~Calculus() = default;

const Signature& Calculus::signature() const { return state_->cells.signature(); }

Expr Calculus::simplify(const Expr& expr) {
  if (const auto known = state_->simplified.find(expr); known != state_->simplified.end())
    return known->second;
  CellAlgebra& cells = state_->begin();
  Translator translator = translator_for(cells, expr);
  normal_form::Form form = translator.translate(expr);
  Wording wording(cells, translator.free_variables());
  Expr result = expr.is_formula() ? wording.formula(form)
                                  : wording.term(reduced(cells, std::move(form)), expr.target());
  if (result.weight() > 2 * expr.weight() && is_plain(expr)) result = expr;
  state_->simplified.emplace(expr, result);
  return result;
}

bool Calculus::is_null(const Expr& term) {
  CellAlgebra& cells = state_->begin();
  return !settled(ever(cells, Translator(cells).translate(term), SignTest::NotZero));
}

bool Calculus::is_nonnegative(const Expr& term) {
  // Sums and products of such terms need no case split, however large their expansion.
  const auto check = [&](const Expr& part) { return is_nonnegative(part); };
  if (term.is(Op::Colors) || is_color_variable(term) || term.is(Op::Support) || term.is(Op::Monus))
    return true;
  if (term.is(Op::Tuple) && std::ranges::all_of(term.operands(), check)) return true;
  CellAlgebra& cells = state_->begin();
  return !settled(ever(cells, difference({}, Translator(cells).translate(term)), SignTest::Positive));
}

bool Calculus::holds(const Expr& formula) {
  CellAlgebra& cells = state_->begin();
  std::vector<std::pair<Expr, normal_form::Var>> outer;
  return !settled(ever(cells, Translator(cells).violation(formula, outer), SignTest::Positive));
}

std::optional<Falsifier> Calculus::refute(const Expr& formula, const Domain& source) {
  CellAlgebra& cells = state_->begin();
  Translator translator(cells);
  std::vector<std::pair<Expr, normal_form::Var>> named;
  for (const Expr& variable : free_variables(formula))
    named.emplace_back(variable, translator.free_variable(variable));
  std::optional<normal_form::Point> point = smallest_point(cells, translator.violation(formula, named));
  if (!point) return std::nullopt;
  Falsifier falsifier{point->sizes};
  for (const normal_form::Var& position : normal_form::variables_of(normal_form::Role::Argument, source))
    falsifier.argument.push_back(point->colors[position]);
  for (const auto& [variable, var] : named) falsifier.variables.emplace_back(variable, point->colors[var]);
  return falsifier;
}

bool Calculus::is_consistent() { return settled(state_->begin().sizes().satisfiable({})); }

std::vector<Sizes> Calculus::smallest_sizes(std::size_t count, const Expr& condition) {
  CellAlgebra& cells = state_->begin();
  return cells.sizes().smallest(count, regions_of(cells, condition));
}

std::optional<Sizes> Calculus::determined_sizes() {
  const std::vector<Sizes> first = smallest_sizes(2);
  return first.size() == 1 ? std::optional(first.front()) : std::nullopt;
}

std::vector<WeightedTerm> Calculus::disjoint_form(const Expr& term) {
  CellAlgebra& cells = state_->begin();
  Translator translator = translator_for(cells, term);
  const normal_form::Form form = disjoint(cells, translator.translate(term));
  Wording wording(cells, translator.free_variables());
  std::vector<WeightedTerm> terms;
  for (const auto& [cell, weight] : form)
    terms.push_back({weight, wording.term(normal_form::indicator(cell), term.target())});
  return terms;
}

std::vector<SizeCase> Calculus::size_cases(const Expr& term, const Expr& where) {
  CellAlgebra& cells = state_->begin();
  Translator translator = translator_for(cells, build::guard(term, where));
  const normal_form::Form size = reduced(cells, translator.translate(build::size(term)));
  const normal_form::Form within = translator.translate(where);
  Wording wording(cells, translator.free_variables());
  std::vector<SizeCase> cases;
  for (const normal_form::Level& level : levels(cells, size, within))
    cases.push_back({wording.formula(level.formula), level.value});
  return cases;
}

std::optional<Polynomial> Calculus::to_polynomial(const Expr& number) {
  CellAlgebra& cells = state_->begin();
  const std::vector<normal_form::Level> found =
      levels(cells, reduced(cells, Translator(cells).translate(number)), normal_form::constant(1));
  if (found.size() > 1) return std::nullopt;
  return found.empty() ? Polynomial() : found.front().value;
}

}  // namespace symprove
