// Division and factoring of polynomials in the sizes. FLINT does the work; constants never reach it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "theories/sizes/polynomial.hpp"

namespace symprove {

/// Its leading coefficient is positive, unless both are zero.
Polynomial gcd(const Polynomial& a, const Polynomial& b);
/// Throws std::logic_error unless `divisor` divides `dividend`.
Polynomial exact_quotient(const Polynomial& dividend, const Polynomial& divisor);
/// The distinct irreducible factors that are not constant, each with a positive leading coefficient.
std::vector<Polynomial> irreducible_factors(const Polynomial& polynomial);
/// The d for which a polynomial in one variable has exactly the primitive d-th roots of unity as its roots.
std::optional<std::size_t> cyclotomic_order(const Polynomial& polynomial);

}  // namespace symprove
