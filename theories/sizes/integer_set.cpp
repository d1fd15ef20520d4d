// Signs of a polynomial p in one variable are found exactly. The signs of its difference p(n + 1) - p(n),
// which has a lower degree, cut the naturals into runs on which p is monotone, and each run is bisected.
#include "theories/sizes/integer_set.hpp"

#include <algorithm>

namespace symprove {
namespace {

/// Coefficients go from the constant upwards.
Integer value_at(const std::vector<Integer>& coefficients, const Integer& point) {
  Integer value;
  for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) value = value * point + *c;
  return value;
}

std::vector<Integer> difference(const std::vector<Integer>& coefficients) {
  std::vector<Integer> result = coefficients;
  for (std::size_t i = 0; i + 1 < result.size(); ++i) {
    for (std::size_t j = result.size() - 1; j > i; --j) result[j - 1] += result[j];
  }
  result.pop_back();
  for (std::size_t i = 0; i < result.size(); ++i) result[i] -= coefficients[i];
  return result;
}

Integer divide_rounding_up(const Integer& a, const Integer& positive) {
  return a / positive + ((a % positive).sign() > 0 ? 1 : 0);
}

}  // namespace

IntegerSet IntegerSet::divisors(std::int64_t number) {
  std::vector<std::int64_t> found;
  for (std::int64_t d = 1; d <= number / d; ++d) {
    if (number % d != 0) continue;
    found.push_back(d);
    if (d != number / d) found.push_back(number / d);
  }
  std::ranges::sort(found);
  IntegerSet result;
  for (const Integer divisor : found) {
    result.flip_from(divisor);
    result.flip_from(divisor + 1);
  }
  return result;
}

IntegerSet IntegerSet::where_positive(const Polynomial& polynomial) {
  std::vector<Integer> coefficients(polynomial.degree() + 1);
  for (const auto& [monomial, coefficient] : polynomial.terms()) coefficients[monomial.size()] = coefficient;
  return where_positive(coefficients);
}

IntegerSet IntegerSet::where_positive(const std::vector<Integer>& coefficients) {
  const auto positive = [&](const Integer& point) { return value_at(coefficients, point).sign() > 0; };
  IntegerSet result = positive(0) ? at_least(0) : IntegerSet();
  if (coefficients.size() == 1) return result;

  std::vector<Integer> ends = where_positive(difference(coefficients)).cuts_;
  Integer last = ends.empty() ? 0 : ends.back();
  while (positive(last) != (coefficients.back().sign() > 0)) last = last * 2 + 1;
  ends.push_back(last);

  Integer start;
  for (const Integer& end : ends) {
    if (const bool wanted = positive(end); wanted != result.reaches_infinity()) {
      Integer high = end;
      while (high - start > 1) {
        const Integer middle = (start + high) / 2;
        (positive(middle) == wanted ? high : start) = middle;
      }
      result.flip_from(high);
    }
    start = end;
  }
  return result;
}

void IntegerSet::flip_from(const Integer& cut) {
  if (!cuts_.empty() && cuts_.back() == cut) {
    cuts_.pop_back();
  } else {
    cuts_.push_back(cut);
  }
}

bool IntegerSet::contains(const Integer& value) const {
  return from_below_ == ((std::ranges::upper_bound(cuts_, value) - cuts_.begin()) % 2 == 0);
}

std::optional<Integer> IntegerSet::min() const {
  return from_below_ || cuts_.empty() ? std::nullopt : std::optional(cuts_.front());
}

std::optional<Integer> IntegerSet::max() const {
  return reaches_infinity() || cuts_.empty() ? std::nullopt : std::optional(cuts_.back() - 1);
}

std::optional<Integer> IntegerSet::only() const { return min() == max() ? min() : std::nullopt; }

std::vector<IntegerSet::Interval> IntegerSet::intervals() const {
  std::vector<Interval> result(from_below_ ? 1 : 0);
  bool inside = from_below_;
  for (const Integer& cut : cuts_) {
    if (inside) {
      result.back().high = cut - 1;
    } else {
      result.push_back({cut, std::nullopt});
    }
    inside = !inside;
  }
  return result;
}

IntegerSet IntegerSet::preimage(const Integer& factor, const Integer& constant) const {
  if (factor.sign() < 0) {
    IntegerSet mirrored(reaches_infinity(), {});
    for (auto cut = cuts_.rbegin(); cut != cuts_.rend(); ++cut) mirrored.flip_from(1 - *cut);
    return mirrored.preimage(-factor, -constant);
  }
  IntegerSet result(from_below_, {});
  for (const Integer& cut : cuts_) result.flip_from(divide_rounding_up(cut - constant, factor));
  return result;
}

IntegerSet operator&(const IntegerSet& a, const IntegerSet& b) {
  IntegerSet result(a.from_below_ && b.from_below_, {});
  bool in_a = a.from_below_;
  bool in_b = b.from_below_;
  auto x = a.cuts_.begin();
  auto y = b.cuts_.begin();
  while (x != a.cuts_.end() || y != b.cuts_.end()) {
    const bool from_a = y == b.cuts_.end() || (x != a.cuts_.end() && *x < *y);
    const Integer& cut = from_a ? *x++ : *y++;
    bool& inside = from_a ? in_a : in_b;
    inside = !inside;
    if ((in_a && in_b) != result.reaches_infinity()) result.flip_from(cut);
  }
  return result;
}

}  // namespace symprove
