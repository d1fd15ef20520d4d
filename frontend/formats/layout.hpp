// Gives a net's nodes positions that an editor can start from: rows by distance from the marked places, so
// that tokens flow down the page, and within a row each node under the one that first leads to it.
#pragma once

#include <optional>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove::formats {

/// In units of about half a place's width.
struct Point {
  double x = 0;
  double y = 0;
};

struct Layout {
  std::vector<Point> places;
  std::vector<Point> transitions;
};

/// No two nodes overlap, and all lie right of and below the origin.
Layout lay_out(const Net& net);
/// Where an arc should bend to keep clear of the rows that it passes and of a twin, if it should.
std::optional<Point> bend(const Layout& layout, const Net& net, TransitionId transition, const Arc& arc);

}  // namespace symprove::formats
