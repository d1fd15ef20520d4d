// Polynomials with integer coefficients in the open sizes: the coefficients of the language L.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "theories/sizes/integer.hpp"

namespace symprove {

/// A size variable: the size of a class or subclass, or a parameter.
enum class SizeId : std::uint32_t {};

/// The number behind a strong index such as SizeId.
template <typename Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

/// A value for each size variable, by its SizeId.
using Sizes = std::vector<std::int64_t>;

/// The sum of the sizes.
Integer total_size(const Sizes& sizes);
/// A product of size variables, sorted, with a variable repeated once for each power.
using Monomial = std::vector<SizeId>;

class Polynomial {
 public:
  using Term = std::pair<Monomial, Integer>;

  Polynomial() = default;
  Polynomial(Integer constant);
  Polynomial(std::int64_t constant) : Polynomial(Integer(constant)) {}
  /// The sum of terms in any order.
  explicit Polynomial(std::vector<Term> terms);
  static Polynomial variable(SizeId id);

  /// No coefficient is zero; the highest degree comes first.
  std::span<const Term> terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  std::optional<Integer> constant() const;
  std::size_t degree() const { return terms_.empty() ? 0 : terms_.front().first.size(); }
  /// Whether the coefficient of its first term is negative.
  bool leads_negative() const { return !is_zero() && terms_.front().second.sign() < 0; }
  Polynomial with_positive_lead() const { return leads_negative() ? -*this : *this; }
  /// The sum of its terms with positive coefficients.
  Polynomial positive_terms() const;
  std::vector<SizeId> variables() const;
  Integer evaluate(const Sizes& sizes) const;
  Polynomial substitute(SizeId id, const Polynomial& value) const;
  std::size_t hash() const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b) { return a + -b; }
  Polynomial operator-() const;
  Polynomial& operator+=(const Polynomial& other) { return *this = *this + other; }
  Polynomial& operator-=(const Polynomial& other) { return *this = *this - other; }
  Polynomial& operator*=(const Polynomial& other) { return *this = *this * other; }
  friend std::strong_ordering operator<=>(const Polynomial&, const Polynomial&) = default;
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  std::vector<Term> terms_;
};

}  // namespace symprove
