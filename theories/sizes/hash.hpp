// Combines hashes, with the same result in every run.
#pragma once

#include <cstddef>

namespace symprove {

constexpr std::size_t mix_hash(std::size_t seed, std::size_t value) {
  const std::size_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return (mixed ^ (mixed >> 29U)) + seed + 1;
}

}  // namespace symprove
