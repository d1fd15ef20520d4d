#include "theories/sizes/polynomial.hpp"

#include <algorithm>
#include <numeric>

#include "engine/hash.hpp"
#include "engine/sort_unique.hpp"
#include "theories/sizes/powers.hpp"

namespace symprove {
namespace {

bool precedes(const Polynomial::Term& a, const Polynomial::Term& b) {
  return a.first.size() != b.first.size() ? a.first.size() > b.first.size() : a.first < b.first;
}

}  // namespace

Integer total_size(const Sizes& sizes) { return std::accumulate(sizes.begin(), sizes.end(), Integer()); }

Polynomial::Polynomial(Integer constant) {
  if (!constant.is_zero()) terms_.emplace_back(Monomial{}, std::move(constant));
}

Polynomial::Polynomial(std::vector<Term> terms) {
  for (Term& term : terms) std::ranges::sort(term.first);
  std::ranges::sort(terms, precedes);
  terms_.reserve(terms.size());
  for (Term& term : terms) {
    if (!terms_.empty() && terms_.back().first == term.first) {
      terms_.back().second += term.second;
    } else {
      terms_.push_back(std::move(term));
    }
    if (terms_.back().second.is_zero()) terms_.pop_back();
  }
}

Polynomial Polynomial::variable(SizeId id) {
  Polynomial result;
  result.terms_.emplace_back(Monomial{id}, 1);
  return result;
}

std::optional<Integer> Polynomial::constant() const {
  if (degree() > 0) return std::nullopt;
  return is_zero() ? Integer() : terms_.front().second;
}

Polynomial Polynomial::positive_terms() const {
  Polynomial result = *this;
  std::erase_if(result.terms_, [](const Term& term) { return term.second.sign() < 0; });
  return result;
}

std::vector<SizeId> Polynomial::variables() const {
  std::vector<SizeId> result;
  for (const Term& term : terms_) result.insert(result.end(), term.first.begin(), term.first.end());
  sort_unique(result);
  return result;
}

Integer Polynomial::evaluate(const Sizes& sizes) const {
  Integer total;
  for (const auto& [monomial, coefficient] : terms_) {
    Integer product = coefficient;
    for (const SizeId id : monomial) product *= sizes.at(index_of(id));
    total += product;
  }
  return total;
}

std::vector<Polynomial> by_powers(const Polynomial& polynomial, SizeId id) {
  std::vector<std::vector<Polynomial::Term>> groups;
  for (Polynomial::Term term : polynomial.terms()) {
    const std::size_t power = std::erase(term.first, id);
    groups.resize(std::max(groups.size(), power + 1));
    groups[power].push_back(std::move(term));
  }
  std::vector<Polynomial> coefficients;
  coefficients.reserve(groups.size());
  for (auto group = groups.rbegin(); group != groups.rend(); ++group)
    coefficients.emplace_back(std::move(*group));
  return coefficients;
}

Polynomial from_powers(const std::vector<Polynomial>& coefficients, const Polynomial& value) {
  Polynomial total;
  for (const Polynomial& coefficient : coefficients) total = total * value + coefficient;
  return total;
}

Polynomial Polynomial::substitute(SizeId id, const Polynomial& value) const {
  return from_powers(by_powers(*this, id), value);
}

std::size_t Polynomial::hash() const {
  std::size_t result = 0;
  for (const auto& [monomial, coefficient] : terms_) {
    for (const SizeId id : monomial) result = mix_hash(result, index_of(id));
    result = mix_hash(result, coefficient.hash());
  }
  return result;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  Polynomial result;
  result.terms_.reserve(std::max(a.terms_.size(), b.terms_.size()));
  auto x = a.terms_.begin();
  auto y = b.terms_.begin();
  while (x != a.terms_.end() || y != b.terms_.end()) {
    if (y == b.terms_.end() || (x != a.terms_.end() && precedes(*x, *y))) {
      result.terms_.push_back(*x++);
    } else if (x == a.terms_.end() || precedes(*y, *x)) {
      result.terms_.push_back(*y++);
    } else {
      if (Integer sum = x->second + y->second; !sum.is_zero())
        result.terms_.emplace_back(x->first, std::move(sum));
      ++x;
      ++y;
    }
  }
  return result;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (a.degree() == 0 || b.degree() == 0) {
    Polynomial result = a.degree() == 0 ? b : a;
    const Integer& factor = (a.degree() == 0 ? a : b).terms_.front().second;
    for (Polynomial::Term& term : result.terms_) term.second *= factor;
    return result;
  }
  std::vector<Polynomial::Term> terms;
  terms.reserve(a.terms_.size() * b.terms_.size());
  for (const auto& [left, x] : a.terms_) {
    for (const auto& [right, y] : b.terms_) {
      Monomial product(left.size() + right.size());
      std::ranges::merge(left, right, product.begin());
      terms.emplace_back(std::move(product), x * y);
    }
  }
  return Polynomial(std::move(terms));
}

Polynomial Polynomial::operator-() const {
  Polynomial result = *this;
  for (Term& term : result.terms_) term.second = -term.second;
  return result;
}

}  // namespace symprove
