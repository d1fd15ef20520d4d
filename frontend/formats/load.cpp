// Every net takes the same road: a reader translates it, listings are folded back into sets of colours,
// sizes are opened and fixed as the user asks, the signature groups the colours, and the net is checked.
#include "frontend/formats/load.hpp"

#include <fmt/format.h>

#include "engine/characters.hpp"
#include "frontend/formats/checks.hpp"
#include "frontend/formats/labels.hpp"
#include "frontend/formats/listing.hpp"
#include "frontend/formats/readers.hpp"
#include "frontend/formats/resize.hpp"
#include "frontend/formats/text_file.hpp"

namespace symprove {
namespace formats {
namespace {

Net translate(const std::shared_ptr<const Source>& source, NetFormat format, const LoadOptions& options,
              Location& assumed_at) {
  if (!options.page.empty() && (format == NetFormat::Toml || format == NetFormat::Sn)) {
    throw Error(fmt::format("--page: '{}' has no pages", source->path));
  }
  switch (format) {
    case NetFormat::Toml: return read_toml(source, assumed_at);
    case NetFormat::Pnml: return read_pnml(source, options);
    case NetFormat::Pnpro: return read_pnpro(source, options);
    case NetFormat::Sn: return read_sn(source);
    default: throw Error(fmt::format("'{}' is in a format that symprove only writes", source->path));
  }
}

void resize(Net& net, const LoadOptions& options) {
  for (const std::string& name : options.any_size) lift_size(net, name);
  name_sizes_apart(net.signature);
  for (const auto& [name, value] : options.sizes) {
    if (set_size(net.signature, name, value) || options.allow_unknown_sizes) continue;
    throw Error(fmt::format("--set: the net has no class, subclass or parameter '{}'", name), {},
                suggestion(name, size_names(net.signature)));
  }
}

/// Groups the colours, and records which label left a class with no two colours alike.
void admit_labels(Net& net) {
  for (const Expr& assumption : net.signature.assumptions) net.signature.admit(assumption, "an assumption");
  for_each_label(net, [&](const Label& label) {
    net.signature.admit(label.expr, label.origin);
    if (!label.expr.contains(Op::Colors)) return;
    for (ColorClass& color_class : net.signature.classes) {
      const std::size_t colors = color_class.members->size();
      const bool split = color_class.cyclic && colors > 2 && color_class.parts.size() == colors;
      if (split && color_class.split_reason.empty()) {
        color_class.split_reason = "the net tells all its colours apart, the last of them in " + label.origin;
      }
    }
  });
}

/// By the extension, or for an extension such as `.xml`, by the root element.
NetFormat input_format(const Source& source, const Location& named_at) {
  if (const auto format = format_of(source.path)) return *format;
  if (trimmed(source.text).starts_with('<')) {
    const bool greatspn = source.text.find("<project") < source.text.find("pnml");
    return greatspn ? NetFormat::Pnpro : NetFormat::Pnml;
  }
  throw Error(fmt::format("cannot tell the format of '{}'", source.path), named_at,
              "a net's name ends in .toml, .pnml, .PNPRO or .sn");
}

}  // namespace
}  // namespace formats

Net read_net(const std::shared_ptr<const Source>& source, NetFormat format, const LoadOptions& options) {
  Location assumed_at;
  Net net = formats::translate(source, format, options, assumed_at);
  if (net.name.empty()) net.name = std::filesystem::path(source->path).stem().string();
  if (format != NetFormat::Toml) {
    formats::replace_labels(
        net, [&](const Expr& expr) { return formats::fold_listings(net.signature, expr, options.deadline); });
  }
  formats::resize(net, options);
  formats::admit_labels(net);
  formats::check_net(net, assumed_at, options.deadline);
  return net;
}

Net load_net(const std::filesystem::path& path, const LoadOptions& options, const Location& named_at) {
  const std::shared_ptr<const Source> source = read_source(path, named_at);
  return read_net(source, formats::input_format(*source, named_at), options);
}

}  // namespace symprove
