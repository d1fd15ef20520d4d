// The clauses that may be learnt: disjunctions of simple atoms over a few distinct colours.
//
// The atoms count tokens that match a pattern, such as `link(x, _) >= 1`, or come from the net's enabling
// conditions and the user's formulas. Those bring in what is special to a protocol, such as a quorum.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove::lemmas {

struct Atom {
  Expr formula;
  Expr denial;         ///< Its negation, as a modeller would write it.
  bool marks = false;  ///< It says that some cell of a fixed set holds a token.
  /// The value, if any, whose exclusion claims that some colour exists. Such lemmas are weak and hard to
  /// prove.
  std::optional<bool> vague_when;
};

/// An atom with a truth value.
struct Literal {
  std::size_t atom = 0;
  bool value = false;
};

/// The classes of a clause's variables, sorted.
using Scope = Domain;

/// Scopes share their variables, so that they can share what is known of their atoms.
std::vector<Expr> variables_of(const Scope& scope);

class Language {
 public:
  /// `hints` are formulas whose atoms and places matter most. A rich language also compares counts, and has
  /// larger scopes. The net must outlive it.
  Language(const Net& net, std::span<const Expr> hints, bool rich);

  /// Those with fewer variables first.
  const std::vector<Scope>& scopes() const { return scopes_; }
  /// Up to `most`, the simplest first.
  std::vector<Atom> atoms(const Scope& scope, std::size_t most) const;
  /// The closed formula that no distinct colours make all the literals true.
  Expr excluding(const Scope& scope, std::span<const Atom> atoms, std::vector<Literal> cube) const;

 private:
  void choose_scopes();
  void borrow_atoms(const Expr& formula);
  std::vector<Expr> colors_for(ClassId id, std::span<const Expr> variables) const;
  std::vector<Expr> patterns(const Domain& domain, std::span<const Expr> variables) const;
  std::vector<Atom> color_tests(std::span<const Expr> variables) const;
  std::vector<Atom> comparisons(std::span<const Expr> counts) const;

  const Net& net_;
  bool rich_;
  std::vector<PlaceId> places_;  // nearest to the hints first
  std::vector<Expr> borrowed_;   // atoms with free variables of their own
  std::vector<Scope> scopes_;
};

}  // namespace symprove::lemmas
