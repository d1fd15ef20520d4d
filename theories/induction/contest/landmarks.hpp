// Runs that ended in something rare. A random walk seldom gets through ten unlikely steps in a row, but it
// gets through one. So a later walk may start where an earlier one first fired some transition or instance.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "theories/net/game/matcher.hpp"

namespace symprove::contest {

class Landmarks {
 public:
  /// Counts the firings of a walk from index `from` on, and keeps the way to its last new ones.
  void record(std::span<const Firing> walk, std::size_t from, game::Random& random);
  /// A run from the initial marking, likely one whose last firing is still rare. Valid until `record`.
  std::span<const Firing> draw(game::Random& random) const;

 private:
  static constexpr std::size_t slots = std::size_t{1} << 16U;

  struct Landmark {
    std::size_t slot;
    std::vector<Firing> run;
  };

  void keep(std::size_t slot, std::span<const Firing> run, game::Random& random);

  std::vector<std::uint64_t> times_fired_ = std::vector<std::uint64_t>(slots);  // by hash
  std::vector<Landmark> landmarks_;
};

}  // namespace symprove::contest
