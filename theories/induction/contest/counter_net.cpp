// Counters forget colours, so that enough tokens do not in general mean concession. They do when it makes no
// difference which tokens they are: when every choice of them is the input of some instance.
#include "theories/induction/contest/counter_net.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "theories/net/game/compiled.hpp"
#include "theories/net/skeleton.hpp"

namespace symprove::contest {
namespace {

Weights weights_at(const std::map<PlaceId, Polynomial>& arcs, const Sizes& sizes) {
  Weights weights;
  for (const auto& [place, polynomial] : arcs) {
    if (Integer weight = polynomial.evaluate(sizes); !weight.is_zero())
      weights.emplace_back(index_of(place), weight);
  }
  return weights;
}

/// How many tokens the input takes, if any tokens will do: each colour is a variable that is not yet `used`.
std::optional<Integer> any_tokens(const Expr& input, const World& world, game::Variables& used) {
  if (input.is_number() && !input.uses_argument()) return world.number(input);
  if (input.is(Op::Sum)) {
    Integer total;
    for (const Expr& addend : input.operands()) {
      const std::optional<Integer> tokens = any_tokens(addend, world, used);
      if (!tokens) return std::nullopt;
      total += *tokens;
    }
    return total;
  }
  const std::optional<game::OneToken> token = game::OneToken::of(input, world);
  if (!token) return std::nullopt;
  for (const game::OneColor& color : token->colors) {
    if ((color.mask & ~used) == 0) return std::nullopt;
    used |= color.mask;
  }
  return 1;
}

std::vector<Demand> sufficient_counts(const Transition& transition, const World& world) {
  if (!transition.guard.is(Op::True) || transition.domain.size() > game::max_variables ||
      world.size(transition.domain).is_zero())
    return {};
  Demand demand;
  game::Variables used = 0;
  for (const Arc& arc : transition.arcs) {
    if (arc.kind == ArcKind::Output) continue;
    const std::optional<Integer> tokens =
        arc.kind == ArcKind::Input ? any_tokens(arc.function, world, used) : std::nullopt;
    if (!tokens) return {};
    if (!tokens->is_zero()) demand.input.emplace_back(index_of(arc.place), *tokens);
  }
  std::ranges::sort(demand.input);
  return {demand};
}

class Folder {
 public:
  Folder(const Net& net, const Unfolding& unfolding, const std::vector<bool>& kept) {
    std::map<Cell, std::size_t> numbers;
    for (Cell cell : unfolding.cells) {
      for (std::size_t i = 0; i < cell.token.size(); ++i) {
        if (!kept[index_of(net[cell.place].domain[i])]) cell.token[i] = 0;
      }
      const auto [entry, is_new] = numbers.emplace(cell, numbers.size());
      if (is_new) folded_.counters.push_back({cell.place});
      counter_of_.push_back(entry->second);
    }
    cells_in_.resize(numbers.size());
    for (const std::size_t counter : counter_of_) ++cells_in_[counter];
    for (const auto& [counter, count] : sum(unfolding.initial)) folded_.counters[counter].initial = count;
    folded_.is_unfolding = numbers.size() == unfolding.cells.size();
    folded_.sufficient.resize(net.transitions.size());
  }

  void add(const Instance& instance) {
    Move move{instance.firing, {sum(instance.input), {}, instance.total_inhibitor}, sum(instance.output)};
    for (const auto& [cell, weight] : instance.inhibitor) {
      if (cells_in_[counter_of_[cell]] == 1) move.demand.inhibitor.emplace_back(counter_of_[cell], weight);
    }
    const TransitionId id = instance.firing.transition;
    if (move.demand.inhibitor.size() == instance.inhibitor.size())
      inputs_[{id, move.demand}].insert(instance.input);
    if (moves_.emplace(id, move.demand, move.output).second) folded_.moves.push_back(std::move(move));
  }

  CounterNet finish() && {
    for (const auto& [key, inputs] : inputs_) {
      if (choices(key.second.input, inputs.size()) == std::ssize(inputs))
        folded_.sufficient[index_of(key.first)].push_back(key.second);
    }
    return std::move(folded_);
  }

 private:
  Weights sum(const CellWeights& weights) const {
    std::map<std::size_t, Integer> sums;
    for (const auto& [cell, weight] : weights) sums[counter_of_[cell]] += weight;
    return {sums.begin(), sums.end()};
  }

  /// The number of multisets of cells that sum to `input`, or some number above `most`.
  Integer choices(const Weights& input, std::size_t most) const {
    Integer count = 1;
    for (const auto& [counter, weight] : input) {
      for (std::int64_t i = 1;
           cells_in_[counter] > 1 && i <= weight && count <= static_cast<std::int64_t>(most); ++i) {
        count = count * (cells_in_[counter] - 1 + i) / i;
      }
    }
    return count;
  }

  CounterNet folded_;
  std::vector<std::size_t> counter_of_;  // by cell
  std::vector<std::int64_t> cells_in_;   // by counter
  std::set<std::tuple<TransitionId, Demand, Weights>> moves_;
  std::map<std::pair<TransitionId, Demand>, std::set<CellWeights>> inputs_;
};

}  // namespace

CounterNet skeleton_counters(const Net& net, const World& world, const Deadline& deadline) {
  CounterNet skeleton;
  for (const PlaceId id : net.place_ids()) skeleton.counters.push_back({id, world.number(net[id].initial)});
  for (const SkeletonColumn& column : skeleton_columns(net, deadline)) {
    for (const PlaceId id : column.unweighed) skeleton.counters[index_of(id)].unweighed = true;
    skeleton.moves.push_back({{column.origin},
                              {weights_at(column.input, world.sizes())},
                              weights_at(column.output, world.sizes())});
  }
  for (const Transition& transition : net.transitions)
    skeleton.sufficient.push_back(sufficient_counts(transition, world));
  return skeleton;
}

CounterNet fold(const Net& net, const Unfolding& unfolding, const std::vector<bool>& kept,
                const Deadline& deadline) {
  Folder folder(net, unfolding, kept);
  for (const Instance& instance : unfolding.instances) {
    deadline.check();
    folder.add(instance);
  }
  return std::move(folder).finish();
}

}  // namespace symprove::contest
