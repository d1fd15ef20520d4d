// The unfolding as a net of its own, which any writer can take.
#pragma once

#include <cstdint>

#include "engine/deadline.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// An ordinary net has no arc that tests a total over several places.
enum class TotalInhibitors : std::uint8_t {
  Counted,  ///< A further place counts the total, and the arc tests that.
  LeftOut,  ///< For the incidence matrix, in which inhibitors take no part.
};

/// A place `p_a_b` for each tuple of each place, and a transition for each binding that a guard allows.
/// Throws Error if a size is open or the unfolding passes its limit.
Net unfolded_net(const Net& net, TotalInhibitors totals, const Deadline& deadline = {});

}  // namespace symprove
