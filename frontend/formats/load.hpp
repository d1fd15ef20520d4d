// Loads a net from a file in any of the formats that symprove reads.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "frontend/formats/format.hpp"
#include "theories/net/net.hpp"

namespace symprove {

struct LoadOptions {
  std::string page;                           ///< Of a PNPRO file, or one net of a PNML file.
  std::map<std::string, std::int64_t> sizes;  ///< From `--set`.
  std::vector<std::string> any_size;          ///< Fixed classes to lift to an open size.
  /// Whether a name in `sizes` that the net lacks is left for a rule file to declare, or is an error.
  bool allow_unknown_sizes = false;
  Deadline deadline;
};

/// Throws Error, at `named_at` if the file cannot be read. The net comes back checked: its assumptions can
/// be met, and no arc or initial marking can be negative.
Net load_net(const std::filesystem::path& path, const LoadOptions& options = {},
             const Location& named_at = {});
/// The same from a text that is already in memory.
Net read_net(const std::shared_ptr<const Source>& source, NetFormat format, const LoadOptions& options = {});

}  // namespace symprove
