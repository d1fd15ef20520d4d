// A random run of the token game.
//
// Runs that choose evenly among the transitions all look alike, and stay near one typical marking. So each
// transition has a weight, and drawing the weights anew, over many orders of magnitude, sends a run to
// another extreme of the state space. A run may also have a focus: it tends to
// move on the tokens that it has just moved, as when one process runs alone.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "theories/net/game/simulator.hpp"

namespace symprove::game {

class Walk {
 public:
  Walk(Simulator simulator, std::uint64_t seed);

  Simulator& simulator() { return simulator_; }
  Random& random() { return random_; }
  /// By TransitionId. A transition of weight 0 does not fire.
  std::vector<double>& weights() { return weights_; }
  /// Draws the weights and the focus. Some draws are even and some very uneven.
  void shuffle_weights();

  /// Fires a random enabled instance, and returns its transition. Nothing if there is none.
  std::optional<TransitionId> step();
  /// Fires an instance that is enabled.
  void fire(TransitionId id, const Token& binding);
  /// Takes back the firings after the first `length`.
  void rewind(std::size_t length);
  std::span<const Firing> firings() const { return std::span(firings_).first(length_); }
  /// Starts a new list of firings. The caller loads the marking.
  void forget_firings() { length_ = 0; }

 private:
  std::optional<TransitionId> choose(std::span<const TransitionId> level);

  Simulator simulator_;
  Random random_;
  std::vector<double> weights_;
  double focus_ = 0;             // the share of steps that follow the last
  std::vector<Firing> firings_;  // those beyond `length_` are kept for their storage
  std::size_t length_ = 0;
};

}  // namespace symprove::game
