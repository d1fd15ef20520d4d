// Lists the constant-size functions of a given size between two domains.
//
// With signed coefficients there is no end to them, since `<c1> - <c2>` has size 0. The family listed is the
// sums of plain tuples, repeats allowed, with no guard and no filter. A component of a plain tuple is one of
//   - a position of the source, which in an ordered class may be shifted one step either way;
//   - the whole class without one such position;
//   - the whole class, or one of its parts: a static subclass or a named colour.
// Every plain tuple has one size at all arguments, so the sizes need only add up, as polynomials.
#pragma once

#include <cstddef>
#include <vector>

#include "theories/functions/calculus.hpp"

namespace symprove {

/// How many sums of tuples are considered.
constexpr std::size_t max_constant_size_sums = 20'000;

/// Each function of the family once, those with the fewest tuples first. Throws Undecided beyond the limit.
std::vector<Expr> constant_size_functions(Calculus& calculus, const Domain& source, const Domain& target,
                                          const Polynomial& size);

}  // namespace symprove
