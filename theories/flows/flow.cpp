#include "theories/flows/flow.hpp"

namespace symprove {

const std::string& node_name(const Net& net, FlowKind kind, std::size_t node) {
  return kind == FlowKind::P ? net.places[node].name : net.transitions[node].name;
}

const Domain& node_domain(const Net& net, FlowKind kind, std::size_t node) {
  return kind == FlowKind::P ? net.places[node].domain : net.transitions[node].domain;
}

Argument entry_argument(const Net& net, const Flow& flow, std::size_t node) {
  return {flow.kind == FlowKind::P ? net.places[node].domain : flow.common};
}

std::string entry_text(const Net& net, const Flow& flow, std::size_t node) {
  return to_text(net.signature, flow.entries.at(node), entry_argument(net, flow, node));
}

}  // namespace symprove
