#include "theories/induction/counting/abstraction.hpp"

#include <algorithm>

namespace symprove::counting {
namespace {

bool reads_unknowns(const Store& store, Id id) {
  bool found = false;
  store.walk(id, [&](Id, const Node& node) {
    found = found || node.kind == Kind::Cell || node.is_binder();
    return !found;
  });
  return found;
}

}  // namespace

Abstraction::Abstraction(Encoding& encoding, Id denial, std::vector<Id> facts)
    : encoding_(encoding),
      store_(encoding.store),
      denial_(denial),
      facts_(std::move(facts)),
      names_(encoding.store, encoding.binders) {
  begin_round();
  for (const Point point : round_.inventory.points) names_.add(point);
}

void Abstraction::begin_round() {
  round_ = {};
  note(denial_, True, Origin::Goal);
  for (const Id fact : facts_) note(fact, True, Origin::Fact);
  for (const Id example : examples_) state(example, Origin::Example);
}

std::vector<smt::Term> Abstraction::truths() {
  for (const Point point : std::exchange(new_names_, {})) names_.add(point);
  begin_round();
  tie_binders();
  std::set<ClassId> counted;
  for (const Occurrence& sum : round_.inventory.sums) {
    for (const Range& range : store_[sum.id].ranges) counted.insert(range.color_class);
  }
  for (; !round_.unsummed.empty(); round_.unsummed.pop_front()) {
    sum_fact(round_.unsummed.front().id, counted);
    tie_binders();
  }
  for (const Range& range : round_.inventory.ranges) {
    state(store_.at_most_zero(store_.minus(Store::zero, names_.unnamed_count(range))), Origin::Summation);
  }
  round_.truths.push_back(encoding_.translation.minimums());
  return std::move(round_.truths);
}

void Abstraction::state(Id formula, Origin origin) {
  if (formula == Store::one || !round_.stated.insert(formula).second) return;
  note(formula, True, origin);
  round_.truths.push_back(encoding_.translation.formula(formula));
}

void Abstraction::note(Id id, Polarity polarity, Origin origin) {
  const Node& node = store_[id];
  if (node.kind != Kind::Not && node.kind != Kind::And && node.kind != Kind::Forall) polarity = Either;
  std::uint8_t& seen = round_.polarities[id];
  const bool is_first = seen == 0;
  const auto added = static_cast<Polarity>(polarity & ~seen);
  if (added == 0) return;
  seen |= added;
  store_.spend();
  if (is_first) note_first(id, node, origin);
  if (node.is_binder()) {
    round_.binders.push_back({{id, origin}, added});
    return;
  }
  const Polarity inner = node.kind != Kind::Not || added == Either ? added : added == True ? False : True;
  for (const Id operand : node.operands) note(operand, inner, origin);
}

void Abstraction::note_first(Id id, const Node& node, Origin origin) {
  Translation& translation = encoding_.translation;
  Inventory& inventory = round_.inventory;
  for (const Point point : node.points) {
    if (!store_.color_of(point) && round_.variables.insert(point.var).second) {
      round_.truths.push_back(translation.in_class(point.var));
    }
    const bool is_read = node.kind == Kind::Cell || node.is_binder();
    if (is_read && std::ranges::count(inventory.points, point) == 0) inventory.points.push_back(point);
  }
  if ((node.kind == Kind::Cell || node.kind == Kind::Sum || node.kind == Kind::Product) && node.nonnegative) {
    round_.truths.push_back(smt::less_equal(0, translation.quantity(id)));
  }
  if (node.is_binder()) inventory.ranges.insert(node.ranges.begin(), node.ranges.end());
  if (node.kind == Kind::Sum) inventory.sums.push_back({id, origin});
  if ((node.kind == Kind::AtMostZero || node.kind == Kind::IsZero) && origin <= Origin::Fact) {
    inventory.comparisons.push_back({id, origin});
  }
}

void Abstraction::tie_binders() {
  for (; !round_.binders.empty(); round_.binders.pop_front()) {
    const auto [binder, polarity] = round_.binders.front();
    if (store_[binder.id].kind == Kind::Sum) {
      bound_sum(binder);
      continue;
    }
    if ((polarity & True) != 0) {
      for (const Id instance : instances(binder.id)) {
        state(store_.implies(binder.id, instance), std::max(binder.origin, Origin::Fact));
      }
      round_.unsummed.push_back(binder);
    }
    if ((polarity & False) != 0 && !explained_.contains(binder.id)) allow_failure(binder);
  }
}

// The solver is told these in its own terms, because the store would simplify some of them to `true`.
void Abstraction::bound_sum(const Occurrence& sum) {
  Translation& translation = encoding_.translation;
  const Node& node = store_[sum.id];
  const Opened opened = encoding_.binders.open(sum.id);
  const Id rest = names_.remainder(opened.variables, opened.body);
  const Id exhausted = names_.exhaust(node.ranges);
  note(rest, Either, std::max(sum.origin, Origin::Fact));
  note(exhausted, Either, Origin::Summation);
  const smt::Term amount = translation.quantity(rest);
  if (node.nonnegative) round_.truths.push_back(smt::less_equal(0, amount));
  round_.truths.push_back(smt::implies(translation.formula(exhausted), smt::equal(amount, 0)));
  for (const Id excess : upper_bounds(opened.body)) {
    state(store_.at_most_zero(names_.remainder(opened.variables, excess)), Origin::Summation);
  }
}

/// Quantities that are never positive, and that relate the monomial to simpler ones.
std::vector<Id> Abstraction::upper_bounds(Id monomial) {
  const Node& node = store_[monomial];
  if (node.kind == Kind::Min) {
    return {store_.minus(monomial, node.operands[0]), store_.minus(monomial, node.operands[1])};
  }
  std::vector<Id> bounds;
  if (node.kind == Kind::AtMostZero && store_[node.operands[0]].nonnegative) {
    bounds.push_back(store_.minus(store_.negation(monomial), node.operands[0]));
  }
  if (node.kind == Kind::And && node.operands.size() == 2) {
    const Id one_or_both = store_.minus(store_.plus(node.operands[0], node.operands[1]), monomial);
    bounds = {store_.minus(monomial, node.operands[0]), store_.minus(monomial, node.operands[1]),
              store_.minus(one_or_both, Store::one)};
  }
  std::vector<Id> numbers = store_.factors(monomial);
  const bool has_tests = std::erase_if(numbers, [&](Id factor) { return store_[factor].is_formula(); }) > 0;
  if (has_tests && node.nonnegative) bounds.push_back(store_.minus(monomial, store_.product(numbers)));
  return bounds;
}

/// For each tuple of names, the formula that the body holds there if the names are in range.
std::vector<Id> Abstraction::instances(Id quantifier) {
  const std::vector<Range>& ranges = store_[quantifier].ranges;
  std::vector<Id> result;
  std::vector<Point> colors;
  const std::function<void(Id)> extend = [&](Id in_range) {
    if (in_range == Store::zero) return;
    if (colors.size() == ranges.size()) {
      result.push_back(store_.implies(in_range, encoding_.binders.instance(quantifier, colors)));
      return;
    }
    const Range& range = ranges[colors.size()];
    for (const Point name : names_.of(range.color_class)) {
      colors.push_back(name);
      extend(store_.both(in_range, store_.member(name, range.members)));
      colors.pop_back();
    }
  };
  extend(Store::one);
  return result;
}

void Abstraction::allow_failure(const Occurrence& quantifier) {
  std::vector<Id> conditions = instances(quantifier.id);
  conditions.push_back(store_.negation(quantifier.id));
  const Id unexplained = store_.conjunction(conditions);
  std::vector<Id> room;
  for (const Range& range : store_[quantifier.id].ranges)
    room.push_back(store_.positive(names_.unnamed_count(range)));
  for (const Id instance : store_.conjuncts(unexplained)) {
    if (instance != store_.negation(quantifier.id))
      note(instance, False, std::max(quantifier.origin, Origin::Fact));
  }
  const Id has_room = store_.disjunction(room);
  note(has_room, True, Origin::Summation);
  round_.truths.push_back(encoding_.translation.formula(store_.implies(unexplained, has_room)));
  round_.inventory.unexplained.push_back({quantifier, unexplained});
}

/// Linear consequences of a formula at each colour. A premise on colours alone becomes a factor.
std::vector<Abstraction::LinearFact> Abstraction::linear_facts(Id formula) {
  const Node& node = store_[formula];
  if (node.kind == Kind::AtMostZero || node.kind == Kind::IsZero) {
    return {{node.operands[0], node.kind == Kind::IsZero}};
  }
  std::vector<LinearFact> facts;
  if (node.kind == Kind::And) {
    for (const Id part : node.operands) std::ranges::copy(linear_facts(part), std::back_inserter(facts));
    return facts;
  }
  if (node.kind != Kind::Not) return {};
  if (const Node& denied = store_[node.operands[0]]; denied.kind == Kind::AtMostZero) {
    return {{store_.minus(Store::one, denied.operands[0])}};
  }
  std::vector<Id> excuses;
  std::vector<Id> claims;
  for (const Id part : store_.disjuncts(formula))
    (reads_unknowns(store_, part) ? claims : excuses).push_back(part);
  if (claims.size() != 1 || excuses.empty()) return {};
  facts = linear_facts(claims.front());
  for (LinearFact& fact : facts) {
    fact.quantity = store_.times(store_.negation(store_.disjunction(excuses)), fact.quantity);
  }
  return facts;
}

void Abstraction::sum_fact(Id quantifier, const std::set<ClassId>& counted) {
  const auto is_counted = [&](const Range& range) { return counted.contains(range.color_class); };
  if (std::ranges::none_of(store_[quantifier].ranges, is_counted)) return;
  const Opened opened = encoding_.binders.open(quantifier);
  for (const LinearFact fact : linear_facts(opened.body)) {
    sum_over(opened.variables, fact, quantifier, false, counted);
  }
}

/// Takes each variable at each name, and over the unnamed colours.
void Abstraction::sum_over(std::span<const Var> variables, LinearFact fact, Id premise, bool summed,
                           const std::set<ClassId>& counted) {
  if (premise == Store::zero) return;
  if (variables.empty()) {
    if (!summed) return;
    const Id conclusion =
        fact.is_equation ? store_.is_zero(fact.quantity) : store_.at_most_zero(fact.quantity);
    state(store_.implies(premise, conclusion), Origin::Summation);
    return;
  }
  const Var variable = variables.front();
  const Range& range = store_[variable].range;
  if (summed || variables.size() > 1) {
    for (const Point name : names_.of(range.color_class)) {
      sum_over(variables.subspan(1), {store_.substitute(fact.quantity, {{variable, name}}), fact.is_equation},
               store_.both(premise, store_.member(name, range.members)), summed, counted);
    }
  }
  if (!counted.contains(range.color_class)) return;
  sum_over(variables.subspan(1), {names_.remainder(variables.first(1), fact.quantity), fact.is_equation},
           premise, true, counted);
}

std::vector<Point> Abstraction::new_colors(std::span<const Range> ranges) {
  std::vector<Point> colors;
  for (const Range& range : ranges) {
    colors.push_back(encoding_.lowering.numbered("witness", range.color_class, witnesses_++));
    name(colors.back());
  }
  return colors;
}

// Where no example exists the new names are free, and making them old ones spares the solver their cases.
void Abstraction::add_example(Id exists, std::span<const Point> colors, std::span<const Id> conditions) {
  examples_.push_back(store_.implies(exists, store_.conjunction(conditions)));
  for (const Point color : colors) {
    const std::span<const Point> old = names_.of(store_.class_of(color));
    if (!old.empty())
      examples_.push_back(store_.implies(store_.negation(exists), store_.same(color, old.front())));
  }
}

void Abstraction::name_example(const Opened& quantity) {
  std::vector<Range> ranges;
  for (const Var variable : quantity.variables) ranges.push_back(store_[variable].range);
  const std::vector<Point> colors = new_colors(ranges);
  std::map<Var, Point> values;
  std::vector<Id> conditions;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    values.emplace(quantity.variables[i], colors[i]);
    conditions.push_back(names_.is_unnamed(colors[i], ranges[i]));
  }
  conditions.push_back(store_.positive(store_.substitute(quantity.body, values)));
  add_example(store_.positive(names_.remainder(quantity.variables, quantity.body)), colors, conditions);
}

void Abstraction::name_pair(const Opened& quantity) {
  const Var variable = quantity.variables.front();
  const std::vector<Point> colors = new_colors({&store_[variable].range, 1});
  name(store_.shifted(colors[0], 1));
  add_example(store_.positive(encoding_.binders.sum({variable}, quantity.body)), colors,
              std::vector{store_.positive(store_.substitute(quantity.body, {{variable, colors[0]}}))});
}

void Abstraction::name_counterexample(Id quantifier) {
  const std::vector<Range>& ranges = store_[quantifier].ranges;
  const std::vector<Point> colors = new_colors(ranges);
  std::vector<Id> conditions{store_.negation(encoding_.binders.instance(quantifier, colors))};
  for (std::size_t i = 0; i < colors.size(); ++i)
    conditions.push_back(store_.member(colors[i], ranges[i].members));
  add_example(store_.negation(quantifier), colors, conditions);
  explained_.insert(quantifier);
}

}  // namespace symprove::counting
