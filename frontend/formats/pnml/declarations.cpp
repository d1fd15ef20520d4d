#include "frontend/formats/pnml/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "engine/characters.hpp"
#include "frontend/formats/readers.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"

namespace symprove::formats {
namespace {

std::string name_of(XmlNode node) {
  const std::string_view name = trimmed(node.attribute("name").value());
  return std::string(name.empty() ? trimmed(node.attribute("id").value()) : name);
}

bool have_distinct_names(const std::vector<Member>& colors) {
  // Numbered colours rise, which shows that they differ without a table.
  const auto falls = [](const Member& a, const Member& b) {
    return a.name.size() != b.name.size() ? a.name.size() > b.name.size() : a.name >= b.name;
  };
  if (std::ranges::adjacent_find(colors, falls) == colors.end()) return true;
  std::unordered_set<std::string_view> seen(colors.size());
  return std::ranges::all_of(colors, [&](const Member& color) { return seen.insert(color.name).second; });
}

}  // namespace

PnmlDeclarations::PnmlDeclarations(const XmlFile& file, const std::vector<XmlNode>& labels,
                                   Signature& signature)
    : file_(file), signature_(signature) {
  for (const XmlNode label : labels) {
    file.allow_only(label, {"structure"});
    const XmlNode structure = file.child(label, "structure");
    file.allow_only(structure, {"declarations"});
    for (const XmlNode list : contents(structure)) {
      file.allow_only(list, {"namedsort", "variabledecl", "partition", "namedoperator"});
      for (const XmlNode declaration : contents(list)) index(declaration);
    }
  }
  for (const XmlNode declaration : in_order_) {
    if (tag(declaration) == "namedsort") named_sort(declaration);
  }
  for (const XmlNode declaration : in_order_) {
    if (tag(declaration) == "partition") elements(declaration);
    if (tag(declaration) != "variabledecl") continue;
    const XmlNode of = only_content(declaration);
    PnmlVariable variable{variables_.size(), name_of(declaration), sort(of)};
    if (tag(of) == "usersort") {
      const XmlNode named = by_id_.at(file.required(of, "declaration"));
      if (tag(named) == "partition") variable.partition = named;
    }
    variables_.emplace(declaration, std::move(variable));
  }
}

void PnmlDeclarations::index(XmlNode declaration) {
  const std::string_view id = file_.required(declaration, "id");
  if (!by_id_.emplace(id, declaration).second)
    file_.fail(declaration, fmt::format("the id '{}' is used twice", id));
  in_order_.push_back(declaration);
  for (const XmlNode part : contents(declaration)) {
    if (tag(declaration) == "partition" && tag(part) == "partitionelement") index(part);
  }
}

XmlNode PnmlDeclarations::only_content(XmlNode parent) const {
  const std::vector<XmlNode> found = contents(parent);
  if (found.size() != 1) file_.fail(parent, fmt::format("<{}> needs exactly one sort", tag(parent)));
  return found.front();
}

XmlNode PnmlDeclarations::referred(XmlNode user, const char* attribute, std::string_view kind) const {
  const std::string_view id = file_.required(user, attribute);
  const auto fits = [&](XmlNode node) {
    return tag(node) == kind || (kind == "namedsort" && tag(node) == "partition");
  };
  if (const auto found = by_id_.find(id); found != by_id_.end() && fits(found->second)) return found->second;
  std::vector<std::string> candidates;
  for (const XmlNode node : in_order_) {
    if (fits(node)) candidates.emplace_back(node.attribute("id").value());
  }
  fail_unknown(kind == "namedsort"      ? "sort"
               : kind == "variabledecl" ? "variable"
                                        : kind,
               id, candidates, file_.at(user.attribute(attribute)));
}

Domain PnmlDeclarations::sort_in(XmlNode parent) { return sort(only_content(parent)); }

Domain PnmlDeclarations::sort(XmlNode node) {
  const Nesting nesting(depth_, file_.at(node));
  const std::string_view kind = tag(node);
  if (kind == "dot") return {};
  if (kind == "bool") return {booleans()};
  if (kind == "usersort") return named_sort(referred(node, "declaration", "namedsort"));
  if (kind == "multisetsort" && tag(node.parent()) == "structure") return sort_in(node);
  if (kind == "finiteintrange") return {tag(node.parent()) == "namedsort" ? add_range(node) : range(node)};
  if (kind == "cyclicenumeration" || kind == "finiteenumeration") {
    if (!sorts_.contains(node)) sorts_.emplace(node, Domain{add_enumeration(node)});
    return sorts_.at(node);
  }
  if (kind != "productsort") file_.fail(node, fmt::format("the sort <{}> is outside symmetric nets", kind));
  Domain domain;
  for (const XmlNode factor : contents(node)) {
    std::ranges::copy(sort(factor), std::back_inserter(domain));
    check_arity(domain.size(), file_.at(node));
  }
  return domain;
}

Domain PnmlDeclarations::named_sort(XmlNode declaration) {
  if (const auto known = sorts_.find(declaration); known != sorts_.end()) return known->second;
  std::vector<XmlNode> parts = contents(declaration);
  std::erase_if(parts, [](XmlNode part) { return tag(part) == "partitionelement"; });
  if (parts.size() != 1)
    file_.fail(declaration, fmt::format("<{}> needs exactly one sort", tag(declaration)));
  const bool had_booleans = booleans_.has_value();
  Domain domain = sort(parts.front());
  if (tag(parts.front()) == "bool" && !had_booleans && !signature_.find_class(name_of(declaration))) {
    signature_.classes.back().name = name_of(declaration);
  }
  return sorts_.emplace(declaration, std::move(domain)).first->second;
}

/// A class goes by the name of its declaration, or by the id if that name is taken.
ClassId PnmlDeclarations::add_class(XmlNode sort, std::string name, std::vector<Member> colors) {
  const XmlNode declaration = sort.parent();
  if (tag(declaration) == "namedsort") name = name_of(declaration);
  if (tag(declaration) == "namedsort" && signature_.find_class(name))
    name = file_.required(declaration, "id");
  while (signature_.find_class(name)) name += '_';
  if (colors.empty()) file_.fail(sort, fmt::format("the sort '{}' has no colour", name));
  const ClassId id = signature_.add_class(std::move(name), std::move(colors), false, true);
  signature_.classes.back().cyclic = !sort.empty();
  return id;
}

ClassId PnmlDeclarations::booleans() {
  if (!booleans_) booleans_ = add_class({}, "Bool", {{"false"}, {"true"}});
  return *booleans_;
}

ClassId PnmlDeclarations::add_enumeration(XmlNode node) {
  std::vector<XmlNode> constants;
  for (XmlNode child = node.first_child(); !child.empty(); child = child.next_sibling()) {
    const bool usual = is_spelled(child, "feconstant");
    if (!usual && !is_content(child)) continue;
    if (!usual && tag(child) != "feconstant") file_.allow_only(node, {"feconstant"});
    constants.push_back(child);
  }
  check_colors(signature_, static_cast<std::int64_t>(constants.size()), file_.at(node));
  std::vector<Member> colors;
  colors.reserve(constants.size());
  for (const XmlNode constant : constants) {
    colors.push_back({name_of(constant)});
    if (colors.back().name.empty()) file_.required(constant, "id");
  }
  const bool ambiguous = !have_distinct_names(colors);
  for (std::size_t i = 0; ambiguous && i < colors.size(); ++i)
    colors[i].name = file_.required(constants[i], "id");
  const ClassId id = add_class(node, "Enumeration", std::move(colors));
  constants_.emplace(id, std::move(constants));
  unindexed_.push_back(id);
  if (ambiguous) index_colors();
  return id;
}

ClassId PnmlDeclarations::add_range(XmlNode node) {
  const Integer start = file_.integer(node, "start");
  const Integer end = file_.integer(node, "end");
  if (!start.to_int64() || !end.to_int64()) file_.fail(node, "the bounds of a range must fit in 64 bits");
  check_colors(signature_, end - start + 1, file_.at(node));
  std::vector<Member> colors;
  for (Integer value = start; value <= end; value += 1) colors.push_back({value.to_string()});
  ranges_.push_back({start, end, add_class(node, "Range", std::move(colors))});
  return ranges_.back().id;
}

ClassId PnmlDeclarations::range(XmlNode node, std::optional<ClassId> expected) {
  const Integer start = file_.integer(node, "start");
  const Integer end = file_.integer(node, "end");
  std::optional<ClassId> found;
  for (const Bounds& known : ranges_) {
    if (known.start == start && known.end == end && (!found || known.id == expected)) found = known.id;
  }
  return found ? *found : add_range(node);
}

const PnmlVariable& PnmlDeclarations::variable(XmlNode user) {
  return variables_.at(referred(user, "refvariable", "variabledecl"));
}

XmlNode PnmlDeclarations::named_operator(XmlNode user) const {
  const auto found = by_id_.find(file_.required(user, "declaration"));
  return found != by_id_.end() && tag(found->second) == "namedoperator" ? found->second : XmlNode();
}

void PnmlDeclarations::index_colors() {
  for (const ClassId id : std::exchange(unindexed_, {})) {
    const std::vector<XmlNode>& constants = constants_.at(id);
    colors_.reserve(colors_.size() + constants.size());
    for (std::size_t i = 0; i < constants.size(); ++i) {
      const std::string_view key = file_.required(constants[i], "id");
      if (!colors_.try_emplace(key, id, i).second)
        file_.fail(constants[i], fmt::format("the id '{}' is used twice", key));
    }
  }
}

std::span<const XmlNode> PnmlDeclarations::constants_after(const Expr& color) const {
  const auto found = constants_.find(color.target()[0]);
  if (found == constants_.end() || color.colors().count() != 1) return {};
  return std::span(found->second).subspan(color.colors().first() + 1);
}

Expr PnmlDeclarations::constant(XmlNode user) {
  index_colors();
  const std::string_view id = file_.required(user, "declaration");
  if (const auto color = colors_.find(id); color != colors_.end()) {
    return build::colors(color->second.first, ColorSet::single(color->second.second));
  }
  const auto element = by_id_.find(id);
  if (element == by_id_.end() || tag(element->second) != "partitionelement") {
    fail_unknown("colour", id, keys_of(colors_), file_.at(user.attribute("declaration")));
  }
  const XmlNode partition = element->second.parent();
  std::size_t rank = 0;
  for (const XmlNode other : contents(partition)) {
    if (other == element->second) break;
    if (tag(other) == "partitionelement") ++rank;
  }
  return elements(partition)[rank];
}

const std::vector<Expr>& PnmlDeclarations::elements(XmlNode partition) {
  if (const auto known = partitions_.find(partition); known != partitions_.end()) return known->second;
  const Nesting nesting(depth_, file_.at(partition));
  const Domain domain = named_sort(partition);
  if (domain.size() != 1) file_.fail(partition, "a partition of a product or of dot is not supported");
  std::vector<Expr> found;
  ColorSet covered;
  for (const XmlNode element : contents(partition)) {
    if (tag(element) != "partitionelement") continue;
    std::vector<ColorSet::Interval> intervals;
    for (const XmlNode member : contents(element)) {
      const Expr colors =
          tag(member) == "finiteintrangeconstant" ? range_constant(member, domain[0]) : constant(member);
      if (colors.target() != domain) file_.fail(member, "this colour is not of the sort that is partitioned");
      std::ranges::copy(colors.colors().intervals(), std::back_inserter(intervals));
    }
    const ColorSet members(std::move(intervals));
    if (members.empty() || !(covered & members).empty()) {
      file_.fail(element, "each element of a partition needs colours of its own");
    }
    covered = covered | members;
    found.push_back(build::colors(domain[0], members));
    ColorClass& color_class = signature_.classes[index_of(domain[0])];
    std::string name = name_of(element);
    while (find_members(color_class, name)) name += '_';
    color_class.subclasses.push_back({std::move(name), members});
  }
  return partitions_.emplace(partition, std::move(found)).first->second;
}

Expr PnmlDeclarations::range_constant(XmlNode node, std::optional<ClassId> expected) {
  const XmlNode bounds = only_content(node);
  const Domain domain = tag(bounds) == "finiteintrange" ? Domain{range(bounds, expected)} : sort(bounds);
  if (domain.size() != 1) file_.fail(bounds, "expected a <finiteintrange>");
  const ClassId id = domain[0];
  const Integer value = file_.integer(node, "value");
  const auto known = std::ranges::find(ranges_, id, &Bounds::id);
  if (known == ranges_.end() || value < known->start || value > known->end) {
    file_.fail(node, fmt::format("{} is outside the range '{}'", value.to_string(), signature_[id].name));
  }
  return build::colors(
      id, ColorSet::single(static_cast<std::size_t>((value - known->start).to_int64().value_or(0))));
}

}  // namespace symprove::formats
