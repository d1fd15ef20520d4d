#include "theories/sizes/region.hpp"

#include <algorithm>

namespace symprove {

SizeLiteral SizeLiteral::of(const Polynomial& polynomial, const IntegerSet& set) {
  if (const auto constant = polynomial.constant()) {
    return {{}, set.contains(*constant) ? IntegerSet::all() : IntegerSet()};
  }
  std::vector<Polynomial::Term> terms(polynomial.terms().begin(), polynomial.terms().end());
  Integer constant;
  if (terms.back().first.empty()) {
    constant = terms.back().second;
    terms.pop_back();
  }
  Integer factor;
  for (const auto& term : terms) factor = gcd(factor, term.second);
  if (terms.front().second.sign() < 0) factor = -factor;
  for (auto& term : terms) term.second = term.second / factor;
  return {Polynomial(std::move(terms)), set.preimage(factor, constant)};
}

std::optional<SizeId> SizeLiteral::variable() const {
  if (measure.terms().size() != 1 || measure.degree() != 1) return std::nullopt;
  return measure.terms().front().first.front();
}

IntegerSet values_in(const Region& region, const Polynomial& measure) {
  const auto found = std::ranges::find(region, measure, &SizeLiteral::measure);
  return found == region.end() ? IntegerSet::all() : found->values;
}

bool intersect(Region& region, const SizeLiteral& literal) {
  auto place = std::ranges::lower_bound(region, literal.measure, {}, &SizeLiteral::measure);
  if (place != region.end() && place->measure == literal.measure) {
    place->values = place->values & literal.values;
  } else {
    place = region.insert(place, literal);
  }
  return !place->values.empty();
}

Polynomial pinned(Polynomial polynomial, const Region& region) {
  for (const SizeLiteral& literal : region) {
    const std::optional<SizeId> id = literal.variable();
    const std::optional<Integer> value = literal.values.only();
    if (id && value) polynomial = polynomial.substitute(*id, *value);
  }
  return polynomial;
}

// Once each variable is counted from its least value, every monomial runs from 0 to its value at the far
// corner.
IntegerSet enclosure(const Polynomial& polynomial, const Box& box) {
  Polynomial shifted = polynomial;
  for (const SizeId id : polynomial.variables()) {
    const IntegerSet& values = box[index_of(id)];
    shifted =
        shifted.substitute(id, (values.only() ? Polynomial() : Polynomial::variable(id)) + *values.min());
  }
  std::optional<Integer> low = 0;
  std::optional<Integer> high = 0;
  for (const auto& [monomial, coefficient] : shifted.terms()) {
    std::optional<Integer> extreme = coefficient;
    for (const SizeId id : monomial) {
      const IntegerSet& values = box[index_of(id)];
      extreme =
          extreme && values.max() ? std::optional(*extreme * (*values.max() - *values.min())) : std::nullopt;
    }
    const auto widen = [&](std::optional<Integer>& bound) {
      bound = bound && extreme ? std::optional(*bound + *extreme) : std::nullopt;
    };
    if (monomial.empty() || coefficient.sign() < 0) widen(low);
    if (monomial.empty() || coefficient.sign() > 0) widen(high);
  }
  return IntegerSet::between(low, high);
}

}  // namespace symprove
