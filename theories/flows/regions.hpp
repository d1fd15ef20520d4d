// Cuts a domain into regions, one for each way to put its positions into parts.
#pragma once

#include <set>
#include <vector>

#include "theories/flows/diagram.hpp"
#include "theories/flows/regime.hpp"

namespace symprove::flows {

struct Region {
  std::vector<PartId> parts;
  DiagramSum guard;  ///< 1 where the guard holds, and 0 elsewhere.
};

/// The regions of `source` in which the guard can hold. Of those that differ only in the parts of the `idle`
/// positions, one in which the guard holds throughout stands for all.
std::vector<Region> regions(Regime& regime, Basis& basis, const Domain& source, const Expr& guard,
                            const std::set<std::size_t>& idle = {});

}  // namespace symprove::flows
