#include "theories/induction/rewriting/normalizer.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <tuple>

#include "engine/rewriter.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

using engine::Term;

/// A term of more nodes than this comes from rules that loop, and is left for the budget to stop.
constexpr std::size_t heaviest = 1'000'000;

void note_positions(const Expr& expr, std::map<std::size_t, ClassId>& read) {
  if (!expr.uses_argument()) return;
  if (expr.is(Op::Position)) read.emplace(expr.position(), expr.target()[0]);
  if (expr.is(Op::Transpose)) {
    for (std::size_t i = 0; i < expr[0].target().size(); ++i) read.emplace(i, expr[0].target()[i]);
  }
  for (std::size_t i = 0; i < expr.operands().size(); ++i) {
    if (shares_argument(expr, i)) note_positions(expr[i], read);
  }
}

bool keeps_to(const Expr& expr, const Domain& source) {
  return std::ranges::all_of(positions_read(expr), [&](const auto& read) {
    return read.first < source.size() && source[read.first] == read.second;
  });
}

bool keeps_its_form(const Expr& expr) {
  return (expr.is_formula() || expr.is(Op::Meet)) && !free_variables(expr).empty();
}

bool is_plain(const Expr& term) {
  if (term.is(Op::Tuple))
    return std::ranges::all_of(term.operands(), [](const Expr& e) {
      return e.operands().empty() && !e.is_number() && !e.is_null();
    });
  return term.operands().empty() && !term.is(Op::Parameter);
}

std::size_t total_weight(const std::vector<Expr>& terms) {
  std::size_t weight = 0;
  for (const Expr& term : terms) weight += term.weight() + (term.has_minus_sign() ? 1 : 0);
  return weight;
}

void add_factors(const Expr& term, std::vector<Expr>& factors) {
  if (!term.is(Op::Scale)) return factors.push_back(term);
  add_factors(term[0], factors);
  add_factors(term[1], factors);
}

}  // namespace

std::map<std::size_t, ClassId> positions_read(const Expr& expr) {
  std::map<std::size_t, ClassId> read;
  note_positions(expr, read);
  return read;
}

Domain some_source(const Expr& expr) {
  Domain source;
  for (const auto& [index, color_class] : positions_read(expr)) source.resize(index + 1, color_class);
  return source;
}

Normalizer::Normalizer(TermEncoding& encoding, const Signature& signature, const Deadline& deadline)
    : encoding_(encoding), signature_(signature), calculus_(signature, deadline) {}

bool Normalizer::holds(Term condition, engine::Rewriter& rewriter) {
  const engine::Store& store = encoding_.store();
  const std::span<const Term> operands = store.operands(condition);
  const std::optional<Extra> test = encoding_.extra(condition);
  if (!test) return encoding_.decode(rewriter.normalize(condition).term).is(Op::True);
  switch (*test) {
    case Extra::OneClass: {
      const Domain classes = encoding_.domain(store.sort(operands[0]));
      return classes.size() == 1 && (store.payload(condition) == 0 || signature_[classes[0]].ordered);
    }
    case Extra::KeepsTo:
      return keeps_to(encoding_.decode(operands[0]), encoding_.domain(store.sort(operands[1])));
    case Extra::Symbolic: return encoding_.decode(operands[0]).has_symbols();
    case Extra::Unbound: return !TermEncoding::has_loose_variables(encoding_.decode(operands[0]));
    default: return std::ranges::all_of(operands, [&](Term part) { return holds(part, rewriter); });
  }
}

bool Normalizer::admits(engine::Restriction /*whole domain*/, Term term) {
  const Expr expr = encoding_.decode(term);
  return expr == signature_.all(expr.target());
}

bool Normalizer::is_atomic(Term term) {
  const Expr expr = encoding_.decode(term);
  return !expr.has_symbols() && !keeps_its_form(expr) && (exposed_.empty() || !holds_exposed(term));
}

bool Normalizer::holds_exposed(Term term) {
  return std::ranges::count(exposed_, term) > 0 ||
         std::ranges::any_of(encoding_.store().operands(term),
                             [&](Term part) { return holds_exposed(part); });
}

Term Normalizer::simplify(Term term) {
  const Expr expr = encoding_.decode(term);
  if (expr.weight() > heaviest) return term;
  return encoding_.encode(expr.has_symbols() ? with_symbols(expr) : without_symbols(expr));
}

/// The calculus's normal form, which is then its own; or `expr`, if the calculus cannot tell.
Expr Normalizer::calculate(const Expr& expr) {
  if (is_plain(expr)) return expr;
  const Term term = encoding_.encode(expr);
  if (!calculated_.contains(term)) {
    const Term result = unless_undecided([&] { return encoding_.encode(calculus_.simplify(expr)); },
                                         [&](const Undecided&) { return term; });
    calculated_[term] = calculated_.try_emplace(result, result).first->second;
  }
  return encoding_.decode(calculated_.at(term));
}

Expr Normalizer::without_symbols(const Expr& expr) {
  Expr result = calculate(expr);
  if (!keeps_its_form(expr)) return result;
  const bool decided = expr.is_formula() ? result.operands().empty()
                                         : !result.contains(Op::Guard) && !result.contains(Op::Filter);
  return decided ? result : expr;
}

Expr Normalizer::with_symbols(const Expr& expr) {
  switch (expr.op()) {
    case Op::Sum: return collected(expr);
    case Op::Scale: return ordered_product(expr);
    case Op::Compose: return expr[0] == build::identity(expr[1].target()) ? expr[1] : expr;
    case Op::Shift:
      return build::compose(build::shift(build::identity(expr.target()), expr.steps()), expr[0]);
    case Op::Equal: return cancelled(expr);
    case Op::LessEqual:
      return !expr[0].has_symbols() && is_nonnegative(build::minus(expr[1], expr[0])) ? build::truth(true)
                                                                                      : cancelled(expr);
    default: return expr;
  }
}

bool Normalizer::is_nonnegative(const Expr& term) {
  if (const auto found = nonnegative_.find(term); found != nonnegative_.end()) return found->second;
  const auto each = [&](std::span<const Expr> terms) {
    return std::ranges::all_of(terms, [&](const Expr& e) { return e.is_formula() || is_nonnegative(e); });
  };
  const auto decide = [&] {
    if (term.is(Op::Pattern)) return false;
    if (term.is(Op::Number)) return term.number().sign() >= 0;
    if (term.is(Op::Monus) || term.is(Op::Support) || each(term.operands())) return true;
    if (!term.has_symbols()) return is_valid(build::less_equal(build::null(term.target()), term));
    if (!term.is(Op::Sum)) return false;
    std::vector<Expr> parts(term.operands().begin(), term.operands().end());
    const auto known = std::stable_partition(parts.begin(), parts.end(), std::mem_fn(&Expr::has_symbols));
    return each({parts.begin(), known}) && is_nonnegative(build::sum({known, parts.end()}, term.target()));
  };
  return nonnegative_[term] = decide();
}

Expr Normalizer::add(const Expr& a, const Expr& b) {
  if (a.is(Op::Number) && b.is(Op::Number)) return build::number(a.number() + b.number());
  return calculate(build::plus(a, b));
}

Normalizer::Combination Normalizer::combination(const Expr& term) {
  Combination result;
  for (const Expr& summand : term.operands_under(Op::Sum)) {
    if (!summand.has_symbols()) {
      if (!summand.is_null()) result.known.push_back(summand);
      continue;
    }
    const bool scaled = summand.is(Op::Scale) && !summand[0].has_symbols();
    const Expr factor = scaled ? summand[0] : build::number(1);
    const auto [entry, is_new] = result.coefficients.try_emplace(scaled ? summand[1] : summand, factor);
    if (!is_new) entry->second = add(entry->second, factor);
  }
  return result;
}

Expr Normalizer::to_term(const Combination& combination, const Domain& target) {
  std::vector<Expr> summands = combination.known;
  for (const auto& [term, coefficient] : combination.coefficients) {
    if (!coefficient.is_null()) summands.push_back(build::scale(coefficient, term));
  }
  return build::sum(std::move(summands), target);
}

/// The summands of the normal form of a sum without symbols.
std::vector<Expr> Normalizer::merged(const std::vector<Expr>& known, const Domain& target) {
  const Expr normal = calculate(build::sum(known, target));
  std::vector<Expr> summands;
  for (const Expr& summand : normal.operands_under(Op::Sum)) {
    if (Expr kept = without_symbols(summand); !kept.is_null()) summands.push_back(std::move(kept));
  }
  return summands;
}

Expr Normalizer::collected(const Expr& sum) {
  Combination parts = combination(sum);
  if (parts.known.size() > 1) {
    // Only ever towards something shorter, since the summands are normalised again one by one.
    std::vector<Expr> known = merged(parts.known, sum.target());
    if (total_weight(known) < total_weight(parts.known)) parts.known = std::move(known);
  }
  return to_term(parts, sum.target());
}

/// The known factors as one coefficient, then the other numbers with sums last, then the multiset.
Expr Normalizer::ordered_product(const Expr& product) {
  std::vector<Expr> factors;
  add_factors(product, factors);
  Expr coefficient = build::number(1);
  std::vector<Expr> others;
  for (const Expr& factor : factors) {
    if (!factor.is_number() || factor.has_symbols()) {
      others.push_back(factor);
    } else if (coefficient.is(Op::Number) && factor.is(Op::Number)) {
      coefficient = build::number(coefficient.number() * factor.number());
    } else {
      coefficient = calculate(build::scale(coefficient, factor));
    }
  }
  const auto rank = [](const Expr& e) { return std::tuple(!e.is_number(), e.is(Op::Sum), e); };
  std::ranges::sort(others, {}, rank);
  if (coefficient.is_null() || others.back().is_null()) return build::null(product.target());
  Expr result = others.back();
  for (std::size_t i = others.size() - 1; i-- > 0;) result = build::scale(others[i], result);
  return build::scale(coefficient, result);
}

Expr Normalizer::cancelled(const Expr& comparison) {
  Combination left = combination(comparison[0]);
  Combination right = combination(comparison[1]);
  for (auto [from, to] : {std::pair(&right, &left), std::pair(&left, &right)}) {
    std::erase_if(from->coefficients, [&, other = &to->coefficients](const auto& entry) {
      const auto& [term, coefficient] = entry;
      if (!other->contains(term) && !coefficient.has_minus_sign()) return false;
      (*other)[term] = add((*other)[term], build::negative(coefficient));
      return true;
    });
  }
  const Domain& target = comparison[0].target();
  balance_known(left, right, target);
  return build::with_operands(comparison, {to_term(left, target), to_term(right, target)});
}

void Normalizer::balance_known(Combination& left, Combination& right, const Domain& target) {
  std::vector<Expr> difference = left.known;
  for (const Expr& term : right.known) difference.push_back(build::negative(term));
  const bool one_sided = left.known.empty() || right.known.empty();
  if (one_sided && std::ranges::none_of(left.known, &Expr::has_minus_sign) &&
      std::ranges::none_of(right.known, &Expr::has_minus_sign)) {
    return;
  }
  std::vector<Expr> added;
  std::vector<Expr> subtracted;
  for (const Expr& term : merged(difference, target)) {
    if (term.has_minus_sign()) {
      subtracted.push_back(without_symbols(build::negative(term)));
    } else {
      added.push_back(term);
    }
  }
  if (total_weight(added) + total_weight(subtracted) < total_weight(left.known) + total_weight(right.known)) {
    left.known = std::move(added);
    right.known = std::move(subtracted);
  }
}

}  // namespace symprove
