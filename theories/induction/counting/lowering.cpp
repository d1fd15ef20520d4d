#include "theories/induction/counting/lowering.hpp"

#include <algorithm>
#include <stdexcept>

namespace symprove::counting {

Id Lowering::formula(const Expr& closed) {
  if (const auto known = formulas_.find(closed); known != formulas_.end()) return known->second;
  bound_.clear();
  return formulas_.emplace(closed, holds(closed, {})).first->second;
}

Id Lowering::denial(const Expr& closed) {
  bound_.clear();
  NamesUsed used;
  return with_names(closed, false, used);
}

Point Lowering::name_of(const Expr& variable) {
  return numbered("variable " + variable.name(), variable.target()[0], 0);
}

Point Lowering::numbered(const std::string& stem, ClassId id, std::size_t index) {
  const std::string name = stem + " " + std::to_string(index_of(id)) + "." + std::to_string(index);
  const auto [entry, added] = names_.try_emplace({name, id});
  if (added) {
    entry->second =
        store_.fixed_size(id) == 1 ? store_.constant(id, 0) : Point{store_.fresh(store_.whole(id), name)};
  }
  return entry->second;
}

Point Lowering::color_of(const Expr& variable) {
  const auto found = std::find_if(bound_.rbegin(), bound_.rend(),
                                  [&](const auto& binding) { return binding.first == variable.name(); });
  if (found == bound_.rend()) return name_of(variable);
  if (store_.class_of(found->second) != variable.target()[0]) {
    throw std::logic_error("the variable " + variable.name() + " has two classes");
  }
  return found->second;
}

std::pair<std::vector<Var>, Id> Lowering::over(const Domain& domain, const std::function<Id(Points)>& body) {
  std::vector<Var> variables;
  std::vector<Point> token;
  for (const ClassId id : domain) {
    variables.push_back(store_.fresh(store_.whole(id)));
    token.push_back({variables.back()});
  }
  return {variables, body(token)};
}

Id Lowering::sum_over(const Domain& domain, const std::function<Id(Points)>& body) {
  const auto [variables, quantity] = over(domain, body);
  return binders_.sum(variables, quantity);
}

Id Lowering::for_all(const Domain& domain, const std::function<Id(Points)>& body) {
  const auto [variables, claim] = over(domain, body);
  return binders_.forall(variables, claim);
}

Id Lowering::at(const Expr& term, Points argument, Points token) {
  store_.spend();
  const auto operand = [&](std::size_t i) { return at(term[i], argument, token); };
  switch (term.op()) {
    case Op::Number: return store_.number(term.number());
    case Op::Null: return Store::zero;
    case Op::Parameter: return store_.polynomial(store_.signature().size_of(term.size_id()));
    case Op::Colors: return store_.member(token[0], term.colors());
    case Op::Position:
      if (term.position() >= argument.size()) throw std::logic_error("an obligation uses the argument");
      return store_.same(token[0], argument[term.position()]);
    case Op::Variable: return store_.same(token[0], color_of(term));
    case Op::Place:
    case Op::Symbol:
    case Op::Pattern: return store_.cell(term, {token.begin(), token.end()});
    case Op::Tuple: return tuple_at(term, argument, token);
    case Op::Sum: {
      Combination total;
      for (const Expr& addend : term.operands()) store_.add_to(total, at(addend, argument, token));
      return store_.linear(total);
    }
    case Op::Scale: return store_.times(at(term[0], argument, {}), operand(1));
    case Op::Meet: {
      Id least = operand(0);
      for (std::size_t i = 1; i < term.operands().size(); ++i) least = store_.min(least, operand(i));
      return least;
    }
    case Op::Monus: {
      const Id left = operand(0);
      return store_.minus(left, store_.min(left, operand(1)));
    }
    case Op::Support: return store_.negation(store_.is_zero(operand(0)));
    case Op::Size:
      return sum_over(term[0].target(), [&](Points each) { return at(term[0], argument, each); });
    case Op::Count:
      return sum_over(term[0].target(), [&](Points each) {
        return store_.times(at(term[0], argument, each), at(term[1], argument, each));
      });
    case Op::Shift: {
      if (term.steps() == INT64_MIN) throw Undecided("a shift is too long to encode");
      return at(term[0], argument, std::vector{store_.shifted(token[0], -term.steps())});
    }
    case Op::Guard: return store_.times(holds(term[1], argument), operand(0));
    case Op::Filter: return store_.times(holds(term[1], token), operand(0));
    case Op::Compose:
      return sum_over(term[1].target(), [&](Points middle) {
        return store_.times(at(term[1], argument, middle), at(term[0], middle, token));
      });
    case Op::Transpose:
      if (term[0].target().size() > argument.size())
        throw std::logic_error("an obligation uses the argument");
      return at(term[0], token, argument.first(term[0].target().size()));
    default: throw std::logic_error("a formula was lowered as a term");
  }
}

Id Lowering::tuple_at(const Expr& term, Points argument, Points token) {
  std::vector<Id> factors;
  for (const Expr& component : term.operands()) {
    factors.push_back(at(component, argument, token.first(component.target().size())));
    token = token.subspan(component.target().size());
  }
  return store_.product(factors);
}

Id Lowering::compared_at(const Expr& comparison, Points argument, Points token) {
  const Id left = at(comparison[0], argument, token);
  const Id excess = store_.minus(left, at(comparison[1], argument, token));
  if (comparison.is(Op::Equal)) return store_.is_zero(excess);
  return store_.at_most_zero(comparison.is(Op::Less) ? store_.plus(excess, Store::one) : excess);
}

Id Lowering::body_at(const Expr& quantifier, Point color, const std::function<Id()>& body) {
  bound_.emplace_back(quantifier[0].name(), color);
  const Id claim = body();
  bound_.pop_back();
  return store_.both(store_.member(color, quantifier[1].colors()), claim);
}

Id Lowering::holds(const Expr& formula, Points argument) {
  store_.spend();
  switch (formula.op()) {
    case Op::True:
    case Op::False: return Store::truth(formula.is(Op::True));
    case Op::Equal:
    case Op::LessEqual:
    case Op::Less:
      return for_all(formula[0].target(),
                     [&](Points token) { return compared_at(formula, argument, token); });
    case Op::Before: {
      const ClassId id = formula[0].target()[0];
      return store_.positive(sum_over({id, id}, [&](Points two) {
        return store_.product(std::vector{at(formula[0], argument, two.first(1)),
                                          at(formula[1], argument, two.last(1)),
                                          store_.before(two[0], two[1])});
      }));
    }
    case Op::Not: return store_.negation(holds(formula[0], argument));
    case Op::And:
    case Op::Or: {
      std::vector<Id> parts;
      for (const Expr& operand : formula.operands()) parts.push_back(holds(operand, argument));
      return formula.is(Op::And) ? store_.conjunction(parts) : store_.disjunction(parts);
    }
    case Op::Forall:
    case Op::Exists: {
      const auto if_universal = [&](Id id) { return formula.is(Op::Forall) ? store_.negation(id) : id; };
      const Id no_example = for_all(formula[0].target(), [&](Points color) {
        return store_.negation(
            body_at(formula, color[0], [&] { return if_universal(holds(formula[2], argument)); }));
      });
      return if_universal(store_.negation(no_example));
    }
    default: throw std::logic_error("a term was lowered as a formula");
  }
}

// Says that the formula has the truth value `wanted`. The branches of a disjunction share their names.
Id Lowering::with_names(const Expr& formula, bool wanted, NamesUsed& used) {
  const auto next_name = [&](ClassId id) { return numbered("example", id, used[id]++); };
  if (formula.is(Op::Not)) return with_names(formula[0], !wanted, used);
  if (formula.is(Op::And) || formula.is(Op::Or)) {
    const bool branches = formula.is(Op::Or) == wanted;
    const NamesUsed before = used;
    std::vector<Id> parts;
    for (const Expr& operand : formula.operands()) {
      NamesUsed own = branches ? before : used;
      parts.push_back(with_names(operand, wanted, own));
      for (const auto& [id, count] : own) used[id] = std::max(used[id], count);
    }
    return branches ? store_.disjunction(parts) : store_.conjunction(parts);
  }
  if (formula.is(wanted ? Op::Exists : Op::Forall)) {
    return body_at(formula, next_name(formula[0].target()[0]),
                   [&] { return with_names(formula[2], wanted, used); });
  }
  const Id whole = holds(formula, {});
  if (wanted) return whole;
  const bool compares = formula.is(Op::Equal) || formula.is(Op::LessEqual);
  if (!compares || !formula.has_symbols() || whole == Store::one) return store_.negation(whole);
  std::vector<Point> token;
  for (const ClassId id : formula[0].target()) token.push_back(next_name(id));
  return store_.negation(compared_at(formula, {}, token));
}

}  // namespace symprove::counting
