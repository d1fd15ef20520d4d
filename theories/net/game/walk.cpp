// A transition is drawn first and a binding second. One that has no binding is blocked, and is not drawn
// again until its places change. Chance comes from the engine's raw output, which is the same on every
// platform.
#include "theories/net/game/walk.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace symprove::game {
namespace {

/// From 0 up to, but not including, 1.
double fraction(Random& random) { return static_cast<double>(random() >> 11U) * 0x1p-53; }

}  // namespace

Walk::Walk(Simulator simulator, std::uint64_t seed)
    : simulator_(std::move(simulator)), random_(seed), weights_(simulator_.net().transitions.size(), 1) {}

void Walk::shuffle_weights() {
  constexpr std::array<double, 4> spreads{1, 4, 16, 200};  // in powers of two
  const double spread = spreads[random_() % spreads.size()];
  for (double& weight : weights_) weight = std::exp2(spread * fraction(random_));
  constexpr std::array<double, 6> focuses{0, 0, 0, 0.5, 0.9, 0.99};
  focus_ = focuses[random_() % focuses.size()];
}

std::optional<TransitionId> Walk::choose(std::span<const TransitionId> level) {
  const bool focused = focus_ > 0 && fraction(random_) < focus_;
  const auto weight = [&](TransitionId id) {
    constexpr double overriding = 0x1p300;
    if (simulator_.is_blocked(id)) return 0.0;
    return weights_[index_of(id)] * (focused && simulator_.was_just_helped(id) ? overriding : 1);
  };
  for (;;) {
    simulator_.meter().spend(1 + level.size() / 8);
    double total = 0;
    for (const TransitionId id : level) total += weight(id);
    if (total == 0) return std::nullopt;
    double left = total * fraction(random_);
    TransitionId chosen{};
    for (const TransitionId id : level) {
      if (weight(id) == 0) continue;
      chosen = id;
      if ((left -= weight(id)) < 0) break;
    }
    if (simulator_.draw(chosen, focused ? nullptr : &random_)) return chosen;
  }
}

void Walk::fire(TransitionId id, const Token& binding) {
  if (length_ == firings_.size()) firings_.emplace_back();
  Firing& firing = firings_[length_++];
  firing.transition = id;
  firing.binding = binding;
  simulator_.fire(id, binding);
}

void Walk::rewind(std::size_t length) {
  for (; length_ > length; --length_)
    simulator_.undo(firings_[length_ - 1].transition, firings_[length_ - 1].binding);
}

std::optional<TransitionId> Walk::step() {
  for (const std::vector<TransitionId>& level : simulator_.levels()) {
    if (const std::optional<TransitionId> id = choose(level)) {
      fire(*id, simulator_.witness(*id));
      return id;
    }
    const bool last = &level == &simulator_.levels().back();
    if (last || std::ranges::any_of(level, [&](TransitionId id) { return simulator_.has_concession(id); }))
      break;
  }
  return std::nullopt;
}

}  // namespace symprove::game
