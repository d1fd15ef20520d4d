#include "theories/induction/lemmas/conservation.hpp"

#include <algorithm>

#include "theories/flows/check.hpp"
#include "theories/flows/find.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove::lemmas {
namespace {

/// Large enough that a value of 1 or 2 is not mistaken for the size of a class.
constexpr std::int64_t guessing_size = 3;

/// What the term may equal in every initial marking, judged by one.
std::vector<Expr> guesses(const System& system, const World& world, const State& start, const Expr& term) {
  const Signature& signature = system.net().signature;
  const Bag value = world.value(term, {}, {.marking = start.marking});
  const Integer count = value.empty() ? Integer() : value.begin()->second;
  std::vector<Expr> factors{build::number(count)};
  for (std::size_t i = 0; i < signature.sizes.size(); ++i) {
    if (count == world.sizes()[i] && !signature.sizes[i].fixed)
      factors.push_back(signature.to_expr(signature.size_of(SizeId(i))));
  }
  std::vector<Expr> laws;
  for (const Expr& factor : factors) {
    const Expr uniform = term.is_number() ? factor : build::scale(factor, signature.all(term.target()));
    laws.push_back(build::equal(term, count.is_zero() ? build::null(term.target()) : uniform));
  }
  std::erase_if(laws, [&](const Expr& law) { return !start.satisfies(world, law); });
  return laws;
}

std::vector<Expr> guessed_laws(const System& system, std::span<const Expr> terms, const Deadline& deadline) {
  const std::optional<Sizes> sizes =
      sizes_from(system.net().signature, guessing_size, guessing_size + 1, deadline);
  if (!sizes) return {};
  const World world(system.net().signature, *sizes, deadline);
  smt::Solver solver(deadline, search_effort);
  std::vector<Expr> laws;
  for (const State& start : system.starts(world, 1, solver).states) {
    for (const Expr& term : terms)
      std::ranges::copy(guesses(system, world, start, term), std::back_inserter(laws));
  }
  return laws;
}

}  // namespace

std::vector<Expr> conservation_laws(const System& system, const Deadline& deadline) {
  const FlowFamily family = find_flows(system.net(), {.quick = true, .deadline = deadline});
  deadline.check();
  std::vector<Expr> laws;
  std::vector<Expr> unknown_values;
  for (const FoundFlow& found : family.flows) {
    const auto is_free = [&](const auto& entry) {
      return starts_freely(system.initially(), PlaceId(entry.first));
    };
    if (std::ranges::any_of(found.flow.entries, is_free)) {
      unknown_values.push_back(weighted_marking(system.net(), found.flow));
    } else if (found.invariant) {
      laws.push_back(*found.invariant);
    }
  }
  if (unknown_values.empty()) return laws;
  std::ranges::copy(unless_undecided([&] { return guessed_laws(system, unknown_values, deadline); }),
                    std::back_inserter(laws));
  return laws;
}

}  // namespace symprove::lemmas
