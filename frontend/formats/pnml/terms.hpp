// Reads the `<structure>` of PNML labels as terms and formulas.
//
// PNML keeps a colour and the multiset that holds it apart, and tools mix them freely; here both are terms.
// A Boolean may stand as a formula or as a colour, and turns into whichever its context needs.
// terms.cpp has the multisets, and formulas.cpp the conditions and the numbers.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "frontend/formats/pnml/declarations.hpp"

namespace symprove::formats {

/// Reads the labels of one place, or of one transition and its arcs, and gathers their variables.
class PnmlTerms {
 public:
  /// `budget` counts down the elements that may still be read, since operators may call each other.
  PnmlTerms(const XmlFile& file, PnmlDeclarations& declarations, std::size_t& budget)
      : file_(file), declarations_(declarations), budget_(budget) {}

  /// The label's term. `expected` only tells ranges with equal bounds apart; the caller checks the type.
  Expr multiset(XmlNode label, const Domain& expected);
  Expr condition(XmlNode label);

  /// The variables met so far, in the order of their declarations. One of a product sort gives several.
  std::vector<Expr> variables() const;
  /// What those variables must satisfy: one over a partition takes a single colour of each element.
  const std::vector<Expr>& restrictions() const { return restrictions_; }

 private:
  using Expected = std::span<const ClassId>;
  static constexpr std::size_t any_number = SIZE_MAX;

  static bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names);
  /// The summands of a term, each with its guard.
  static std::vector<std::pair<Expr, Expr>> guarded_cases(const Expr& term);
  /// How often a token is in a bag. Counting `true` in a Boolean is how PNML makes a weight conditional.
  static Expr occurrences(const Expr& bag, const Expr& token);

  XmlNode structure(XmlNode label) const;
  std::vector<XmlNode> operands(XmlNode node, std::size_t least, std::size_t most) const;
  std::vector<XmlNode> chained(XmlNode node) const;
  bool is_integer(XmlNode node) const;

  Expr read(XmlNode node, Expected expected);
  Expr term(XmlNode node, Expected expected);
  Expr integer(XmlNode node);
  Expr formula(XmlNode node);
  std::vector<Expr> alike(std::span<const XmlNode> nodes, Expected expected);

  std::optional<Expr> leaf(XmlNode node, Expected expected);
  std::optional<Expr> multiset_operator(XmlNode node, Expected expected);
  std::optional<Expr> integer_operator(XmlNode node);
  std::optional<Expr> connective(XmlNode node);
  std::optional<Expr> comparison(XmlNode node);
  Expr variable(XmlNode node);
  Expr call(XmlNode node, XmlNode definition, Expected expected);
  Expr tuple(XmlNode node, Expected expected);
  Expr sum(XmlNode node, Expected expected);
  Expr equal(const Expr& a, const Expr& b) const;
  Expr before(XmlNode node, const Expr& a, const Expr& b) const;
  Expr element_of(XmlNode partition, const Expr& color);

  const XmlFile& file_;
  PnmlDeclarations& declarations_;
  std::size_t& budget_;
  std::map<std::size_t, std::vector<Expr>> variables_;  // by rank
  std::vector<Expr> restrictions_;
  std::map<std::string_view, Expr> arguments_;  // of the named operator being read
  std::size_t depth_ = 0;
};

}  // namespace symprove::formats
