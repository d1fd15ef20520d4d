#include "engine/rule_index.hpp"

#include <algorithm>

#include "engine/hash.hpp"
#include "engine/operand_pool.hpp"

namespace symprove::engine {

RuleIndex::Path RuleIndex::extend(Path path, Term parent, std::size_t position, Term operand) const {
  return mix(path + (store_.laws(parent) == Laws::Free ? position + 2 : 1), symbol_key(store_, operand));
}

std::size_t RuleIndex::load(Path path) const {
  const Place* place = places_.find(path);
  return place != nullptr ? shelves_[place->shelf].rules.size() : 0;
}

/// `route` is the path to `term` with all its prefixes. Of equally rare paths, the longest is best.
void RuleIndex::choose(Term term, std::vector<Path>& route, std::vector<Path>& best) const {
  constexpr std::size_t longest_path = 4;
  constexpr std::size_t widest_choice = 8;
  const std::span<const Term> operands = store_.operands(term);
  bool ends_here = true;
  for (std::size_t i = 0; i < std::min(operands.size(), widest_choice) && route.size() < longest_path; ++i) {
    if (store_.is_variable(operands[i])) continue;
    ends_here = false;
    route.push_back(extend(route.back(), term, i, operands[i]));
    choose(operands[i], route, best);
    route.pop_back();
  }
  if (!ends_here) return;
  if (best.empty() ||
      std::pair(load(route.back()), best.size()) < std::pair(load(best.back()), route.size())) {
    best = route;
  }
}

void RuleIndex::add(RuleId id, Term left) {
  std::vector<Path> route{symbol_key(store_, left)};
  std::vector<Path> best;
  choose(left, route, best);
  for (const Path path : best) sieve_[path % sieve_.size()] = true;
  for (std::size_t i = 0; i + 1 < best.size(); ++i) places_[best[i]].leads_on = true;
  Place& place = places_[best.back()];
  if (place.shelf == 0) {
    place.shelf = static_cast<std::uint32_t>(shelves_.size());
    shelves_.emplace_back();
  }
  shelves_[place.shelf].rules.push_back(id);
  const auto number = static_cast<std::size_t>(id);
  shelf_of_.resize(std::max(shelf_of_.size(), number + 1));
  shelf_of_[number] = place.shelf;
}

void RuleIndex::remove(RuleId id) {
  const auto number = static_cast<std::size_t>(id);
  if (number < shelf_of_.size()) std::erase(shelves_[shelf_of_[number]].rules, id);
}

void RuleIndex::collect(Term term, std::vector<RuleId>& rules) {
  ++searches_;
  walk(symbol_key(store_, term), term, rules);
}

void RuleIndex::collect(Term sum, Term operand, std::vector<RuleId>& rules) {
  ++searches_;
  walk(extend(symbol_key(store_, sum), sum, 0, operand), operand, rules);
}

void RuleIndex::walk(Path path, Term term, std::vector<RuleId>& rules) {
  const Place* place = sieve_[path % sieve_.size()] ? places_.find(path) : nullptr;
  if (place == nullptr) return;
  Shelf& shelf = shelves_[place->shelf];
  if (std::exchange(shelf.last_search, searches_) != searches_) {
    rules.insert(rules.end(), shelf.rules.begin(), shelf.rules.end());
  }
  if (!place->leads_on) return;
  const std::span<const Term> operands = store_.operands(term);
  for (std::size_t i = 0; i < operands.size(); ++i)
    walk(extend(path, term, i, operands[i]), operands[i], rules);
}

}  // namespace symprove::engine
