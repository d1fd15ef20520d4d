// The token game, the searches and the unfolding against brute force, on seeded random nets.
#include <algorithm>
#include <catch2/catch.hpp>
#include <functional>
#include <numeric>
#include <set>

#include "tests/support/brute_force.hpp"
#include "tests/support/random_net.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/functions/build.hpp"
#include "theories/net/exploration.hpp"
#include "theories/net/game/walk.hpp"
#include "theories/net/unfolding.hpp"

namespace symprove::testing {
namespace {

constexpr std::size_t most_markings = 40;

/// Each net at one of its small sizes.
void for_random_games(int count,
                      const std::function<void(const Net&, const World&, const BruteForce&)>& check) {
  for (int seed = 0; seed < case_count(count); ++seed) {
    CAPTURE(seed);
    const Net net =
        random_net(seed, {.total_inhibitors = true, .priorities = true, .conservative = seed % 2 == 0});
    const std::vector<BruteForce> worlds = small_worlds(net.signature, 3);
    const BruteForce& brute = worlds[static_cast<std::size_t>(seed / 2) % worlds.size()];
    check(net, World(net.signature, brute.sizes()), brute);
  }
}

std::vector<Firing> may_fire(const Net& net, const BruteForce& brute, const Marking& marking) {
  std::vector<Firing> firings = brute.instances(net);
  std::erase_if(firings, [&](const Firing& firing) { return !brute.has_concession(net, marking, firing); });
  int highest = 0;
  for (const Firing& firing : firings) highest = std::max(highest, net[firing.transition].priority);
  std::erase_if(firings, [&](const Firing& firing) { return net[firing.transition].priority < highest; });
  std::ranges::sort(firings);
  return firings;
}

/// False exactly where each place equals the symbol of its name.
Expr differs_from_symbols(const Net& net) {
  std::vector<Expr> differences;
  for (const PlaceId id : net.place_ids()) {
    differences.push_back(build::unequal(net.marking(id), build::symbol(net[id].name, net[id].domain)));
  }
  return build::disjunction(differences);
}

TEST_CASE("a walk follows the firing rule, forwards and backwards") {
  for_random_games(150, [](const Net& net, const World& world, const BruteForce& brute) {
    game::Walk walk(game::Simulator(net, world), 1);
    walk.simulator().load_initial();
    std::vector<Marking> path{brute.initial(net)};
    for (int step = 1; step <= 12; ++step) {
      REQUIRE(walk.simulator().marking() == path.back());
      const std::vector<Firing> expected = may_fire(net, brute, path.back());
      REQUIRE(enabled_firings(net, world, path.back()) == expected);
      for (const TransitionId id : net.transition_ids()) {
        REQUIRE(walk.simulator().is_enabled(id) ==
                (std::ranges::count(expected, id, &Firing::transition) > 0));
      }
      REQUIRE(walk.step().has_value() == !expected.empty());
      if (expected.empty()) break;
      REQUIRE(std::ranges::binary_search(expected, walk.firings().back()));
      path.push_back(brute.fire(net, path.back(), walk.firings().back()));
      if (step % 5 != 0) continue;
      path.resize(path.size() - 2);
      walk.rewind(path.size() - 1);
    }
    REQUIRE(replay_markings(net, world,
                            {initial_marking(net, world), {walk.firings().begin(), walk.firings().end()}}) ==
            path);
  });
}

TEST_CASE("a replay refuses exactly the instances that may not fire") {
  for_random_games(80, [](const Net& net, const World& world, const BruteForce& brute) {
    const Marking marking = brute.reachable(net, {brute.initial(net)}, 4).back();
    const std::vector<Firing> allowed = may_fire(net, brute, marking);
    for (const TransitionId id : net.transition_ids()) {
      for (const Token& binding : brute.points(net[id].domain)) {
        const Firing firing{id, binding};
        if (std::ranges::binary_search(allowed, firing)) {
          REQUIRE(replay(net, world, {marking, {firing}}) == brute.fire(net, marking, firing));
        } else {
          REQUIRE_THROWS_AS(replay(net, world, {marking, {firing}}), Undecided);
        }
      }
      REQUIRE_FALSE(has_concession(net, world, marking, {id, Token(net[id].domain.size() + 1)}));
    }
  });
}

TEST_CASE("counts and samples of the markings are exact") {
  for_random_games(80, [](const Net& net, const World& world, const BruteForce& brute) {
    const std::vector<Marking> start{brute.initial(net)};
    const std::vector<Marking> reachable = brute.reachable(net, start, most_markings + 1);
    const StateSpace space = count_markings(net, world, {.markings = most_markings});
    const MarkingSample sample = sample_markings(net, world, start, most_markings);
    const std::set<Marking> sampled(sample.markings.begin(), sample.markings.end());
    REQUIRE(sampled.size() == std::min(most_markings, reachable.size()));
    REQUIRE(space.markings == sampled.size());
    REQUIRE(sample.exhaustive == (reachable.size() <= most_markings));
    REQUIRE(space.end == (sample.exhaustive ? SearchEnd::Exhausted : SearchEnd::MarkingLimit));
    if (!sample.exhaustive) return;
    REQUIRE(sampled == std::set<Marking>(reachable.begin(), reachable.end()));
    std::vector<std::size_t> degrees;
    for (const Marking& marking : reachable) degrees.push_back(may_fire(net, brute, marking).size());
    REQUIRE(space.firings == std::accumulate(degrees.begin(), degrees.end(), std::size_t{0}));
    REQUIRE(space.deadlocks == static_cast<std::size_t>(std::ranges::count(degrees, 0U)));
    REQUIRE(count_markings(net, world, {.markings = reachable.size()}).end == SearchEnd::Exhausted);
  });
}

TEST_CASE("the trace to a violation is a shortest one") {
  for_random_games(60, [](const Net& net, const World& world, const BruteForce& brute) {
    const std::vector<Marking> start{brute.initial(net)};
    const Marking target = brute.reachable(net, start, 12).back();
    std::size_t depth = 0;
    for (std::set<Marking> level{start.front()}; !level.contains(target); ++depth) {
      for (const Marking& marking : std::exchange(level, {})) {
        for (const Firing& firing : may_fire(net, brute, marking))
          level.insert(brute.fire(net, marking, firing));
      }
    }
    Environment environment;
    for (const PlaceId id : net.place_ids()) environment.symbols[net[id].name] = target[index_of(id)];
    const TraceSearch search =
        shortest_violation(net, world, start, differs_from_symbols(net), {}, environment);
    REQUIRE(search.end == SearchEnd::Found);
    REQUIRE(search.trace->firings.size() == depth);
    REQUIRE(replay(net, world, *search.trace) == target);
    REQUIRE_FALSE(walk_to_violation(net, world, start, build::truth(true), {.firings = 20}));
  });
}

TEST_CASE("the unfolding has every instance, with the values of its arcs") {
  for_random_games(100, [](const Net& net, const World& world, const BruteForce& brute) {
    const Unfolding unfolding = unfold(net, world);
    const auto as_marking = [&](const CellWeights& weights) {
      REQUIRE(std::ranges::is_sorted(weights));
      Marking marking(net.places.size());
      for (const auto& [cell, weight] : weights)
        marking[index_of(unfolding.cells[cell].place)][unfolding.cells[cell].token] = weight;
      return marking;
    };
    REQUIRE(as_marking(unfolding.initial) == brute.initial(net));
    const std::vector<Firing> firings = brute.instances(net);
    REQUIRE(unfolding.instances.size() == firings.size());
    for (const Firing& firing : firings) {
      const auto values = [&](ArcKind kind) {
        Marking marking;
        for (const PlaceId id : net.place_ids())
          marking.push_back(brute.value(net.arc(kind, id, firing.transition), firing.binding));
        return marking;
      };
      const Instance& instance = unfolding.instances.at(unfolding.index_of_instance(firing).value());
      REQUIRE(as_marking(instance.input) == values(ArcKind::Input));
      REQUIRE(as_marking(instance.output) == values(ArcKind::Output));
      REQUIRE(as_marking(instance.inhibitor) == values(ArcKind::Inhibitor));
    }
  });
}

TEST_CASE("an unfolding that is too large is refused with its limit") {
  Net net;
  const ClassId id = net.signature.add_open_class("C");
  const PlaceId place = net.add_place({"p", {id}, build::null({id})});
  net.transitions.push_back(
      {"t", {id, id}, {"x", "y"}, build::truth(true), {{ArcKind::Output, place, net.signature.all(id)}}});
  const UnfoldingLimits limits{.nodes = 1000, .arcs = 8000};
  const auto unfold_at = [&](std::int64_t size) { return unfold(net, World(net.signature, {size}), limits); };
  CHECK(unfold_at(20).instances.size() == 400);
  CHECK_THROWS_WITH(unfold_at(21), Catch::Contains("8000 arcs"));
  CHECK_THROWS_WITH(unfold_at(32), Catch::Contains("1000 transitions"));
  CHECK_THROWS_WITH(unfold_at(4'000'000'000), Catch::Contains("1000 places"));
  net.transitions[0].guard = build::less(
      build::size(build::meet({build::position(0, id), build::position(1, id)})), build::number(0));
  CHECK_THROWS_WITH(unfold_at(1000), Catch::Contains("bindings to try"));
}

TEST_CASE("compiled functions agree with the plain evaluator on forms that nets seldom have") {
  Signature signature;
  const ClassId id = signature.add_open_class("C", true);
  const Expr x = build::position(0, id);
  const Expr y = build::position(1, id);
  const Expr all = signature.all(id);
  const Expr pair = build::plus(x, y);
  const std::vector<Expr> terms{
      build::monus(build::plus(all, x), build::scale(build::number(2), pair)),
      build::meet({pair, build::shift(pair, -7)}),
      build::tuple({build::support(pair), build::minus(all, y)}),
      build::scale(build::size(build::meet({x, y})), x),
      build::compose(build::minus(all, x), y),
      build::transpose(build::tuple({x, build::shift(x, 1)}), {id}),
      build::guard(x, build::less_equal(build::shift(y, 1), pair)),
      build::plus(build::minus(all, x), y),
  };
  for (const std::int64_t size : {1, 2, 20}) {
    const World world(signature, {size});
    for (const Expr& term : terms) {
      const game::ArcFunction function(term, world);
      const game::Numbering numbering(term.target(), world);
      for (const Token& binding : world.points({id, id})) {
        game::Entries value;
        function.evaluate(binding, value);
        REQUIRE(numbering.decode(value) == world.value(term, binding));
        for (const game::OneToken& token : game::certain_tokens(term, world)) {
          REQUIRE(std::ranges::count(value, token.at(binding), &game::Entry::code) == 1);
        }
      }
    }
  }
}

}  // namespace
}  // namespace symprove::testing
