// The file formats, and how a path names one.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace symprove {

enum class NetFormat : std::uint8_t {
  Toml,
  Pnml,
  Pnpro,
  Sn,      ///< Read only.
  Dot,     ///< Written only.
  Matrix,  ///< The incidence matrix for 4ti2. Written only, and only for a net without colours.
};

/// `toml`, `pnml`, `pnpro`, `sn`, `dot` or `gv`, and `mat`, in any letter case.
std::optional<NetFormat> format_named(std::string_view name);
/// By the path's extension.
std::optional<NetFormat> format_of(const std::filesystem::path& path);

}  // namespace symprove
