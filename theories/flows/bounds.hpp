// What semiflows say of a net. A P-semiflow that gives a token the weight w at a colour whose total is k
// bounds that token by k / w. A T-semiflow puts the instances that it fires on a cycle.
#pragma once

#include "engine/deadline.hpp"
#include "theories/flows/family.hpp"
#include "theories/net/net.hpp"

namespace symprove::flows {

/// Fills in `family.bounds` or `family.cycles`, node by node. Throws Undecided.
void draw_conclusions(const Net& net, FlowFamily& family, const Deadline& deadline);

}  // namespace symprove::flows
