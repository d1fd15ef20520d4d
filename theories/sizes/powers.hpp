// A polynomial seen as a polynomial in one of its variables.
#pragma once

#include <vector>

#include "theories/sizes/polynomial.hpp"

namespace symprove {

/// The coefficient of each power of the variable, from the highest down to the constant.
std::vector<Polynomial> by_powers(const Polynomial& polynomial, SizeId id);
/// The sum of such coefficients times the powers of `value`, by Horner's rule.
Polynomial from_powers(const std::vector<Polynomial>& coefficients, const Polynomial& value);

}  // namespace symprove
