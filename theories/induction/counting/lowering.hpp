// From typed terms to the counting logic. A term F becomes the quantity F(a)(b), read at an argument a and
// a token b: a tuple multiplies, a composition sums over the middle, a transposition swaps a and b. A
// comparison of multisets becomes a `forall` over the token. Nothing is lost in this step.
#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "theories/induction/counting/binders.hpp"

namespace symprove::counting {

class Lowering {
 public:
  Lowering(Store& store, Binders& binders) : store_(store), binders_(binders) {}

  /// Of a formula that does not use the argument.
  Id formula(const Expr& closed);
  /// The negation of such a formula, with names for the colours at which it fails. Every denial uses the same
  /// names, so only one may be asserted at a time.
  Id denial(const Expr& closed);
  /// The colour that a free Variable stands for.
  Point name_of(const Expr& variable);
  /// The class's name number `index` in the family `stem`.
  Point numbered(const std::string& stem, ClassId id, std::size_t index);

 private:
  using Points = std::span<const Point>;
  /// For each class, how many names the enclosing conjunction has used.
  using NamesUsed = std::map<ClassId, std::size_t>;

  Id at(const Expr& term, Points argument, Points token);
  Id tuple_at(const Expr& term, Points argument, Points token);
  Id holds(const Expr& formula, Points argument);
  Id compared_at(const Expr& comparison, Points argument, Points token);
  /// The quantifier's body at one colour, where it says nothing outside the range.
  Id body_at(const Expr& quantifier, Point color, const std::function<Id()>& body);
  Id with_names(const Expr& formula, bool wanted, NamesUsed& used);
  Id sum_over(const Domain& domain, const std::function<Id(Points)>& body);
  Id for_all(const Domain& domain, const std::function<Id(Points)>& body);
  std::pair<std::vector<Var>, Id> over(const Domain& domain, const std::function<Id(Points)>& body);
  Point color_of(const Expr& variable);

  Store& store_;
  Binders& binders_;
  std::vector<std::pair<std::string, Point>> bound_;  // innermost last
  std::map<std::pair<std::string, ClassId>, Point> names_;
  std::unordered_map<Expr, Id> formulas_;
};

}  // namespace symprove::counting
