// Writes a GreatSPN project of one page: the declarations down the left margin, and the net laid out beside
// them. Open sizes become templates; priority 0 is a timed transition, and any other an immediate one.
#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "frontend/formats/layout.hpp"
#include "frontend/formats/pnpro/spelling.hpp"
#include "frontend/formats/resize.hpp"
#include "frontend/formats/xml.hpp"

namespace symprove::formats {
namespace {

constexpr double declarations_width = 22;

void set(XmlNode node, const char* attribute, const std::string& value) {
  if (!value.empty()) node.append_attribute(attribute) = value.c_str();
}

void put(XmlNode node, double x, double y) {
  set(node, "x", fmt::format("{:.2f}", x));
  set(node, "y", fmt::format("{:.2f}", y));
}

class PnproWriter {
 public:
  PnproWriter(const Net& net, const Deadline& deadline)
      : net_(net), spelling_(net, deadline), layout_(lay_out(net)) {}

  WrittenNet write() {
    pugi::xml_document document;
    const XmlNode heading = document.append_child(pugi::node_declaration);
    set(heading, "version", "1.0");
    set(heading, "encoding", "UTF-8");
    const XmlNode project = add_element(document, "project", {{"name", net_.name}, {"version", "121"}});
    XmlNode page = add_element(project, "gspn", {{"name", net_.name}});
    nodes_ = page.append_child("nodes");
    edges_ = page.append_child("edges");
    declare();
    for (const PlaceId id : net_.place_ids()) add_place(id);
    for (const TransitionId id : net_.transition_ids()) add_transition(id);

    std::ostringstream out;
    document.save(out, "  ");
    WrittenNet written{std::move(out).str()};
    note_renaming(spelling_.nodes().renamed, written.notes);
    for (const Expr& assumption : net_.signature.assumptions) {
      if (spelling_.templates().empty()) break;
      written.notes.push_back(fmt::format(
          "PNPRO cannot express the assumption {}; keep to it when you give the templates their values",
          to_text(net_.signature, assumption)));
    }
    return written;
  }

 private:
  void declare() {
    double y = 0;
    const auto add = [&](const char* kind, const std::string& name, const char* attribute,
                         const std::string& value) {
      put(add_element(nodes_, kind, {{"name", name}, {attribute, value}}), 1, y += 1.5);
    };
    for (const auto& [id, name] : spelling_.templates()) add("template", name, "type", "INTEGER");
    for (const bool products : {false, true}) {
      for (const auto& [domain, name] : spelling_.domains()) {
        if ((domain.size() > 1) == products)
          add("color-class", name, "definition", spelling_.definition(domain));
      }
    }
    for (const auto& [name, id] : spelling_.variables())
      add("color-var", name, "domain", spelling_.domains().at({id}));
    left_ = y > 0 ? declarations_width : 2;
  }

  void add_place(PlaceId id) {
    const Place& place = net_[id];
    const XmlNode node = add_element(nodes_, "place", {{"name", spelling_.nodes().places[index_of(id)]}});
    if (!place.domain.empty()) set(node, "domain", spelling_.domains().at(place.domain));
    set(node, "marking", spelling_.term(place.initial, initial_label(place)));
    put(node, left_ + layout_.places[index_of(id)].x, layout_.places[index_of(id)].y);
  }

  /// GreatSPN inhibits colour by colour, which can say of a total only that it is 0. Two inhibitor arcs of
  /// one place would add up.
  Expr function(const Arc& arc, const Label& label) const {
    if (arc.kind != ArcKind::TotalInhibitor || arc.function.is_null()) return arc.function;
    const Domain& domain = net_[arc.place].domain;
    const auto is_twin = [&](const Arc& other) {
      return other.place == arc.place && other.kind == ArcKind::Inhibitor;
    };
    const bool alone = std::ranges::none_of(label.transition->arcs, is_twin);
    if (alone && domain.empty()) return arc.function;
    if (alone && arc.function == build::number(1)) return net_.signature.all(domain);
    throw Error(fmt::format("PNPRO cannot express {}, which bounds the total over all colours", label.origin),
                arc.where, "TOML and PNML can, and so can any format with --unfold");
  }

  void add_arc(TransitionId id, const Arc& arc) {
    const Label label = arc_label(net_, net_[id], arc);
    const std::string multiplicity = spelling_.term(function(arc, label), label);
    if (multiplicity.empty()) return;
    const std::string& place = spelling_.nodes().places[index_of(arc.place)];
    const std::string& transition = spelling_.nodes().transitions[index_of(id)];
    const bool out = arc.kind == ArcKind::Output;
    XmlNode node = add_element(edges_, "arc",
                               {{"kind", out                          ? "OUTPUT"
                                         : arc.kind == ArcKind::Input ? "INPUT"
                                                                      : "INHIBITOR"},
                                {"tail", out ? transition : place},
                                {"head", out ? place : transition}});
    if (multiplicity != "1") set(node, "mult", multiplicity);
    // A node's position is its corner, one unit from its centre.
    if (const auto point = bend(layout_, net_, id, arc))
      put(node.append_child("point"), left_ + point->x + 1, std::max(point->y + 1, 0.5));
  }

  void add_transition(TransitionId id) {
    const Transition& transition = net_[id];
    const XmlNode node = add_element(nodes_, "transition",
                                     {{"name", spelling_.nodes().transitions[index_of(id)]},
                                      {"type", transition.priority == 0 ? "EXP" : "IMM"}});
    if (transition.priority > 1) set(node, "priority", std::to_string(transition.priority));
    spelling_.enter(id);
    for (const Arc& arc : transition.arcs) add_arc(id, arc);
    set(node, "guard", spelling_.guard(guard_label(transition)));
    set(node, "rotation", "1.5707963267948966");  // a quarter turn, since tokens flow down the page
    put(node, left_ + layout_.transitions[index_of(id)].x + 0.55, layout_.transitions[index_of(id)].y);
  }

  const Net& net_;
  PnproSpelling spelling_;
  Layout layout_;
  XmlNode nodes_;
  XmlNode edges_;
  double left_ = 0;
};

}  // namespace

WrittenNet write_pnpro(const Net& net, const Deadline& deadline) {
  return PnproWriter(with_named_colors(net), deadline).write();
}

}  // namespace symprove::formats
