// Seeded random nets, small enough for brute force at sizes up to 3. No arc or marking can be negative.
#pragma once

#include <cstdint>

#include "theories/net/net.hpp"

namespace symprove::testing {

/// What a random net may use. The counts are upper bounds.
struct NetFeatures {
  int classes = 2;
  int places = 4;
  int transitions = 4;
  int place_arity = 2;
  int variables = 3;
  bool ordered = true;  ///< Ordered classes and shifts.
  bool split = true;    ///< Classes with open subclasses.
  bool named = true;    ///< Enumerated classes.
  bool guards = true;   ///< On transitions and on arcs.
  bool filters = true;
  bool broadcasts = true;  ///< `All`, `All - x` and subclasses on arcs.
  bool inhibitors = true;  ///< Colour by colour.
  bool total_inhibitors = false;
  bool priorities = false;
  /// Every transition gives back as many single tokens as it takes, so the net is bounded and lively.
  bool conservative = false;
};

/// The classes are C, D, ...; the places p0, p1, ...; the transitions t0, t1, .... Sizes are left open.
Net random_net(std::uint64_t seed, const NetFeatures& features = {});

}  // namespace symprove::testing
