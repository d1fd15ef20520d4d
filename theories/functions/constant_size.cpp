#include "theories/functions/constant_size.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>

namespace symprove {
namespace {

constexpr std::size_t max_search_steps = 100 * max_constant_size_sums;

struct Sized {
  Expr term;
  Polynomial size;
};

[[noreturn]] void give_up() {
  throw Undecided(
      fmt::format("there are too many functions of that size to list; the limit is {} sums of tuples",
                  max_constant_size_sums));
}

/// The polynomial in the sizes' excess over their minimums. There, no tuple's size has a negative
/// coefficient, so a sum is too large as soon as one coefficient is.
Polynomial above_minimums(const Signature& signature, Polynomial size) {
  for (const SizeId id : size.variables()) {
    size = size.substitute(id, signature.size_of(id) + (signature[id].fixed ? 0 : signature[id].minimum));
  }
  return size;
}

bool has_negative_coefficient(const Polynomial& polynomial) {
  return std::ranges::any_of(polynomial.terms(), [](const auto& term) { return term.second.sign() < 0; });
}

std::vector<Sized> components(const Signature& signature, const Domain& source, ClassId id) {
  const ColorClass& color_class = signature[id];
  std::vector<Expr> colors;
  for (std::size_t i = 0; i < source.size(); ++i) {
    if (source[i] != id) continue;
    const Expr position = build::position(i, id);
    colors.push_back(position);
    if (color_class.ordered)
      colors.insert(colors.end(), {build::shift(position, 1), build::shift(position, -1)});
  }
  const Polynomial whole = above_minimums(signature, signature.size_of(id));
  std::vector<Sized> result;
  result.reserve(2 * colors.size() + 1 + color_class.parts.size());
  for (const Expr& color : colors) result.push_back({color, 1});
  result.push_back({signature.all(id), whole});
  for (const Expr& color : colors) result.push_back({build::minus(signature.all(id), color), whole - 1});
  if (color_class.parts.size() == 1) return result;
  for (const ColorSet& part : color_class.parts) {
    result.push_back({build::colors(id, part), above_minimums(signature, signature.size_of(id, part))});
  }
  return result;
}

/// The plain tuples that are not null and not larger than `size`.
std::vector<Sized> plain_tuples(const Signature& signature, const Domain& source, const Domain& target,
                                const Polynomial& size) {
  std::vector<Sized> tuples{{build::number(1), 1}};
  for (const ClassId id : target) {
    const std::vector<Sized> choices = components(signature, source, id);
    std::vector<Sized> longer;
    for (const Sized& start : tuples) {
      for (const Sized& next : choices) {
        const Polynomial product = start.size * next.size;
        if (product.is_zero() || product.degree() > size.degree()) continue;
        if (size.constant() && has_negative_coefficient(size - product)) continue;
        longer.push_back(
            {start.term.is_number() ? next.term : build::tuple({start.term, next.term}), product});
      }
      if (longer.size() > max_constant_size_sums) give_up();
    }
    tuples = std::move(longer);
  }
  return tuples;
}

/// Finds the ways to write a size as a sum of the tuples' sizes.
class SumSearch {
 public:
  SumSearch(std::vector<Sized> tuples, Domain target)
      : tuples_(std::move(tuples)), target_(std::move(target)) {}

  /// Those with the fewest tuples come first.
  std::vector<Expr> sums(const Polynomial& size) {
    extend(0, size);
    std::vector<Expr> result;
    result.reserve(found_.size());
    for (const auto& [tuples, sum] : found_) result.push_back(sum);
    return result;
  }

 private:
  void extend(std::size_t first, const Polynomial& missing) {
    if (missing.is_zero()) {
      if (found_.size() == max_constant_size_sums) give_up();
      found_.emplace(chosen_.size(), build::sum(chosen_, target_));
      return;
    }
    for (std::size_t i = first; i < tuples_.size(); ++i) {
      Polynomial rest = missing;
      for (std::int64_t times = 1;; ++times) {
        if (++steps_ > max_search_steps) give_up();
        rest -= tuples_[i].size;
        if (has_negative_coefficient(rest)) break;
        const Expr factor = build::number(times);
        chosen_.push_back(target_.empty() ? factor : build::scale(factor, tuples_[i].term));
        extend(i + 1, rest);
        chosen_.pop_back();
      }
    }
  }

  std::vector<Sized> tuples_;
  Domain target_;
  std::vector<Expr> chosen_;
  std::multimap<std::size_t, Expr> found_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<Expr> constant_size_functions(Calculus& calculus, const Domain& source, const Domain& target,
                                          const Polynomial& size) {
  const Signature& signature = calculus.signature();
  const Polynomial wanted = above_minimums(signature, size);
  const std::vector<Expr> sums =
      SumSearch(plain_tuples(signature, source, target, wanted), target).sums(wanted);
  std::unordered_set<Expr> normal_forms;
  std::vector<Expr> distinct;
  for (const Expr& sum : sums) {
    if (normal_forms.insert(calculus.simplify(sum)).second) distinct.push_back(sum);
  }
  return distinct;
}

}  // namespace symprove
