// The dual net: places and transitions swapped, and arcs transposed.
//
// Each arc keeps its kind, so the dual's incidence matrix is the transpose of the net's, and I is a P-flow
// of one exactly when I' is a T-flow of the other. A transition's guard moves into its arcs, as a filter.
#pragma once

#include "engine/deadline.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// Place i of the dual is transition i of the net, and the other way round. Initial markings, priorities
/// and inhibitors on a total count have no dual, and are dropped. Throws Interrupted.
Net dual_net(const Net& net, const Deadline& deadline = {});

}  // namespace symprove
