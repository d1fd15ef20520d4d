#include "frontend/formats/format.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>
#include <utility>

namespace symprove {

std::optional<NetFormat> format_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, NetFormat>, 7> names{{{"toml", NetFormat::Toml},
                                                                         {"pnml", NetFormat::Pnml},
                                                                         {"pnpro", NetFormat::Pnpro},
                                                                         {"sn", NetFormat::Sn},
                                                                         {"dot", NetFormat::Dot},
                                                                         {"gv", NetFormat::Dot},
                                                                         {"mat", NetFormat::Matrix}}};
  const auto same_letter = [](unsigned char given, char lower) { return std::tolower(given) == lower; };
  for (const auto& [known, format] : names) {
    if (std::ranges::equal(name, known, same_letter)) return format;
  }
  return std::nullopt;
}

std::optional<NetFormat> format_of(const std::filesystem::path& path) {
  const std::string extension = path.extension().string();
  return extension.empty() ? std::nullopt : format_named(std::string_view(extension).substr(1));
}

}  // namespace symprove
