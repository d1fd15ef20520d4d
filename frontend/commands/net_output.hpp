// How a command delivers a net.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/commands/command.hpp"
#include "frontend/formats/format.hpp"

namespace symprove {

/// Writes to `file`, or with none to standard output, and then prints the notes and the writer's own. It
/// never replaces the command's first operand.
void deliver_net(const Net& net, NetFormat format, const std::optional<std::string>& file,
                 std::vector<std::string> notes, const Arguments& arguments, Console& console);

}  // namespace symprove
