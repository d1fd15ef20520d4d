#include "frontend/formats/labels.hpp"

#include <fmt/core.h>

namespace symprove::formats {

void for_each_label(Net& net, const std::function<void(const Label&)>& visitor) {
  for (Place& place : net.places) {
    visitor({place.initial, fmt::format("the initial marking of '{}'", place.name), place.where, nullptr});
  }
  for (Transition& transition : net.transitions) {
    visitor(
        {transition.guard, fmt::format("the guard of '{}'", transition.name), transition.where, &transition});
    for (Arc& arc : transition.arcs) {
      visitor({arc.function, describe_arc(arc.kind, net[arc.place].name, transition.name), arc.where,
               &transition});
    }
  }
}

std::string describe_arc(ArcKind kind, const std::string& place, const std::string& transition) {
  if (kind == ArcKind::Output) return fmt::format("the arc from '{}' to '{}'", transition, place);
  return fmt::format("the {}arc from '{}' to '{}'", kind == ArcKind::Input ? "" : "inhibitor ", place,
                     transition);
}

}  // namespace symprove::formats
