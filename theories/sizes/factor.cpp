#include "theories/sizes/factor.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

// FLINT comes last, since it defines `ulong` and `slong` as macros.
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>

#include "engine/sort_unique.hpp"

namespace symprove {
namespace {

/// Runs a clean-up when the scope ends.
template <typename Action>
class Finally {
 public:
  explicit Finally(Action action) : action_(action) {}
  Finally(const Finally&) = delete;
  Finally& operator=(const Finally&) = delete;
  ~Finally() { action_(); }

 private:
  Action action_;
};

void assign(fmpz* target, const Integer& value) {
  if (const auto small = value.to_int64()) {
    fmpz_set_si(target, *small);
  } else {
    fmpz_set_str(target, value.to_string().c_str(), 10);
  }
}

Integer to_integer(const fmpz* value) {
  if (fmpz_fits_si(value) != 0) return fmpz_get_si(value);
  std::string digits(fmpz_sizeinbase(value, 10) + 2, '\0');
  return Integer::parse(fmpz_get_str(digits.data(), 10, value)).value();
}

/// Two operands and a result, as FLINT's polynomials in the variables that the operands use.
class Operation {
 public:
  Operation(const Polynomial& a, const Polynomial& b) : variables_(a.variables()) {
    for (const SizeId id : b.variables()) variables_.push_back(id);
    sort_unique(variables_);
    fmpz_mpoly_ctx_init(context, static_cast<slong>(variables_.size()), ORD_DEGLEX);
    for (fmpz_mpoly_struct* polynomial : {left, right, result}) fmpz_mpoly_init(polynomial, context);
    write(left, a);
    write(right, b);
  }
  Operation(const Operation&) = delete;
  Operation& operator=(const Operation&) = delete;
  ~Operation() {
    for (fmpz_mpoly_struct* polynomial : {left, right, result}) fmpz_mpoly_clear(polynomial, context);
    fmpz_mpoly_ctx_clear(context);
  }

  Polynomial read(const fmpz_mpoly_struct* source) const {
    std::vector<Polynomial::Term> terms;
    std::vector<ulong> powers(variables_.size());
    for (slong i = 0; i < source->length; ++i) {
      fmpz_mpoly_get_term_exp_ui(powers.data(), source, i, context);
      Monomial monomial;
      for (std::size_t v = 0; v < powers.size(); ++v)
        monomial.insert(monomial.end(), powers[v], variables_[v]);
      terms.emplace_back(std::move(monomial), to_integer(source->coeffs + i));
    }
    return Polynomial(std::move(terms));
  }

  fmpz_mpoly_ctx_t context;
  fmpz_mpoly_t left;
  fmpz_mpoly_t right;
  fmpz_mpoly_t result;

 private:
  void write(fmpz_mpoly_struct* target, const Polynomial& source) {
    fmpz number = 0;
    const Finally clear([&] { fmpz_clear(&number); });
    for (const auto& [monomial, coefficient] : source.terms()) {
      std::vector<ulong> powers(variables_.size());
      for (const SizeId id : monomial) {
        ++powers[static_cast<std::size_t>(std::ranges::lower_bound(variables_, id) - variables_.begin())];
      }
      assign(&number, coefficient);
      fmpz_mpoly_push_term_fmpz_ui(target, &number, powers.data(), context);
    }
    fmpz_mpoly_sort_terms(target, context);
  }

  std::vector<SizeId> variables_;
};

}  // namespace

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
  if (a.is_zero() || a == b) return b.with_positive_lead();
  if (b.is_zero()) return a.with_positive_lead();
  if (a.degree() == 0 || b.degree() == 0) {
    Integer common;
    for (const Polynomial::Term& term : a.terms()) common = gcd(common, term.second);
    for (const Polynomial::Term& term : b.terms()) common = gcd(common, term.second);
    return abs(common);
  }
  Operation flint(a, b);
  if (fmpz_mpoly_gcd(flint.result, flint.left, flint.right, flint.context) == 0)
    throw std::overflow_error("a polynomial is too large for a greatest common divisor");
  return flint.read(flint.result).with_positive_lead();
}

Polynomial exact_quotient(const Polynomial& dividend, const Polynomial& divisor) {
  const auto require = [](bool divides) {
    if (!divides) throw std::logic_error("inexact division of polynomials");
  };
  require(!divisor.is_zero());
  if (dividend == divisor) return 1;
  if (const auto constant = divisor.constant()) {
    std::vector<Polynomial::Term> terms(dividend.terms().begin(), dividend.terms().end());
    for (auto& [monomial, coefficient] : terms) {
      require((coefficient % *constant).is_zero());
      coefficient = coefficient / *constant;
    }
    return Polynomial(std::move(terms));
  }
  Operation flint(dividend, divisor);
  require(fmpz_mpoly_divides(flint.result, flint.left, flint.right, flint.context) != 0);
  return flint.read(flint.result);
}

std::vector<Polynomial> irreducible_factors(const Polynomial& polynomial) {
  if (polynomial.degree() == 0) return {};
  Operation flint(polynomial, {});
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_factor_init(factors, flint.context);
  const Finally clear([&] { fmpz_mpoly_factor_clear(factors, flint.context); });
  if (fmpz_mpoly_factor(factors, flint.left, flint.context) == 0)
    throw std::overflow_error("a polynomial is too large to factor");
  std::vector<Polynomial> result;
  for (slong i = 0; i < factors->num; ++i)
    result.push_back(flint.read(factors->poly + i).with_positive_lead());
  std::ranges::sort(result);
  return result;
}

std::optional<std::size_t> cyclotomic_order(const Polynomial& polynomial) {
  if (polynomial.variables().size() != 1) return std::nullopt;
  fmpz_poly_t dense;
  fmpz_poly_init(dense);
  fmpz number = 0;
  const Finally clear([&] {
    fmpz_clear(&number);
    fmpz_poly_clear(dense);
  });
  for (const auto& [monomial, coefficient] : polynomial.terms()) {
    assign(&number, coefficient);
    fmpz_poly_set_coeff_fmpz(dense, static_cast<slong>(monomial.size()), &number);
  }
  const std::size_t order = fmpz_poly_is_cyclotomic(dense);
  return order == 0 ? std::nullopt : std::optional(order);
}

}  // namespace symprove
