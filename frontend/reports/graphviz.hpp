// Has Graphviz's `dot`, found on PATH, draw a net.
#pragma once

#include <string>

#include "theories/net/net.hpp"

namespace symprove {

struct Drawing {
  std::string svg;      ///< One `<svg>` element, with the ids that to_dot gives. Empty if there is none.
  std::string problem;  ///< Why there is none.
};

/// A missing, failing or slow Graphviz costs only the drawing.
Drawing draw_net(const Net& net);

}  // namespace symprove
