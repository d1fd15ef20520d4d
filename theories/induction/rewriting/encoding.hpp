// Expressions as terms of the rewriting engine, and back.
//
// A term's sort is its target, as a word of classes; a rule's open types become sort variables. A bound
// variable is named after the depth of the quantifiers below its own, in a way that no user can write. So
// formulas that differ only in bound names are one term, and no rule about a free colour meets a bound one.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/rule.hpp"
#include "engine/term.hpp"
#include "theories/induction/rewriting/rule.hpp"

namespace symprove {

/// The operators that are not those of Expr. All but the first occur only in a rule's condition.
enum class Extra : std::uint8_t {
  Whole,       ///< every tuple of its sort, once
  Conditions,  ///< each operand holds; they are tried in order
  OneClass,    ///< the operand's sort is one class, which is ordered if the payload is 1
  KeepsTo,     ///< the first operand reads no argument but one of the second's sort
  Unbound,     ///< the operand holds no variable that is bound outside it
  Symbolic,    ///< the operand has symbols
};

/// The restriction of a variable that stands for `All`.
constexpr auto whole_domain = engine::Restriction{1};

class TermEncoding {
 public:
  /// The signature must outlive it.
  explicit TermEncoding(const Signature& signature);
  engine::Store& store() { return store_; }

  /// Takes an expression from outside, and gives one back with readable names for its bound variables.
  engine::Term read(const Expr& expr) { return encode(with_canonical_binders(expr)); }
  Expr write(engine::Term term) { return with_readable_binders(decode(term)); }
  /// The same with the bound variables left as they are, for work on the parts of a term. The operands of a
  /// commutative operator come out in an order that depends on nothing but themselves.
  engine::Term encode(const Expr& expr);
  Expr decode(engine::Term term);

  engine::RuleSpec compile(const Rule& rule);
  /// The text of a part of the rule's left side.
  std::string pattern_text(const Rule& rule, engine::Term part);

  std::optional<Extra> extra(engine::Term term) const;
  Domain domain(engine::Sort sort) const;
  static bool has_loose_variables(const Expr& expr);

 private:
  class RuleEncoder;

  static engine::Head head(Op op) { return engine::Head(static_cast<std::uint32_t>(op) + 1); }
  static engine::Head head(Extra extra);
  engine::Sort sort(const Domain& domain, const Rule* rule = nullptr);
  engine::Term node(const Expr& expr, std::span<const engine::Term> operands, const Rule* rule);
  engine::Payload intern(const Expr& leaf);
  Expr rebuild(engine::Term term);
  Expr with_canonical_binders(const Expr& expr);
  Expr with_readable_binders(const Expr& expr) const;

  const Signature& signature_;
  engine::Store store_;
  engine::Sort formula_sort_;
  std::map<engine::Sort, ClassId> classes_;
  std::vector<Expr> leaves_;
  std::unordered_map<Expr, engine::Payload> leaf_numbers_;
  std::unordered_map<Expr, engine::Term> encoded_;
  std::unordered_map<engine::Term, Expr> decoded_;
  std::map<Expr, std::string> bound_names_;  // the name that each canonical variable last replaced
};

}  // namespace symprove
