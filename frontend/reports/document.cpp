#include "frontend/reports/document.hpp"

#include "theories/flows/check.hpp"

namespace symprove {

void Section::show_flow(const Net& net, const Flow& flow) {
  for (const auto& [node, function] : flow.entries) {
    if (function.is_null()) continue;
    (flow.kind == FlowKind::P ? places[PlaceId(node)] : transitions[TransitionId(node)]) =
        entry_text(net, flow, node);
  }
  if (flow.common.empty()) return;
  remarks.push_back({{"Common domain: "}, Span::term(to_text(net.signature, flow.common))});
}

}  // namespace symprove
