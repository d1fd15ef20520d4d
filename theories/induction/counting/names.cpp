#include "theories/induction/counting/names.hpp"

#include <algorithm>

namespace symprove::counting {

bool Names::add(Point point) {
  std::vector<Point>& names = names_[store_.class_of(point)];
  if (std::ranges::count(names, point) > 0) return false;
  names.push_back(point);
  return true;
}

std::span<const Point> Names::of(ClassId id) const {
  const auto found = names_.find(id);
  return found == names_.end() ? std::span<const Point>() : found->second;
}

Id Names::is_none_of(Point point, const Range& range, std::span<const Point> others) {
  std::vector<Id> conditions{store_.member(point, range.members)};
  for (const Point other : others) conditions.push_back(store_.negation(store_.same(point, other)));
  return store_.conjunction(conditions);
}

Id Names::is_unnamed(Point point, const Range& range) {
  return is_none_of(point, range, of(range.color_class));
}

Id Names::unnamed_count(const Range& range) {
  return remainder(std::vector{store_.fresh(range)}, Store::one);
}

Id Names::exhaust(std::span<const Range> ranges) {
  std::vector<Id> cases;
  for (const Range& range : ranges) cases.push_back(store_.at_most_zero(unnamed_count(range)));
  return store_.disjunction(cases);
}

Id Names::remainder(std::span<const Var> variables, Id quantity) {
  for (const Var variable : variables) {
    const Range& range = store_[variable].range;
    const std::span<const Point> names = of(range.color_class);
    Combination rest = store_.combination(binders_.sum({variable}, quantity));
    for (std::size_t i = 0; i < names.size(); ++i) {
      const Id counts = is_none_of(names[i], range, names.first(i));
      if (counts == Store::zero) continue;
      store_.add_to(rest, store_.times(counts, store_.substitute(quantity, {{variable, names[i]}})), -1);
    }
    quantity = store_.linear(rest);
  }
  return quantity;
}

}  // namespace symprove::counting
