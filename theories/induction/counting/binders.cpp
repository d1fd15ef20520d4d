#include "theories/induction/counting/binders.hpp"

#include <algorithm>

namespace symprove::counting {
namespace {

/// A class of more parts stays whole, and its membership tests stay in the bodies.
constexpr std::size_t most_parts = 8;

std::vector<Var> without(std::vector<Var> variables, Var variable) {
  std::erase(variables, variable);
  return variables;
}

bool mentions_any(const Store& store, Id id, std::span<const Var> variables) {
  return std::ranges::any_of(variables, [&](Var variable) { return store.mentions(id, variable); });
}

}  // namespace

Id Binders::sum(const std::vector<Var>& variables, Id quantity) {
  if (variables.empty()) return quantity;
  Combination total;
  for (const auto& [monomial, weight] : store_.combination(quantity)) {
    store_.add_to(total, sum_monomial(variables, monomial), weight);
  }
  return store_.linear(total);
}

Id Binders::sum_monomial(std::vector<Var> variables, Id monomial) {
  std::vector<Id> factors = store_.factors(monomial);
  for (Id& factor : factors) {
    if (!mentions_any(store_, factor, variables)) continue;
    const Node& node = store_[factor];
    if (node.kind != Kind::Sum) continue;
    const Opened inner = open(factor);
    variables.insert(variables.end(), inner.variables.begin(), inner.variables.end());
    factor = inner.body;
    return sum(variables, store_.product(factors));
  }
  for (const Var variable : variables) {
    const std::vector<Tie> found = ties(monomial, variable);
    if (!found.empty()) return sum_by_tie(variables, variable, found.front(), monomial);
  }
  for (const Var variable : variables) {
    if (!store_.mentions(monomial, variable)) continue;
    const std::vector<Point> parts = pieces(variable);
    if (parts.empty()) continue;
    Combination total;
    for (const Point piece : parts) {
      const Id restricted = store_.substitute(monomial, {{variable, piece}});
      store_.add_to(total, sum(with_piece(variables, variable, piece), restricted));
    }
    return store_.linear(total);
  }
  return sum_components(std::move(variables), monomial);
}

Id Binders::sum_by_tie(const std::vector<Var>& variables, Var variable, const Tie& tie, Id monomial) {
  const Id elsewhere = with_false(monomial, variable, {&tie, 1});
  const Id excess = store_.substitute(store_.minus(monomial, elsewhere), {{variable, tie.value}});
  const Id in_range = store_.member(tie.value, store_[variable].range.members);
  const Id at_tie = sum(without(variables, variable), store_.times(in_range, excess));
  return store_.plus(at_tie, sum(variables, elsewhere));
}

Id Binders::sum_components(std::vector<Var> variables, Id monomial) {
  std::vector<Id> waiting = store_.factors(monomial);
  std::vector<Id> result;
  while (!variables.empty()) {
    std::vector<Var> linked{variables.back()};
    variables.pop_back();
    std::vector<Id> component;
    for (std::size_t i = 0; i < linked.size(); ++i) {
      for (const Id factor : waiting) {
        if (!store_.mentions(factor, linked[i])) continue;
        component.push_back(factor);
        for (const Var other : store_[factor].variables) {
          if (std::erase(variables, other) > 0) linked.push_back(other);
        }
      }
      std::erase_if(waiting, [&](Id factor) { return store_.mentions(factor, linked[i]); });
    }
    result.push_back(marginal(linked, store_.product(component)));
  }
  result.insert(result.end(), waiting.begin(), waiting.end());
  return store_.product(result);
}

Id Binders::marginal(const std::vector<Var>& variables, Id monomial) {
  const Range& range = store_[variables.front()].range;
  if (monomial == Store::one) return store_.size(range);
  const Node& node = store_[monomial];
  if (node.kind == Kind::Member && (node.points[0].offset == 0 || store_.is_whole(range))) {
    return store_.size({range.color_class, range.members & node.ranges[0].members});
  }
  return close(Kind::Sum, variables, monomial);
}

Id Binders::forall(std::vector<Var> variables, Id formula) {
  if (variables.empty() || formula == Store::one) return formula;
  if (store_[formula].kind == Kind::And) {
    std::vector<Id> parts = store_.conjuncts(formula);
    for (Id& part : parts) part = forall(variables, part);
    return store_.conjunction(parts);
  }
  for (const Var variable : variables) {
    if (store_.mentions(formula, variable)) continue;
    const Range& range = store_[variable].range;
    const Id vacuous = store_.is_inhabited(range) ? Store::zero : store_.at_most_zero(store_.size(range));
    return store_.disjunction(std::vector{vacuous, forall(without(variables, variable), formula)});
  }
  if (store_[formula].kind == Kind::Forall) {
    const Opened inner = open(formula);
    variables.insert(variables.end(), inner.variables.begin(), inner.variables.end());
    return forall(variables, inner.body);
  }
  std::vector<Id> outside;
  std::vector<Id> inside;
  for (const Id part : store_.disjuncts(formula)) {
    (mentions_any(store_, part, variables) ? inside : outside).push_back(part);
  }
  if (!outside.empty()) {
    outside.push_back(forall(variables, store_.disjunction(inside)));
    return store_.disjunction(outside);
  }
  for (const Var variable : variables) {
    if (const std::optional<Id> result = forall_by_ties(variables, variable, formula)) return *result;
  }
  for (const Var variable : variables) {
    std::vector<Id> cases;
    for (const Point piece : pieces(variable)) {
      cases.push_back(
          forall(with_piece(variables, variable, piece), store_.substitute(formula, {{variable, piece}})));
    }
    if (!cases.empty()) return store_.conjunction(cases);
  }
  return close(Kind::Forall, variables, formula);
}

/// A formula that is true wherever none of its ties holds needs checking at those few colours only.
std::optional<Id> Binders::forall_by_ties(const std::vector<Var>& variables, Var variable, Id formula) {
  const std::vector<Tie> found = ties(formula, variable);
  if (found.empty() || with_false(formula, variable, found) != Store::one) return std::nullopt;
  std::vector<Id> cases;
  cases.reserve(found.size());
  for (const Tie& tie : found) {
    cases.push_back(store_.implies(store_.member(tie.value, store_[variable].range.members),
                                   store_.substitute(formula, {{variable, tie.value}})));
  }
  return forall(without(variables, variable), store_.conjunction(cases));
}

std::vector<Binders::Tie> Binders::ties(Id id, Var variable) {
  std::vector<Tie> found;
  store_.walk(id, [&](Id each, const Node& node) {
    if (!store_.mentions(each, variable)) return false;
    if (node.kind == Kind::Same) {
      const std::size_t own = node.points[0].var == variable ? 0 : 1;
      found.push_back({each, store_.shifted(node.points[1 - own], -node.points[own].offset)});
    }
    return true;
  });
  return found;
}

Id Binders::with_false(Id id, Var variable, std::span<const Tie> tests) {
  std::unordered_map<Id, Id> done;
  for (const Tie& tie : tests) done.emplace(tie.test, Store::zero);
  const std::function<Id(Id)> replace = [&](Id each) {
    if (const auto known = done.find(each); known != done.end()) return known->second;
    const Node& node = store_[each];
    if (node.operands.empty() || node.is_binder() || !store_.mentions(each, variable)) return each;
    std::vector<Id> operands = node.operands;
    for (Id& operand : operands) operand = replace(operand);
    return done[each] = store_.rebuild(node, operands, {});
  };
  return replace(id);
}

std::vector<Point> Binders::pieces(Var variable) {
  const Range range = store_[variable].range;
  const ColorClass& color_class = store_.signature()[range.color_class];
  std::vector<Point> result;
  if (const auto size = store_.fixed_size(range.color_class); size && *size <= listed_size_) {
    for (std::int64_t color = 0; color < *size; ++color) {
      const Point point = store_.constant(range.color_class, color);
      if (store_.member(point, range.members) == Store::one) result.push_back(point);
    }
    return result;
  }
  if (color_class.ordered || color_class.parts.size() > most_parts) return {};
  for (const ColorSet& part : color_class.parts) {
    const Range piece{range.color_class, part & range.members};
    if (piece.members.empty()) continue;
    const std::optional<Point> color = store_.only_color(piece);
    if (!color && piece == range) return {};
    result.push_back(color ? *color : Point{store_.fresh(piece)});
  }
  return result;
}

std::vector<Var> Binders::with_piece(std::vector<Var> variables, Var old, Point piece) const {
  std::erase(variables, old);
  if (!store_.color_of(piece)) variables.push_back(piece.var);
  return variables;
}

// Slots are numbered by first occurrence. A variable over a whole ring is turned until that occurrence has
// no shift, which changes neither a sum nor a quantifier.
Id Binders::close(Kind kind, const std::vector<Var>& variables, Id body) {
  Node binder{.kind = kind};
  std::map<Var, Point> own;
  const bool is_cell = store_[body].kind == Kind::Cell;
  store_.walk(body, [&](Id, const Node& node) {
    for (const Point point : node.points) {
      if (std::ranges::count(variables, point.var) == 0) {
        if (is_cell || std::ranges::count(binder.points, point) == 0) binder.points.push_back(point);
      } else if (!own.contains(point.var)) {
        const Range& range = store_[point.var].range;
        const Point slot{store_.slot(binder.ranges.size(), range)};
        own.emplace(point.var, store_.is_whole(range) ? store_.shifted(slot, -point.offset) : slot);
        binder.ranges.push_back(range);
      }
    }
    return true;
  });
  // In a lone cell each outside position has its own slot, so that Z(a, a, _) is Z(a, b, _) at b = a.
  std::size_t next = 0;
  const auto image = [&](Point point) {
    if (own.contains(point.var)) return store_.shifted(own.at(point.var), point.offset);
    const auto first =
        static_cast<std::size_t>(std::ranges::find(binder.points, point) - binder.points.begin());
    return Point{store_.slot(own.size() + (is_cell ? next++ : first), store_.whole(store_.class_of(point)))};
  };
  binder.operands = {store_.map_points(
      body, [](Var) { return true; }, image)};
  return store_.intern(std::move(binder));
}

Id Binders::instance(Id binder, std::span<const Point> colors) {
  const Node& node = store_[binder];
  std::map<Var, Point> values;
  for (std::size_t i = 0; i < node.ranges.size(); ++i)
    values.emplace(store_.slot(i, node.ranges[i]), colors[i]);
  for (const Point point : node.points) {
    values.emplace(store_.slot(values.size(), store_.whole(store_.class_of(point))), point);
  }
  return store_.substitute(node.operands[0], values);
}

Opened Binders::open(Id binder) {
  Opened opened;
  std::vector<Point> colors;
  for (const Range& range : store_[binder].ranges) {
    opened.variables.push_back(store_.fresh(range));
    colors.push_back({opened.variables.back()});
  }
  opened.body = instance(binder, colors);
  return opened;
}

}  // namespace symprove::counting
