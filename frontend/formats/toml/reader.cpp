// Reads symprove's own net files. TOML++ gives the tables and the term parser reads their strings; this
// file checks every key and maps each position, even one inside a string with escapes, back to the file.
#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "engine/characters.hpp"
#include "frontend/formats/readers.hpp"
#include "frontend/formats/toml/positions.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "frontend/syntax/lexer.hpp"
#include "frontend/syntax/parse.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"

namespace symprove::formats {
namespace {

struct Entry {
  std::string name;
  const toml::key* key;
  const toml::node* value;
};

/// A name as it stands, or in the quotes of the term language.
std::string unquoted(std::string_view text, const Location& where) {
  text = trimmed(text);
  if (!text.starts_with('"')) return std::string(text);
  Lexer lexer(text, where);
  std::string name = lexer.next().text;
  lexer.expect_end();
  return name;
}

/// Where the first quotation ends: at or past the end of the text if it is never closed.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"') + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2U : 1U;
  return at;
}

class TomlReader {
 public:
  explicit TomlReader(const std::shared_ptr<const Source>& source) : source_(source), positions_(source) {}

  Net read(Location& assumed_at) {
    const toml::table root = parse();
    allow_keys(root, {"name", "parameters", "assume", "classes", "places", "transitions"});
    if (const toml::node* name = root.get("name")) net_.name = text(*name);
    for (const toml::node* name : items(root.get("parameters")))
      net_.signature.add_parameter(new_name(*name, declared_));
    for (const Entry& entry : entries(root.get("classes"))) add_class(entry);
    const std::vector<Entry> places = entries(root.get("places"));
    if (!root.contains("places")) throw Error("the net has no [places] table", {source_, 0});
    for (const Entry& entry : places) add_place(entry);
    for (const toml::node* formula : items(root.get("assume"))) {
      assumed_at = at(*formula);
      assume(expression(*formula, {}, std::nullopt));
    }
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (const toml::node* initial = table(*places[i].value).get("initial")) {
        net_.places[i].initial = expression(*initial, {}, net_.places[i].domain);
      }
    }
    for (const Entry& entry : entries(root.get("transitions"))) add_transition(entry);
    return std::move(net_);
  }

 private:
  toml::table parse() const {
    check_key_depth(source_);
    try {
      return toml::parse(source_->text);
    } catch (const toml::parse_error& fault) {
      const std::string message(fault.description());
      const bool escape = message.find("escape sequence") != std::string::npos;
      throw Error("not valid TOML: " + message, at(fault),
                  escape ? R"(write \ as \\, or put the term in 'single quotes')" : "");
    }
  }

  template <typename Thing>
  Location at(const Thing& thing) const {
    return positions_.at(thing.source().begin.line, thing.source().begin.column);
  }

  const toml::table& table(const toml::node& node) const {
    if (!node.is_table()) throw Error("expected a table, such as {}", at(node));
    return *node.as_table();
  }

  const std::string& text(const toml::node& node) const {
    if (!node.is_string()) throw Error("expected a string in quotes", at(node));
    return node.as_string()->get();
  }

  bool flag(const toml::node* node) const {
    if (node != nullptr && !node->is_boolean()) throw Error("expected true or false", at(*node));
    return node != nullptr && node->as_boolean()->get();
  }

  std::int64_t number(const toml::node& node, std::int64_t least, std::int64_t most) const {
    const auto* value = node.as_integer();
    if (value == nullptr || value->get() < least || value->get() > most) {
      throw Error(fmt::format("expected a whole number from {} to {}", least, most), at(node));
    }
    return value->get();
  }

  std::vector<const toml::node*> items(const toml::node* node) const {
    std::vector<const toml::node*> result;
    if (node == nullptr) return result;
    if (!node->is_array()) throw Error("expected a list in square brackets", at(*node));
    for (const toml::node& item : *node->as_array()) result.push_back(&item);
    return result;
  }

  /// In the order of the file.
  std::vector<Entry> entries(const toml::node* node) const {
    std::vector<Entry> result;
    if (node == nullptr) return result;
    for (const auto& [key, value] : table(*node)) result.push_back({std::string(key.str()), &key, &value});
    std::ranges::sort(
        result, [](const Entry& a, const Entry& b) { return a.key->source().begin < b.key->source().begin; });
    return result;
  }

  const toml::table& allow_keys(const toml::node& node, const std::vector<std::string>& known) const {
    for (const Entry& entry : entries(&node)) {
      if (std::ranges::count(known, entry.name) > 0) continue;
      const std::string near = suggestion(entry.name, known);
      throw Error(fmt::format("unknown key '{}'", entry.name), at(*entry.key),
                  near.empty() ? fmt::format("the keys here are {}", fmt::join(known, ", ")) : near);
    }
    return table(node);
  }

  template <typename Thing>
  const std::string& declare(const std::string& name, const Thing& thing,
                             std::set<std::string>& taken) const {
    if (name.empty()) throw Error("a name cannot be empty", at(thing));
    if (!taken.insert(name).second) throw Error(fmt::format("'{}' is declared twice", name), at(thing));
    return name;
  }

  const std::string& new_name(const toml::node& node, std::set<std::string>& taken) const {
    return declare(text(node), node, taken);
  }

  /// Open, a number, or the name of a parameter.
  SizeId size_variable(const std::string& name, const toml::node* size) {
    Signature& signature = net_.signature;
    if (size == nullptr) return signature.add_size({.name = name});
    if (!size->is_string()) {
      return signature.add_size(
          {.name = name, .fixed = number(*size, 1, std::numeric_limits<std::int64_t>::max())});
    }
    std::vector<std::string> parameters;
    for (SizeVariable& variable : signature.sizes) {
      if (!variable.is_parameter) break;
      if (variable.name == text(*size)) {
        variable.minimum = 1;
        return SizeId(parameters.size());
      }
      parameters.push_back(variable.name);
    }
    fail_unknown("parameter", text(*size), parameters, at(*size));
  }

  /// `"A"`, `{ name = "A", size = 3 }` or `{ color = "a" }`.
  Member subclass(const toml::node& node, std::set<std::string>& colors) {
    const auto open = [&](const toml::node& name, const toml::node* size) {
      return Member{text(name), size_variable(new_name(name, colors), size)};
    };
    if (!node.is_table()) return open(node, nullptr);
    if (table(node).contains("color")) return {new_name(*allow_keys(node, {"color"}).get("color"), colors)};
    const toml::node* name = allow_keys(node, {"name", "size"}).get("name");
    if (name == nullptr) throw Error("a subclass needs a name", at(node));
    return open(*name, table(node).get("size"));
  }

  void add_class(const Entry& entry) {
    const toml::table& keys =
        allow_keys(*entry.value, {"size", "ordered", "colors", "subclasses", "groups", "cyclic"});
    const toml::node* size = keys.get("size");
    const bool listed = keys.contains("colors") || keys.contains("subclasses");
    if (keys.contains("colors") && keys.contains("subclasses")) {
      throw Error("a class has either colors or subclasses", at(*entry.key));
    }
    declare(entry.name, *entry.key, declared_);
    std::set<std::string> names;
    std::vector<Member> members;
    for (const toml::node* color : items(keys.get("colors"))) members.push_back({new_name(*color, names)});
    for (const toml::node* part : items(keys.get("subclasses"))) members.push_back(subclass(*part, names));
    if (!listed) members.push_back({entry.name, size_variable(entry.name, size)});
    if (members.empty()) throw Error(fmt::format("the class '{}' has no colour", entry.name), at(*entry.key));
    check_colors(net_.signature, static_cast<std::int64_t>(members.size()), at(*entry.key));

    const ClassId id =
        net_.signature.add_class(entry.name, std::move(members), flag(keys.get("ordered")), true);
    ColorClass& added = net_.signature.classes.back();
    added.cyclic = flag(keys.get("cyclic"));
    if ((added.ordered || added.cyclic) && !added.enumerated && added.members->size() > 1) {
      throw Error("a class with subclasses cannot be ordered", at(*entry.key),
                  "list its colors, and name groups of them");
    }
    if (listed && size != nullptr) state_size(id, *size);
    add_groups(added, keys.get("groups"), names);
  }

  void state_size(ClassId id, const toml::node& size) {
    const Expr stated = expression(size, {}, Domain{});
    const auto actual = net_.signature.size_of(id).constant();
    if (!actual || !stated.is(Op::Number)) {
      net_.signature.assumptions.push_back(build::equal(build::size(net_.signature.all(id)), stated));
    } else if (*actual != stated.number()) {
      throw Error(fmt::format("the class has {} colours", actual->to_string()), at(size));
    }
  }

  void add_groups(ColorClass& color_class, const toml::node* groups, std::set<std::string>& names) const {
    if (groups == nullptr) return;
    std::map<std::string, std::uint32_t> index;
    for (const Member& member : *color_class.members) index.emplace(member.name, index.size());
    for (const Entry& group : entries(groups)) {
      std::vector<ColorSet::Interval> members;
      for (const toml::node* name : items(group.value)) {
        const auto found = index.find(text(*name));
        if (found == index.end()) fail_unknown("colour", text(*name), keys_of(index), at(*name));
        members.push_back({found->second, found->second + 1});
      }
      if (members.empty()) throw Error("a group cannot be empty", at(*group.key));
      color_class.subclasses.push_back(
          {declare(group.name, *group.key, names), ColorSet(std::move(members))});
    }
  }

  /// `K == 3` fixes the parameter, which spares everything that follows a solver.
  void assume(const Expr& formula) {
    Signature& signature = net_.signature;
    if (formula.is(Op::Equal) && formula[1].is(Op::Number) && formula[0].is(Op::Parameter)) {
      SizeVariable& size = signature.sizes[index_of(formula[0].size_id())];
      const auto value = formula[1].number().to_int64();
      if (!size.fixed && value && *value >= size.minimum) {
        size.fixed = value;
        return;
      }
    }
    signature.assumptions.push_back(formula);
  }

  ClassId find_class(const std::string& name, const Location& where) const {
    if (const auto id = net_.signature.find_class(name)) return *id;
    std::vector<std::string> names;
    for (const ColorClass& color_class : net_.signature.classes) names.push_back(color_class.name);
    fail_unknown("class", name, names, where);
  }

  void add_place(const Entry& entry) {
    Place place{.name = entry.name, .where = at(*entry.key)};
    if (place.name.empty()) throw Error("a name cannot be empty", place.where);
    for (const toml::node* name : items(allow_keys(*entry.value, {"domain", "initial"}).get("domain"))) {
      place.domain.push_back(find_class(text(*name), inside_string(at(*name), 0)));
      check_arity(place.domain.size(), place.where);
    }
    places_.emplace(entry.name, net_.add_place(std::move(place)));
  }

  void add_variable(Transition& transition, const toml::node& node) const {
    const std::string_view declaration = text(node);
    const bool in_quotes = trimmed(declaration).starts_with('"');
    const std::size_t colon = declaration.find(':', in_quotes ? closing_quote(declaration) : 0);
    if (colon == std::string_view::npos)
      throw Error(R"(expected a variable and its class, as in "p: P")", at(node));
    const std::string name = unquoted(declaration.substr(0, colon), inside_string(at(node), 0));
    if (name.empty() || (!in_quotes && name.find_first_of(", ") != std::string::npos)) {
      throw Error(R"(declare one variable in each string, as in ["p: P", "q: P"])", at(node));
    }
    if (std::ranges::count(transition.variables, name) > 0) {
      throw Error(fmt::format("'{}' is declared twice", name), at(node));
    }
    const Location class_at =
        inside_string(at(node), std::min(declaration.find_first_not_of(' ', colon + 1), declaration.size()));
    transition.variables.push_back(name);
    transition.domain.push_back(find_class(unquoted(declaration.substr(colon + 1), class_at), class_at));
    check_arity(transition.domain.size(), at(node));
  }

  void add_transition(const Entry& entry) {
    const std::map<std::string, std::vector<ArcKind>> kinds{{"in", {ArcKind::Input}},
                                                            {"out", {ArcKind::Output}},
                                                            {"read", {ArcKind::Input, ArcKind::Output}},
                                                            {"inhibit", {ArcKind::Inhibitor}},
                                                            {"inhibit_total", {ArcKind::TotalInhibitor}}};
    const toml::table& keys = allow_keys(
        *entry.value, {"variables", "guard", "in", "out", "read", "inhibit", "inhibit_total", "priority"});
    Transition transition{.name = entry.name, .guard = build::truth(true), .where = at(*entry.key)};
    if (transition.name.empty()) throw Error("a name cannot be empty", transition.where);
    for (const toml::node* variable : items(keys.get("variables"))) add_variable(transition, *variable);
    const Argument argument = transition.argument();
    if (const toml::node* guard = keys.get("guard"))
      transition.guard = expression(*guard, argument, std::nullopt);
    if (const toml::node* priority = keys.get("priority")) {
      transition.priority = static_cast<int>(number(*priority, 0, std::numeric_limits<int>::max()));
    }
    for (const Entry& group : entries(&keys)) {
      const auto found = kinds.find(group.name);
      for (const Entry& arc : entries(found == kinds.end() ? nullptr : group.value)) {
        const auto place = places_.find(arc.name);
        if (place == places_.end()) fail_unknown("place", arc.name, keys_of(places_), at(*arc.key));
        const bool total = found->second.front() == ArcKind::TotalInhibitor;
        const Expr function = expression(*arc.value, argument, total ? Domain{} : net_[place->second].domain);
        for (const ArcKind kind : found->second)
          transition.add_arc({kind, place->second, function, at(*arc.value)});
      }
    }
    net_.transitions.push_back(std::move(transition));
  }

  /// A term over `target`, or a formula if there is none.
  Expr expression(const toml::node& node, const Argument& argument,
                  const std::optional<Domain>& target) const {
    const bool bare = node.is_integer() && target;
    const std::string written = bare ? std::to_string(node.as_integer()->get()) : text(node);
    const Location start = at(node);
    const auto parsed = [&](const Net* net) {
      const Vocabulary vocabulary{.signature = &net_.signature, .net = net};
      return target ? parse_term(written, start, vocabulary, argument, target)
                    : parse_formula(written, start, vocabulary, argument);
    };
    try {
      return parsed(nullptr);
    } catch (const Error& fault) {
      const bool inside = !bare && fault.where().known() && fault.where().offset >= start.offset;
      const Location where = inside ? inside_string(start, fault.where().offset - start.offset) : start;
      if (!succeeds([&] { parsed(&net_); })) throw Error(fault.what(), where, fault.hint());
      throw Error("a term of the net cannot depend on the marking", where,
                  "test a place with a read or inhibit arc");
    }
  }

  static bool succeeds(const std::function<void()>& attempt) {
    try {
      attempt();
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  std::shared_ptr<const Source> source_;
  TomlPositions positions_;
  Net net_;
  std::set<std::string> declared_;  // parameters and classes
  std::map<std::string, PlaceId> places_;
};

}  // namespace

Net read_toml(const std::shared_ptr<const Source>& source, Location& assumed_at) {
  return TomlReader(source).read(assumed_at);
}

}  // namespace symprove::formats
