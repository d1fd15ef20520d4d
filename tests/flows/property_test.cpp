// The finder and the checker against the unfoldings of random nets.
#include <catch2/catch.hpp>

#include <algorithm>
#include <numeric>

#include "tests/flows/unfolded.hpp"
#include "tests/support/random_net.hpp"
#include "tests/support/random_term.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/flows/check.hpp"
#include "theories/flows/find.hpp"

namespace symprove::testing {
namespace {

/// Few transitions leave P-flows, few places leave T-flows, and conservative nets have semiflows. Every
/// fourth net is one ring, in which the argument for completeness is the most delicate.
Net net_with_flows(int seed, FlowKind kind, int classes = 2) {
  NetFeatures features{.classes = classes,
                       .places = kind == FlowKind::P ? 4 : 2,
                       .transitions = kind == FlowKind::P ? 3 : 4,
                       .variables = kind == FlowKind::P ? 3 : 2};
  features.conservative = seed % 3 == 0;
  if (seed % 4 != 1) return random_net(static_cast<std::uint64_t>(seed), features);
  features.classes = 1;
  (kind == FlowKind::P ? features.place_arity : features.variables) = 1;
  for (auto attempt = static_cast<std::uint64_t>(seed) << 16U;; ++attempt) {
    if (Net net = random_net(attempt, features); net.signature.classes[0].ordered) return net;
  }
}

std::vector<BruteForce> worlds_for(const Net& net) {
  const std::size_t open = net.signature.sizes.size();
  const bool is_ring = open == 1 && net.signature.classes.size() == 1 && net.signature.classes[0].ordered;
  return small_worlds(net.signature, is_ring ? 7 : open <= 1 ? 5 : open == 2 ? 3 : 2);
}

bool is_declared_complete(const FlowFamily& family, const BruteForce& world) {
  return family.incomplete.empty() &&
         std::ranges::none_of(family.exceptions, [&](const ExceptionalSizes& sizes) {
           return (!sizes.condition || world.holds(*sizes.condition)) &&
                  (!sizes.ring || world.points({*sizes.ring}).size() % sizes.period == 0);
         });
}

bool are_sound(const UnfoldedFlows& unfolded, const FlowFamily& family) {
  return std::ranges::all_of(family.flows, [&](const FoundFlow& found) {
    return std::ranges::all_of(unfolded.vectors(found.flow),
                               [&](const Weights& vector) { return unfolded.is(found.strength, vector); });
  });
}

Net at_sizes(Net net, const Sizes& sizes) {
  net.signature = net.signature.at(sizes);
  return net;
}

/// The points that the family's bounds or cycles speak of.
std::set<Point> concluded(const Net& net, const BruteForce& world, const FlowFamily& family) {
  std::set<Point> points;
  for (const PlaceBound& bound : family.bounds) {
    for (const Token& token : world.points(net[bound.place].domain)) {
      if (world.holds(bound.colors, token)) points.emplace(index_of(bound.place), token);
    }
  }
  for (const Firing& firing : family.cycles.empty() ? std::vector<Firing>() : world.instances(net)) {
    const auto cover = std::ranges::find(family.cycles, index_of(firing.transition), &CycleCover::transition);
    if (cover != family.cycles.end() && world.holds(cover->instances, firing.binding))
      points.emplace(cover->transition, firing.binding);
  }
  return points;
}

bool holds_in_reachable_markings(const Net& net, const BruteForce& world, const FlowFamily& family) {
  for (const Marking& marking : world.reachable(net, {world.initial(net)}, 8)) {
    for (const FoundFlow& found : family.flows) {
      if (!world.holds(*found.invariant, {}, {marking})) return false;
    }
    for (const PlaceBound& bound : family.bounds) {
      for (const auto& [token, count] : marking[index_of(bound.place)]) {
        if (world.holds(bound.colors, token) &&
            count * bound.weight.evaluate(world.sizes()) > bound.total.evaluate(world.sizes()))
          return false;
      }
    }
  }
  return true;
}

}  // namespace

TEST_CASE("a family spans the null space wherever it is declared complete, and always at fixed sizes") {
  const FlowKind kind = GENERATE(FlowKind::P, FlowKind::T);
  int declared = 0;
  int with_flows = 0;
  const int cases = case_count(30);
  for (int seed = 0; seed < cases; ++seed) {
    const Net net = net_with_flows(seed, kind);
    const FlowFamily family = find_flows(net, {.kind = kind});
    declared += family.incomplete.empty() ? 1 : 0;
    with_flows += family.flows.empty() ? 0 : 1;
    const std::vector<BruteForce> worlds = worlds_for(net);
    for (std::size_t i = 0; i < worlds.size(); ++i) {
      CAPTURE(kind, seed, worlds[i].sizes(), family.incomplete);
      const UnfoldedFlows unfolded(net, worlds[i], kind);
      const std::size_t dimension = unfolded.dimension();
      CHECK(are_sound(unfolded, family));
      if (is_declared_complete(family, worlds[i])) CHECK(rank(unfolded.vectors(family)) == dimension);
      if ((i + static_cast<std::size_t>(seed)) % 3 != 0) continue;
      const FlowFamily exact = find_flows(at_sizes(net, worlds[i].sizes()), {.kind = kind});
      CAPTURE(exact.incomplete);
      CHECK(exact.complete());
      CHECK(are_sound(unfolded, exact));
      CHECK(rank(unfolded.vectors(exact)) == dimension);
    }
  }
  CHECK(declared > cases / 2);
  CHECK(with_flows > cases / 2);
}

TEST_CASE("semiflows bound and cycle through just what those of the unfolding do") {
  const FlowKind kind = GENERATE(FlowKind::P, FlowKind::T);
  int compared = 0;
  const int cases = case_count(15);
  for (int seed = 0; seed < cases; ++seed) {
    const Net net = net_with_flows(seed, kind, 1);
    const FlowFamily family = find_flows(net, {.kind = kind, .strength = FlowStrength::Semiflow});
    for (const BruteForce& world : small_worlds(net.signature, net.signature.sizes.size() > 1 ? 2 : 3)) {
      CAPTURE(kind, seed, world.sizes(), family.incomplete);
      const UnfoldedFlows unfolded(net, world, kind);
      CHECK(are_sound(unfolded, family));
      if (kind == FlowKind::P) CHECK(holds_in_reachable_markings(net, world, family));
      const auto support = is_declared_complete(family, world) ? unfolded.semiflow_support() : std::nullopt;
      if (!support) continue;
      CHECK(concluded(net, world, family) == *support);
      compared += support->empty() ? 0 : 1;
    }
  }
  CHECK(compared > cases / 4);
}

TEST_CASE("Csemiflows gain and lose the same colours in the unfolding") {
  const FlowKind kind = GENERATE(FlowKind::P, FlowKind::T);
  std::size_t found = 0;
  for (int seed = 0; seed < case_count(15); ++seed) {
    const Net net = net_with_flows(seed, kind);
    const FlowFamily family = find_flows(net, {.kind = kind, .strength = FlowStrength::Csemiflow});
    found += family.flows.size();
    for (const BruteForce& world : small_worlds(net.signature, 2)) {
      CAPTURE(kind, seed, world.sizes());
      CHECK(are_sound(UnfoldedFlows(net, world, kind), family));
      if (kind == FlowKind::P) CHECK(holds_in_reachable_markings(net, world, family));
    }
  }
  CHECK(found > 0);
}

TEST_CASE("the checker refutes a claim at the smallest sizes at which the unfolding does") {
  const FlowKind kind = GENERATE(FlowKind::P, FlowKind::T);
  std::map<bool, int> verdicts;
  for (int seed = 0; seed < case_count(25); ++seed) {
    Net net = net_with_flows(seed, kind);
    const FlowFamily family = find_flows(net, {.kind = kind, .quick = true});
    if (family.flows.empty()) continue;
    Flow flow = family.flows[static_cast<std::size_t>(seed) % family.flows.size()].flow;
    if (auto& [node, entry] = *flow.entries.begin(); seed % 2 == 0) {
      RandomTerms random(static_cast<std::uint64_t>(seed), net.signature);
      entry = build::plus(entry, random.term(entry_argument(net, flow, node).source, entry.target(), 1));
      net.signature.admit(entry, "a claim");
    }
    Calculus calculus(net.signature);
    for (const FlowStrength strength :
         {FlowStrength::Flow, FlowStrength::Semiflow, FlowStrength::Csemiflow}) {
      CAPTURE(kind, seed, strength);
      const auto holds_at = [&](const BruteForce& world) {
        return are_sound(UnfoldedFlows(net, world, kind), {.flows = {{"", flow, strength}}});
      };
      const std::optional<FlowFailure> failure = check_flow(calculus, net, flow, strength);
      CHECK(is_flow(calculus, net, flow, strength) == !failure);
      ++verdicts[!failure];
      const bool is_broken = failure && failure->fault != FlowFault::AllNull;
      if (is_broken) CHECK_FALSE(holds_at(BruteForce(net.signature, failure->sizes)));
      const auto total = [](const Sizes& sizes) {
        return std::accumulate(sizes.begin(), sizes.end(), std::int64_t{0});
      };
      for (const BruteForce& world : small_worlds(net.signature, net.signature.sizes.size() > 1 ? 2 : 3)) {
        if (!is_broken || total(world.sizes()) < total(failure->sizes)) CHECK(holds_at(world));
      }
    }
  }
  CHECK(verdicts[true] > 3);
  CHECK(verdicts[false] > 3);
}

}  // namespace symprove::testing
