// Typed terms and formulas: what the syntax produces and every theory reads.
//
// A term maps an argument, a tuple of colours, to a signed multiset over its target. It reads the argument
// through Position nodes, so a term does not store its source: whoever holds a function holds its source
// beside it. Three operators give an operand a new argument: the outer term of Compose and the condition
// of Filter see a token, and the operand of Transpose sees a colour tuple of the result. Variables,
// places and symbols are visible everywhere. A number is a term whose target is empty.
//
// An Expr is an immutable value that is cheap to copy and safe to share between threads.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "theories/functions/color_set.hpp"
#include "theories/sizes/polynomial.hpp"

namespace symprove {

enum class ClassId : std::uint32_t {};
enum class PlaceId : std::uint32_t {};
using Domain = std::vector<ClassId>;

enum class Op : std::uint8_t {
  // Terms with no operand.
  Number,     ///< number()
  Null,       ///< 0, with a target that is not empty
  Parameter,  ///< the size variable size_id()
  Colors,     ///< every colour of the members colors(), once
  Position,   ///< the argument's colour at position(), from 0
  Variable,   ///< the one colour name(): bound by a quantifier, or free for "any one colour"
  Place,      ///< the marking of place(), called name()
  Symbol,     ///< the unknown multiset name(), with no negative multiplicity
  Pattern,    ///< a rule's `?name()`, which stands for any term; found in rules only
  // Terms with operands.
  Tuple,      ///< the product of two or more terms; their targets are concatenated
  Sum,        ///< two or more terms
  Scale,      ///< [number, term]
  Meet,       ///< two or more terms: pointwise minimum
  Monus,      ///< [a, b]: pointwise max(a - b, 0)
  Support,    ///< [term]: 1 wherever it is not 0
  Size,       ///< [term]: the signed sum of its multiplicities
  Count,      ///< [bag, pattern]: the sum over x of bag(x) * pattern(x), as in `link(x, _)`
  Shift,      ///< [term over one ordered class], moved by steps()
  Guard,      ///< [term, condition on the argument]
  Filter,     ///< [term, condition on each token]
  Compose,    ///< [outer, inner]
  Transpose,  ///< [term whose source is target() and whose target is the argument's domain]
  // Formulas.
  True,
  False,
  Equal,      ///< [a, b], colour by colour
  LessEqual,  ///< [a, b], colour by colour; also `x in A`
  Less,       ///< [number, number]
  Before,     ///< [colour, colour] of an enumerated class, by declared order
  Not,
  And,     ///< two or more formulas
  Or,      ///< two or more formulas; `a implies b` is `not a or b`
  Forall,  ///< [Variable, Colors that it ranges over, body]
  Exists,  ///< likewise
};

class Expr {
 public:
  /// The number 0.
  Expr();

  Op op() const { return node_->op; }
  bool is(Op op) const { return node_->op == op; }
  bool is_formula() const { return node_->op >= Op::True; }
  bool is_number() const { return !is_formula() && node_->target.empty(); }  ///< Of type number.
  bool is_null() const { return is(Op::Null) || (is(Op::Number) && number().is_zero()); }
  bool is_quantifier() const { return is(Op::Forall) || is(Op::Exists); }
  /// Whether it is a negative Number, or a multiple by one.
  bool has_minus_sign() const {
    const Expr& factor = is(Op::Scale) ? (*this)[0] : *this;
    return factor.is(Op::Number) && factor.number().sign() < 0;
  }
  const Domain& target() const { return node_->target; }
  std::span<const Expr> operands() const { return node_->operands; }
  /// Its operands if its operator is `op`, or else itself.
  std::span<const Expr> operands_under(Op op) const { return is(op) ? operands() : std::span(this, 1); }
  const Expr& operator[](std::size_t i) const { return node_->operands[i]; }

  const Integer& number() const { return node_->number; }
  const std::string& name() const { return node_->name; }
  const ColorSet& colors() const { return node_->colors; }
  std::size_t position() const { return static_cast<std::size_t>(node_->index); }
  std::int64_t steps() const { return node_->index; }
  SizeId size_id() const { return static_cast<SizeId>(node_->index); }
  PlaceId place() const { return static_cast<PlaceId>(node_->index); }

  /// Whether `op` occurs anywhere, in constant time.
  bool contains(Op op) const { return ((node_->ops >> static_cast<unsigned>(op)) & 1U) != 0; }
  bool has_quantifier() const { return contains(Op::Forall) || contains(Op::Exists); }
  bool has_symbols() const { return contains(Op::Place) || contains(Op::Symbol) || contains(Op::Pattern); }
  /// Whether it reads the argument.
  bool uses_argument() const { return node_->uses_argument; }
  /// The number of nodes when written out as a tree, saturating.
  std::size_t weight() const { return node_->weight; }
  /// Whether it has more levels than this.
  bool is_deeper_than(std::size_t levels) const;
  std::size_t hash() const { return node_->hash; }

  /// Structural, and the same in every run.
  friend std::strong_ordering operator<=>(const Expr& a, const Expr& b);
  friend bool operator==(const Expr& a, const Expr& b);

  struct Node {
    Op op = Op::Number;
    Domain target;
    std::vector<Expr> operands;
    Integer number;
    std::string name;
    ColorSet colors;
    std::int64_t index = 0;
    // Derived from the above.
    std::uint64_t ops = 0;
    std::size_t hash = 0;
    std::size_t weight = 1;
    bool uses_argument = false;
  };
  /// Checks nothing: use the builders of build.hpp.
  explicit Expr(Node node);

 private:
  std::shared_ptr<const Node> node_;
};

/// The name of a leaf, with the `?` that tells a pattern from a symbol.
inline std::string written_name(const Expr& leaf) {
  return leaf.is(Op::Pattern) ? '?' + leaf.name() : leaf.name();
}

}  // namespace symprove

template <>
struct std::hash<symprove::Expr> {
  std::size_t operator()(const symprove::Expr& expr) const { return expr.hash(); }
};
