#include "frontend/formats/write.hpp"

#include <fmt/core.h>

#include "frontend/formats/writers.hpp"

namespace symprove {

WrittenNet write_net(const Net& net, NetFormat format, const Deadline& deadline) {
  switch (format) {
    case NetFormat::Toml: return formats::write_toml(net);
    case NetFormat::Pnml: return formats::write_pnml(net, deadline);
    case NetFormat::Pnpro: return formats::write_pnpro(net, deadline);
    case NetFormat::Dot: return {to_dot(net)};
    case NetFormat::Matrix: return formats::write_matrix(net, deadline);
    default:
      throw Error("symprove reads .sn files but does not write them", {}, "write .toml, .pnml or .PNPRO");
  }
}

NetFormat output_format(const std::filesystem::path& output) {
  if (const auto format = format_of(output)) return *format;
  throw Error(fmt::format("cannot tell which format to write to '{}'", output.string()), {},
              "end the name in .toml, .pnml, .PNPRO, .dot or .mat");
}

}  // namespace symprove
