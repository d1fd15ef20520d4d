// The part of the unfolding that a run can touch.
//
// A cell is live if it is marked at first or a live instance puts a token there. An instance is live if its
// input cells are. Finding them by matching never meets the rest, which in a net that looks values up in
// tables is nearly everything.
#pragma once

#include <cstdint>
#include <optional>

#include "theories/net/unfolding.hpp"

namespace symprove::contest {

/// Has only the live cells and instances. Nothing if that takes more than `steps` to find, or if the
/// instances have more than `arcs` arcs.
std::optional<Unfolding> live_unfolding(const Net& net, const World& world, std::uint64_t steps,
                                        std::size_t arcs);

}  // namespace symprove::contest
