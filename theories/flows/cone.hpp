// The minimal semiflows among some flows: the extreme rays of the cone on which no value is negative.
//
// The diagrams that occur cut the arguments into cells, on each of which every function is constant. Farkas
// elimination starts from a basis of the flows and imposes one cell at a time. It combines two rays only if
// no third has its support within theirs, so every ray is minimal.
#pragma once

#include <vector>

#include "theories/flows/system.hpp"

namespace symprove::flows {

/// The functions' values on cells that they share, numbered from 0. They are null outside the cells.
std::vector<Vector> on_cells(Basis& basis, const std::vector<Vector>& functions);

struct Rays {
  std::vector<Vector> combinations;  ///< Of the ansatz's shapes.
  bool whole = true;                 ///< False if there were too many, and some are missing.
};

/// `flows` is a basis of the combinations that are flows. Signs are decided by the system's regime.
Rays extreme_rays(System& system, const Ansatz& ansatz, const std::vector<Vector>& flows);

}  // namespace symprove::flows
