#include "theories/functions/build.hpp"

#include <algorithm>
#include <stdexcept>

namespace symprove::build {
namespace {

void require(bool condition, const char* what) {
  if (!condition) throw std::logic_error(std::string("ill-typed ") + what);
}

Expr node(Op op, Domain target, std::vector<Expr> operands) {
  return Expr({.op = op, .target = std::move(target), .operands = std::move(operands)});
}

std::vector<Expr> flattened(Op op, std::vector<Expr> operands) {
  if (std::ranges::none_of(operands, [&](const Expr& e) { return e.is(op); })) return operands;
  std::vector<Expr> result;
  for (const Expr& operand : operands) {
    if (operand.is(op)) {
      result.insert(result.end(), operand.operands().begin(), operand.operands().end());
    } else {
      result.push_back(operand);
    }
  }
  return result;
}

bool all_over(std::span<const Expr> terms, const Domain& target) {
  return std::ranges::all_of(terms, [&](const Expr& e) { return !e.is_formula() && e.target() == target; });
}

Expr pointwise(Op op, std::vector<Expr> terms) {
  require(!terms.empty() && all_over(terms, terms.front().target()), "pointwise operation");
  Domain target = terms.front().target();
  return node(op, std::move(target), std::move(terms));
}

Expr relate(Op op, const Expr& a, const Expr& b) {
  std::vector<Expr> operands{a, b};
  require(all_over(operands, a.target()), "comparison or count");
  return node(op, {}, std::move(operands));
}

Expr restrict(Op op, const Expr& term, const Expr& condition) {
  require(!term.is_formula() && condition.is_formula(), "guard or filter");
  return condition.is(Op::True) ? term : node(op, term.target(), {term, condition});
}

Expr connect(Op op, std::vector<Expr> formulas) {
  require(std::ranges::all_of(formulas, &Expr::is_formula), "connective");
  if (formulas.empty()) return truth(op == Op::And);
  return formulas.size() == 1 ? formulas.front() : node(op, {}, flattened(op, std::move(formulas)));
}

Expr quantify(Op op, const Expr& variable, const Expr& range, const Expr& body) {
  require(variable.is(Op::Variable) && range.is(Op::Colors) && variable.target() == range.target() &&
              body.is_formula(),
          "quantifier");
  return node(op, {}, {variable, range, body});
}

}  // namespace

Expr number(Integer value) { return Expr({.op = Op::Number, .number = std::move(value)}); }

Expr null(Domain target) { return target.empty() ? Expr() : node(Op::Null, std::move(target), {}); }

Expr parameter(SizeId id) { return Expr({.op = Op::Parameter, .index = static_cast<std::int64_t>(id)}); }

Expr colors(ClassId color_class, ColorSet members) {
  return Expr({.op = Op::Colors, .target = {color_class}, .colors = std::move(members)});
}

Expr position(std::size_t index, ClassId color_class) {
  return Expr({.op = Op::Position, .target = {color_class}, .index = static_cast<std::int64_t>(index)});
}

Expr variable(std::string name, ClassId color_class) {
  return Expr({.op = Op::Variable, .target = {color_class}, .name = std::move(name)});
}

Expr place(PlaceId id, std::string name, Domain domain) {
  return Expr({.op = Op::Place,
               .target = std::move(domain),
               .name = std::move(name),
               .index = static_cast<std::int64_t>(id)});
}

Expr symbol(std::string name, Domain domain) {
  return Expr({.op = Op::Symbol, .target = std::move(domain), .name = std::move(name)});
}

Expr pattern(std::string name, Domain target) {
  return Expr({.op = Op::Pattern, .target = std::move(target), .name = std::move(name)});
}

Expr identity(const Domain& domain) {
  std::vector<Expr> components;
  components.reserve(domain.size());
  for (const ClassId id : domain) components.push_back(position(components.size(), id));
  return tuple(std::move(components));
}

Expr tuple(std::vector<Expr> components) {
  require(std::ranges::none_of(components, &Expr::is_formula), "tuple");
  if (components.empty()) return number(1);
  if (components.size() == 1) return components.front();
  Domain target;
  for (const Expr& part : components) target.insert(target.end(), part.target().begin(), part.target().end());
  return node(Op::Tuple, std::move(target), flattened(Op::Tuple, std::move(components)));
}

Expr sum(std::vector<Expr> terms, const Domain& target) {
  require(all_over(terms, target), "sum");
  if (terms.empty()) return null(target);
  return terms.size() == 1 ? terms.front() : node(Op::Sum, target, flattened(Op::Sum, std::move(terms)));
}

Expr plus(const Expr& a, const Expr& b) { return sum({a, b}, a.target()); }

Expr minus(const Expr& a, const Expr& b) { return plus(a, negative(b)); }

Expr negative(const Expr& term) {
  if (term.is(Op::Number)) return number(-term.number());
  if (term.is(Op::Scale) && term[0].is(Op::Number)) return scale(number(-term[0].number()), term[1]);
  return scale(number(-1), term);
}

Expr scale(const Expr& factor, const Expr& term) {
  require(factor.is_number() && !term.is_formula(), "product");
  if (factor.is(Op::Number) && factor.number() == 1) return term;
  return node(Op::Scale, term.target(), {factor, term});
}

Expr meet(std::vector<Expr> terms) {
  return terms.size() == 1 ? terms.front() : pointwise(Op::Meet, flattened(Op::Meet, std::move(terms)));
}

Expr monus(const Expr& a, const Expr& b) { return pointwise(Op::Monus, {a, b}); }

Expr support(const Expr& term) { return pointwise(Op::Support, {term}); }

Expr size(const Expr& term) {
  require(!term.is_formula(), "size");
  return node(Op::Size, {}, {term});
}

Expr count(const Expr& bag, const Expr& pattern) { return relate(Op::Count, bag, pattern); }

Expr shift(const Expr& term, std::int64_t steps) {
  require(term.target().size() == 1, "shift");
  if (steps == 0) return term;
  return Expr({.op = Op::Shift, .target = term.target(), .operands = {term}, .index = steps});
}

Expr guard(const Expr& term, const Expr& condition) { return restrict(Op::Guard, term, condition); }

Expr guard_unless_null(const Expr& term, const Expr& condition) {
  return term.is_null() ? term : guard(term, condition);
}
Expr filter(const Expr& term, const Expr& condition) { return restrict(Op::Filter, term, condition); }

Expr compose(const Expr& outer, const Expr& inner) {
  require(!outer.is_formula() && !inner.is_formula(), "composition");
  return node(Op::Compose, outer.target(), {outer, inner});
}

Expr transpose(const Expr& term, Domain source) {
  require(!term.is_formula(), "transposition");
  return node(Op::Transpose, std::move(source), {term});
}

Expr truth(bool value) { return node(value ? Op::True : Op::False, {}, {}); }

Expr equal(const Expr& a, const Expr& b) { return relate(Op::Equal, a, b); }

Expr unequal(const Expr& a, const Expr& b) { return negation(equal(a, b)); }

Expr less_equal(const Expr& a, const Expr& b) { return relate(Op::LessEqual, a, b); }

Expr less(const Expr& a, const Expr& b) {
  require(a.is_number(), "strict comparison");
  return relate(Op::Less, a, b);
}

Expr before(const Expr& a, const Expr& b) {
  require(a.target().size() == 1, "comparison of colours");
  return relate(Op::Before, a, b);
}

Expr negation(const Expr& formula) {
  require(formula.is_formula(), "negation");
  return node(Op::Not, {}, {formula});
}

Expr conjunction(std::vector<Expr> formulas) { return connect(Op::And, std::move(formulas)); }

Expr disjunction(std::vector<Expr> formulas) { return connect(Op::Or, std::move(formulas)); }

Expr implies(const Expr& premise, const Expr& conclusion) {
  return disjunction({negation(premise), conclusion});
}

Expr forall(const Expr& variable, const Expr& range, const Expr& body) {
  return quantify(Op::Forall, variable, range, body);
}

Expr exists(const Expr& variable, const Expr& range, const Expr& body) {
  return quantify(Op::Exists, variable, range, body);
}

Expr with_operands(const Expr& like, std::vector<Expr> operands) {
  if (std::ranges::equal(operands, like.operands())) return like;
  switch (like.op()) {
    case Op::Tuple: return tuple(std::move(operands));
    case Op::Sum: {
      const Domain target = operands.empty() ? like.target() : operands[0].target();
      return sum(std::move(operands), target);
    }
    case Op::Scale: return scale(operands[0], operands[1]);
    case Op::Meet: return meet(std::move(operands));
    case Op::Monus:
    case Op::Support: return pointwise(like.op(), std::move(operands));
    case Op::Size: return size(operands[0]);
    case Op::Shift: return shift(operands[0], like.steps());
    case Op::Guard:
    case Op::Filter: return restrict(like.op(), operands[0], operands[1]);
    case Op::Compose: return compose(operands[0], operands[1]);
    case Op::Transpose: return transpose(operands[0], like.target());
    case Op::Count:
    case Op::Equal:
    case Op::LessEqual:
    case Op::Less:
    case Op::Before: return relate(like.op(), operands[0], operands[1]);
    case Op::Not: return negation(operands[0]);
    case Op::And:
    case Op::Or: return connect(like.op(), std::move(operands));
    case Op::Forall:
    case Op::Exists: return quantify(like.op(), operands[0], operands[1], operands[2]);
    default: throw std::logic_error("a leaf takes no operands");
  }
}

}  // namespace symprove::build
