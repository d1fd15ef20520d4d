#include "theories/sizes/smt_term.hpp"

#include <utility>

namespace symprove::smt {
namespace {

Term make(Kind kind, std::vector<Term> operands) {
  return Term(Term::Node{.kind = kind, .operands = std::move(operands)});
}

bool are_numbers(const Term& a, const Term& b) { return a.is(Kind::Number) && b.is(Kind::Number); }

Term connect(Kind kind, const std::vector<Term>& formulas) {
  const bool neutral = kind == Kind::And;
  std::vector<Term> kept;
  for (const Term& formula : formulas) {
    if (formula.is(neutral ? Kind::False : Kind::True)) return formula;
    if (!formula.is(neutral ? Kind::True : Kind::False)) kept.push_back(formula);
  }
  if (kept.empty()) return truth(neutral);
  return kept.size() == 1 ? kept.front() : make(kind, kept);
}

}  // namespace

Term::Term(Integer value) : Term(Node{.kind = Kind::Number, .number = std::move(value)}) {}

Term integer(std::string name) {
  return Term(Term::Node{.kind = Kind::IntegerVariable, .name = std::move(name)});
}

Term boolean(std::string name) {
  return Term(Term::Node{.kind = Kind::BooleanVariable, .name = std::move(name)});
}

Term truth(bool value) { return make(value ? Kind::True : Kind::False, {}); }

Term call(std::string name, std::vector<Term> arguments) {
  if (arguments.empty()) return integer(std::move(name));
  return Term(Term::Node{.kind = Kind::Call, .operands = std::move(arguments), .name = std::move(name)});
}

Term sum(const std::vector<Term>& terms) {
  Integer constant;
  std::vector<Term> kept;
  for (const Term& term : terms) {
    if (term.is(Kind::Number)) {
      constant += term.number();
    } else {
      kept.push_back(term);
    }
  }
  if (kept.empty() || !constant.is_zero()) kept.emplace_back(constant);
  return kept.size() == 1 ? kept.front() : make(Kind::Add, kept);
}

Term operator+(const Term& a, const Term& b) { return sum({a, b}); }
Term operator-(const Term& a, const Term& b) { return a + -b; }
Term operator-(const Term& a) { return Term(-1) * a; }

Term operator*(const Term& a, const Term& b) {
  if (are_numbers(a, b)) return a.number() * b.number();
  if (b.is(Kind::Number)) return b * a;
  if (a.is(Kind::Number)) {
    if (a.number().is_zero()) return a;
    if (a.number() == 1) return b;
    if (b.is(Kind::Multiply) && b.operands()[0].is(Kind::Number)) {
      return (a * b.operands()[0]) * b.operands()[1];
    }
  }
  return make(Kind::Multiply, {a, b});
}

Term modulo(const Term& a, const Term& divisor) {
  if (are_numbers(a, divisor)) return (a.number() % divisor.number() + divisor.number()) % divisor.number();
  return make(Kind::Modulo, {a, divisor});
}

Term ite(const Term& condition, const Term& then, const Term& otherwise) {
  if (condition.is(Kind::True) || then.identity() == otherwise.identity()) return then;
  if (condition.is(Kind::False)) return otherwise;
  if (then.is_boolean()) {
    return disjunction({conjunction({condition, then}), conjunction({negation(condition), otherwise})});
  }
  return make(Kind::IfThenElse, {condition, then, otherwise});
}

Term equal(const Term& a, const Term& b) {
  if (are_numbers(a, b)) return truth(a.number() == b.number());
  return a.identity() == b.identity() ? truth(true) : make(Kind::Equal, {a, b});
}

Term unequal(const Term& a, const Term& b) { return negation(equal(a, b)); }

Term less_equal(const Term& a, const Term& b) {
  if (are_numbers(a, b)) return truth(a.number() <= b.number());
  return a.identity() == b.identity() ? truth(true) : make(Kind::LessEqual, {a, b});
}

Term less(const Term& a, const Term& b) { return negation(less_equal(b, a)); }

Term negation(const Term& formula) {
  if (formula.is(Kind::True) || formula.is(Kind::False)) return truth(formula.is(Kind::False));
  return formula.is(Kind::Not) ? formula.operands()[0] : make(Kind::Not, {formula});
}

Term conjunction(const std::vector<Term>& formulas) { return connect(Kind::And, formulas); }
Term disjunction(const std::vector<Term>& formulas) { return connect(Kind::Or, formulas); }

Term implies(const Term& premise, const Term& conclusion) {
  return disjunction({negation(premise), conclusion});
}

}  // namespace symprove::smt
