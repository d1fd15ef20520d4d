// Writes PNML: a place/transition net if there are no colours, else a symmetric net. PNML has no open sizes,
// so they must be set first.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "engine/characters.hpp"
#include "frontend/formats/layout.hpp"
#include "frontend/formats/pnml/structures.hpp"
#include "frontend/formats/readers.hpp"
#include "frontend/formats/resize.hpp"
#include "frontend/formats/writers.hpp"

namespace symprove::formats {
namespace {

std::string as_xml_id(const std::string& name) {
  const auto is_allowed = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-' || c == '.' || c > 0xC2 ||
           continues_character(static_cast<char>(c));
  };
  const bool starts_well = !name.empty() && name.find_first_not_of("0123456789-.") == 0;
  return starts_well && std::ranges::all_of(name, is_allowed) ? name : as_identifier(name, "_");
}

void add_text(XmlNode parent, const char* label, const std::string& text) {
  parent.append_child(label).append_child("text").text() = as_xml_text(text).c_str();
}

void add_position(XmlNode parent, const Point& point) {
  constexpr double pixels = 15;
  add_element(
      parent.append_child("graphics"), "position",
      {{"x", fmt::format("{:.0f}", point.x * pixels)}, {"y", fmt::format("{:.0f}", point.y * pixels)}});
}

class PnmlWriter {
 public:
  PnmlWriter(const Net& net, const Deadline& deadline)
      : net_(net),
        plain_(net.signature, false, deadline),
        nodes_(name_nodes(net, names_, as_xml_id)),
        variables_(declare_variables(net)),
        layout_(lay_out(net)) {
    colored_ =
        !net.signature.classes.empty() || std::ranges::any_of(net.transitions, [&](const Transition& t) {
          return !plain_.formula(t.guard, guard_label(t)).is(Op::True);
        });
  }

  WrittenNet write() {
    // Ids hold nothing that needs escaping. The page is written node by node, as an unfolding can be large.
    out_ << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<pnml "
            "xmlns=\"http://www.pnml.org/version-2009/grammar/pnml\">\n"
         << fmt::format(" <net id=\"{}\" type=\"http://www.pnml.org/version-2009/grammar/{}\">\n",
                        names_.take(as_xml_id(net_.name)), colored_ ? "symmetricnet" : "ptnet");
    add_text(piece_, "name", net_.name);
    if (colored_)
      declare(piece_.append_child("declaration").append_child("structure").append_child("declarations"));
    flush(2);
    out_ << fmt::format("  <page id=\"{}\">\n", names_.take("page"));
    for (const PlaceId id : net_.place_ids()) write_place(id);
    for (const TransitionId id : net_.transition_ids()) write_transition(id);
    out_ << "  </page>\n </net>\n</pnml>\n";
    WrittenNet written{std::move(out_).str(), {notes_.begin(), notes_.end()}};
    note_renaming(nodes_.renamed, written.notes);
    return written;
  }

 private:
  void flush(unsigned depth) {
    for (const XmlNode node : piece_.children())
      node.print(out_, " ", pugi::format_default, pugi::encoding_utf8, depth);
    piece_.reset();
  }

  XmlNode add_sort(XmlNode list, const Domain& domain, const std::string& name) {
    return add_element(list, "namedsort",
                       {{"id", ids_.sorts[domain] = names_.take(as_xml_id(name))}, {"name", name}});
  }

  void add_sort_use(XmlNode parent, const Domain& domain) const {
    add_element(parent, "usersort", {{"declaration", ids_.sorts.at(domain)}});
  }

  void declare_class(XmlNode list, ClassId id) {
    const ColorClass& color_class = net_.signature[id];
    const XmlNode colors = add_sort(list, {id}, color_class.name).append_child("cyclicenumeration");
    std::vector<std::string>& ids = ids_.colors.emplace_back();
    for (const Member& color : *color_class.members) {
      ids.push_back(names_.take(as_identifier(color_class.name + "_" + color.name, "_")));
      add_element(colors, "feconstant", {{"id", ids.back()}, {"name", color.name}});
    }
    ColorSet covered;
    XmlNode partition;
    for (const Subclass& subclass : color_class.subclasses) {
      if (partition.empty() || !(covered & subclass.members).empty()) {
        const std::string name = names_.take(as_identifier(color_class.name + "_subclasses", "_"));
        partition = add_element(list, "partition", {{"id", name}, {"name", name}});
        add_sort_use(partition, {id});
        covered = {};
      }
      covered = covered | subclass.members;
      const XmlNode element =
          add_element(partition, "partitionelement",
                      {{"id", names_.take(as_xml_id(subclass.name))}, {"name", subclass.name}});
      for (const std::size_t m : subclass.members.members())
        add_element(element, "useroperator", {{"declaration", ids[m]}});
    }
  }

  void declare(XmlNode list) {
    const Signature& signature = net_.signature;
    for (std::size_t c = 0; c < signature.classes.size(); ++c) declare_class(list, ClassId(c));
    for (const Place& place : net_.places) {
      if (ids_.sorts.contains(place.domain)) continue;
      std::string name;
      for (const ClassId id : place.domain) name += (name.empty() ? "" : "_x_") + signature[id].name;
      const XmlNode sort = add_sort(list, place.domain, name.empty() ? "Dot" : name)
                               .append_child(name.empty() ? "dot" : "productsort");
      for (const ClassId id : place.domain) add_sort_use(sort, {id});
    }
    for (const auto& [name, id] : variables_.declared) {
      variable_ids_.push_back(names_.take(as_identifier("var_" + name, "")));
      add_sort_use(add_element(list, "variabledecl", {{"id", variable_ids_.back()}, {"name", name}}), {id});
    }
  }

  /// Starts a label with the term in our own notation as its comment, and gives its `<structure>`.
  XmlNode add_label(XmlNode parent, const char* name, const Label& label) const {
    add_text(parent, name,
             to_text(net_.signature, label.expr,
                     label.transition == nullptr ? Argument{} : label.transition->argument()));
    return parent.last_child().append_child("structure");
  }

  /// The value of a number, unless it depends on the binding.
  std::optional<Integer> constant(const Label& label) {
    if (label.expr.is(Op::Number)) return label.expr.number();
    Polynomial total;
    for (const Summand& summand : plain_.summands(label.expr, label)) {
      if (!summand.guard.is(Op::True)) return std::nullopt;
      total += summand.weight;
    }
    return total.constant();
  }

  XmlNode add_node(const char* kind, const std::string& id, const std::string& name, const Point& point) {
    const XmlNode node = add_element(piece_, kind, {{"id", id}});
    add_text(node, "name", name);
    add_position(node, point);
    return node;
  }

  void write_place(PlaceId id) {
    const Place& place = net_[id];
    XmlNode node = add_node("place", nodes_.places[index_of(id)], place.name, layout_.places[index_of(id)]);
    const Label label = initial_label(place);
    if (colored_) {
      add_text(node, "type", ids_.sorts.at(place.domain));
      add_sort_use(node.last_child().append_child("structure"), place.domain);
    }
    if (!place.initial.is_null() && colored_) {
      PnmlStructures(net_.signature, ids_, plain_, {})
          .multiset(add_label(node, "hlinitialMarking", label), place.initial, label);
    } else if (!place.initial.is_null()) {
      add_text(node, "initialMarking", constant(label).value_or(0).to_string());
    }
    flush(3);
  }

  void add_arc(TransitionId id, const Arc& arc, PnmlStructures& structures) {
    const Label label = arc_label(net_, net_[id], arc);
    const bool total = arc.kind == ArcKind::TotalInhibitor;
    const std::optional<Integer> weight = total || !colored_ ? constant(label) : std::nullopt;
    if (weight == Integer(0)) return;
    const std::string& place = nodes_.places[index_of(arc.place)];
    const std::string& transition = nodes_.transitions[index_of(id)];
    const bool out = arc.kind == ArcKind::Output;
    XmlNode node = add_element(piece_, "arc",
                               {{"id", names_.take("arc")},
                                {"source", out ? transition : place},
                                {"target", out ? place : transition}});
    if (total) node.append_attribute("type") = "inhibitor";
    if (arc.kind == ArcKind::Inhibitor) add_element(node, "type", {{"value", "inhibitor"}});
    if (total || arc.kind == ArcKind::Inhibitor) {
      notes_.insert(fmt::format("standard PNML has no inhibitor arcs; they are written as {} writes them",
                                total ? "TAPAAL" : "GreatSPN"));
    }
    if (!weight) structures.multiset(add_label(node, "hlinscription", label), arc.function, label);
    if (weight && (total || *weight != 1)) add_text(node, "inscription", weight->to_string());
  }

  void write_transition(TransitionId id) {
    const Transition& transition = net_[id];
    const XmlNode node = add_node("transition", nodes_.transitions[index_of(id)], transition.name,
                                  layout_.transitions[index_of(id)]);
    std::vector<std::string> variables;
    for (const std::size_t v : variables_.of_transition[index_of(id)]) variables.push_back(variable_ids_[v]);
    PnmlStructures structures(net_.signature, ids_, plain_, std::move(variables));
    for (const Arc& arc : transition.arcs) add_arc(id, arc, structures);

    const Label label = guard_label(transition);
    const Expr guard = with_idle_variables(plain_.formula(transition.guard, label), transition.domain,
                                           structures.mentioned());
    if (!guard.is(Op::True)) structures.formula(add_label(node, "condition", label), guard);
    if (transition.priority != 0) {
      add_text(add_element(node, "toolspecific", {{"tool", "symprove"}, {"version", "1"}}), "priority",
               std::to_string(transition.priority));
      notes_.insert(
          "PNML cannot express priorities: symprove keeps them in <toolspecific>, which other tools ignore, "
          "so that for them the net has more behaviour");
    }
    if (structures.has_guarded_terms()) {
      notes_.insert(
          "PNML has no guards on arcs; they are written with <cardinalityof>, which some tools do not read");
    }
    flush(3);
  }

  const Net& net_;
  PlainForm plain_;
  UniqueNames names_;
  NodeNames nodes_;
  VariableTable variables_;
  Layout layout_;
  bool colored_ = false;
  PnmlIds ids_;
  std::vector<std::string> variable_ids_;
  std::set<std::string> notes_;
  pugi::xml_document piece_;
  std::ostringstream out_;
};

}  // namespace

WrittenNet write_pnml(const Net& net, const Deadline& deadline) {
  if (net.signature.sizes.empty()) return PnmlWriter(net, deadline).write();
  Net fixed = net;
  fixed.signature = net.signature.at(required_sizes(net.signature, "PNML", deadline));
  fixed.signature.assumptions.clear();
  return PnmlWriter(with_named_colors(std::move(fixed)), deadline).write();
}

}  // namespace symprove::formats
