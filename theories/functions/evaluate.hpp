// The meaning of terms and formulas at fixed sizes. Every counterexample is replayed on this semantics, so
// it is kept plain: exact, sparse, and one case for each operator. Work is metered, and an evaluation that
// would be too large throws Undecided.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/functions/bag.hpp"
#include "theories/functions/signature.hpp"

namespace symprove {

/// The values of the leaves. Evaluating a leaf that has none throws std::logic_error.
struct Environment {
  std::span<const Bag> marking;            ///< By PlaceId. Not owned.
  std::map<std::string, Bag> symbols;      ///< Symbols and patterns, by written_name.
  std::map<std::string, Color> variables;  ///< Free variables.
};

/// A signature at fixed sizes. Immutable, and safe to share between threads.
class World {
 public:
  /// The tokens that one evaluation may build or visit.
  static constexpr std::uint64_t default_budget = 20'000'000;

  /// Throws Undecided if a class has more colours than a Color can number.
  World(Signature signature, Sizes sizes, Deadline deadline = {}, std::uint64_t budget = default_budget);

  const Signature& signature() const { return signature_; }
  const Sizes& sizes() const { return sizes_; }
  const Deadline& deadline() const { return deadline_; }
  std::uint64_t budget() const { return budget_; }
  /// Whether the sizes meet the signature's minimums, fixed values and assumptions.
  bool allowed() const;

  Color size(ClassId id) const { return starts_[index_of(id)].back(); }
  Integer size(const Domain& domain) const;
  /// The colours of some members of a class.
  ColorSet colors(ClassId id, const ColorSet& members) const;
  std::size_t member_of(ClassId id, Color color) const;
  /// Visits the domain's tuples in lexicographic order while `visitor` returns true. False if it stopped.
  bool for_each_point(const Domain& domain, const std::function<bool(const Token&)>& visitor) const;
  /// Throws Undecided beyond the budget.
  std::vector<Token> points(const Domain& domain) const;

  Bag value(const Expr& term, const Token& argument = {}, const Environment& environment = {}) const;
  /// The size of the term's value, and so the value of a number.
  Integer number(const Expr& term, const Token& argument = {}, const Environment& environment = {}) const;
  bool holds(const Expr& formula, const Token& argument = {}, const Environment& environment = {}) const;

  /// A named colour's name; else its member's name and its index in that member: `P0`, `Data1`.
  std::string color_name(ClassId id, Color color) const;
  /// `<P0, on>`
  std::string to_text(const Domain& domain, const Token& token) const;
  /// `2*<P0, on> + <P1, off>`, a bare number if the domain is empty, and `0` for the empty bag.
  std::string to_text(const Domain& domain, const Bag& bag) const;

 private:
  Signature signature_;
  Sizes sizes_;
  Deadline deadline_;
  std::uint64_t budget_;
  std::vector<std::vector<Color>> starts_;  // for each class, each member's first colour, then the size
};

}  // namespace symprove
