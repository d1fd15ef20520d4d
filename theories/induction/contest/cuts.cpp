// Both searches are one fixpoint. To find the largest trap within a set, remove the inputs of each move that
// puts nothing into the set. To find what stays unfed, remove the outputs of each fired move that takes
// nothing from it. A small set makes a stronger cut, so each is then regrown from one counter within the
// largest.
#include "theories/induction/contest/cuts.hpp"

#include <algorithm>

namespace symprove::contest {
namespace {

using Members = std::vector<bool>;  // by counter

constexpr std::size_t most_cuts = 16;

/// A set is closed under a link if it has one of `then` whenever it has one of `given`.
struct Link {
  const Weights* given;
  const Weights* then;
};

bool meets(const Weights& weights, const Members& set) {
  return std::ranges::any_of(weights, [&](const auto& entry) { return set[entry.first]; });
}

class Closure {
 public:
  /// Finds the largest closed subset of `allowed`.
  Closure(std::vector<Link> links, Members allowed)
      : links_(std::move(links)), largest_(std::move(allowed)), by_given_(largest_.size()) {
    std::vector<std::vector<std::size_t>> by_then(largest_.size());
    std::vector<std::size_t> pending;
    for (std::size_t i = 0; i < links_.size(); ++i) {
      for (const auto& entry : *links_[i].given) by_given_[entry.first].push_back(i);
      for (const auto& entry : *links_[i].then) by_then[entry.first].push_back(i);
      pending.push_back(i);
    }
    while (!pending.empty()) {
      const Link& link = links_[pending.back()];
      pending.pop_back();
      if (meets(*link.then, largest_)) continue;
      for (const auto& [counter, weight] : *link.given) {
        if (largest_[counter])
          pending.insert(pending.end(), by_then[counter].begin(), by_then[counter].end());
        largest_[counter] = false;
      }
    }
  }

  /// Small closed sets, each grown from one of the `seeds` that the earlier ones lack.
  std::vector<Members> around(const Members& seeds) const {
    std::vector<Members> sets;
    for (std::size_t seed = 0; seed < seeds.size() && sets.size() < most_cuts; ++seed) {
      const auto has_seed = [&](const Members& set) { return set[seed]; };
      if (seeds[seed] && largest_[seed] && std::ranges::none_of(sets, has_seed)) sets.push_back(grow(seed));
    }
    return sets;
  }

 private:
  Members grow(std::size_t seed) const {
    Members set(largest_.size());
    set[seed] = true;
    for (std::vector<std::size_t> pending{seed}; !pending.empty();) {
      const std::size_t counter = pending.back();
      pending.pop_back();
      for (const std::size_t index : by_given_[counter]) {
        const Weights& then = *links_[index].then;
        if (meets(then, set)) continue;
        pending.push_back(
            std::ranges::find_if(then, [&](const auto& entry) { return largest_[entry.first]; })->first);
        set[pending.back()] = true;
      }
    }
    return set;
  }

  std::vector<Link> links_;
  Members largest_;
  std::vector<std::vector<std::size_t>> by_given_;
};

}  // namespace

std::vector<std::vector<std::size_t>> emptied_traps(const CounterNet& net,
                                                    const std::vector<Integer>& counts) {
  Members empty;
  Members marked_at_first;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    empty.push_back(counts[i].is_zero() && !net.counters[i].unweighed);
    marked_at_first.push_back(!net.counters[i].initial.is_zero());
  }
  std::vector<Link> links;
  links.reserve(net.moves.size());
  for (const Move& move : net.moves) links.push_back({&move.demand.input, &move.output});
  std::vector<std::vector<std::size_t>> traps;
  for (const Members& set : Closure(std::move(links), std::move(empty)).around(marked_at_first)) {
    std::vector<std::size_t>& trap = traps.emplace_back();
    for (std::size_t i = 0; i < set.size(); ++i) {
      if (set[i]) trap.push_back(i);
    }
  }
  return traps;
}

std::vector<Supply> unfed_takers(const CounterNet& net, const std::vector<Integer>& firings) {
  Members empty_at_first;
  for (const Counter& counter : net.counters)
    empty_at_first.push_back(counter.initial.is_zero() && !counter.unweighed);
  Members taken(net.counters.size());
  std::vector<Link> links;
  for (std::size_t i = 0; i < firings.size(); ++i) {
    if (firings[i].is_zero()) continue;
    links.push_back({&net.moves[i].output, &net.moves[i].demand.input});
    for (const auto& entry : net.moves[i].demand.input) taken[entry.first] = true;
  }
  std::vector<Supply> supplies;
  for (const Members& set : Closure(std::move(links), std::move(empty_at_first)).around(taken)) {
    Supply& supply = supplies.emplace_back();
    for (std::size_t i = 0; i < net.moves.size(); ++i) {
      if (meets(net.moves[i].demand.input, set)) {
        supply.takers.push_back(i);
      } else if (meets(net.moves[i].output, set)) {
        supply.feeders.push_back(i);
      }
    }
  }
  return supplies;
}

}  // namespace symprove::contest
