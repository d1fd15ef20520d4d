#include "theories/functions/normal_form/size_wording.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"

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

/// Term by term, with the positive ones first.
Expr expanded(const Signature& signature, const Polynomial& polynomial) {
  std::vector<Expr> added;
  std::vector<Expr> subtracted;
  for (const auto& [monomial, coefficient] : polynomial.terms()) {
    std::vector<Expr> factors{build::number(coefficient)};
    for (const SizeId id : monomial) {
      factors.push_back(index_of(id) < signature.sizes.size()
                            ? signature.to_expr(Polynomial::variable(id))
                            : build::size(signature.all(ClassId(index_of(id) - signature.sizes.size()))));
    }
    (coefficient.sign() > 0 ? added : subtracted).push_back(product_of(factors, build::number(1)));
  }
  added.insert(added.end(), subtracted.begin(), subtracted.end());
  return build::sum(std::move(added), {});
}

/// The coefficients of the powers of a variable, from the highest.
std::vector<Polynomial> by_powers(const Polynomial& polynomial, SizeId id) {
  std::vector<Polynomial> coefficients;
  for (Polynomial::Term term : polynomial.terms()) {
    const std::size_t power = std::erase(term.first, id);
    coefficients.resize(std::max(coefficients.size(), power + 1));
    coefficients[power] += Polynomial(std::vector{std::move(term)});
  }
  std::ranges::reverse(coefficients);
  return coefficients;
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
    rest = {};
    for (const Polynomial& coefficient : coefficients) rest = rest * Polynomial::variable(id) + coefficient;
  }
  factors.insert(rest.degree() == 0 ? factors.begin() : factors.end(), expanded(signature, rest));
  return factors;
}

/// Compares a measure with numbers, with its negative terms on the other side.
class Sides {
 public:
  Sides(const Signature& signature, const Polynomial& measure) : signature_(signature) {
    for (const Polynomial::Term& term : measure.terms()) {
      if (term.second.sign() < 0) right_ -= Polynomial(std::vector{term});
    }
    left_ = to_number(signature, measure + right_);
  }

  Expr equal(const Integer& value) const { return build::equal(left_, right(value)); }
  Expr at_least(const Integer& value) const {
    return value == 1 && !right_.is_zero() ? build::less(right(0), left_)
                                           : build::less_equal(right(value), left_);
  }
  Expr at_most(const Integer& value) const {
    return value == -1 && !right_.is_zero() ? build::less(left_, right(0))
                                            : build::less_equal(left_, right(value));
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
  if (weight.terms().front().second.sign() > 0) return product_of(factors_of(signature, weight), term);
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
  const IntegerSet values = literal.values & range;
  const std::vector<IntegerSet::Interval> runs = values.intervals();
  if (std::ranges::all_of(runs, [](const auto& run) { return run.low && run.low == run.high; })) {
    std::vector<Expr> options;
    options.reserve(runs.size());
    for (const auto& run : runs) options.push_back(sides.equal(*run.low));
    return build::disjunction(std::move(options));
  }
  std::vector<Expr> bounds;
  for (const auto& [low, high] : (~values).intervals()) {
    const IntegerSet gap = range & (low ? IntegerSet::at_least(*low) : IntegerSet::all()) &
                           (high ? IntegerSet::at_most(*high) : IntegerSet::all());
    if (gap.empty()) continue;
    if (low && high && gap.only()) {
      bounds.push_back(build::negation(sides.equal(*gap.only())));
      continue;
    }
    std::vector<Expr> ways;
    if (low) ways.push_back(sides.at_most(*low - 1));
    if (high) ways.push_back(sides.at_least(*high + 1));
    bounds.push_back(build::disjunction(std::move(ways)));
  }
  return build::conjunction(std::move(bounds));
}

}  // namespace symprove::normal_form
