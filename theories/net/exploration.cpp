// The searches run on the token game. A trace that one proposes is replayed on plain markings, and the
// formula is evaluated again at its end, before it is returned.
#include "theories/net/exploration.hpp"

#include <algorithm>
#include <set>

#include "theories/functions/substitute.hpp"
#include "theories/net/game/breadth_first.hpp"
#include "theories/net/game/walk.hpp"

namespace symprove {
namespace {

/// Evaluates a formula at the token game's markings.
class Observer {
 public:
  Observer(const Net& net, const World& world, const Expr& formula, Environment environment)
      : net_(net), world_(world), formula_(formula), environment_(std::move(environment)) {
    for (const Expr& place : collect(formula, Op::Place)) places_.insert(index_of(place.place()));
  }

  const std::set<std::size_t>& places() const { return places_; }

  bool holds(const game::Simulator& simulator) {
    Marking marking(net_.places.size());
    for (const std::size_t place : places_) marking[place] = simulator.bag(place);
    return holds(marking);
  }

  Trace confirmed(Trace trace) {
    if (holds(replay(net_, world_, trace)))
      throw Undecided("a trace did not break the formula when replayed");
    return trace;
  }

 private:
  bool holds(const Marking& marking) {
    world_.deadline().check();
    environment_.marking = marking;
    return world_.holds(formula_, {}, environment_);
  }

  const Net& net_;
  const World& world_;
  const Expr& formula_;
  Environment environment_;
  std::set<std::size_t> places_;
};

/// Runs of varying length from random starts. Calls `visit` at each marking while it returns true.
void wander(game::Walk& walk, std::span<const Marking> starts, std::uint64_t firings,
            const std::function<bool(const Marking& start)>& visit) {
  constexpr std::uint64_t shortest_run = 16;
  constexpr std::uint64_t run_lengths = 8;
  for (std::uint64_t spent = 0; spent < firings && !starts.empty(); ++spent) {
    const Marking& start = starts[walk.random()() % starts.size()];
    walk.simulator().load(start);
    walk.forget_firings();
    walk.shuffle_weights();
    if (!visit(start)) return;
    const std::uint64_t end = std::min(firings, spent + (shortest_run << walk.random()() % run_lengths));
    for (; spent < end && walk.step(); ++spent) {
      if (!visit(start)) return;
    }
  }
}

}  // namespace

StateSpace count_markings(const Net& net, const World& world, const ExplorationLimits& limits) {
  game::Simulator simulator(net, world);
  simulator.load_initial();
  game::BreadthFirst search(std::move(simulator), limits);
  StateSpace space;
  try {
    while (search.end() == SearchEnd::Exhausted && search.next()) {
      const std::uint64_t firings = search.expand();
      space.firings += firings;
      if (firings == 0) ++space.deadlocks;
    }
    space.end = search.end();
  } catch (const Interrupted&) {
    space.end = SearchEnd::Interrupted;
  }
  space.markings = search.found();
  return space;
}

TraceSearch shortest_violation(const Net& net, const World& world, std::span<const Marking> starts,
                               const Expr& formula, const ExplorationLimits& limits,
                               const Environment& environment) {
  game::BreadthFirst search(net, world, starts, limits);
  Observer observer(net, world, formula, environment);
  game::SequenceSet observed;  // the formula is evaluated once for each content of its places
  std::vector<std::uint64_t> content;
  while (search.next()) {
    content.clear();
    for (const std::size_t place : observer.places()) content.push_back(search.bag_number(place));
    const std::size_t known = observed.size();
    if (observed.insert(content) == known && !observer.holds(search.simulator())) {
      return {SearchEnd::Found, search.found(), observer.confirmed(search.trace())};
    }
    search.expand();
  }
  return {search.end(), search.found(), std::nullopt};
}

std::optional<Trace> walk_to_violation(const Net& net, const World& world, std::span<const Marking> starts,
                                       const Expr& formula, const WalkLimits& limits,
                                       const Environment& environment) {
  game::Walk walk(game::Simulator(net, world), limits.seed);
  Observer observer(net, world, formula, environment);
  const auto is_observed = [&](const auto& change) { return observer.places().contains(change.place); };
  std::optional<Trace> trace;
  wander(walk, starts, limits.firings, [&](const Marking& start) {
    const std::span<const Firing> firings = walk.firings();
    const bool changed =
        firings.empty() ||
        std::ranges::any_of(walk.simulator().changes(firings.back().transition), is_observed);
    if (!changed || observer.holds(walk.simulator())) return true;
    trace = observer.confirmed({start, {firings.begin(), firings.end()}});
    return false;
  });
  return trace;
}

MarkingSample sample_markings(const Net& net, const World& world, std::span<const Marking> starts,
                              std::size_t count, std::uint64_t seed) {
  constexpr std::uint64_t firings_for_each_sample = 8;
  MarkingSample sample;
  game::BreadthFirst search(net, world, starts, {.markings = count});
  while (search.next()) {
    sample.markings.push_back(search.simulator().marking());
    search.expand();
  }
  sample.exhaustive = search.end() == SearchEnd::Exhausted;
  if (sample.exhaustive) return sample;

  // The markings of the walks replace the farther half, from the end.
  std::set<Marking> seen(sample.markings.begin(), sample.markings.end());
  std::size_t kept = sample.markings.size();
  game::Walk walk(game::Simulator(net, world), seed);
  wander(walk, starts, 2 * firings_for_each_sample * count, [&](const Marking&) {
    if (kept <= (count + 1) / 2) return false;
    if (walk.random()() % firings_for_each_sample != 0) return true;
    const auto [marking, is_new] = seen.insert(walk.simulator().marking());
    if (is_new) sample.markings[--kept] = *marking;
    return true;
  });
  return sample;
}

}  // namespace symprove
