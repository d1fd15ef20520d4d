// Cells: conjunctions of equalities, disequalities, memberships and conditions on sizes.
//
// Equalities are kept solved, as a union-find with offsets whose roots are the earliest variables. All else
// speaks of roots. Disequalities stay as the edges of a graph. A root that is confined to one colour is a
// constant, and passes what it knows to its neighbours as memberships. In a ring, `x == !^k x` is the
// condition that the size divides k. A cell that contradicts itself in these ways is never formed, but one
// may still be empty for want of colours: see inhabitation.hpp.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/functions/signature.hpp"
#include "theories/sizes/size_space.hpp"

namespace symprove::normal_form {

/// In the order in which variables are preferred as roots.
enum class Role : std::uint8_t { Argument, Free, Token, Bound };

/// A variable that stands for one colour.
struct Var {
  Role role;
  std::uint32_t index;
  ClassId color_class;
  friend auto operator<=>(const Var&, const Var&) = default;
};

/// `!^offset var`
struct Shifted {
  Var var;
  std::int64_t offset = 0;
  friend auto operator<=>(const Shifted&, const Shifted&) = default;
};

/// Relates a variable to a shift of an earlier one.
struct Link {
  Var later;
  Shifted earlier;
  bool touches(const Var& var) const { return later == var || earlier.var == var; }
  /// The other end, as what `var` is compared with.
  Shifted across(const Var& var) const { return later == var ? earlier : Shifted{later, -earlier.offset}; }
  friend auto operator<=>(const Link&, const Link&) = default;
};

struct Comparison {
  Link link;
  bool equal;
  friend auto operator<=>(const Comparison&, const Comparison&) = default;
};

struct Membership {
  Shifted color;  ///< In a cell, the offset is 0 unless the class is a ring with open subclasses.
  ColorSet members;
  bool touches(const Var& var) const { return color.var == var; }
  friend auto operator<=>(const Membership&, const Membership&) = default;
};

using Literal = std::variant<Comparison, Membership, SizeLiteral>;

/// Each list is sorted. The default cell is true.
struct Cell {
  std::vector<Link> equalities;
  std::vector<Link> disequalities;
  std::vector<Membership> memberships;
  Region sizes;

  std::size_t length() const {
    return equalities.size() + disequalities.size() + memberships.size() + sizes.size();
  }
  std::vector<Literal> literals() const;
  bool has_shifted_membership() const;
  /// The root that a variable equals a shift of.
  Shifted root(const Var& var) const;
  friend std::strong_ordering operator<=>(const Cell&, const Cell&) = default;
  friend bool operator==(const Cell&, const Cell&) = default;
};

/// The colour in a ring of that size.
inline Integer around_ring(const Integer& color, const Integer& size) { return (color % size + size) % size; }

/// Builds cells over one signature, and meters the work done on them. An operation that returns false has
/// met a contradiction, and leaves its cell in no useful state.
class CellAlgebra {
 public:
  CellAlgebra(const Signature& signature, Deadline deadline);

  const Signature& signature() const { return *signature_; }
  SizeSpace& sizes() { return sizes_; }

  /// Throws Undecided once the budget is spent or the deadline passes.
  void spend(std::size_t work);
  void renew_budget();

  bool equate(Cell& cell, const Shifted& a, const Shifted& b);
  bool separate(Cell& cell, const Shifted& a, const Shifted& b);
  bool confine(Cell& cell, const Shifted& color, const ColorSet& members);
  bool add(Cell& cell, const Literal& literal);
  std::optional<Cell> with(Cell cell, const Literal& literal);
  std::optional<Cell> conjunction(const Cell& a, const Cell& b);
  /// The cell of all its literals but one.
  static Cell without(Cell cell, const Literal& literal);
  Literal negation(const Literal& literal) const;
  /// Whether the cell plainly contradicts the literal's negation.
  bool entails(const Cell& cell, const Literal& literal);

  /// The members that a root may lie in.
  ColorSet members(const Cell& cell, const Var& root) const;
  /// Whether the members are one colour whose shifts are members too.
  bool is_one_color(ClassId id, const ColorSet& members) const;
  /// The offset is kept small in a ring of fixed size.
  Shifted shift(const Shifted& color, std::int64_t steps) const;
  /// The literal that a colour lies in some members, with its offset moved into the set if that can be done.
  Membership membership(const Shifted& color, const ColorSet& members) const;

 private:
  Shifted resolve(const Cell& cell, const Shifted& color) const;
  /// `a == b` between the roots of both, solved for the later one.
  Link link(const Cell& cell, const Shifted& a, const Shifted& b) const;
  /// The sizes at which a link from a variable to itself is an equality.
  SizeLiteral closes_ring(const Link& loop);
  std::optional<Var> constant_end(const Cell& cell, const Link& link) const;
  bool ends_never_meet(const Cell& cell, const Link& link) const;
  bool merge(Cell& cell, const Link& equality);
  bool propagate_constant(Cell& cell, const Var& root, const ColorSet& color);

  const Signature* signature_;
  Deadline deadline_;
  SizeSpace sizes_;
  std::vector<std::int64_t> moduli_;  // for each class, its size if offsets are reduced by that, else 0
  std::size_t spent_ = 0;
  std::size_t next_check_ = 0;
};

}  // namespace symprove::normal_form
