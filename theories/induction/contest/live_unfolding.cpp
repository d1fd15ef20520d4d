// Each live cell gets a token, and weights and inhibitor arcs are left out. The instances that have
// concession at that marking make more cells live, until none does.
#include "theories/induction/contest/live_unfolding.hpp"

#include <algorithm>
#include <set>
#include <utility>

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

  /// A cell that is not live is empty for ever, so the inhibitor arcs from it may go.
  Unfolding assemble() {
    std::vector<Cell> cells;
    for (const PlaceId id : net_.place_ids()) {
      const game::PlaceTokens& place = live_[index_of(id)];
      for (const game::Entry& entry : place.entries())
        cells.push_back({id, place.numbering().decode(entry.code)});
    }
    std::vector<Firing> firings;
    for (const TransitionId id : net_.transition_ids()) {
      for (Token& binding : rules_[index_of(id)].bindings) firings.push_back({id, std::move(binding)});
    }
    return unfold_part(net_, world_, std::move(cells), std::move(firings));
  }

  const Net& net_;
  const World& world_;
  game::Meter meter_;
  std::size_t most_arcs_;
  std::size_t arcs_ = 0;
  game::Tokens live_;
  std::vector<Rule> rules_;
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
