#include "frontend/formats/labels.hpp"

#include <fmt/core.h>

namespace symprove::formats {

Label initial_label(const Place& place) {
  return {place.initial, fmt::format("the initial marking of '{}'", place.name), place.where, nullptr};
}

Label guard_label(const Transition& transition) {
  return {transition.guard, fmt::format("the guard of '{}'", transition.name), transition.where, &transition};
}

Label arc_label(const Net& net, const Transition& transition, const Arc& arc) {
  return {arc.function, describe_arc(arc.kind, net[arc.place].name, transition.name), arc.where, &transition};
}

void for_each_label(const Net& net, const std::function<void(const Label&)>& visitor) {
  for (const Place& place : net.places) visitor(initial_label(place));
  for (const Transition& transition : net.transitions) {
    visitor(guard_label(transition));
    for (const Arc& arc : transition.arcs) visitor(arc_label(net, transition, arc));
  }
}

void replace_labels(Net& net, const std::function<Expr(const Expr&)>& replacement) {
  for (Place& place : net.places) place.initial = replacement(place.initial);
  for (Transition& transition : net.transitions) {
    transition.guard = replacement(transition.guard);
    for (Arc& arc : transition.arcs) arc.function = replacement(arc.function);
  }
}

std::string describe_arc(ArcKind kind, const std::string& place, const std::string& transition) {
  if (kind == ArcKind::Output) return fmt::format("the arc from '{}' to '{}'", transition, place);
  return fmt::format("the {}arc from '{}' to '{}'", kind == ArcKind::Input ? "" : "inhibitor ", place,
                     transition);
}

}  // namespace symprove::formats
