// Writes a net in any of the formats that symprove writes.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "frontend/formats/format.hpp"
#include "theories/net/net.hpp"

namespace symprove {

struct WrittenNet {
  std::string text;
  /// What the format could not keep although the behaviour is the same, such as a name. For standard error.
  std::vector<std::string> notes;
};

/// Throws Error if the format cannot express the net's behaviour. TOML expresses every net.
WrittenNet write_net(const Net& net, NetFormat format, const Deadline& deadline = {});

/// The format that the extension of `output` names. Throws Error if it names none.
NetFormat output_format(const std::filesystem::path& output);

/// The net for Graphviz. In SVG output, place i has the id `place-i` and transition j the id `transition-j`.
std::string to_dot(const Net& net);

}  // namespace symprove
