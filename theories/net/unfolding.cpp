// Cells, instances and arcs are counted before any is stored, so that an unfolding that is too large is
// refused quickly and in little memory.
#include "theories/net/unfolding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "theories/net/game/matcher.hpp"

namespace symprove {
namespace {

/// How many bindings the guards may reject for each instance that the limit allows.
constexpr std::uint64_t attempts_for_each_instance = 50;

[[noreturn]] void refuse_unfolding(std::size_t limit, std::string_view what) {
  throw Undecided(fmt::format("the unfolding has more than {} {}", limit, what));
}

void for_each_binding(const Transition& transition, const World& world, game::Meter& meter,
                      const std::function<void(const Token&)>& visitor) {
  const game::Matcher guard({.name = transition.name, .domain = transition.domain, .guard = transition.guard},
                            world);
  guard.for_each({}, meter, [&](const Token& binding) {
    visitor(binding);
    return true;
  });
}

void check_cell_count(const Net& net, const World& world, std::size_t limit) {
  Integer cells;
  for (const Place& place : net.places) cells += world.size(place.domain);
  if (cells > static_cast<std::int64_t>(limit)) refuse_unfolding(limit, "places");
}

void check_instance_count(const Net& net, const World& world, std::size_t limit) {
  game::Meter meter(world.deadline());
  meter.set_limit(attempts_for_each_instance * limit);
  std::size_t instances = 0;
  try {
    for (const Transition& transition : net.transitions) {
      for_each_binding(transition, world, meter, [&](const Token&) {
        if (++instances > limit) refuse_unfolding(limit, "transitions");
      });
    }
  } catch (const game::Meter::Exhausted&) {
    refuse_unfolding(attempts_for_each_instance * limit, "bindings to try");
  }
}

void check_arc_count(const Net& net, const World& world, std::size_t limit) {
  game::Meter meter(world.deadline());
  game::Entries value;
  std::size_t arcs = 0;
  for (const Transition& transition : net.transitions) {
    for (const Arc& arc : transition.arcs) {
      const game::ArcFunction function(arc.function, world);
      for_each_binding(transition, world, meter, [&](const Token& binding) {
        function.evaluate(binding, value);
        meter.spend(value.size());
        if ((arcs += value.size()) > limit) refuse_unfolding(limit, "arcs");
      });
    }
  }
}

/// Evaluates arcs and markings as weights on some cells.
class CellWeigher {
 public:
  CellWeigher(const Net& net, const World& world, std::span<const Cell> cells) : meter_(world.deadline()) {
    std::vector<game::Numbering> numberings;
    numberings.reserve(net.places.size());
    for (const Place& place : net.places) numberings.emplace_back(place.domain, world);
    for (const Cell& cell : cells)
      cells_.emplace_back(cell.place, numberings[index_of(cell.place)].encode(cell.token));
  }

  void append(CellWeights& weights, PlaceId place, const game::ArcFunction& function, const Token& binding) {
    for (const auto& [code, count] : evaluate(function, binding)) {
      const auto found = std::ranges::lower_bound(cells_, std::pair(place, code));
      if (found != cells_.end() && *found == std::pair(place, code))
        weights.emplace_back(found - cells_.begin(), count);
    }
  }

  void add_arc(Instance& instance, const Arc& arc, const game::ArcFunction& function) {
    const Token& binding = instance.firing.binding;
    switch (arc.kind) {
      case ArcKind::Input: return append(instance.input, arc.place, function, binding);
      case ArcKind::Output: return append(instance.output, arc.place, function, binding);
      case ArcKind::Inhibitor: return append(instance.inhibitor, arc.place, function, binding);
      case ArcKind::TotalInhibitor:
        for (const game::Entry& bound : evaluate(function, binding)) {
          if (bound.count > 0) instance.total_inhibitor.emplace_back(arc.place, bound.count);
        }
    }
  }

 private:
  const game::Entries& evaluate(const game::ArcFunction& function, const Token& binding) {
    function.evaluate(binding, value_);
    meter_.spend(1 + value_.size());
    return value_;
  }

  std::vector<std::pair<PlaceId, game::Code>> cells_;
  game::Meter meter_;
  game::Entries value_;
};

}  // namespace

CellWeights Instance::effect() const {
  std::map<std::size_t, Integer> change(output.begin(), output.end());
  for (const auto& [cell, weight] : input) change[cell] -= weight;
  std::erase_if(change, [](const auto& entry) { return entry.second.is_zero(); });
  return {change.begin(), change.end()};
}

std::optional<std::size_t> Unfolding::index_of_instance(const Firing& firing) const {
  const auto found = std::ranges::lower_bound(instances, firing, {}, &Instance::firing);
  if (found == instances.end() || found->firing != firing) return std::nullopt;
  return static_cast<std::size_t>(found - instances.begin());
}

Unfolding unfold_part(const Net& net, const World& world, std::vector<Cell> cells,
                      std::vector<Firing> firings) {
  std::ranges::sort(cells);
  std::ranges::sort(firings);
  CellWeigher weigher(net, world, cells);
  Unfolding unfolding{std::move(cells)};
  for (const PlaceId id : net.place_ids())
    weigher.append(unfolding.initial, id, game::ArcFunction(net[id].initial, world), {});
  unfolding.instances.reserve(firings.size());
  for (Firing& firing : firings) unfolding.instances.push_back({std::move(firing)});
  auto next = unfolding.instances.begin();
  for (const TransitionId id : net.transition_ids()) {
    const auto first = next;
    while (next != unfolding.instances.end() && next->firing.transition == id) ++next;
    std::vector<Arc> arcs = net[id].arcs;
    std::ranges::stable_sort(arcs, {}, &Arc::place);
    for (const Arc& arc : arcs) {
      const game::ArcFunction function(arc.function, world);
      for (Instance& instance : std::span(first, next)) weigher.add_arc(instance, arc, function);
    }
  }
  return unfolding;
}

Unfolding unfold(const Net& net, const World& world, const UnfoldingLimits& limits) {
  check_cell_count(net, world, limits.nodes);
  check_instance_count(net, world, limits.nodes);
  check_arc_count(net, world, limits.arcs);
  std::vector<Cell> cells;
  for (const PlaceId id : net.place_ids()) {
    for (Token& token : world.points(net[id].domain)) cells.push_back({id, std::move(token)});
  }
  game::Meter meter(world.deadline());
  std::vector<Firing> firings;
  for (const TransitionId id : net.transition_ids()) {
    for_each_binding(net[id], world, meter, [&](const Token& binding) { firings.push_back({id, binding}); });
  }
  return unfold_part(net, world, std::move(cells), std::move(firings));
}

}  // namespace symprove
