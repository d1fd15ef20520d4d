// The counting logic: the pointwise language into which obligations are lowered for the solver.
//
// An unknown multiset is seen only through its cells Z(x, y), which are integers. A quantity is a polynomial
// in cells, sizes, minima, sums over colours and formulas, where a formula counts as 0 or 1. Nodes are
// hash-consed and every constructor simplifies, so that equal quantities are mostly one node.
//
// A binder, which is a sum or a `forall`, has a closed body over numbered slots: first its own variables,
// then one for each colour from outside, which the node lists as its points. So substitution never enters a
// body, and the marginal Z(a, _) is one function of `a` wherever it occurs. binders.hpp makes them.
#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/functions/signature.hpp"

namespace symprove::counting {

enum class Id : std::uint32_t {};
enum class Var : std::uint32_t {};

/// Some members of one class.
struct Range {
  ClassId color_class{};
  ColorSet members;
  friend auto operator<=>(const Range&, const Range&) = default;
};

struct Variable {
  Range range;
  std::string name;        ///< For the solver; empty if it never gets there.
  bool is_origin = false;  ///< The first colour of a class of fixed size, so its shifts are the constants.
};

/// One colour: a variable, shifted.
struct Point {
  Var var{};
  std::int64_t offset = 0;
  friend auto operator<=>(const Point&, const Point&) = default;
};

enum class Kind : std::uint8_t {
  // Quantities.
  Linear,   ///< `constant` plus the operands times `weights`; also `true` as 1 and `false` as 0
  Product,  ///< of operands that are neither Linear nor Product nor Not
  Size,     ///< the size variable `index`
  Cell,     ///< the multiplicity of `points` in the unknown `index`
  Min,
  Sum,  ///< a binder whose body is one monomial
  // Formulas.
  Same,     ///< two points
  Member,   ///< one point, in `ranges[0]`
  Before,   ///< two points
  Divides,  ///< the size of the class `index` divides `constant`
  AtMostZero,
  IsZero,
  Not,
  And,
  Forall,  ///< a binder
};

struct Node {
  Kind kind = Kind::Linear;
  std::vector<Id> operands;
  std::vector<Point> points;
  std::vector<Integer> weights;
  Integer constant;
  std::size_t index = 0;
  std::vector<Range> ranges;  ///< Of a binder's own variables.
  // Derived from the above.
  std::vector<Var> variables;  ///< The free ones, sorted.
  std::size_t shape = 0;       ///< A hash that ignores which points occur.
  bool nonnegative = false;    ///< By its form. False says nothing.

  bool is_binder() const { return kind == Kind::Sum || kind == Kind::Forall; }
  bool is_formula() const { return kind >= Kind::Same; }
};

/// A linear combination of monomials while it is being built. The constant has the key `Store::one`.
using Combination = std::map<Id, Integer>;

class Store {
 public:
  static constexpr Id zero{0};
  static constexpr Id one{1};

  /// The signature must outlive the store.
  Store(const Signature& signature, Deadline deadline);

  const Signature& signature() const { return *signature_; }
  const Node& operator[](Id id) const { return nodes_[index_of(id)]; }
  const Variable& operator[](Var var) const { return variables_[index_of(var)]; }
  /// The place, symbol or pattern that a Cell reads.
  const Expr& unknown(const Node& cell) const { return unknowns_[cell.index]; }
  bool mentions(Id id, Var var) const;
  /// Visits each node outside the bodies of binders once, parents first. `visitor` says whether to descend.
  void walk(Id root, const std::function<bool(Id, const Node&)>& visitor) const;

  /// Constructors throw Undecided once they have taken this many further steps.
  void allow(std::uint64_t steps) { steps_left_ = steps; }
  void spend(std::uint64_t steps = 1);

  // Colours.
  Range whole(ClassId id) const { return {id, signature()[id].all()}; }
  bool is_whole(const Range& range) const;
  /// Whether it has a colour at every size, by the sizes' minimums alone.
  bool is_inhabited(const Range& range) const;
  ClassId class_of(Point point) const { return (*this)[point.var].range.color_class; }
  /// The number of colours, if no open size takes part.
  std::optional<std::int64_t> fixed_size(ClassId id) const { return fixed_sizes_[index_of(id)]; }
  Var fresh(Range range, std::string name = {});
  Var slot(std::size_t index, const Range& range);
  /// Of a class of fixed size.
  Point constant(ClassId id, std::int64_t color) const;
  std::optional<std::int64_t> color_of(Point point) const;
  /// The range's only colour, if that is a constant.
  std::optional<Point> only_color(const Range& range) const;
  Point shifted(Point point, std::int64_t steps) const;

  // Quantities.
  Id number(const Integer& value);
  Id polynomial(const Polynomial& value);
  Id size(const Range& range) { return polynomial(signature().size_of(range.color_class, range.members)); }
  Id cell(const Expr& unknown, std::vector<Point> points);
  void add_to(Combination& total, Id quantity, const Integer& weight = 1) const;
  Combination combination(Id quantity) const;
  Id linear(const Combination& combination);
  Id plus(Id a, Id b, const Integer& weight_of_b = 1);
  Id minus(Id a, Id b) { return plus(a, b, -1); }
  Id times(Id a, Id b);
  Id product(std::span<const Id> factors);
  std::vector<Id> factors(Id monomial) const;
  Id min(Id a, Id b);

  // Formulas.
  static Id truth(bool value) { return value ? one : zero; }
  Id same(Point a, Point b);
  Id member(Point point, const ColorSet& members);
  Id before(Point a, Point b);
  Id at_most_zero(Id quantity) { return compare(Kind::AtMostZero, quantity); }
  Id is_zero(Id quantity) { return compare(Kind::IsZero, quantity); }
  Id positive(Id quantity) { return negation(at_most_zero(quantity)); }
  Id negation(Id formula);
  Id conjunction(std::span<const Id> formulas);
  Id disjunction(std::span<const Id> formulas);
  Id both(Id a, Id b) { return conjunction(std::vector{a, b}); }
  Id implies(Id premise, Id conclusion) { return negation(both(premise, negation(conclusion))); }
  std::vector<Id> conjuncts(Id formula) const;
  std::vector<Id> disjuncts(Id formula);

  /// The node as it is: for binders, which simplify themselves.
  Id intern(Node node);
  /// The node's operator on other operands and points, simplified.
  Id rebuild(const Node& like, const std::vector<Id>& operands, std::vector<Point> points);
  /// Replaces each point whose variable `affects` accepts.
  Id map_points(Id id, const std::function<bool(Var)>& affects, const std::function<Point(Point)>& image);
  Id substitute(Id id, const std::map<Var, Point>& values);

 private:
  void derive(Node& node) const;
  void sort_canonically(std::vector<Id>& ids) const;
  Id monomial(Id a, Id b);
  Id compare(Kind kind, Id quantity);
  std::int64_t start_of(ClassId id, std::size_t member) const;

  const Signature* signature_;
  Deadline deadline_;
  std::uint64_t steps_left_ = UINT64_MAX;
  std::uint64_t steps_taken_ = 0;
  std::deque<Node> nodes_;
  std::unordered_multimap<std::size_t, Id> by_hash_;
  std::deque<Variable> variables_;  // each class's origin first
  std::map<std::pair<std::size_t, Range>, Var> slots_;
  std::vector<std::optional<std::int64_t>> fixed_sizes_;
  std::vector<Expr> unknowns_;
  std::unordered_map<Expr, std::size_t> unknown_indices_;
};

}  // namespace symprove::counting
