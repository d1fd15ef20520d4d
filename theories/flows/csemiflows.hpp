// Csemiflows made of projections.
//
// Each node takes a union of projections to the common domain. A balance holds if, on each of its cells,
// some chosen projection gains a colour exactly when some chosen projection loses it. So a projection that is
// chosen calls for one of a list of others, and the minimal closed choices are found by backtracking.
#pragma once

#include "theories/flows/certifier.hpp"

namespace symprove::flows {

/// Adds the minimal ones over each subdomain to `family.flows`, as it finds them.
void find_csemiflows(System& system, Certifier& certifier, FlowFamily& family);

}  // namespace symprove::flows
