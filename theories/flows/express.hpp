// Turns combinations of diagrams into flows that read well: few terms, one sign where possible, and one flow
// in place of many that differ only in named colours.
#pragma once

#include <vector>

#include "theories/flows/system.hpp"

namespace symprove::flows {

/// How much a reader has to take in.
std::size_t complexity(const Ansatz& ansatz, const Vector& combination);
/// Replaces the first `count` vectors of a basis by simpler ones, keeping its span, and makes each mostly
/// positive.
void simplify_basis(const Ansatz& ansatz, std::vector<Vector>& basis, std::size_t count, Meter& meter);

/// A flow, and the combinations that it stands for.
struct Draft {
  Flow flow;
  std::vector<std::size_t> combinations;
};

std::vector<Draft> express(System& system, const Ansatz& ansatz, const std::vector<Vector>& combinations);

}  // namespace symprove::flows
