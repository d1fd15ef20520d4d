// The skeleton, splitting, the dual, the incidence matrices and the relations of random nets, each against
// its definition on the instances at small sizes.
#include <catch2/catch.hpp>

#include <algorithm>
#include <functional>
#include <set>

#include "tests/support/brute_force.hpp"
#include "tests/support/random_net.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/net/arc_sizes.hpp"
#include "theories/net/dual.hpp"
#include "theories/net/incidence.hpp"
#include "theories/net/relations.hpp"
#include "theories/net/skeleton.hpp"
#include "theories/net/split.hpp"

using namespace symprove;
using namespace symprove::testing;

namespace {

constexpr NetFeatures features{.places = 3, .transitions = 3, .total_inhibitors = true, .priorities = true};

void for_random_nets(int count, const std::function<void(const Net&)>& check) {
  for (int seed = 0; seed < case_count(count); ++seed) {
    INFO("seed " << seed);
    check(random_net(static_cast<std::uint64_t>(seed), features));
  }
}

/// The smallest sizes, the largest up to 3, and a few between.
std::vector<BruteForce> worlds_of(const Net& net) {
  const std::vector<BruteForce> all = small_worlds(net.signature, net.signature.sizes.size() > 2 ? 2 : 3);
  if (all.size() <= 4) return all;
  return {all.front(), all[all.size() / 3], all[2 * all.size() / 3], all.back()};
}

Integer total(const Bag& bag) {
  Integer sum;
  for (const auto& [token, count] : bag) sum += count;
  return sum;
}

Integer count_in(const Bag& bag, const Token& token) { return bag.contains(token) ? bag.at(token) : 0; }

/// An instance with the value of each of its arcs.
struct Unfolded {
  Firing firing;
  std::map<std::pair<ArcKind, PlaceId>, Bag> arcs;

  const Bag& operator()(ArcKind kind, PlaceId place) const {
    static const Bag none;
    return arcs.contains({kind, place}) ? arcs.at({kind, place}) : none;
  }
  Integer change(PlaceId place, const Token& token) const {
    return count_in((*this)(ArcKind::Output, place), token) - count_in((*this)(ArcKind::Input, place), token);
  }
};

std::vector<Unfolded> unfolded(const Net& net, const BruteForce& world) {
  std::vector<Unfolded> instances;
  for (const Firing& firing : world.instances(net)) {
    instances.push_back({firing});
    for (const Arc& arc : net[firing.transition].arcs) {
      Bag value = world.value(arc.function, firing.binding);
      if (!value.empty()) instances.back().arcs[{arc.kind, arc.place}] = std::move(value);
    }
  }
  return instances;
}

/// Whether `t` changes an input of `u` with this sign, or an inhibitor of `u` with the other.
bool influences(const Unfolded& t, const Unfolded& u, int sign) {
  for (const auto& [end, bag] : u.arcs) {
    const auto [kind, place] = end;
    const Integer gain = total(t(ArcKind::Output, place)) - total(t(ArcKind::Input, place));
    if (kind == ArcKind::TotalInhibitor && gain.sign() == -sign) return true;
    for (const auto& [token, weight] : bag) {
      if (kind == ArcKind::Input && t.change(place, token).sign() == sign) return true;
      if (kind == ArcKind::Inhibitor && t.change(place, token).sign() == -sign) return true;
    }
  }
  return false;
}

bool inhibited_by_inputs_of(const Unfolded& inhibited, const Unfolded& other) {
  for (const auto& [end, bag] : inhibited.arcs) {
    const Bag& needed = other(ArcKind::Input, end.second);
    for (const auto& [token, weight] : bag) {
      if (end.first == ArcKind::Inhibitor && count_in(needed, token) >= weight) return true;
      if (end.first == ArcKind::TotalInhibitor && total(needed) >= weight) return true;
    }
  }
  return false;
}

bool related(Relation relation, const Unfolded& t, const Unfolded& u) {
  if (relation == Relation::Conflict) return t.firing != u.firing && influences(t, u, -1);
  if (relation == Relation::CausalConnection) return influences(t, u, 1);
  return inhibited_by_inputs_of(t, u) || inhibited_by_inputs_of(u, t);
}

/// The instances of `t` to which the relation maps `argument` of node `from`.
Bag expected_relation(const std::vector<Unfolded>& instances, Relation relation, std::size_t from,
                      const Token& argument, TransitionId t) {
  const auto u = std::ranges::find(instances, Firing{TransitionId(from), argument}, &Unfolded::firing);
  Bag expected;
  for (const Unfolded& each : instances) {
    if (each.firing.transition != t) continue;
    const bool holds = starts_from_place(relation) ? each.change(PlaceId(from), argument).sign() ==
                                                         (relation == Relation::AddedBy ? 1 : -1)
                                                   : u != instances.end() && related(relation, each, *u);
    if (holds) expected[each.firing.binding] = 1;
  }
  return expected;
}

/// Returns the number of related pairs that it saw.
std::size_t check_relation(const Net& net, Relation relation) {
  Calculus calculus(net.signature);
  std::vector<std::pair<BruteForce, std::vector<Unfolded>>> worlds;
  for (const BruteForce& world : worlds_of(net)) worlds.emplace_back(world, unfolded(net, world));
  const bool from_place = starts_from_place(relation);
  std::size_t pairs = 0;
  for (std::size_t from = 0; from < (from_place ? net.places.size() : net.transitions.size()); ++from) {
    const Domain& source = from_place ? net.places[from].domain : net.transitions[from].domain;
    for (const TransitionId t : net.transition_ids()) {
      const Expr term = calculus.simplify(relation_term(net, relation, from, t));
      INFO("from " << from << " to " << net[t].name << ": " << to_text(net.signature, term, {source}));
      for (const auto& [world, instances] : worlds) {
        for (const Token& argument : world.points(source)) {
          const Bag expected = expected_relation(instances, relation, from, argument, t);
          if (world.value(term, argument) != expected) FAIL("differs from the unfolding");
          pairs += expected.size();
        }
      }
    }
  }
  return pairs;
}

/// The arcs to which two instances give different sizes.
std::set<std::pair<TransitionId, std::size_t>> uneven_arcs(const Net& net, const BruteForce& world) {
  std::map<std::pair<TransitionId, std::size_t>, Integer> first_sizes;
  std::set<std::pair<TransitionId, std::size_t>> uneven;
  for (const Firing& firing : world.instances(net)) {
    const std::vector<Arc>& arcs = net[firing.transition].arcs;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const Integer size = total(world.value(arcs[i].function, firing.binding));
      const auto first = first_sizes.emplace(std::pair(firing.transition, i), size).first;
      if (first->second != size) uneven.insert(first->first);
    }
  }
  return uneven;
}

Integer weight_at(const std::map<PlaceId, Polynomial>& weights, PlaceId place, const BruteForce& world) {
  return weights.contains(place) ? weights.at(place).evaluate(world.sizes()) : 0;
}

}  // namespace

TEST_CASE("each relation agrees with its definition on the unfolding") {
  const Relation relation = GENERATE(from_range(all_relations));
  INFO(name_of(relation));
  std::size_t pairs = 0;
  for_random_nets(15, [&](const Net& net) { pairs += check_relation(net, relation); });
  CHECK(pairs > 20);
}

TEST_CASE("splitting keeps every instance with its arcs, and leaves no uneven arc") {
  std::size_t split_nets = 0;
  for_random_nets(40, [&](const Net& net) {
    const SplitNet split = split_transitions(net);
    split_nets += split.net.transitions.size() > net.transitions.size() ? 1U : 0U;
    for (std::size_t t = 0; t < split.origins.size(); ++t) {
      REQUIRE(split.net.transitions[t].priority == net[split.origins[t]].priority);
    }
    for (const BruteForce& world : worlds_of(net)) {
      REQUIRE(uneven_arcs(split.net, world).empty());
      std::multimap<Firing, decltype(Unfolded::arcs)> before;
      auto after = before;
      for (const Unfolded& each : unfolded(net, world)) before.emplace(each.firing, each.arcs);
      for (const Unfolded& each : unfolded(split.net, world)) {
        after.emplace(Firing{split.origins[index_of(each.firing.transition)], each.firing.binding},
                      each.arcs);
      }
      REQUIRE((before == after));
    }
  });
  CHECK(split_nets > 2);
}

TEST_CASE("an arc is constant-size exactly when no two instances give it different sizes") {
  for_random_nets(25, [](const Net& net) {
    if (net.signature.sizes.size() > 2) return;
    std::set<std::pair<TransitionId, std::size_t>> uneven;
    for (const BruteForce& world : small_worlds(net.signature, 4)) uneven.merge(uneven_arcs(net, world));
    Calculus calculus(net.signature);
    for (const TransitionId t : net.transition_ids()) {
      for (std::size_t i = 0; i < net[t].arcs.size(); ++i) {
        REQUIRE(is_constant_size(calculus, net[t], net[t].arcs[i]) == !uneven.contains({t, i}));
      }
    }
  });
}

TEST_CASE("each instance lies in one column of the skeleton, whose weights are the sizes of its arcs") {
  for_random_nets(40, [](const Net& net) {
    const std::vector<SkeletonColumn> columns = skeleton_columns(net);
    for (const BruteForce& world : worlds_of(net)) {
      for (const Unfolded& instance : unfolded(net, world)) {
        const auto holds_it = [&](const SkeletonColumn& column) {
          return column.origin == instance.firing.transition &&
                 world.holds(column.condition, instance.firing.binding);
        };
        REQUIRE(std::ranges::count_if(columns, holds_it) == 1);
        const SkeletonColumn& column = *std::ranges::find_if(columns, holds_it);
        for (const PlaceId place : net.place_ids()) {
          REQUIRE((weight_at(column.input, place, world) == total(instance(ArcKind::Input, place))));
          REQUIRE((weight_at(column.output, place, world) == total(instance(ArcKind::Output, place))));
        }
      }
    }
  });
}

TEST_CASE("the skeleton net follows every firing of the net on the token counts") {
  const auto counts = [](Marking marking) {
    for (Bag& bag : marking) bag = bag.empty() ? Bag{} : Bag{{{}, total(bag)}};
    return marking;
  };
  for_random_nets(20, [&](const Net& net) {
    const Net skeleton = skeleton_net(net);
    for (const BruteForce& world : small_worlds(net.signature, 2)) {
      REQUIRE((world.initial(skeleton) == counts(world.initial(net))));
      const std::vector<Firing> steps = world.instances(skeleton);
      for (const Marking& marking : world.reachable(net, {world.initial(net)}, 4)) {
        for (const Firing& firing : world.instances(net)) {
          if (!world.has_concession(net, marking, firing)) continue;
          const Marking after = counts(world.fire(net, marking, firing));
          REQUIRE(std::ranges::any_of(steps, [&](const Firing& step) {
            return world.has_concession(skeleton, counts(marking), step) &&
                   world.fire(skeleton, counts(marking), step) == after;
          }));
        }
      }
    }
  });
}

TEST_CASE("the unfolding of the dual is the transpose of the unfolding") {
  for_random_nets(30, [](const Net& net) {
    const Net dual = dual_net(net);
    for (const BruteForce& world : worlds_of(net)) {
      using Node = std::pair<std::size_t, Token>;
      std::map<std::tuple<ArcKind, Node, Node>, Integer> weights;
      auto transposed = weights;
      const auto record = [&](const Net& which, auto& into, bool swap) {
        for (const Unfolded& each : unfolded(which, world)) {
          const Node instance{index_of(each.firing.transition), each.firing.binding};
          for (const auto& [end, bag] : each.arcs) {
            if (end.first == ArcKind::TotalInhibitor) continue;
            for (const auto& [token, weight] : bag) {
              const Node cell{index_of(end.second), token};
              into[{end.first, swap ? instance : cell, swap ? cell : instance}] = weight;
            }
          }
        }
      };
      record(net, weights, false);
      record(dual, transposed, true);
      REQUIRE((weights == transposed));
    }
  });
}

TEST_CASE("the incidence column gives H, H+ and H- at every instance") {
  for_random_nets(25, [](const Net& net) {
    Calculus calculus(net.signature);
    std::map<std::pair<PlaceId, TransitionId>, IncidenceEntry> matrix;
    for (const TransitionId t : net.transition_ids()) {
      for (const IncidenceEntry& entry : incidence_column(calculus, net, t)) matrix[{entry.place, t}] = entry;
    }
    for (const BruteForce& world : worlds_of(net)) {
      for (const Unfolded& instance : unfolded(net, world)) {
        for (const PlaceId place : net.place_ids()) {
          const IncidenceEntry& entry = matrix[{place, instance.firing.transition}];
          const auto value = [&](const Expr& term) { return world.value(term, instance.firing.binding); };
          std::array<Bag, 3> expected;
          for (const Token& token : world.points(net[place].domain)) {
            const Integer change = instance.change(place, token);
            if (change.is_zero()) continue;
            expected[0][token] = change;
            expected[change > 0 ? 1 : 2][token] = 1;
          }
          REQUIRE((expected == std::array{value(entry.change), value(entry.added), value(entry.removed)}));
        }
      }
    }
  });
}
