// Reads one `gspn` page of a GreatSPN project. Rates, delays, weights and servers are left out: they decide
// when a transition fires, and priorities, which are kept, decide whether it may.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "engine/characters.hpp"
#include "frontend/formats/labels.hpp"
#include "frontend/formats/pnpro/expressions.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {
namespace {

std::string_view text(XmlNode node, const char* attribute) {
  return trimmed(node.attribute(attribute).value());
}

/// Names must be unique, and fluid nodes are refused before anything that would only follow from them.
void check_kinds(const XmlFile& file, const std::vector<XmlNode>& nodes) {
  const std::map<std::string_view, std::set<std::string_view>> types{
      {"place", {"", "DISCRETE"}}, {"transition", {"", "EXP", "IMM", "GEN", "DET"}}};
  std::set<std::string_view> names;
  for (const XmlNode node : nodes) {
    if (tag(node) == "text-box") continue;
    const std::string_view name = file.required(node, "name");
    if (!names.insert(name).second) file.fail(node, fmt::format("the name '{}' is used twice", name));
    const std::string_view type = text(node, "type");
    if (!types.contains(tag(node)) || types.at(tag(node)).contains(type)) continue;
    file.fail(node, type.starts_with("CONT")
                        ? fmt::format("the continuous {} '{}' is outside this formalism", tag(node), name)
                        : fmt::format("a {} of type '{}' is not supported", tag(node), type));
  }
}

class PnproReader {
 public:
  PnproReader(const XmlFile& file, const std::vector<XmlNode>& nodes, const LoadOptions& options)
      : file_(file), deadline_(options.deadline), declarations_(file, nodes, options, net_.signature) {
    for (const XmlNode node : nodes) {
      if (tag(node) == "place") add_place(node);
      if (tag(node) == "transition") add_transition(node);
    }
  }

  void add_arc(XmlNode node) {
    file_.allow_only(node, {"point"});
    const std::map<std::string_view, ArcKind> kinds{
        {"INPUT", ArcKind::Input}, {"OUTPUT", ArcKind::Output}, {"INHIBITOR", ArcKind::Inhibitor}};
    const auto kind = kinds.find(file_.required(node, "kind"));
    if (kind == kinds.end())
      file_.fail(node, fmt::format("an arc of kind '{}' is not supported", text(node, "kind")));
    const bool out = kind->second == ArcKind::Output;
    const auto place = PlaceId(end_of(node, out ? "head" : "tail", places_, "place"));
    const std::size_t t = end_of(node, out ? "tail" : "head", transitions_, "transition");
    const Domain& domain = net_[place].domain;
    const std::string origin = describe_arc(kind->second, net_[place].name, net_.transitions[t].name);

    const char* const attribute = node.attribute("mult").empty() ? "multiplicity" : "mult";
    Expr function = build::number(1);
    if (!text(node, attribute).empty()) {
      Scanner scanner = declarations_.scan(node.attribute(attribute));
      PnproExpressions expressions(declarations_, scanner);
      function = expressions.whole_term(domain, origin, true);
      used_[t].insert(expressions.variables().begin(), expressions.variables().end());
    } else if (!domain.empty()) {
      file_.fail(
          node,
          fmt::format("{} has no 'mult', but the place holds {}", origin, describe(net_.signature, domain)),
          "give the arc a tuple with one component for each of those classes, such as <x>");
    }
    net_.transitions[t].add_arc({kind->second, place, function, file_.at(node)});
    deadline_.check();
  }

  Net finish(std::string name) {
    net_.name = std::move(name);
    for (std::size_t t = 0; t < net_.transitions.size(); ++t) {
      std::vector<Expr> variables;
      std::ranges::copy_if(declarations_.variables(), std::back_inserter(variables),
                           [&](const Expr& variable) { return used_[t].contains(variable.name()); });
      bind_variables(net_.transitions[t], variables);
    }
    return std::move(net_);
  }

 private:
  using Index = std::map<std::string, std::size_t, std::less<>>;

  std::size_t end_of(XmlNode arc, const char* attribute, const Index& index, std::string_view kind) const {
    const std::string_view name = file_.required(arc, attribute);
    if (const auto found = index.find(name); found != index.end()) return found->second;
    const Location where = file_.at(arc.attribute(attribute));
    if (!places_.contains(name) && !transitions_.contains(name))
      fail_unknown(kind, name, keys_of(index), where);
    throw Error(fmt::format("the {} of an {} arc must be a {}, and '{}' is not", attribute, text(arc, "kind"),
                            kind, name),
                where);
  }

  void add_place(XmlNode node) {
    Place place{.name = std::string(text(node, "name")),
                .domain = declarations_.domain(node),
                .where = file_.at(node)};
    if (!text(node, "marking").empty()) {
      Scanner scanner = declarations_.scan(node.attribute("marking"));
      place.initial =
          PnproExpressions(declarations_, scanner)
              .whole_term(place.domain, fmt::format("the initial marking of '{}'", place.name), false);
    }
    places_.emplace(place.name, net_.places.size());
    net_.add_place(std::move(place));
  }

  int priority(XmlNode node) {
    if (text(node, "type") != "IMM") return 0;
    if (text(node, "priority").empty()) return 1;
    Scanner scanner = declarations_.scan(node.attribute("priority"));
    const Expr level = PnproExpressions(declarations_, scanner).number();
    scanner.expect_end();
    if (!level.is(Op::Number) || level.number() < 1 || level.number() > std::numeric_limits<int>::max()) {
      scanner.fail_at(0, "the priority of an immediate transition must be a fixed number from 1 up");
    }
    return static_cast<int>(level.number().to_int64().value_or(1));
  }

  void add_transition(XmlNode node) {
    Transition transition{.name = std::string(text(node, "name")),
                          .guard = build::truth(true),
                          .priority = priority(node),
                          .where = file_.at(node)};
    used_.emplace_back();
    if (!text(node, "guard").empty()) {
      Scanner scanner = declarations_.scan(node.attribute("guard"));
      PnproExpressions expressions(declarations_, scanner);
      transition.guard = expressions.whole_guard();
      used_.back() = expressions.variables();
    }
    transitions_.emplace(transition.name, net_.transitions.size());
    net_.transitions.push_back(std::move(transition));
    deadline_.check();
  }

  const XmlFile& file_;
  const Deadline& deadline_;
  Net net_;
  PnproDeclarations declarations_;
  Index places_;
  Index transitions_;
  std::vector<std::set<std::string>> used_;  // the variables of each transition
};

}  // namespace

Net read_pnpro(const std::shared_ptr<const Source>& source, const LoadOptions& options) {
  const XmlFile file(source, "project");
  std::vector<XmlNode> pages = contents(file.root());
  std::erase_if(pages, [](XmlNode page) { return tag(page) != "gspn"; });
  std::vector<std::string> names;
  names.reserve(pages.size());
  for (const XmlNode page : pages) names.emplace_back(text(page, "name"));
  const std::size_t chosen = choose_page(names, options.page, file.at(file.root()));

  file.allow_only(pages[chosen], {"nodes", "edges"});
  const XmlNode nodes = file.child(pages[chosen], "nodes");
  const XmlNode edges = file.child(pages[chosen], "edges");
  file.allow_only(nodes,
                  {"place", "transition", "color-class", "color-var", "constant", "template", "text-box"});
  file.allow_only(edges, {"arc"});
  check_kinds(file, contents(nodes));
  PnproReader reader(file, contents(nodes), options);
  for (const XmlNode arc : contents(edges)) reader.add_arc(arc);
  return reader.finish(names[chosen]);
}

}  // namespace symprove::formats
