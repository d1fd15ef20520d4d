// Transitions and instances are counted in one table, by hash. A collision only hides a novelty.
#include "theories/induction/contest/landmarks.hpp"

#include <algorithm>

#include "engine/hash.hpp"

namespace symprove::contest {
namespace {

constexpr std::size_t most_landmarks = 256;
constexpr std::size_t longest_landmark = 2000;
constexpr std::uint64_t most_contenders = 16;

}  // namespace

void Landmarks::record(std::span<const Firing> walk, std::size_t from, game::Random& random) {
  for (const bool by_instance : {false, true}) {
    std::size_t last_new = 0;
    std::size_t its_slot = 0;
    for (std::size_t i = from; i < std::min(walk.size(), longest_landmark); ++i) {
      std::size_t hash = mix_hash(0, index_of(walk[i].transition));
      for (std::size_t k = 0; by_instance && k < walk[i].binding.size(); ++k)
        hash = mix_hash(hash, walk[i].binding[k]);
      if (times_fired_[hash % slots]++ > 0) continue;
      last_new = i + 1;
      its_slot = hash % slots;
    }
    if (last_new > 0) keep(its_slot, walk.first(last_new), random);
  }
}

void Landmarks::keep(std::size_t slot, std::span<const Firing> run, game::Random& random) {
  Landmark& place =
      landmarks_.size() < most_landmarks ? landmarks_.emplace_back() : landmarks_[random() % most_landmarks];
  place = {slot, {run.begin(), run.end()}};
}

std::span<const Firing> Landmarks::draw(game::Random& random) const {
  if (landmarks_.empty()) return {};
  const Landmark* rarest = &landmarks_[random() % landmarks_.size()];
  for (std::uint64_t left = random() % most_contenders; left > 0; --left) {
    const Landmark& other = landmarks_[random() % landmarks_.size()];
    if (times_fired_[other.slot] < times_fired_[rarest->slot]) rarest = &other;
  }
  return rarest->run;
}

}  // namespace symprove::contest
