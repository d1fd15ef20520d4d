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

/// Adds `count` copies of `token`, and keeps the bag free of zeros.
void add_tokens(Bag& bag, const Token& token, const Integer& count);

/// The signed sum of the multiplicities.
Integer token_count(const Bag& bag);

}  // namespace symprove
