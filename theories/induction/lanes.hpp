// Work on threads whose results do not depend on how many there are.
//
// A solver's answers depend on what it was asked before. So work is dealt into lanes by its own size alone,
// each lane has its own state and runs in order, and threads only decide which lanes run side by side.
#pragma once

#include <cstddef>
#include <functional>

namespace symprove {

/// How many lanes that many obligations are worth, given that each lane sets up a solver.
std::size_t lanes_for(std::size_t obligations);

/// Calls `work` once for each lane, on up to `jobs` threads. Rethrows the exception of the first lane that
/// threw one, after all have ended.
void run_lanes(std::size_t lanes, unsigned jobs, const std::function<void(std::size_t)>& work);

}  // namespace symprove
