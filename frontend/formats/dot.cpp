// Draws a net for Graphviz. Users' names go only into quoted labels, escaped so that they stay text.
#include <fmt/format.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <sstream>

#include "engine/characters.hpp"
#include "frontend/formats/write.hpp"

namespace symprove {
namespace {

/// A node or an arc, as its attribute list.
struct Drawn {
  std::string attributes;
};
using Drawing = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, Drawn, Drawn>;

/// A quoted string of the lines that are not empty. A long line is cut short.
std::string label(const std::vector<std::string>& lines) {
  constexpr std::size_t longest_line = 160;
  std::string text;
  for (const std::string& line : lines) {
    if (!text.empty() && !line.empty()) text += "\\n";
    for (std::size_t i = 0; i < line.size(); ++i) {
      const auto byte = static_cast<unsigned char>(line[i]);
      if (i >= longest_line && !continues_character(line[i])) {
        text += " ...";
        break;
      }
      if (byte == '"' || byte == '\\') text += '\\';
      text += byte < 0x20 ? ' ' : line[i];
      if (byte == '&') text += "amp;";  // Graphviz reads HTML entities even in quoted strings
    }
  }
  return '"' + text + '"';
}

Drawn draw_place(const Net& net, const Place& place, const std::string& id) {
  const std::string domain = place.domain.empty() ? "" : " " + to_text(net.signature, place.domain);
  const std::string initial = place.initial.is_null() ? "" : to_text(net.signature, place.initial);
  return {fmt::format("id={}, shape=ellipse, label={}", label({id}), label({place.name + domain, initial}))};
}

Drawn draw_transition(const Net& net, const Transition& transition, const std::string& id) {
  const bool guarded = !transition.guard.is(Op::True);
  return {fmt::format(
      R"(id={}, shape=box, style=filled, fillcolor="#e8e8e8", label={})", label({id}),
      label({transition.name,
             guarded ? "[" + to_text(net.signature, transition.guard, transition.argument()) + "]" : "",
             transition.priority == 0 ? "" : fmt::format("priority {}", transition.priority)}))};
}

Drawn draw_arc(const Net& net, const Transition& transition, const Arc& arc) {
  std::string text = to_text(net.signature, arc.function, transition.argument());
  if (arc.kind == ArcKind::TotalInhibitor) text += " in all";

  return {
      fmt::format("label={}{}", label({text == "1" ? "" : text}), arc.inhibits() ? ", arrowhead=odot" : "")};
}

}  // namespace

std::string to_dot(const Net& net) {
  Drawing drawing;
  for (const PlaceId id : net.place_ids()) {
    boost::add_vertex(draw_place(net, net[id], fmt::format("place-{}", index_of(id))), drawing);
  }
  for (const TransitionId id : net.transition_ids()) {
    const std::size_t box =
        boost::add_vertex(draw_transition(net, net[id], fmt::format("transition-{}", index_of(id))), drawing);
    for (const Arc& arc : net[id].arcs) {
      const bool out = arc.kind == ArcKind::Output;
      boost::add_edge(out ? box : index_of(arc.place), out ? index_of(arc.place) : box,
                      draw_arc(net, net[id], arc), drawing);
    }
  }
  const auto attributes = [&](std::ostream& out, const auto& item) {
    out << " [" << drawing[item].attributes << ']';
  };
  const auto defaults = [](std::ostream& out) {
    out << "node [fontname=Helvetica, fontsize=11];\nedge [fontname=Helvetica, fontsize=10];\n";
  };
  std::ostringstream text;
  boost::write_graphviz(text, drawing, attributes, attributes, defaults);
  return text.str();
}

}  // namespace symprove
