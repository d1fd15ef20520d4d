// Concrete values at fixed sizes.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "theories/sizes/integer.hpp"

namespace symprove {

/// A colour's index in its class, from 0, with the members in declared order.
using Color = std::uint32_t;
using Token = std::vector<Color>;
/// A signed multiset. No entry is 0.
using Bag = std::map<Token, Integer>;

}  // namespace symprove
