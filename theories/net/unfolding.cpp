// Cells, instances and arcs are counted before any is stored, so that an unfolding that is too large is
// refused quickly and in little memory.
#include "theories/net/unfolding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "theories/net/game/matcher.hpp"

namespace symprove {
namespace {

/// How many bindings the guards may reject for each instance that the limit allows.
constexpr std::uint64_t attempts_for_each_instance = 50;

[[noreturn]] void refuse(std::size_t limit, std::string_view what) {
  throw Undecided(fmt::format("the unfolding has more than {} {}", limit, what));
}

class Unfolder {
 public:
  Unfolder(const Net& net, const World& world, const UnfoldingLimits& limits)
      : net_(net), world_(world), limits_(limits), meter_(world.deadline()) {}

  Unfolding unfold() {
    number_cells();
    check_instances();
    check_arcs();
    Unfolding unfolding;
    for (const PlaceId id : net_.place_ids()) {
      for (Token& token : world_.points(net_[id].domain)) unfolding.cells.push_back({id, std::move(token)});
      append(unfolding.initial, id, game::ArcFunction(net_[id].initial, world_), {});
    }
    for (const TransitionId id : net_.transition_ids()) add_instances(id, unfolding.instances);
    return unfolding;
  }

 private:
  void number_cells() {
    Integer cells;
    for (const Place& place : net_.places) {
      first_cells_.push_back(static_cast<std::size_t>(game::to_count(cells)));
      cells += world_.size(place.domain);
      if (cells > static_cast<std::int64_t>(limits_.nodes)) refuse(limits_.nodes, "places");
    }
  }

  void for_each_binding(const Transition& transition, const std::function<void(const Token&)>& visitor) {
    const game::Matcher guard(
        {.name = transition.name, .domain = transition.domain, .guard = transition.guard}, world_);
    guard.for_each({}, meter_, [&](const Token& binding) {
      visitor(binding);
      return true;
    });
  }

  void check_instances() {
    const std::uint64_t attempts = attempts_for_each_instance * limits_.nodes;
    meter_.set_limit(attempts);
    std::size_t instances = 0;
    try {
      for (const Transition& transition : net_.transitions) {
        for_each_binding(transition, [&](const Token&) {
          if (++instances > limits_.nodes) refuse(limits_.nodes, "transitions");
        });
      }
    } catch (const game::Meter::Exhausted&) {
      refuse(attempts, "bindings to try");
    }
    meter_.set_limit(UINT64_MAX);
  }

  std::vector<game::ArcFunction> functions_of(const Transition& transition) const {
    std::vector<game::ArcFunction> functions;
    functions.reserve(transition.arcs.size());
    for (const Arc& arc : transition.arcs) functions.emplace_back(arc.function, world_);
    return functions;
  }

  void check_arcs() {
    std::size_t arcs = 0;
    for (const Transition& transition : net_.transitions) {
      const std::vector<game::ArcFunction> functions = functions_of(transition);
      for_each_binding(transition, [&](const Token& binding) {
        for (const game::ArcFunction& function : functions) arcs += evaluate(function, binding).size();
        if (arcs > limits_.arcs) refuse(limits_.arcs, "arcs");
      });
    }
  }

  const game::Entries& evaluate(const game::ArcFunction& function, const Token& binding) {
    function.evaluate(binding, value_);
    meter_.spend(value_.size());
    return value_;
  }

  void append(CellWeights& weights, PlaceId place, const game::ArcFunction& function, const Token& binding) {
    for (const auto& [code, count] : evaluate(function, binding)) {
      weights.emplace_back(first_cells_[index_of(place)] + code, count);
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

  void add_instances(TransitionId id, std::vector<Instance>& instances) {
    Transition transition = net_[id];
    std::ranges::stable_sort(transition.arcs, {}, &Arc::place);
    const std::vector<game::ArcFunction> functions = functions_of(transition);
    std::vector<Token> bindings;
    for_each_binding(transition, [&](const Token& binding) { bindings.push_back(binding); });
    std::ranges::sort(bindings);
    for (Token& binding : bindings) {
      instances.push_back({{id, std::move(binding)}});
      for (std::size_t i = 0; i < functions.size(); ++i)
        add_arc(instances.back(), transition.arcs[i], functions[i]);
    }
  }

  const Net& net_;
  const World& world_;
  const UnfoldingLimits& limits_;
  game::Meter meter_;
  std::vector<std::size_t> first_cells_;
  game::Entries value_;
};

}  // namespace

CellWeights Instance::effect() const {
  std::map<std::size_t, Integer> change(output.begin(), output.end());
  for (const auto& [cell, weight] : input) change[cell] -= weight;
  std::erase_if(change, [](const auto& entry) { return entry.second.is_zero(); });
  return {change.begin(), change.end()};
}

std::size_t Unfolding::index_of_cell(const Cell& cell) const {
  const auto found = std::ranges::lower_bound(cells, cell);
  if (found == cells.end() || *found != cell) throw std::logic_error("a cell that the unfolding lacks");
  return static_cast<std::size_t>(found - cells.begin());
}

std::optional<std::size_t> Unfolding::index_of_instance(const Firing& firing) const {
  const auto found = std::ranges::lower_bound(instances, firing, {}, &Instance::firing);
  if (found == instances.end() || found->firing != firing) return std::nullopt;
  return static_cast<std::size_t>(found - instances.begin());
}

Unfolding unfold(const Net& net, const World& world, const UnfoldingLimits& limits) {
  return Unfolder(net, world, limits).unfold();
}

}  // namespace symprove
