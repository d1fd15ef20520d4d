// Which transitions can change the truth of a formula: those that change a place that it reads.
#pragma once

#include <vector>

#include "theories/net/net.hpp"

namespace symprove {

/// The places that the formula reads, in order.
std::vector<PlaceId> places_of(const Expr& formula);

class Footprint {
 public:
  explicit Footprint(const Net& net);
  /// In order. Every other transition leaves the formula as it was.
  std::vector<TransitionId> affecting(const Expr& formula) const;

 private:
  std::vector<std::vector<TransitionId>> changers_;  // by place
};

}  // namespace symprove
