// Combines hashes, with the same result in every run.
#pragma once

#include <cstdint>

namespace symprove {

/// Folds one more word into a hash. For one seed, different words give different results.
constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t word) {
  const std::uint64_t product = (seed ^ word) * 0x9E3779B97F4A7C15U;
  return product ^ (product >> 32U);
}

/// The same where the seed may be 0 or equal the word, as when both are small indices.
constexpr std::uint64_t mix_hash(std::uint64_t seed, std::uint64_t word) {
  return mix(seed, word) + seed + 1;
}

}  // namespace symprove
