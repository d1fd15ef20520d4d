#include "theories/flows/expand.hpp"

#include <fmt/core.h>

#include <set>

#include "theories/flows/check.hpp"

namespace symprove {
namespace {

void require_within_limit(const Integer& count, const char* what) {
  if (count <= static_cast<std::int64_t>(expansion_limit)) return;
  throw Error(
      fmt::format("expanding the flows takes more than {} {}, which is the limit", expansion_limit, what), {},
      "choose smaller sizes, or leave out --expand: the symbolic flows stand for the same vectors");
}

}  // namespace

std::vector<OrdinaryFlow> expand_flows(const Net& net, const World& world, const FlowFamily& family) {
  for (const FoundFlow& found : family.flows) {
    Integer arguments;
    for (const auto& [node, entry] : found.flow.entries)
      arguments += world.size(entry_argument(net, found.flow, node).source);
    require_within_limit(arguments, "arguments");
  }
  const bool is_p = family.kind == FlowKind::P;
  std::vector<OrdinaryFlow> result;
  std::set<decltype(OrdinaryFlow::weights)> seen;
  Integer weights;
  for (std::size_t i = 0; i < family.flows.size(); ++i) {
    const Flow& flow = family.flows[i].flow;
    std::map<Token, OrdinaryFlow> by_color;
    for (const auto& entry : flow.entries) {
      world.for_each_point(entry_argument(net, flow, entry.first).source, [&](const Token& argument) {
        const Bag image = world.value(entry.second, argument);
        weights += static_cast<std::int64_t>(image.size());
        require_within_limit(weights, "weights");
        for (const auto& [token, count] : image)
          by_color[is_p ? token : argument].weights[{entry.first, is_p ? argument : token}] = count;
        return true;
      });
    }
    for (auto& [color, vector] : by_color) {
      if (seen.insert(vector.weights).second) result.push_back({i, color, std::move(vector.weights)});
    }
  }
  return result;
}

}  // namespace symprove
