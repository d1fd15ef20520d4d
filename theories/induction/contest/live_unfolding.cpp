// Each live cell gets a token, and weights and inhibitor arcs are left out. The instances that have
// concession at that marking make more cells live, until none does.
#include "theories/induction/contest/live_unfolding.hpp"

#include <algorithm>
#include <set>

#include "theories/net/game/matcher.hpp"

namespace symprove::contest {
namespace {

using game::Entries;

class Saturation {
 public:
  Saturation(const Net& net, const World& world, std::uint64_t steps, std::size_t arcs)
      : net_(net), world_(world), meter_(world.deadline()), most_arcs_(arcs) {
    meter_.set_limit(steps);
    for (const Place& place : net.places) live_.emplace_back(game::Numbering(place.domain, world));
    for (const Transition& transition : net.transitions) rules_.push_back(prepare(transition));
  }

  Unfolding unfold() {
    for (const PlaceId id : net_.place_ids()) {
      for (const game::Entry& entry : initial(id)) make_live(id, entry.code);
    }
    const auto is_due = [](const Rule& rule) { return rule.due; };
    while (std::ranges::any_of(rules_, is_due)) {
      for (Rule& rule : rules_) {
        if (std::exchange(rule.due, false)) match(rule);
      }
    }
    return assemble();
  }

 private:
  struct Rule {
    const Transition* transition;
    game::Matcher matcher;
    std::vector<game::ArcFunction> functions;  // by arc
    std::vector<Token> bindings;
    std::size_t arcs = 0;
    bool due = true;
  };

  Rule prepare(const Transition& transition) const {
    Transition inputs = transition;
    std::erase_if(inputs.arcs, [](const Arc& arc) { return arc.kind != ArcKind::Input; });
    Rule rule{&transition, game::Matcher(inputs, world_, game::Matcher::Inputs::AnyCount)};
    for (const Arc& arc : transition.arcs) rule.functions.emplace_back(arc.function, world_);
    return rule;
  }

  const Entries& evaluate(const game::ArcFunction& function, const Token& binding) {
    function.evaluate(binding, value_);
    meter_.spend(value_.size());
    return value_;
  }

  const Entries& initial(PlaceId id) { return evaluate(game::ArcFunction(net_[id].initial, world_), {}); }

  /// Whether it was not yet.
  bool make_live(PlaceId id, game::Code code) {
    game::PlaceTokens& place = live_[index_of(id)];
    if (place.count(code) > 0) return false;
    place.add(code, 1);
    return true;
  }

  void match(Rule& rule) {
    rule.bindings.clear();
    arcs_ -= std::exchange(rule.arcs, 0);
    std::vector<std::pair<PlaceId, game::Code>> fresh;
    rule.matcher.for_each(live_, meter_, [&](const Token& binding) {
      rule.bindings.push_back(binding);
      ++rule.arcs;
      for (std::size_t i = 0; i < rule.functions.size(); ++i) {
        const Arc& arc = rule.transition->arcs[i];
        for (const game::Entry& entry : evaluate(rule.functions[i], binding)) {
          ++rule.arcs;
          if (arc.kind == ArcKind::Output && live_[index_of(arc.place)].count(entry.code) == 0)
            fresh.emplace_back(arc.place, entry.code);
        }
      }
      if (arcs_ + rule.arcs > most_arcs_) throw game::Meter::Exhausted();
      return true;
    });
    arcs_ += rule.arcs;
    std::set<PlaceId> grown;
    for (const auto& [place, code] : fresh) {
      if (make_live(place, code)) grown.insert(place);
    }
    const auto takes_more = [&](const Arc& arc) {
      return arc.kind == ArcKind::Input && grown.contains(arc.place);
    };
    for (Rule& other : rules_)
      other.due = other.due || std::ranges::any_of(other.transition->arcs, takes_more);
  }

  /// A cell that is not live is empty for ever, so an inhibitor arc from it is dropped.
  void append(CellWeights& weights, PlaceId id, const Entries& entries) const {
    const Entries& cells = sorted_[index_of(id)];
    for (const auto& [code, count] : entries) {
      const auto found = std::ranges::lower_bound(cells, code, {}, &game::Entry::code);
      if (found == cells.end() || found->code != code) continue;
      weights.emplace_back(first_cells_[index_of(id)] + static_cast<std::size_t>(found - cells.begin()),
                           count);
    }
    std::ranges::sort(weights);
  }

  Instance instance_of(const Rule& rule, Firing firing) {
    Instance instance{std::move(firing)};
    for (std::size_t i = 0; i < rule.functions.size(); ++i) {
      const Arc& arc = rule.transition->arcs[i];
      const Entries& value = evaluate(rule.functions[i], instance.firing.binding);
      switch (arc.kind) {
        case ArcKind::Input: append(instance.input, arc.place, value); break;
        case ArcKind::Output: append(instance.output, arc.place, value); break;
        case ArcKind::Inhibitor: append(instance.inhibitor, arc.place, value); break;
        case ArcKind::TotalInhibitor:
          if (!value.empty()) instance.total_inhibitor.emplace_back(arc.place, value.front().count);
      }
    }
    return instance;
  }

  Unfolding assemble() {
    meter_.set_limit(UINT64_MAX);
    Unfolding unfolding;
    for (const PlaceId id : net_.place_ids()) {
      const game::PlaceTokens& place = live_[index_of(id)];
      first_cells_.push_back(unfolding.cells.size());
      game::normalize(sorted_.emplace_back(place.entries().begin(), place.entries().end()));
      for (const game::Entry& entry : sorted_.back())
        unfolding.cells.push_back({id, place.numbering().decode(entry.code)});
      append(unfolding.initial, id, initial(id));
    }
    for (const TransitionId id : net_.transition_ids()) {
      Rule& rule = rules_[index_of(id)];
      std::ranges::sort(rule.bindings);
      for (Token& binding : rule.bindings)
        unfolding.instances.push_back(instance_of(rule, {id, std::move(binding)}));
    }
    return unfolding;
  }

  const Net& net_;
  const World& world_;
  game::Meter meter_;
  std::size_t most_arcs_;
  std::size_t arcs_ = 0;
  game::Tokens live_;
  std::vector<Rule> rules_;
  std::vector<Entries> sorted_;
  std::vector<std::size_t> first_cells_;
  Entries value_;
};

}  // namespace

std::optional<Unfolding> live_unfolding(const Net& net, const World& world, std::uint64_t steps,
                                        std::size_t arcs) {
  try {
    return Saturation(net, world, steps, arcs).unfold();
  } catch (const game::Meter::Exhausted&) {
    return std::nullopt;
  }
}

}  // namespace symprove::contest
