#include "theories/functions/normal_form/wording.hpp"

#include <algorithm>
#include <tuple>

#include "theories/functions/build.hpp"
#include "theories/functions/normal_form/constraint_graph.hpp"
#include "theories/functions/normal_form/inhabitation.hpp"
#include "theories/functions/normal_form/reduction.hpp"
#include "theories/functions/normal_form/size_wording.hpp"
#include "theories/functions/normal_form/translation.hpp"

namespace symprove::normal_form {
namespace {

/// A formula with more terms is not also tried as a conjunction of clauses.
constexpr std::size_t most_terms_to_negate = 24;

/// Sets of colours come before single ones.
std::vector<std::pair<Expr, Integer>> in_reading_order(const std::map<Expr, Integer>& component) {
  std::vector<std::pair<Expr, Integer>> addends(component.begin(), component.end());
  std::ranges::stable_sort(addends, {}, [](const auto& each) { return !each.first.is(Op::Colors); });
  return addends;
}

Expr sum_of(const std::map<Expr, Integer>& component) {
  std::vector<std::pair<Expr, Integer>> addends = in_reading_order(component);
  std::ranges::stable_sort(addends, {}, [](const auto& each) { return each.second.sign() < 0; });
  std::vector<Expr> terms;
  terms.reserve(addends.size());
  for (const auto& [colors, factor] : addends) terms.push_back(build::scale(build::number(factor), colors));
  return build::sum(std::move(terms), addends.front().first.target());
}

/// The indices of the items that share a key, for each key.
template <typename Item, typename Key>
std::vector<std::vector<std::size_t>> groups_by(const std::vector<Item>& items, Key key) {
  std::map<std::invoke_result_t<Key, const Item&>, std::size_t> numbers;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const auto [entry, is_new] = numbers.try_emplace(key(items[i]), groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(i);
  }
  return groups;
}

}  // namespace

struct Wording::Summand {
  Polynomial weight;
  Form filter;
  std::vector<Component> components;
  Form guard;
};

Expr Wording::color(const Shifted& shifted) const {
  const auto& [role, index, color_class] = shifted.var;
  return build::shift(role == Role::Free ? free_[index] : build::position(index, color_class),
                      cells_.shift(shifted, 0).offset);
}

Expr Wording::literal(const Literal& literal) const {
  const auto signed_as = [](bool positive, const Expr& atom) {
    return positive ? atom : build::negation(atom);
  };
  if (const auto* comparison = std::get_if<Comparison>(&literal)) {
    const auto& [later, earlier] = comparison->link;
    return signed_as(comparison->equal, earlier.offset > 0 ? build::equal(color({later}), color(earlier))
                                                           : build::equal(color({earlier.var}),
                                                                          color({later, -earlier.offset})));
  }
  if (const auto* membership = std::get_if<Membership>(&literal)) {
    const ClassId id = membership->color.var.color_class;
    const ColorSet others = cells_.signature()[id].all() - membership->members;
    const bool positive = membership->members.count() <= others.count();
    const ColorSet& set = positive ? membership->members : others;
    return signed_as(positive, cells_.signature().membership(color(membership->color), set));
  }
  const auto& sizes = std::get<SizeLiteral>(literal);
  return to_condition(cells_.signature(), sizes, cells_.sizes().range(sizes.measure));
}

Expr Wording::conjunction(const Cell& cell) const {
  std::vector<Expr> parts;
  for (const Literal& each : cell.literals()) parts.push_back(literal(each));
  return build::conjunction(std::move(parts));
}

Expr Wording::clauses(const std::vector<Cell>& cover, bool negated) const {
  std::vector<Expr> parts;
  for (const Cell& cell : cover) {
    if (!negated) {
      parts.push_back(conjunction(cell));
      continue;
    }
    std::vector<Expr> options;
    for (const Literal& each : cell.literals()) options.push_back(literal(cells_.negation(each)));
    parts.push_back(build::disjunction(std::move(options)));
  }
  return negated ? build::conjunction(std::move(parts)) : build::disjunction(std::move(parts));
}

Expr Wording::formula(const Form& form) {
  const Form opposite = complement(cells_, form);
  if (vanishes(cells_, opposite)) return build::truth(true);
  const std::vector<Cell> options = cover(cells_, form);
  Expr direct = clauses(options, false);
  if (options.size() < 2 || form.size() > most_terms_to_negate) return direct;
  Expr dual = clauses(cover(cells_, opposite), true);
  return dual.weight() < direct.weight() ? dual : direct;
}

// A colour that the position avoids is subtracted only if it is in the set and was not subtracted before.
Wording::Component Wording::component(const Cell& cell, const Cell& guard, const Var& position) {
  const Shifted root = cell.root(position);
  if (root.var.role != Role::Token) return {{color(root), 1}};
  const ClassId id = position.color_class;
  if (root.offset != 0) return {{cells_.signature().all(id), 1}};
  const ColorSet members = cells_.members(cell, root.var);
  Component addends{{build::colors(id, members), 1}};
  if (root.var != position) return addends;

  std::vector<Shifted> avoided = neighbors(cell, position);
  std::erase_if(avoided, [](const Shifted& other) { return other.var.role == Role::Token; });
  for (auto other = avoided.begin(); other != avoided.end(); ++other) {
    std::vector<Literal> needed{cells_.membership(*other, members)};
    for (auto earlier = avoided.begin(); earlier != other; ++earlier) {
      const auto [low, high] = std::minmax(*earlier, *other);
      needed.emplace_back(Comparison{{high.var, cells_.shift(low, -high.offset)}, false});
    }
    std::vector<Expr> conditions;
    for (const Literal& each : needed) {
      const std::optional<Cell> failing = cells_.with(guard, cells_.negation(each));
      if (failing && !is_empty(cells_, *failing)) conditions.push_back(literal(each));
    }
    addends.emplace(build::guard(color(*other), build::conjunction(std::move(conditions))), -1);
  }
  return addends;
}

Wording::Summand Wording::summand(const Cell& cell, const Polynomial& weight, const Domain& target) {
  Cell filter;
  Cell guard{.sizes = cell.sizes};
  for (const auto links : {&Cell::equalities, &Cell::disequalities}) {
    for (const Link& link : cell.*links) {
      if (link.earlier.var.role == Role::Token) (filter.*links).push_back(link);
      if (link.later.role != Role::Token) (guard.*links).push_back(link);
    }
  }
  for (const Membership& each : cell.memberships) {
    if (each.color.var.role != Role::Token) {
      guard.memberships.push_back(each);
    } else if (each.color.offset != 0) {
      filter.memberships.push_back(each);
    }
  }
  Summand result{weight, indicator(std::move(filter)), {}, indicator(guard)};
  for (const Var& position : variables_of(Role::Token, target)) {
    result.components.push_back(component(cell, guard, position));
  }
  return result;
}

void Wording::gather_conditions(std::vector<Summand>& summands, Form Summand::*condition) {
  const auto other = condition == &Summand::guard ? &Summand::filter : &Summand::guard;
  const auto key = [&](const Summand& s) {
    return std::tuple(s.weight.with_positive_lead(), s.components, s.*other);
  };
  std::vector<Summand> gathered;
  for (const std::vector<std::size_t>& group : groups_by(summands, key)) {
    Summand whole = summands[group.front()];
    for (std::size_t i = 1; i < group.size(); ++i) {
      add_form(whole.*condition, summands[group[i]].*condition,
               summands[group[i]].weight == whole.weight ? 1 : -1);
    }
    const auto is_formula = [&](const Form& form) {
      return ever(cells_, difference({}, form), SignTest::Positive) == smt::Answer::Unsatisfiable &&
             ever(cells_, difference(form, constant(1)), SignTest::Positive) == smt::Answer::Unsatisfiable;
    };
    if (group.size() == 1 || (group.size() <= most_terms_to_negate && is_formula(whole.*condition))) {
      gathered.push_back(std::move(whole));
    } else {
      for (const std::size_t i : group) gathered.push_back(summands[i]);
    }
  }
  summands = std::move(gathered);
}

void Wording::gather_component(std::vector<Summand>& summands, std::size_t position) {
  const auto key = [&](Summand s) {
    s.components[position].clear();
    return std::tuple(s.weight.with_positive_lead(), std::move(s.components), std::move(s.filter),
                      std::move(s.guard));
  };
  std::vector<Summand> gathered;
  for (const std::vector<std::size_t>& group : groups_by(summands, key)) {
    Summand whole = summands[group.front()];
    Component& addends = whole.components[position];
    for (std::size_t i = 1; i < group.size(); ++i) {
      const Summand& next = summands[group[i]];
      for (const auto& [colors, factor] : next.components[position]) {
        addends[colors] += next.weight == whole.weight ? factor : -factor;
      }
    }
    std::erase_if(addends, [](const auto& each) { return each.second.is_zero(); });
    if (addends.empty()) continue;
    if (in_reading_order(addends).front().second.sign() < 0) {
      for (auto& each : addends) each.second = -each.second;
      whole.weight = -whole.weight;
    }
    gathered.push_back(std::move(whole));
  }
  summands = std::move(gathered);
}

Expr Wording::written(const Summand& summand) {
  const auto condition = [&](const Form& form) {
    const bool is_cell = form.size() == 1 && form.begin()->second.constant() == 1;
    return is_cell ? conjunction(form.begin()->first) : formula(form);
  };
  const Signature& signature = cells_.signature();
  const Expr guard = condition(summand.guard);
  if (summand.components.empty()) {
    if (guard.is(Op::True)) return to_number(signature, summand.weight);
    const Expr guarded = build::guard(to_number(signature, summand.weight.with_positive_lead()), guard);
    return summand.weight.leads_negative() ? build::negative(guarded) : guarded;
  }
  std::vector<Expr> components;
  std::ranges::transform(summand.components, std::back_inserter(components), sum_of);
  const Expr tuple = build::guard(build::tuple(std::move(components)), guard);
  return weighted(signature, summand.weight, build::filter(tuple, condition(summand.filter)));
}

Expr Wording::term(const Form& form, const Domain& target) {
  std::vector<Summand> summands;
  for (const auto& [cell, weight] : form) summands.push_back(summand(cell, weight, target));
  const auto is_subtracted = [](const Summand& each) { return each.weight.leads_negative(); };
  std::ranges::stable_sort(summands, {}, is_subtracted);
  for (std::size_t before = SIZE_MAX; summands.size() > 1 && summands.size() < before;) {
    before = summands.size();
    gather_conditions(summands, &Summand::guard);
    gather_conditions(summands, &Summand::filter);
    for (std::size_t position = target.size(); position-- > 0;) gather_component(summands, position);
  }
  std::ranges::stable_sort(summands, {}, is_subtracted);
  std::vector<Expr> addends;
  addends.reserve(summands.size());
  for (const Summand& each : summands) addends.push_back(written(each));
  return build::sum(std::move(addends), target);
}

}  // namespace symprove::normal_form
