// Writes polynomials and conditions on sizes as a person would: `(|C| - 1)*(|C| - 2)` rather than its
// expansion, `|C|` rather than the sum of its subclasses, and only the bounds that say something new.
#pragma once

#include "theories/functions/signature.hpp"
#include "theories/sizes/region.hpp"

namespace symprove::normal_form {

/// `weight * term`, with any minus sign outermost.
Expr weighted(const Signature& signature, const Polynomial& weight, const Expr& term);
Expr to_number(const Signature& signature, const Polynomial& polynomial);
/// A formula that agrees with the literal wherever its measure is in `range`.
Expr to_condition(const Signature& signature, const SizeLiteral& literal, const IntegerSet& range);

}  // namespace symprove::normal_form
