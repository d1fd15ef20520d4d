// A family of flows as JSON. docs/flows.md lists the keys, which later releases keep.
#include "frontend/reports/flow_report.hpp"
#include "frontend/reports/net_json.hpp"

namespace symprove {
namespace {

Json flow_json(const Net& net, const FoundFlow& found) {
  Json::Object entries;
  for (const auto& [node, entry] : found.flow.entries)
    entries.emplace_back(node_name(net, found.flow.kind, node), entry_text(net, found.flow, node));
  Json::Object result{{"name", found.name},
                      {"domain", domain_json(net.signature, found.flow.common)},
                      {"entries", entries},
                      {"strength", std::string(to_text(found.strength))}};
  if (found.invariant) result.emplace_back("invariant", to_text(net.signature, *found.invariant));
  return result;
}

void add_conclusions(Json::Object& result, const Net& net, const FlowFamily& family) {
  const Signature& signature = net.signature;
  Json::Array items;
  if (family.kind == FlowKind::T) {
    for (const auto& [index, instances] : family.cycles) {
      const Transition& transition = net.transitions[index];
      items.emplace_back(Json::Object{{"transition", transition.name},
                                      {"instances", to_text(signature, instances, transition.argument())}});
    }
    result.emplace_back("cycles", items);
    return;
  }
  for (const PlaceBound& bound : family.bounds) {
    items.emplace_back(Json::Object{{"place", net[bound.place].name},
                                    {"colors", to_text(signature, bound.colors, {net[bound.place].domain})},
                                    {"total", to_text(signature, bound.total)},
                                    {"weight", to_text(signature, bound.weight)},
                                    {"semiflows", Json::array(bound.semiflows)}});
  }
  Json::Array bounded;
  for (const PlaceId id : family.bounded) bounded.emplace_back(net[id].name);
  result.emplace_back("bounds", items);
  result.emplace_back("bounded", bounded);
}

Json vectors_json(const FlowReport& report) {
  Json::Array vectors;
  for (const OrdinaryFlow& vector : report.expansion->vectors) {
    Json::Array entries;
    for (const auto& [cell, weight] : vector.weights) {
      entries.emplace_back(Json::Object{{"node", node_name(*report.net, report.family.kind, cell.first)},
                                        {"colors", Json::array(cell.second)},
                                        {"count", weight}});
    }
    vectors.emplace_back(std::move(entries));
  }
  return vectors;
}

}  // namespace

Json to_json(const FlowReport& report) {
  const FlowFamily& family = report.family;
  Json::Array flows;
  for (const FoundFlow& found : family.flows) flows.push_back(flow_json(*report.net, found));
  Json::Array exceptions;
  for (const ExceptionalSizes& sizes : family.exceptions)
    exceptions.emplace_back(Json::Object{{"sizes", sizes.description}, {"certain", sizes.certain}});
  Json::Object result{{"kind", std::string(to_text(family.kind))},
                      {"flows", flows},
                      {"complete", family.complete()},
                      {"exceptions", exceptions}};
  if (!family.incomplete.empty()) result.emplace_back("reason", family.incomplete);
  if (report.has_conclusions()) add_conclusions(result, *report.net, family);
  if (report.expansion) result.emplace_back("vectors", vectors_json(report));
  return result;
}

}  // namespace symprove
