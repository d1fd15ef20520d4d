// Reads the graph of a PNML net, symmetric or place/transition: pages, nodes, references and arcs. An
// element that this reader does not know may change the net's behaviour, so it is refused, never skipped.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <unordered_map>

#include "engine/characters.hpp"
#include "frontend/formats/labels.hpp"
#include "frontend/formats/pnml/terms.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {
namespace {

struct PendingArc {
  XmlNode node;
  ArcKind kind;
  PlaceId place;
};

class PnmlReader {
 public:
  PnmlReader(const XmlFile& file, std::size_t budget, const Deadline& deadline)
      : file_(file), budget_(budget), deadline_(deadline) {}

  Net read(XmlNode net) {
    net_.name = net.attribute("id").value();
    gather(net);
    PnmlDeclarations declarations(file_, declarations_, net_.signature);
    for (const XmlNode place : places_) add_place(place, declarations);
    std::vector<std::vector<PendingArc>> arcs(transitions_.size());
    for (const XmlNode arc : arcs_) attach(arc, arcs);
    for (std::size_t t = 0; t < transitions_.size(); ++t)
      add_transition(transitions_[t], arcs[t], declarations);
    return std::move(net_);
  }

 private:
  struct Node {
    XmlNode element;
    std::size_t index = 0;
  };

  void gather(XmlNode page) {
    const Nesting nesting(depth_, file_.at(page));
    file_.allow_only(page, {"page", "declaration", "place", "transition", "referencePlace",
                            "referenceTransition", "arc", "inputArc", "outputArc", "inhibitorArc"});
    for (const XmlNode element : contents(page)) {
      const std::string_view kind = tag(element);
      if (kind == "page") {
        gather(element);
      } else if (kind == "declaration") {
        declarations_.push_back(element);
      } else if (kind == "arc" || kind.ends_with("Arc")) {
        arcs_.push_back(element);
      } else {
        std::vector<XmlNode>& list = kind == "place" ? places_ : transitions_;
        const std::string_view id = file_.required(element, "id");
        if (!nodes_.emplace(id, Node{element, list.size()}).second) {
          file_.fail(element, fmt::format("the id '{}' is used twice", id));
        }
        if (!kind.starts_with("reference")) list.push_back(element);
      }
    }
  }

  /// The place or transition that the attribute names, through any references.
  Node node(XmlNode user, const char* attribute) {
    const Nesting nesting(depth_, file_.at(user));
    const std::string_view id = file_.required(user, attribute);
    const auto found = nodes_.find(id);
    if (found == nodes_.end())
      fail_unknown("place or transition", id, keys_of(nodes_), file_.at(user.attribute(attribute)));
    return tag(found->second.element).starts_with("reference") ? node(found->second.element, "ref")
                                                               : found->second;
  }

  /// The text of a label, which some tools put in <value> or in an attribute of the label's name.
  std::optional<std::string> label_text(XmlNode parent, const char* name) const {
    const XmlNode label = file_.child(parent, name);
    if (label.empty()) {
      const pugi::xml_attribute attribute = parent.attribute(name);
      return attribute.empty() ? std::nullopt : std::optional(std::string(trimmed(attribute.value())));
    }
    file_.allow_only(label, {"value"});
    for (const char* holder : {"text", "value"}) {
      if (const XmlNode found = file_.child(label, holder)) return text_of(found);
    }
    return label.attribute("value").empty() ? text_of(label)
                                            : std::string(trimmed(label.attribute("value").value()));
  }

  std::optional<Integer> natural(XmlNode parent, const char* name) const {
    const std::optional<std::string> text = label_text(parent, name);
    if (!text) return std::nullopt;
    std::optional<Integer> value = Integer::parse(*text);
    if (value && value->sign() >= 0) return value;
    const XmlNode label = file_.child(parent, name);
    file_.fail(label.empty() ? parent : label,
               fmt::format("'{}' must be a natural number, and is '{}'", name, *text));
  }

  /// A coloured label if there is one, else a plain number, which suits only plain tokens.
  Expr tokens(XmlNode owner, const char* colored, const std::optional<Integer>& plain, const Domain& domain,
              const std::string& origin, PnmlTerms& terms) const {
    const XmlNode label = file_.child(owner, colored);
    if (label.empty() && !domain.empty()) {
      file_.fail(owner,
                 fmt::format("{} needs an <{}> over {}", origin, colored, describe(net_.signature, domain)));
    }
    const Expr term = label.empty() ? build::number(plain.value_or(1)) : terms.multiset(label, domain);
    if (term.target() == domain) return term;
    file_.fail(label, fmt::format("{} is over {}, but the place holds {}", origin,
                                  describe(net_.signature, term.target()), describe(net_.signature, domain)));
  }

  void add_place(XmlNode element, PnmlDeclarations& declarations) {
    file_.allow_only(element, {"type", "hlinitialMarking", "initialMarking", "capacity"});
    Place place{.name = std::string(file_.required(element, "id")), .where = file_.at(element)};
    if (natural(element, "capacity").value_or(0) != 0)
      file_.fail(element, "the capacity of a place is not supported");
    if (const XmlNode type = file_.child(element, "type")) {
      const XmlNode structure = file_.child(type, "structure");
      if (structure.empty()) file_.fail(type, "<type> has no <structure>", "its <text> is only a comment");
      place.domain = declarations.sort_in(structure);
    }
    const Integer plain = natural(element, "initialMarking").value_or(0);
    if (!plain.is_zero() || !file_.child(element, "hlinitialMarking").empty()) {
      const std::string origin = fmt::format("the initial marking of '{}'", place.name);
      PnmlTerms terms(file_, declarations, budget_);
      place.initial = tokens(element, "hlinitialMarking", plain, place.domain, origin, terms);
      if (!terms.variables().empty()) {
        file_.fail(element,
                   fmt::format("{} uses the variable '{}'", origin, terms.variables().front().name()));
      }
    }
    net_.add_place(std::move(place));
  }

  /// A child <type> inhibits colour by colour. The attribute and <inhibitorArc> bound the place's total.
  ArcKind arc_kind(XmlNode arc, bool from_place) const {
    const bool labelled = !file_.child(arc, "type").empty() || !file_.child(arc, "arctype").empty();
    std::string type = label_text(arc, "arctype").value_or(label_text(arc, "type").value_or("normal"));
    if (tag(arc) == "inhibitorArc" || type == "tapnInhibitor") type = "inhibitor";
    if (type == "normal") return from_place ? ArcKind::Input : ArcKind::Output;
    if (type != "inhibitor") file_.fail(arc, fmt::format("an arc of type '{}' is not supported", type));
    if (!from_place) file_.fail(arc, "an inhibitor arc must go from a place to a transition");
    return labelled ? ArcKind::Inhibitor : ArcKind::TotalInhibitor;
  }

  void attach(XmlNode arc, std::vector<std::vector<PendingArc>>& arcs) {
    file_.allow_only(arc, {"hlinscription", "inscription", "type", "arctype", "arcpath"});
    const Node source = node(arc, "source");
    const Node target = node(arc, "target");
    if (tag(source.element) == tag(target.element)) {
      file_.fail(arc, fmt::format("this arc joins two {}s", tag(source.element)));
    }
    const bool from_place = tag(source.element) == "place";
    arcs[(from_place ? target : source).index].push_back(
        {arc, arc_kind(arc, from_place), PlaceId((from_place ? source : target).index)});
  }

  Arc read_arc(const PendingArc& pending, const std::string& transition, PnmlTerms& terms) const {
    const Place& place = net_[pending.place];
    std::optional<Integer> weight = natural(pending.node, "weight");
    if (!weight) weight = natural(pending.node, "inscription");
    Arc arc{pending.kind, pending.place, {}, file_.at(pending.node)};
    if (arc.kind != ArcKind::TotalInhibitor) {
      arc.function = tokens(pending.node, "hlinscription", weight, place.domain,
                            describe_arc(arc.kind, place.name, transition), terms);
      return arc;
    }
    const XmlNode label = file_.child(pending.node, "hlinscription");
    arc.function =
        weight || label.empty() ? build::number(weight.value_or(1)) : terms.multiset(label, place.domain);
    if (!arc.function.is_number()) arc.function = build::size(arc.function);

    return arc;
  }

  /// PNML has no standard label for it, so symprove writes it as its own tool-specific element.
  int priority(XmlNode transition) const {
    std::optional<Integer> level = natural(transition, "priority");
    for (const XmlNode extra : transition.children()) {
      if (!level && tag(extra) == "toolspecific" &&
          std::string_view(extra.attribute("tool").value()) == "symprove") {
        level = natural(extra, "priority");
      }
    }
    if (level > Integer(std::numeric_limits<int>::max()))
      file_.fail(transition, "this priority is too large");
    return static_cast<int>(level.value_or(0).to_int64().value_or(0));
  }

  void add_transition(XmlNode element, const std::vector<PendingArc>& arcs, PnmlDeclarations& declarations) {
    deadline_.check();
    file_.allow_only(element, {"condition", "priority"});
    Transition transition{.name = std::string(file_.required(element, "id")),
                          .priority = priority(element),
                          .where = file_.at(element)};
    PnmlTerms terms(file_, declarations, budget_);
    for (const PendingArc& arc : arcs) transition.add_arc(read_arc(arc, transition.name, terms));
    for (Arc& arc : transition.arcs) {
      // On plain tokens the two kinds of inhibitor are one, but two tests of a place must not add up.
      const auto is_twin = [&](const Arc& other) {
        return other.place == arc.place && other.kind == ArcKind::Inhibitor;
      };
      if (arc.kind == ArcKind::TotalInhibitor && net_[arc.place].domain.empty() &&
          std::ranges::none_of(transition.arcs, is_twin)) {
        arc.kind = ArcKind::Inhibitor;
      }
    }
    std::vector<Expr> conditions;
    const XmlNode condition = file_.child(element, "condition");
    const bool blank = contents(condition).empty() && text_of(file_.child(condition, "text")).empty();
    if (!blank) conditions.push_back(terms.condition(condition));
    std::ranges::copy(terms.restrictions(), std::back_inserter(conditions));
    transition.guard = build::conjunction(std::move(conditions));
    bind_variables(transition, terms.variables());
    net_.transitions.push_back(std::move(transition));
  }

  const XmlFile& file_;
  std::size_t budget_;
  const Deadline& deadline_;
  Net net_;
  std::vector<XmlNode> declarations_;
  std::vector<XmlNode> places_;
  std::vector<XmlNode> transitions_;
  std::vector<XmlNode> arcs_;
  std::unordered_map<std::string_view, Node> nodes_;
  std::size_t depth_ = 0;
};

}  // namespace

Net read_pnml(const std::shared_ptr<const Source>& source, const LoadOptions& options) {
  const XmlFile file(source, "pnml");
  file.allow_only(file.root(), {"net"});
  const std::vector<XmlNode> nets = contents(file.root());
  std::vector<std::string> names;
  names.reserve(nets.size());
  for (const XmlNode net : nets) names.emplace_back(net.attribute("id").value());
  const std::size_t budget = source->text.size() + max_term_nodes / 10;
  return PnmlReader(file, budget, options.deadline)
      .read(nets[choose_page(names, options.page, file.at(file.root()))]);
}

}  // namespace symprove::formats
