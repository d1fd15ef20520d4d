#include "theories/functions/normal_form/size_wording.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/sizes/powers.hpp"

namespace symprove::normal_form {
namespace {

/// Counting gives factors `size - k` for k up to the number of positions.
constexpr std::int64_t largest_root = 32;

/// A split class's size goes by a variable beyond those of the signature.
SizeId class_variable(const Signature& signature, std::size_t id) {
  return SizeId(signature.sizes.size() + id);
}

Polynomial with_class_sizes(const Signature& signature, Polynomial polynomial) {
  for (std::size_t id = 0; id < signature.classes.size() && polynomial.terms().size() > 1; ++id) {
    const Polynomial size = signature.size_of(ClassId(id));
    if (size.terms().size() < 2 || size.terms().front().second != 1) continue;
    const SizeId part = size.terms().front().first.front();
    const Polynomial whole = Polynomial::variable(class_variable(signature, id));
    Polynomial other = polynomial.substitute(part, whole - size + Polynomial::variable(part));
    if (other.terms().size() < polynomial.terms().size()) polynomial = std::move(other);
  }
  return polynomial;
}

Expr product_of(const std::vector<Expr>& factors, Expr last) {
  for (auto factor = factors.rbegin(); factor != factors.rend(); ++factor) {
    last = last == build::number(1) ? *factor : build::scale(*factor, last);
  }
  return last;
}

/// Term by term, with a positive one first.
Expr expanded(const Signature& signature, const Polynomial& polynomial) {
  std::vector<Polynomial::Term> terms(polynomial.terms().begin(), polynomial.terms().end());
  const auto first = std::ranges::find_if(terms, [](const auto& term) { return term.second.sign() > 0; });
  if (first != terms.end()) std::rotate(terms.begin(), first, first + 1);
  std::vector<Expr> added;
  for (const auto& [monomial, coefficient] : terms) {
    std::vector<Expr> factors{build::number(coefficient)};
    for (const SizeId id : monomial) {
      factors.push_back(index_of(id) < signature.sizes.size()
                            ? signature.to_expr(Polynomial::variable(id))
                            : build::size(signature.all(ClassId(index_of(id) - signature.sizes.size()))));
    }
    added.push_back(product_of(factors, build::number(1)));
  }

  return build::sum(std::move(added), {});
}

/// Synthetic division by `variable - root`, if it leaves no remainder.
bool divide(std::vector<Polynomial>& coefficients, std::int64_t root) {
  std::vector<Polynomial> quotient = coefficients;
  for (std::size_t i = 1; i < quotient.size(); ++i) quotient[i] += quotient[i - 1] * root;
  if (!quotient.back().is_zero()) return false;
  quotient.pop_back();
  coefficients = std::move(quotient);
  return true;
}

/// A polynomial with a positive leading coefficient, as factors.
std::vector<Expr> factors_of(const Signature& signature, const Polynomial& polynomial) {
  Polynomial rest = with_class_sizes(signature, polynomial);
  std::vector<Expr> factors;
  for (const SizeId id : rest.variables()) {
    if (rest.degree() < 2) break;
    std::vector<Polynomial> coefficients = by_powers(rest, id);
    for (std::int64_t root = 0; root <= largest_root && coefficients.size() > 1; ++root) {
      while (divide(coefficients, root))
        factors.push_back(expanded(signature, Polynomial::variable(id) - root));
    }
    rest = from_powers(coefficients, Polynomial::variable(id));
  }
  factors.insert(rest.degree() == 0 ? factors.begin() : factors.end(), expanded(signature, rest));
  return factors;
}

/// Compares a measure with numbers, with its negative terms on the other side.
class Sides {
 public:
  Sides(const Signature& signature, const Polynomial& measure)
      : signature_(signature),
        left_(to_number(signature, measure.positive_terms())),
        right_((-measure).positive_terms()) {}

  Expr equal(const Integer& value) const { return build::equal(left_, right(value)); }
  Expr at_least(const Integer& value) const {
    return value == 1 && !right_.is_zero() ? build::less(right(0), left_)
                                           : build::less_equal(right(value), left_);
  }
  Expr at_most(const Integer& value) const {
    return value == -1 && !right_.is_zero() ? build::less(left_, right(0))
                                            : build::less_equal(left_, right(value));
  }

  /// That the measure is in one of the runs of `values`, or with `negated` in none. Bounds beyond `range` go
  /// unsaid.
  Expr in_runs(const IntegerSet& values, const IntegerSet& range, bool negated) const {
    std::vector<Expr> runs;
    for (const auto& [low, high] : (values & range).intervals()) {
      const bool from_start = low == range.min();
      const bool to_end = high == range.max();
      std::vector<Expr> bounds;
      if (low && low == high && !(negated && (from_start || to_end))) {
        bounds.push_back(negated ? build::negation(equal(*low)) : equal(*low));
      } else {
        if (low && !from_start) bounds.push_back(negated ? at_most(*low - 1) : at_least(*low));
        if (high && !to_end) bounds.push_back(negated ? at_least(*high + 1) : at_most(*high));
      }
      runs.push_back((negated ? build::disjunction : build::conjunction)(std::move(bounds)));
    }
    return (negated ? build::conjunction : build::disjunction)(std::move(runs));
  }

 private:
  Expr right(const Integer& value) const { return to_number(signature_, right_ + value); }

  const Signature& signature_;
  Expr left_;
  Polynomial right_;
};

}  // namespace

Expr weighted(const Signature& signature, const Polynomial& weight, const Expr& term) {
  if (const auto value = weight.constant()) return product_of({build::number(*value)}, term);
  if (!weight.leads_negative()) return product_of(factors_of(signature, weight), term);
  if (weight.degree() == 1 && weight.terms().back().second.sign() > 0) {
    return product_of({expanded(signature, with_class_sizes(signature, weight))}, term);
  }
  return build::negative(weighted(signature, -weight, term));
}

Expr to_number(const Signature& signature, const Polynomial& polynomial) {
  return weighted(signature, polynomial, build::number(1));
}

Expr to_condition(const Signature& signature, const SizeLiteral& literal, const IntegerSet& range) {
  const Sides sides(signature, literal.measure);
  const Expr direct = sides.in_runs(literal.values, range, false);
  const Expr dual = sides.in_runs(~literal.values, range, true);
  return dual.weight() < direct.weight() ? dual : direct;
}

}  // namespace symprove::normal_form
