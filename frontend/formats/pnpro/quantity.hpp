// GreatSPN's integer expressions, which may read a colour's position with CN.
//
// Our language has no arithmetic on colours, so such an integer is kept as a table: each value that it can
// take, with the condition on the colours under which it does. A comparison of two tables is then a plain
// guard that names colours. An open template stays a term, and allows only the operations of polynomials.
#pragma once

#include <string_view>
#include <vector>

#include "theories/functions/signature.hpp"

namespace symprove::formats {

/// Its operations throw an Error without a position.
class Quantity {
 public:
  explicit Quantity(const Expr& number);
  /// The position from 1 of a colour of an enumerated class.
  static Quantity position_of(const Signature& signature, const Expr& color);
  static Quantity choice(const Expr& condition, const Quantity& then, const Quantity& otherwise);

  /// `+`, `-`, `*`, `/`, `Mod`, `Min`, `Max`, `Pow` or `Binomial`.
  Quantity apply(std::string_view operation, const Quantity& other) const;
  /// `==`, `!=`, `<`, `<=`, `>` or `>=`.
  Expr compare(std::string_view relation, const Quantity& other) const;
  Expr to_expr() const;

 private:
  struct Case {
    Expr value;
    Expr condition;
  };
  Quantity() = default;
  /// Joins the cases that have equal values.
  static Quantity merged(const std::vector<Case>& cases);
  void check_product(const Quantity& other) const;

  std::vector<Case> cases_;  // their conditions are disjoint, and one of them always holds
};

}  // namespace symprove::formats
