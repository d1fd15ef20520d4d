// Terms in the shape that the foreign formats can write: a sum of weighted, guarded and filtered tuples.
//
// Most arcs reach it by multiplying out, which keeps them as the modeller wrote them. The calculus takes
// over for compositions, meets and the like.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/formats/labels.hpp"
#include "theories/functions/calculus.hpp"

namespace symprove::formats {

/// `weight * [filter]<components>[guard]`. A component is a position, a shifted position or a set of
/// colours, or, where the format has it, the whole class minus such a position.
struct Summand {
  Polynomial weight = 1;
  Expr guard = build::truth(true);
  std::vector<Expr> components;
  Expr filter = build::truth(true);
};

class PlainForm {
 public:
  /// The signature must outlive it.
  PlainForm(const Signature& signature, bool keeps_complements, Deadline deadline);

  /// Throws an Error at the label if the term has no such shape.
  std::vector<Summand> summands(const Expr& term, const Label& label);
  /// An equal formula in which `not` stands only before an atom. An atom compares two colours or two
  /// polynomials in open sizes, or says that a colour is in a set.
  Expr formula(const Expr& formula, const Label& label);
  /// A number in such an atom.
  Polynomial polynomial(const Expr& number) const;

 private:
  using Summands = std::optional<std::vector<Summand>>;

  Summands expand(const Expr& term) const;
  Summands product(std::span<const Expr> factors) const;
  Summands restricted(const Expr& term) const;
  std::optional<Polynomial> as_polynomial(const Expr& number) const;
  std::optional<Expr> as_color(const Expr& term) const;
  std::optional<Expr> plain(const Expr& formula, bool positive) const;
  std::optional<Expr> atom(const Expr& formula) const;
  Expr simplified(const Expr& expr);

  const Signature& signature_;
  bool keeps_complements_;
  Deadline deadline_;
  std::optional<Calculus> calculus_;
};

}  // namespace symprove::formats
