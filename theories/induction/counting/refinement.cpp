#include "theories/induction/counting/refinement.hpp"

#include <algorithm>

namespace symprove::counting {
namespace {

constexpr std::size_t proposals_per_round = 3;
/// A needless name is dear to the solver, so a round takes only proposals about as good as its best.
constexpr std::size_t cost_window = 1;
constexpr std::size_t most_names = 14;  // in one class
constexpr std::size_t most_paired_sums = 6;
constexpr std::int64_t largest_average = 3;

constexpr std::size_t cost_of_repeating = 3;
constexpr std::size_t cost_of_ring_pair = 2;
constexpr std::size_t cost_of_combining = 2;
constexpr std::size_t cost_of_neighbors = 2;
constexpr std::size_t cost_of_any_color = 4;
constexpr std::size_t cost_of_pairing = 5;

std::size_t cost_of(Origin origin) { return origin == Origin::Goal ? 0 : 2 * index_of(origin); }

}  // namespace

bool Refinement::refine(smt::Solver& solver) {
  solver_ = &solver;
  proposals_.clear();
  for (const auto& [quantifier, condition] : abstraction_.inventory().unexplained) {
    propose(index_of(quantifier.origin), quantifier.id, [this, id = quantifier.id, failing = condition] {
      if (!has_room(store_[id].ranges) || value(failing).is_zero()) return false;
      abstraction_.name_counterexample(id);
      return true;
    });
  }
  propose_remainders();
  propose(cost_of_neighbors, Store::zero, [this] { return name_neighbors(); });
  propose_combinations();
  propose_pairs();

  std::ranges::stable_sort(proposals_, {}, &Proposal::cost);
  std::vector<Id> taken;
  std::size_t cheapest = 0;
  for (const Proposal& proposal : proposals_) {
    if (taken.empty()) cheapest = proposal.cost;
    if (taken.size() == proposals_per_round || proposal.cost > cheapest + cost_window) break;
    if (std::ranges::count(taken, proposal.key) == 0 && proposal.take()) taken.push_back(proposal.key);
  }
  for (const Id key : taken) ++times_taken_[key];
  return !taken.empty();
}

void Refinement::propose(std::size_t cost, Id key, std::function<bool()> take) {
  proposals_.push_back({cost + cost_of_repeating * times_taken_[key], key, std::move(take)});
}

bool Refinement::has_room(std::span<const Range> ranges) const {
  return std::ranges::all_of(ranges, [&](const Range& range) {
    return abstraction_.names().of(range.color_class).size() < most_names;
  });
}

bool Refinement::name_if_positive(const Opened& quantity) {
  for (const Var variable : quantity.variables) {
    if (!has_room({&store_[variable].range, 1})) return false;
  }
  if (value(abstraction_.names().remainder(quantity.variables, quantity.body)) <= 0) return false;
  abstraction_.name_example(quantity);
  return true;
}

void Refinement::propose_remainders() {
  for (const Occurrence& sum : abstraction_.inventory().sums) {
    propose(cost_of(sum.origin), sum.id, [this, id = sum.id] {
      const Opened opened = encoding_.binders.open(id);
      return name_if_positive(opened) ||
             (!store_[id].nonnegative &&
              name_if_positive({opened.variables, store_.minus(Store::zero, opened.body)}));
    });
  }
  for (const Range& range : abstraction_.inventory().ranges) {
    const bool has_none = abstraction_.names().of(range.color_class).empty();
    propose(has_none ? 1 : cost_of_any_color, store_.size(range), [this, range] {
      return name_if_positive({{store_.fresh(range)}, Store::one});
    });
  }
}

/// The sums that one comparison weighs against each other.
void Refinement::propose_combinations() {
  for (const Occurrence& comparison : abstraction_.inventory().comparisons) {
    std::map<std::vector<Range>, Combination> groups;
    for (const auto& [term, weight] : store_.combination(store_[comparison.id].operands[0])) {
      if (store_[term].kind == Kind::Sum) groups[store_[term].ranges].emplace(term, weight);
    }
    for (const auto& [ranges, sums] : groups) {
      const Id combination = store_.linear(sums);
      const std::size_t cost =
          cost_of(comparison.origin) + (sums.size() == 1 ? cost_of_pairing : cost_of_combining);
      propose_average(cost, combination);
      propose_average(cost, store_.minus(Store::zero, combination));
    }
  }
}

void Refinement::propose_pairs() {
  std::vector<Id> sums;
  for (const Occurrence& sum : abstraction_.inventory().sums) {
    if (sum.origin <= Origin::Fact && sums.size() < most_paired_sums) sums.push_back(sum.id);
  }
  for (const Id a : sums) {
    propose(cost_of_ring_pair, store_.times(a, a), [this, a] { return name_heavy_pair(a); });
    for (const Id b : sums) {
      if (a == b || store_[a].ranges != store_[b].ranges) continue;
      if (a < b) propose_average(cost_of_pairing, store_.plus(a, b));
      propose_average(cost_of_pairing + 1, store_.minus(a, b));
    }
  }
}

void Refinement::propose_average(std::size_t cost, Id combination) {
  propose(cost, combination, [this, combination] { return name_above_average(combination); });
}

bool Refinement::name_above_average(Id combination) {
  const Combination sums = store_.combination(combination);
  std::vector<Var> variables;
  std::vector<Point> colors;
  for (const Range& range : store_[sums.begin()->first].ranges) {
    variables.push_back(store_.fresh(range));
    colors.push_back({variables.back()});
  }
  Combination body;
  for (const auto& [sum, weight] : sums) store_.add_to(body, encoding_.binders.instance(sum, colors), weight);
  const Id weight = store_.linear(body);
  const Integer total = value(abstraction_.names().remainder(variables, weight));
  const Integer count = value(abstraction_.names().remainder(variables, Store::one));
  for (std::int64_t bound = largest_average; bound >= -largest_average && count > 0; --bound) {
    if (total <= count * bound) continue;
    const Id excess = store_.minus(weight, store_.number(bound));
    const bool says_nothing = store_.positive(excess) == Store::one;
    return !says_nothing && name_if_positive({variables, excess});
  }
  return false;
}

/// If a ring has more than half as many tokens as colours, two neighbours have more than one.
bool Refinement::name_heavy_pair(Id sum) {
  const std::vector<Range>& ranges = store_[sum].ranges;
  const bool is_ring =
      ranges.size() == 1 && store_.signature()[ranges[0].color_class].ordered && store_.is_whole(ranges[0]);
  if (!is_ring || !has_room(ranges) || times_taken_[store_.times(sum, sum)] > 0) return false;
  if (value(sum) * 2 <= value(store_.size(ranges[0]))) return false;
  const Opened opened = encoding_.binders.open(sum);
  const Var variable = opened.variables.front();
  const Id next = store_.substitute(opened.body, {{variable, store_.shifted({variable}, 1)}});
  abstraction_.name_pair({opened.variables, store_.minus(store_.plus(opened.body, next), Store::one)});
  return true;
}

/// In a ring, the colours that instances have reached by shifting, and their mirror images.
bool Refinement::name_neighbors() {
  std::vector<Point> reached = abstraction_.inventory().points;
  std::set<ClassId> rings;
  for (const Point point : reached) {
    const ClassId id = store_.class_of(point);
    if (std::ranges::count(abstraction_.names().of(id), point) == 0) rings.insert(id);
  }
  for (const ClassId id : rings) {
    if (!store_.signature()[id].ordered) continue;
    for (const Point name : abstraction_.names().of(id)) {
      reached.insert(reached.end(), {store_.shifted(name, 1), store_.shifted(name, -1)});
    }
  }
  Names names = abstraction_.names();
  bool any = false;
  for (const Point point : reached) {
    if (names.of(store_.class_of(point)).size() >= most_names || !names.add(point)) continue;
    abstraction_.name(point);
    any = true;
  }
  return any;
}

}  // namespace symprove::counting
