#include "theories/induction/countermodel.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/induction/counting/instance.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove {
namespace {

constexpr std::int64_t most_cells = 600;
/// Sizes come smallest first, so once the solver gives up it would spend its whole effort on most that
/// follow.
constexpr int most_failures = 2;

/// Throws Undecided if the solver gives up.
std::optional<Countermodel> solve_at(const Signature& signature, const Sizes& sizes,
                                     const Obligation& obligation, smt::Solver& solver,
                                     const Deadline& deadline, bool smallest) {
  std::vector<Expr> demands{build::negation(obligation.goal)};
  for (const Fact& fact : obligation.facts) demands.push_back(fact.formula);
  const std::vector<Expr> leaves = counting::leaves_of(demands);
  const World world(signature, sizes, deadline);
  if (!counting::is_small(world, leaves, most_cells) || !world.allowed()) return std::nullopt;
  counting::Instance instance(world, solver);
  for (const Expr& demand : demands) instance.require(demand);
  const std::optional<counting::Values> values = smallest ? instance.smallest(leaves) : instance.any(leaves);
  const auto holds = [&](const Expr& demand) { return counting::holds_at(world, demand, *values); };
  if (!values || !std::ranges::all_of(demands, holds)) return std::nullopt;
  return Countermodel{sizes, *values};
}

}  // namespace

std::vector<Witness> Countermodel::witnesses() const {
  std::vector<Witness> result;
  result.reserve(values.size());
  for (const auto& [leaf, value] : values) {
    result.push_back({written_name(leaf), leaf.target(), value, leaf.is(Op::Variable)});
  }
  return result;
}

std::optional<Countermodel> find_countermodel_at(const Signature& signature, const Sizes& sizes,
                                                 const Obligation& obligation, smt::Solver& solver,
                                                 const Deadline& deadline, bool smallest) {
  return unless_undecided([&] { return solve_at(signature, sizes, obligation, solver, deadline, smallest); });
}

std::optional<Countermodel> find_countermodel(const Signature& signature, const Obligation& obligation,
                                              const Deadline& deadline) {
  smt::Solver solver(deadline, search_effort);
  std::optional<Countermodel> found;
  int failures = 0;
  search_sizes(signature, obligation, deadline, [&](const Sizes& sizes) {
    const bool decided = unless_undecided([&] {
      found = solve_at(signature, sizes, obligation, solver, deadline, true);
      return true;
    });
    return found.has_value() || (!decided && ++failures == most_failures);
  });
  return found;
}

}  // namespace symprove
