// Writes a net in symprove's own format, laid out as a modeller would write it. It expresses every net.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "frontend/formats/writers.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {
namespace {

using Texts = std::vector<std::string>;

bool is_control(unsigned char c) { return c < 0x20 || c == 0x7F; }

std::string string_value(std::string_view text) {
  const bool literal = text.find_first_of("\"\\") != std::string_view::npos &&
                       text.find('\'') == std::string_view::npos && std::ranges::none_of(text, is_control);
  if (literal) return fmt::format("'{}'", text);
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += is_control(static_cast<unsigned char>(c)) ? fmt::format("\\u{:04X}", static_cast<int>(c))
                                                        : std::string(1, c);
  }
  return result + '"';
}

std::string key(std::string_view name) {
  const auto is_bare = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
  return !name.empty() && std::ranges::all_of(name, is_bare) ? std::string(name) : string_value(name);
}

std::string inline_table(const Texts& entries) {
  return entries.empty() ? "{}" : fmt::format("{{ {} }}", fmt::join(entries, ", "));
}

/// A long list is wrapped.
std::string list(const Texts& items) {
  constexpr std::size_t width = 100;
  std::string text = "[";
  std::size_t line_start = 0;
  for (const std::string& item : items) {
    const bool wraps = text.size() - line_start + item.size() > width;
    if (text.size() > 1) text += wraps ? ",\n  " : ", ";
    if (wraps) line_start = text.size();
    text += item;
  }
  return text + "]";
}

class TomlWriter {
 public:
  explicit TomlWriter(const Net& net) : net_(net), signature_(net.signature) {}

  std::string write() const {
    std::string text = heading();
    if (!signature_.classes.empty()) text += "\n[classes]\n";
    for (const ColorClass& each : signature_.classes)
      text += fmt::format("{} = {}\n", key(each.name), color_class(each));
    text += "\n[places]\n";
    for (const Place& each : net_.places) text += fmt::format("{} = {}\n", key(each.name), place(each));
    if (net_.transitions.empty()) text += "\n[transitions]\n";
    for (const Transition& each : net_.transitions) text += transition(each);
    return text;
  }

 private:
  std::string term(const Expr& expr, const Argument& argument = {}) const {
    return string_value(to_text(signature_, expr, argument));
  }

  bool sizes_a_class(SizeId id) const {
    return std::ranges::any_of(signature_.classes, [&](const ColorClass& each) {
      return !each.enumerated && std::ranges::count(*each.members, std::optional(id), &Member::size) > 0;
    });
  }

  std::string heading() const {
    Texts parameters;
    Texts assumptions;
    for (std::size_t i = 0; i < signature_.sizes.size(); ++i) {
      const SizeVariable& size = signature_.sizes[i];
      if (!size.is_parameter && !sizes_a_class(SizeId(i))) continue;
      const Expr variable = signature_.to_expr(Polynomial::variable(SizeId(i)));
      if (size.is_parameter) parameters.push_back(string_value(size.name));
      if (size.is_parameter && size.fixed)
        assumptions.push_back(term(build::equal(variable, build::number(*size.fixed))));
      if (!size.fixed && size.minimum > (sizes_a_class(SizeId(i)) ? 1 : 0)) {
        assumptions.push_back(term(build::less_equal(build::number(size.minimum), variable)));
      }
    }
    for (const Expr& assumption : signature_.assumptions) assumptions.push_back(term(assumption));
    std::string text = fmt::format("name = {}\n", string_value(net_.name));
    if (!parameters.empty()) text += fmt::format("parameters = {}\n", list(parameters));
    if (!assumptions.empty()) text += fmt::format("assume = {}\n", list(assumptions));
    return text;
  }

  /// `size = ...`, unless the size is simply open.
  Texts size_entry(SizeId id) const {
    const SizeVariable& size = signature_[id];
    if (size.is_parameter) return {"size = " + string_value(size.name)};
    return size.fixed ? Texts{fmt::format("size = {}", *size.fixed)} : Texts{};
  }

  std::string member(const Member& each, bool enumerated) const {
    if (enumerated) return string_value(each.name);
    if (!each.size) return inline_table({"color = " + string_value(each.name)});
    const Texts size = size_entry(*each.size);
    return size.empty() ? string_value(each.name)
                        : inline_table({"name = " + string_value(each.name), size.front()});
  }

  std::string color_class(const ColorClass& each) const {
    const Member& first = each.member(0);
    const bool whole = each.members->size() == 1 && first.size && first.name == each.name;
    Texts entries = whole ? size_entry(*first.size) : Texts{};
    if (each.ordered || each.cyclic)
      entries.insert(entries.begin(), each.ordered ? "ordered = true" : "cyclic = true");
    if (!whole) {
      Texts members;
      for (const Member& listed : *each.members) members.push_back(member(listed, each.enumerated));
      entries.push_back((each.enumerated ? "colors = " : "subclasses = ") + list(members));
    }
    Texts groups;
    for (const Subclass& group : each.subclasses) {
      Texts names;
      for (const std::size_t m : group.members.members()) names.push_back(string_value(each.member(m).name));
      groups.push_back(key(group.name) + " = " + list(names));
    }
    if (!groups.empty()) entries.push_back("groups = " + inline_table(groups));
    return inline_table(entries);
  }

  std::string place(const Place& each) const {
    Texts domain;
    for (const ClassId id : each.domain) domain.push_back(string_value(signature_[id].name));
    Texts entries;
    if (!domain.empty()) entries.push_back("domain = " + list(domain));
    if (!each.initial.is_null()) entries.push_back("initial = " + term(each.initial));
    return inline_table(entries);
  }

  std::string transition(const Transition& each) const {
    const Argument argument = each.argument();
    std::string text = fmt::format("\n[transitions.{}]\n", key(each.name));
    Texts variables;
    for (std::size_t i = 0; i < each.domain.size(); ++i) {
      variables.push_back(string_value(symprove::quoted(each.variables[i]) + ": " +
                                       symprove::quoted(signature_[each.domain[i]].name)));
    }
    if (!variables.empty()) text += fmt::format("variables = {}\n", list(variables));
    if (!each.guard.is(Op::True)) text += fmt::format("guard = {}\n", term(each.guard, argument));
    if (each.priority != 0) text += fmt::format("priority = {}\n", each.priority);
    for (const auto& [kind, name] : {std::pair{ArcKind::Input, "in"},
                                     {ArcKind::Inhibitor, "inhibit"},
                                     {ArcKind::TotalInhibitor, "inhibit_total"},
                                     {ArcKind::Output, "out"}}) {
      Texts arcs;
      for (const Arc& arc : each.arcs) {
        if (arc.kind == kind)
          arcs.push_back(key(net_[arc.place].name) + " = " + term(arc.function, argument));
      }
      if (!arcs.empty()) text += fmt::format("{} = {}\n", name, inline_table(arcs));
    }
    return text;
  }

  const Net& net_;
  const Signature& signature_;
};

}  // namespace

WrittenNet write_toml(const Net& net) { return {TomlWriter(net).write()}; }

}  // namespace symprove::formats
