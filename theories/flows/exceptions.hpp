// Finds the sizes at which a family falls short.
//
// Each gap in the argument for a regime is a smaller regime: a size fixed, a pivot set to zero, or a
// condition denied. The family is examined again in each, and so on down. What it does not cover is reported,
// and so is whatever could not be examined.
#pragma once

#include <vector>

#include "theories/flows/coverage.hpp"

namespace symprove::flows {

/// `general` is the family's coverage in `system`, and must hold. At a limit or at the deadline, its gaps
/// are returned as they are.
std::vector<ExceptionalSizes> exceptional_sizes(System& system, const Coverage& general,
                                                const FlowFamily& family);

}  // namespace symprove::flows
