#include "frontend/formats/plain_form.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "frontend/formats/checks.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {
namespace {

constexpr std::size_t max_summands = 1'000'000;
/// Both formats spell a shift one step at a time.
constexpr std::int64_t max_steps = 100;

Summand times(Summand left, const Summand& right) {
  std::vector<Expr> positions;
  for (const Expr& component : right.components) {
    positions.push_back(build::position(left.components.size(), component.target()[0]));
    left.components.push_back(component);
  }
  left.weight *= right.weight;
  left.guard = both(left.guard, right.guard);
  left.filter = both(left.filter, symprove::apply(right.filter, positions));
  return left;
}

[[noreturn]] void refuse(const Label& label) {
  throw Error("the format cannot express " + label.origin, label.where,
              "TOML expresses every net, and so does --unfold at fixed sizes");
}

}  // namespace

PlainForm::PlainForm(const Signature& signature, bool keeps_complements, Deadline deadline)
    : signature_(signature), keeps_complements_(keeps_complements), deadline_(std::move(deadline)) {}

Expr PlainForm::simplified(const Expr& expr) {
  if (!calculus_) calculus_.emplace(signature_, deadline_);
  return calculus_->simplify(expr);
}

std::vector<Summand> PlainForm::summands(const Expr& term, const Label& label) {
  Summands result = expand(term);
  if (!result) result = expand(simplified(term));
  if (!result) refuse(label);
  std::erase_if(*result, [](const Summand& s) {
    return s.weight.is_zero() || s.guard.is(Op::False) || s.filter.is(Op::False);
  });
  return std::move(*result);
}

Expr PlainForm::formula(const Expr& formula, const Label& label) {
  std::optional<Expr> result = plain(formula, true);
  if (!result) result = plain(simplified(formula), true);
  if (!result) refuse(label);
  return *result;
}

Polynomial PlainForm::polynomial(const Expr& number) const { return as_polynomial(number).value_or(0); }

std::optional<Polynomial> PlainForm::as_polynomial(const Expr& number) const {
  const Summands terms = number.is_number() ? expand(number) : std::nullopt;
  if (!terms) return std::nullopt;
  Polynomial total;
  for (const Summand& term : *terms) {
    if (!term.guard.is(Op::True) || !term.filter.is(Op::True)) return std::nullopt;
    total += term.weight;
  }
  return total;
}

/// One colour, with its shifts joined and taken the short way round.
std::optional<Expr> PlainForm::as_color(const Expr& term) const {
  if (!term.is(Op::Shift)) return signature_.is_one_color(term) ? std::optional(term) : std::nullopt;
  const std::optional<Expr> inner = as_color(term[0]);
  if (!inner) return std::nullopt;
  const Expr moved = shifted(signature_, *inner, term.steps());
  if (!moved.is(Op::Shift)) return moved;
  std::int64_t steps = moved.steps();
  if (const ColorClass& color_class = signature_[term.target()[0]]; color_class.enumerated) {
    const auto size = static_cast<std::int64_t>(color_class.members->size());
    steps %= size;
    if (2 * std::abs(steps) > size) steps -= steps > 0 ? size : -size;
  }
  return std::abs(steps) <= max_steps ? std::optional(build::shift(moved[0], steps)) : std::nullopt;
}

PlainForm::Summands PlainForm::product(std::span<const Expr> factors) const {
  std::vector<Summand> result(1);
  for (const Expr& factor : factors) {
    const Summands terms = expand(factor);
    if (!terms || result.size() * terms->size() > max_summands) return std::nullopt;
    std::vector<Summand> longer;
    for (const Summand& left : result) {
      for (const Summand& right : *terms) longer.push_back(times(left, right));
    }
    result = std::move(longer);
  }
  return result;
}

PlainForm::Summands PlainForm::restricted(const Expr& term) const {
  Summands result = expand(term[0]);
  const std::optional<Expr> condition = plain(term[1], true);
  if (!result || !condition) return std::nullopt;
  for (Summand& summand : *result) {
    Expr& old = term.is(Op::Filter) && condition->uses_argument() ? summand.filter : summand.guard;
    old = both(old, *condition);
  }
  return result;
}

PlainForm::Summands PlainForm::expand(const Expr& term) const {
  const auto one = [](Summand summand) { return Summands({std::move(summand)}); };
  deadline_.check();
  switch (term.op()) {
    case Op::Null: return std::vector<Summand>{};
    case Op::Number: return one({.weight = term.number()});
    case Op::Parameter: return one({.weight = signature_.size_of(term.size_id())});
    case Op::Size:
      return term[0].is(Op::Colors)
                 ? one({.weight = signature_.size_of(term[0].target()[0], term[0].colors())})
                 : std::nullopt;
    case Op::Colors: return term.colors().empty() ? std::vector<Summand>{} : one({.components = {term}});
    case Op::Position:
    case Op::Shift: {
      const std::optional<Expr> color = as_color(term);
      return color ? one({.components = {*color}}) : std::nullopt;
    }
    case Op::Tuple:
    case Op::Scale: return product(term.operands());
    case Op::Guard:
    case Op::Filter: return restricted(term);
    case Op::Sum: break;
    default: return std::nullopt;
  }
  if (keeps_complements_ && term.operands().size() == 2 && term[0].is(Op::Colors)) {
    const std::optional<Expr> removed = as_color(build::negative(term[1]));
    if (removed && plainly_holds(signature_, term[0], *removed))
      return one({.components = {build::minus(term[0], *removed)}});
  }
  std::vector<Summand> result;
  for (const Expr& operand : term.operands()) {
    const Summands terms = expand(operand);
    if (!terms || result.size() > max_summands) return std::nullopt;
    result.insert(result.end(), terms->begin(), terms->end());
  }
  return result;
}

std::optional<Expr> PlainForm::atom(const Expr& formula) const {
  const auto decide = [&](const Integer& difference) {
    const bool strict = formula.is(Op::Less) || formula.is(Op::Before);
    return build::truth(formula.is(Op::Equal) ? difference.is_zero() : difference.sign() < (strict ? 0 : 1));
  };
  if (formula[0].is_number()) {
    const auto left = as_polynomial(formula[0]);
    const auto right = as_polynomial(formula[1]);
    if (!left || !right) return std::nullopt;
    const std::optional<Integer> difference = (*left - *right).constant();
    return difference ? decide(*difference) : formula;
  }
  const std::optional<Expr> left = as_color(formula[0]);
  if (left && formula.is(Op::LessEqual) && formula[1].is(Op::Colors)) {
    const ColorSet& set = formula[1].colors();
    if (left->is(Op::Colors)) return build::truth(set.includes(left->colors()));
    const bool trivial = set.empty() || formula[1] == signature_.all(left->target());
    return trivial ? build::truth(!set.empty()) : build::less_equal(*left, formula[1]);
  }
  const std::optional<Expr> right = as_color(formula[1]);
  if (!left || !right) return std::nullopt;
  if (formula.is(Op::LessEqual)) return build::equal(*left, *right);
  if (!left->is(Op::Colors) || !right->is(Op::Colors)) return build::with_operands(formula, {*left, *right});
  return decide(static_cast<std::int64_t>(left->colors().first()) -
                static_cast<std::int64_t>(right->colors().first()));
}

std::optional<Expr> PlainForm::plain(const Expr& formula, bool positive) const {
  if (formula.is(Op::Not)) return plain(formula[0], !positive);
  if (formula.is_quantifier()) return std::nullopt;
  if (formula.is(Op::True) || formula.is(Op::False)) return build::truth(formula.is(Op::True) == positive);
  if (!formula.is(Op::And) && !formula.is(Op::Or)) {
    const std::optional<Expr> found = atom(formula);
    if (!found || positive) return found;
    return found->operands().empty() ? build::truth(found->is(Op::False)) : build::negation(*found);
  }
  const bool all = formula.is(Op::And) == positive;
  std::vector<Expr> operands;
  for (const Expr& operand : formula.operands()) {
    const std::optional<Expr> next = plain(operand, positive);
    if (!next || next->is(all ? Op::False : Op::True)) return next;
    if (!next->operands().empty()) operands.push_back(*next);
  }
  return all ? build::conjunction(std::move(operands)) : build::disjunction(std::move(operands));
}

}  // namespace symprove::formats
