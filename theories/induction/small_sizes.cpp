#include "theories/induction/small_sizes.hpp"

#include <algorithm>
#include <optional>

#include "theories/functions/calculus.hpp"
#include "theories/induction/smt.hpp"

namespace symprove {
namespace {

constexpr std::size_t sizes_in_order = 20;
constexpr std::int64_t steps_in_order = 4;  // above the smallest sum
constexpr std::size_t suspected_sizes = 3;

Expr size_term(const Signature& signature, std::size_t index) {
  return signature.to_expr(signature.size_of(SizeId(index)));
}

Expr sizes_are(const Signature& signature, const Sizes& sizes) {
  std::vector<Expr> equations;
  for (const std::int64_t size : sizes) {
    equations.push_back(build::equal(size_term(signature, equations.size()), build::number(size)));
  }
  return build::conjunction(equations);
}

/// By bisection on their sum.
std::optional<Sizes> smallest_suspect(SmtProver& prover, const Signature& signature, Obligation obligation) {
  std::optional<Sizes> best = prover.prove(obligation).suspect;
  std::vector<Expr> terms;
  for (std::size_t i = 0; i < signature.sizes.size(); ++i) terms.push_back(size_term(signature, i));
  obligation.facts.emplace_back();
  for (Integer least = 0; best && least < total_size(*best);) {
    const Integer bound = (least + total_size(*best) - 1) / 2;
    obligation.facts.back().formula = build::less_equal(build::sum(terms, {}), build::number(bound));
    if (const std::optional<Sizes> smaller = prover.prove(obligation).suspect) {
      best = smaller;
    } else {
      least = bound + 1;
    }
  }
  return best;
}

}  // namespace

std::vector<Sizes> small_sizes(const Signature& signature, std::size_t count, const Deadline& deadline) {
  return unless_undecided([&] { return Calculus(signature, deadline).smallest_sizes(count); });
}

std::optional<Sizes> sizes_from(const Signature& signature, std::int64_t colors, std::int64_t parameters,
                                const Deadline& deadline) {
  std::vector<bool> counts_colors(signature.sizes.size());
  for (const ColorClass& color_class : signature.classes) {
    for (std::size_t m = 0; !color_class.enumerated && m < color_class.members->size(); ++m) {
      if (const std::optional<SizeId> size = color_class.member(m).size)
        counts_colors[index_of(*size)] = true;
    }
  }
  std::vector<Expr> bounds;
  for (std::size_t i = 0; i < signature.sizes.size(); ++i) {
    if (signature.sizes[i].fixed) continue;
    bounds.push_back(
        build::less_equal(build::number(counts_colors[i] ? colors : parameters), size_term(signature, i)));
  }
  const std::vector<Sizes> found = unless_undecided(
      [&] { return Calculus(signature, deadline).smallest_sizes(1, build::conjunction(bounds)); });
  return found.empty() ? std::nullopt : std::optional(found.front());
}

void search_sizes(const Signature& signature, const Obligation& obligation, const Deadline& deadline,
                  const std::function<bool(const Sizes&)>& found) {
  std::vector<Sizes> smallest = small_sizes(signature, sizes_in_order, deadline);
  if (smallest.empty()) return;
  std::erase_if(smallest, [limit = total_size(smallest.front()) + steps_in_order](const Sizes& sizes) {
    return total_size(sizes) > limit;
  });
  if (std::ranges::any_of(smallest, found) || signature.fixed_sizes()) return;
  Obligation elsewhere = obligation;
  const auto exclude = [&](const Sizes& sizes) {
    elsewhere.facts.push_back({"other sizes", build::negation(sizes_are(signature, sizes))});
  };
  std::ranges::for_each(smallest, exclude);
  SmtProver prover(signature, {.deadline = deadline, .quick = true});
  for (std::size_t i = 0; i < suspected_sizes; ++i) {
    const std::optional<Sizes> suspect = smallest_suspect(prover, signature, elsewhere);
    if (!suspect || found(*suspect)) return;
    exclude(*suspect);
  }
}

}  // namespace symprove
