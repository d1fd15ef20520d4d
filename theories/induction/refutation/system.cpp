#include "theories/induction/refutation/system.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/countermodel.hpp"
#include "theories/induction/smt.hpp"

namespace symprove {
namespace {

constexpr std::int64_t most_unknown_cells = 2000;

}  // namespace

bool State::satisfies(const World& world, const Expr& formula) const {
  Environment environment = counting::environment_of(symbols);
  environment.marking = marking;
  return world.holds(formula, {}, environment);
}

std::vector<Witness> State::witnesses() const { return Countermodel{.values = symbols}.witnesses(); }

System::System(const Net& net, std::span<const Initially> initially, std::span<const Fact> assumptions,
               std::span<const Expr> claims)
    : net_(&net),
      initially_(initially.begin(), initially.end()),
      assumptions_(assumptions.begin(), assumptions.end()) {
  std::vector<Expr> conditions;
  for (const Fact& fact : initial_obligation(net, initially, build::truth(true)).facts)
    conditions.push_back(fact.formula);
  for (const Fact& fact : assumptions) conditions.push_back(fact.formula);
  start_condition_ = build::conjunction(conditions);
  conditions.insert(conditions.end(), claims.begin(), claims.end());
  unknowns_ = symbols_ = collect(build::conjunction(conditions), Op::Symbol);
  for (const PlaceId place : net.place_ids()) {
    if (starts_freely(initially, place)) unknowns_.push_back(net.marking(place));
  }
}

Expr System::at_start(const Expr& formula) const {
  return initial_obligation(*net_, initially_, formula).goal;
}

State System::state_of(const counting::Values& values) const {
  State state{Marking(net_->places.size())};
  for (const auto& [leaf, bag] : values) {
    if (leaf.is(Op::Place)) state.marking[index_of(leaf.place())] = bag;
    if (std::ranges::count(symbols_, leaf) > 0) state.symbols.emplace(leaf, bag);
  }
  for (const Expr& symbol : symbols_) state.symbols.try_emplace(symbol);
  return state;
}

std::optional<State> System::start_of(const World& world, const counting::Values& values) const {
  State state = state_of(values);
  for (const PlaceId place : net_->place_ids()) {
    if (!starts_freely(initially_, place))
      state.marking[index_of(place)] = world.value((*net_)[place].initial);
  }
  return state.satisfies(world, start_condition_) ? std::optional(state) : std::nullopt;
}

Starts System::starts(const World& world, std::size_t count, smt::Solver& solver) const {
  Starts found;
  const auto add = [&](const counting::Values& values) {
    if (std::optional<State> state = start_of(world, values)) found.states.push_back(*state);
  };
  if (unknowns_.empty()) {
    add({});
    found.exhaustive = true;
    return found;
  }
  if (!counting::is_small(world, unknowns_, most_unknown_cells)) return found;
  counting::Instance instance(world, solver);
  instance.require(start_condition_);
  std::vector<smt::Term> no_larger{smt::truth(false)};
  for (std::size_t i = 0; i < count; ++i) {
    std::optional<counting::Values> values = instance.any(unknowns_, no_larger);
    if (!values) values = instance.smallest(unknowns_);
    found.exhaustive = !values;
    if (!values) break;
    Integer tokens;
    for (const auto& [leaf, bag] : *values) tokens += token_count(bag);
    no_larger = {smt::less_equal(instance.tokens(unknowns_), tokens)};
    instance.exclude(*values);
    add(*values);
  }
  return found;
}

Integer System::cells(const World& world) const {
  Integer total;
  for (const Place& place : net_->places) total += world.size(place.domain);
  return total;
}

}  // namespace symprove
