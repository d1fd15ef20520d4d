// The net's P-flows as candidate lemmas: each says that a weighted sum of the marking keeps its first value.
// A sum that only losses of tokens change stays below that value, and one that only gains change stays above.
#pragma once

#include <vector>

#include "theories/induction/refutation/system.hpp"

namespace symprove::lemmas {

/// Where a flow reads a place that starts freely, its value is guessed from one initial marking.
/// Throws Interrupted.
std::vector<Expr> conservation_laws(const System& system, const Deadline& deadline);

}  // namespace symprove::lemmas
