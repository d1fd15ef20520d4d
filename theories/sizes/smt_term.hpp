// Quantifier-free terms over integers and truth values: what a Solver is asked about.
//
// A term is an immutable value that belongs to no solver, so building one costs no Z3 context and it may
// be shared between threads. The builders fold constants, which settles many questions outright.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "theories/sizes/integer.hpp"

namespace symprove::smt {

enum class Kind : std::uint8_t {
  // Integers.
  Number,
  IntegerVariable,
  Call,  ///< of the unknown function name() on integers
  Add,
  Multiply,
  Modulo,
  IfThenElse,
  // Truth values.
  True,
  False,
  BooleanVariable,
  Equal,  ///< of two integers or two truth values
  LessEqual,
  Not,
  And,
  Or,
};

class Term {
 public:
  struct Node {
    Kind kind = Kind::Number;
    std::vector<Term> operands;
    Integer number;
    std::string name;
  };

  Term(Integer value);
  Term(std::int64_t value = 0) : Term(Integer(value)) {}
  /// Checks and folds nothing: use the builders below.
  explicit Term(Node node) : node_(std::make_shared<const Node>(std::move(node))) {}

  Kind kind() const { return node_->kind; }
  bool is(Kind kind) const { return node_->kind == kind; }
  bool is_boolean() const { return node_->kind >= Kind::True; }
  std::span<const Term> operands() const { return node_->operands; }
  const Integer& number() const { return node_->number; }
  const std::string& name() const { return node_->name; }
  /// The same for copies of one term.
  const Node* identity() const { return node_.get(); }

 private:
  std::shared_ptr<const Node> node_;
};

/// Variables of one sort and name are the same variable. A name is any text.
Term integer(std::string name);
Term boolean(std::string name);
Term truth(bool value);
/// An unknown function from integers to integers, known by its name and its number of arguments.
Term call(std::string name, std::vector<Term> arguments);

Term sum(const std::vector<Term>& terms);
Term operator+(const Term& a, const Term& b);
Term operator-(const Term& a, const Term& b);
Term operator-(const Term& a);
Term operator*(const Term& a, const Term& b);
/// From 0 up to, but not including, the divisor, which must be positive.
Term modulo(const Term& a, const Term& divisor);
/// On integers or on truth values.
Term ite(const Term& condition, const Term& then, const Term& otherwise);

Term equal(const Term& a, const Term& b);
Term unequal(const Term& a, const Term& b);
Term less_equal(const Term& a, const Term& b);
Term less(const Term& a, const Term& b);
Term negation(const Term& formula);
Term conjunction(const std::vector<Term>& formulas);
Term disjunction(const std::vector<Term>& formulas);
Term implies(const Term& premise, const Term& conclusion);

}  // namespace symprove::smt
