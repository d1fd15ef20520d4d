// One instance is checked and fired by evaluating its guard and arcs in the World. Questions about all
// instances, which are the enabled ones and whether one of a higher priority is, go to the token game.
#include "theories/net/firing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "theories/net/game/simulator.hpp"

namespace symprove {
namespace {

bool allows(const Arc& arc, const World& world, const Bag& held, const Token& binding) {
  return std::ranges::all_of(world.value(arc.function, binding), [&](const auto& entry) {
    const auto& [token, weight] = entry;
    if (weight.sign() < 0) return true;
    if (arc.kind == ArcKind::TotalInhibitor) return token_count(held) < weight;
    const auto found = held.find(token);
    const bool has_that_many = found != held.end() && found->second >= weight;
    return has_that_many == (arc.kind == ArcKind::Input);
  });
}

bool is_binding(const Transition& transition, const World& world, const Token& binding) {
  return std::ranges::equal(binding, transition.domain,
                            [&](Color c, ClassId id) { return c < world.size(id); });
}

}  // namespace

Marking initial_marking(const Net& net, const World& world) {
  Marking marking;
  std::size_t tokens = 0;
  for (const Place& place : net.places) {
    marking.push_back(world.value(place.initial));
    game::check_distinct_tokens(tokens += marking.back().size());
  }
  return marking;
}

bool has_concession(const Net& net, const World& world, const Marking& marking, const Firing& firing) {
  const Transition& transition = net[firing.transition];
  return is_binding(transition, world, firing.binding) && world.holds(transition.guard, firing.binding) &&
         std::ranges::all_of(transition.arcs, [&](const Arc& arc) {
           return arc.kind == ArcKind::Output ||
                  allows(arc, world, marking[index_of(arc.place)], firing.binding);
         });
}

void fire(const Net& net, const World& world, Marking& marking, const Firing& firing) {
  for (const Arc& arc : net[firing.transition].arcs) {
    if (arc.inhibits()) continue;
    for (const auto& [token, weight] : world.value(arc.function, firing.binding)) {
      add_tokens(marking[index_of(arc.place)], token, arc.kind == ArcKind::Input ? -weight : weight);
    }
  }
}

std::vector<Firing> enabled_firings(const Net& net, const World& world, const Marking& marking) {
  game::Simulator simulator(net, world);
  simulator.load(marking);
  std::vector<Firing> firings;
  simulator.for_each_enabled([&](TransitionId id, const Token& binding) {
    if (firings.size() == max_listed_firings) {
      throw Undecided(fmt::format("more than {} instances are enabled", max_listed_firings));
    }
    firings.push_back({id, binding});
    return true;
  });
  std::ranges::sort(firings);
  return firings;
}

Replay::Replay(const Net& net, const World& world, Marking start)
    : net_(net), world_(world), marking_(std::move(start)) {
  if (!net.has_priorities()) return;
  rivals_ = std::make_unique<game::Simulator>(net, world);
  rivals_->load(marking_);
}

Replay::~Replay() = default;

void Replay::step(const Firing& firing) {
  world_.deadline().check();
  ++length_;
  if (!has_concession(net_, world_, marking_, firing) ||
      (rivals_ && rivals_->is_preempted(firing.transition))) {
    throw Undecided(
        fmt::format("step {} of a trace, {}, may not fire", length_, net_[firing.transition].name));
  }
  fire(net_, world_, marking_, firing);
  if (rivals_) rivals_->fire(firing.transition, firing.binding);
}

Marking replay(const Net& net, const World& world, const Trace& trace) {
  Replay run(net, world, trace.start);
  for (const Firing& firing : trace.firings) run.step(firing);
  return run.marking();
}

std::vector<Marking> replay_markings(const Net& net, const World& world, const Trace& trace) {
  Replay run(net, world, trace.start);
  std::vector<Marking> markings{trace.start};
  for (const Firing& firing : trace.firings) {
    run.step(firing);
    markings.push_back(run.marking());
  }
  return markings;
}

}  // namespace symprove
