// Reads a guard as a sum of diagrams.
//
// Once the sizes and the parts of the positions are known, every membership is decided. The equalities that
// remain give a sum of diagrams by inclusion and exclusion. Any other operator is first removed by the
// calculus.
#pragma once

#include <utility>
#include <vector>

#include "theories/flows/diagram.hpp"
#include "theories/flows/regime.hpp"

namespace symprove::flows {

/// An equal term or formula made of tuples, sums, guards and filters alone. Throws Undecided.
Expr made_readable(Regime& regime, const Expr& expr);
/// The position under some shifts, and their sum.
std::pair<std::size_t, std::int64_t> unshifted(const Expr& color);
/// Adds the positions of a formula, in the order in which they occur.
void list_positions(const Expr& expr, std::vector<std::size_t>& positions);

/// Decides the atoms that read only the sizes.
Expr settled_by_sizes(Regime& regime, const Expr& formula);
/// Decides the atoms that the parts of the positions settle. Positions in `any_part` are still to be placed.
Expr settled_by_parts(const Basis& basis, const std::vector<PartId>& parts, const Expr& formula);

/// `sum` where a formula holds whose atoms are all equalities within one part.
DiagramSum where(Basis& basis, DiagramSum sum, const Expr& formula);
/// The diagrams of `b` may cover only the first slots.
DiagramSum product(Basis& basis, const DiagramSum& a, const DiagramSum& b);

}  // namespace symprove::flows
