// A net's summary as JSON.
#include "frontend/reports/net_json.hpp"
#include "frontend/reports/net_summary.hpp"

namespace symprove {
namespace {

Json class_json(const Signature& signature, ClassId id) {
  const ColorClass& color_class = signature[id];
  const std::optional<Integer> size = signature.size_of(id).constant();
  Json::Object entries{{"name", color_class.name},
                       {"size", size ? Json(*size) : Json()},
                       {"ordered", color_class.ordered},
                       {"parts", color_class.parts.size()}};
  if (color_class.enumerated || color_class.members->size() > 1) {
    Json::Array members;
    for (const Member& member : *color_class.members) members.emplace_back(member.name);
    entries.emplace_back(color_class.enumerated ? "colors" : "subclasses", std::move(members));
  }
  if (!color_class.split_reason.empty()) entries.emplace_back("split_reason", color_class.split_reason);
  return entries;
}

Json transition_json(const Net& net, const Transition& transition) {
  const auto text = [&](const Expr& expr) { return to_text(net.signature, expr, transition.argument()); };
  Json::Array arcs;
  for (const Arc& arc : transition.arcs) {
    arcs.emplace_back(Json::Object{
        {"kind", name_of(arc.kind)}, {"place", net[arc.place].name}, {"function", text(arc.function)}});
  }
  return Json::Object{{"name", transition.name},
                      {"domain", domain_json(net.signature, transition.domain)},
                      {"variables", Json::array(transition.variables)},
                      {"guard", text(transition.guard)},
                      {"priority", transition.priority},
                      {"arcs", std::move(arcs)}};
}

Json incidence_json(const Net& net, const NetSummary& summary) {
  Json::Array entries;
  for (const TransitionId id : net.transition_ids()) {
    const auto text = [&](const Expr& expr) { return to_text(net.signature, expr, net[id].argument()); };
    for (const IncidenceEntry& entry : summary.columns[index_of(id)]) {
      entries.emplace_back(Json::Object{{"place", net[entry.place].name},
                                        {"transition", net[id].name},
                                        {"change", text(entry.change)},
                                        {"adds", text(entry.added)},
                                        {"removes", text(entry.removed)}});
    }
  }
  return entries;
}

Json uneven_json(const Net& net, const UnevenArc& uneven) {
  const Transition& transition = net[uneven.transition];
  Json::Array sizes;
  for (const SizeCase& each : uneven.sizes) {
    sizes.emplace_back(Json::Object{{"size", to_text(net.signature, each.size)},
                                    {"where", to_text(net.signature, each.guard, transition.argument())}});
  }
  return Json::Object{{"kind", name_of(uneven.arc.kind)},
                      {"place", net[uneven.arc.place].name},
                      {"transition", transition.name},
                      {"sizes", std::move(sizes)}};
}

}  // namespace

Json summary_json(const Net& net, const NetSummary& summary) {
  const Signature& signature = net.signature;
  const auto each = [](const auto& items, const auto& to_json) {
    Json::Array array;
    for (const auto& item : items) array.emplace_back(to_json(item));
    return array;
  };
  Json::Array classes;
  for (std::size_t c = 0; c < signature.classes.size(); ++c)
    classes.push_back(class_json(signature, ClassId(c)));
  Json::Array parameters;
  for (const SizeVariable& size : signature.sizes) {
    if (!size.is_parameter) continue;
    parameters.emplace_back(
        Json::Object{{"name", size.name}, {"value", size.fixed ? Json(*size.fixed) : Json()}});
  }
  const auto place_json = [&](const Place& place) {
    return Json::Object{{"name", place.name},
                        {"domain", domain_json(signature, place.domain)},
                        {"initial", to_text(signature, place.initial)}};
  };
  return Json::Object{
      {"name", net.name},
      {"classes", std::move(classes)},
      {"parameters", std::move(parameters)},
      {"assumptions", each(signature.assumptions, [&](const Expr& e) { return to_text(signature, e); })},
      {"places", each(net.places, place_json)},
      {"transitions", each(net.transitions, [&](const Transition& t) { return transition_json(net, t); })},
      {"incidence", incidence_json(net, summary)},
      {"not_constant_size",
       each(summary.uneven_arcs, [&](const UnevenArc& a) { return uneven_json(net, a); })}};
}

}  // namespace symprove
