// The store's constructors for polynomials and connectives. Polynomials are always multiplied out, and a
// comparison that the signs decide, or that only restates one formula, never becomes a node.
#include <algorithm>

#include "engine/sort_unique.hpp"
#include "theories/induction/counting/store.hpp"

namespace symprove::counting {
namespace {

/// Whether the form shows that `sign` times the sum of the monomials is never negative.
bool has_sign(const Store& store, const Combination& monomials, int sign) {
  return std::ranges::all_of(monomials, [&](const auto& term) {
    return term.second.sign() == sign && store[term.first].nonnegative;
  });
}

}  // namespace

Id Store::number(const Integer& value) { return intern({.constant = value}); }

Id Store::polynomial(const Polynomial& value) {
  Combination total;
  for (const auto& [powers, weight] : value.terms()) {
    Id term = one;
    for (const SizeId id : powers) term = monomial(term, intern({.kind = Kind::Size, .index = index_of(id)}));
    add_to(total, term, weight);
  }
  return linear(total);
}

void Store::add_to(Combination& total, Id quantity, const Integer& weight) const {
  const auto add = [&](Id term, const Integer& amount) {
    if ((total[term] += amount).is_zero()) total.erase(term);
  };
  const Node& node = (*this)[quantity];
  if (node.kind == Kind::Not) {
    add(one, weight);
    add(node.operands[0], -weight);
  } else if (node.kind == Kind::Linear) {
    add(one, weight * node.constant);
    for (std::size_t i = 0; i < node.operands.size(); ++i) add(node.operands[i], weight * node.weights[i]);
  } else {
    add(quantity, weight);
  }
}

Combination Store::combination(Id quantity) const {
  Combination total;
  add_to(total, quantity);
  return total;
}

Id Store::linear(const Combination& combination) {
  Node node;
  for (const auto& [term, weight] : combination) {
    if (term == one) {
      node.constant = weight;
    } else {
      node.operands.push_back(term);
    }
  }
  spend(node.operands.size());
  sort_canonically(node.operands);
  for (const Id term : node.operands) node.weights.push_back(combination.at(term));
  if (node.operands.size() == 1) {
    const Id term = node.operands[0];
    if (node.constant == 0 && node.weights[0] == 1) return term;
    if (node.constant == 1 && node.weights[0] == -1 && (*this)[term].is_formula()) return negation(term);
  }
  return intern(std::move(node));
}

Id Store::plus(Id a, Id b, const Integer& weight_of_b) {
  Combination total = combination(a);
  add_to(total, b, weight_of_b);
  return linear(total);
}

std::vector<Id> Store::factors(Id monomial) const {
  if (monomial == one) return {};
  return (*this)[monomial].kind == Kind::Product ? (*this)[monomial].operands : std::vector{monomial};
}

Id Store::monomial(Id a, Id b) {
  if (a == one || b == one) return a == one ? b : a;
  std::vector<Id> all = factors(a);
  for (const Id factor : factors(b)) {
    if (!(*this)[factor].is_formula() || std::ranges::count(all, factor) == 0) all.push_back(factor);
  }
  sort_canonically(all);
  return all.size() == 1 ? all.front() : intern({.kind = Kind::Product, .operands = std::move(all)});
}

Id Store::times(Id a, Id b) {
  if (a == zero || b == zero) return zero;
  if (a == one || b == one) return a == one ? b : a;
  Combination total;
  const Combination right = combination(b);
  for (const auto& [x, x_weight] : combination(a)) {
    for (const auto& [y, y_weight] : right) add_to(total, monomial(x, y), x_weight * y_weight);
  }
  return linear(total);
}

Id Store::product(std::span<const Id> factors) {
  Id result = one;
  for (const Id factor : factors) result = times(result, factor);
  return result;
}

Id Store::min(Id a, Id b) {
  const auto is_truth_value = [&](Id id) { return id == zero || id == one || (*this)[id].is_formula(); };
  if (is_truth_value(a) && is_truth_value(b)) return both(a, b);
  if (at_most_zero(minus(a, b)) == one) return a;
  if (at_most_zero(minus(b, a)) == one) return b;
  if (is_truth_value(b)) std::swap(a, b);
  if ((*this)[b].nonnegative && is_truth_value(a)) return both(a, positive(b));
  std::vector<Id> operands{a, b};
  sort_canonically(operands);
  return intern({.kind = Kind::Min, .operands = std::move(operands)});
}

Id Store::compare(Kind kind, Id quantity) {
  Combination terms = combination(quantity);
  const Integer constant = terms[one];
  terms.erase(one);
  const auto holds_at = [&](const Integer& value) { return kind == Kind::IsZero ? value == 0 : value <= 0; };
  if (terms.empty()) return truth(holds_at(constant));
  if (const auto& [term, weight] = *terms.begin(); terms.size() == 1 && (*this)[term].is_formula()) {
    const bool if_true = holds_at(constant + weight);
    if (if_true == holds_at(constant)) return truth(if_true);
    return if_true ? term : negation(term);
  }
  const bool rises = has_sign(*this, terms, 1);
  const bool falls = has_sign(*this, terms, -1);
  if (rises && constant > 0) return zero;
  if (falls && constant < 0) return truth(kind == Kind::AtMostZero);
  if (falls && constant == 0) return kind == Kind::IsZero ? at_most_zero(minus(zero, quantity)) : one;
  if (rises && constant == 0) kind = Kind::AtMostZero;
  if (falls && kind == Kind::AtMostZero) return positive(minus(one, quantity));
  const Node& node = (*this)[quantity];
  const bool flips = kind == Kind::IsZero && node.kind == Kind::Linear && node.weights[0].sign() < 0;
  return intern({.kind = kind, .operands = {flips ? minus(zero, quantity) : quantity}});
}

Id Store::negation(Id formula) {
  if (formula == zero || formula == one) return truth(formula == zero);
  const Node& node = (*this)[formula];
  return node.kind == Kind::Not ? node.operands[0] : intern({.kind = Kind::Not, .operands = {formula}});
}

std::vector<Id> Store::conjuncts(Id formula) const {
  if (formula == one) return {};
  return (*this)[formula].kind == Kind::And ? (*this)[formula].operands : std::vector{formula};
}

std::vector<Id> Store::disjuncts(Id formula) {
  std::vector<Id> parts = conjuncts(negation(formula));
  for (Id& part : parts) part = negation(part);
  return parts;
}

Id Store::conjunction(std::span<const Id> formulas) {
  std::vector<Id> parts;
  for (const Id formula : formulas) {
    if (formula == zero) return zero;
    for (const Id part : conjuncts(formula)) parts.push_back(part);
  }
  spend(parts.size());
  sort_unique(parts);
  for (const Id part : parts) {
    const Node& node = (*this)[part];
    if (node.kind == Kind::Not && std::ranges::binary_search(parts, node.operands[0])) return zero;
  }
  if (parts.size() <= 1) return parts.empty() ? one : parts.front();
  sort_canonically(parts);
  return intern({.kind = Kind::And, .operands = std::move(parts)});
}

Id Store::disjunction(std::span<const Id> formulas) {
  std::vector<Id> denied;
  denied.reserve(formulas.size());
  for (const Id formula : formulas) denied.push_back(negation(formula));
  return negation(conjunction(denied));
}

}  // namespace symprove::counting
