#include "theories/functions/spelling.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "theories/functions/names.hpp"

namespace symprove {

bool is_keyword(std::string_view name) {
  constexpr std::array<std::string_view, 13> keywords{
      "All", "_", "and", "exists", "false", "forall", "if", "in", "implies", "not", "or", "supp", "true"};
  return std::ranges::find(keywords, name) != keywords.end();
}

std::string quoted(std::string_view name) {
  const auto is_letter = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  const bool identifier =
      !name.empty() && std::ranges::all_of(name, is_letter) && (name[0] < '0' || name[0] > '9');
  if (identifier && !is_keyword(name)) return std::string(name);
  std::string text = "\"";
  for (const char c : name) {
    if (c == '"' || c == '\\' || c == '\n') text += '\\';
    text += c == '\n' ? 'n' : c;
  }
  return text + '"';
}

bool Spelling::is_variable(const std::string& name) const { return std::ranges::count(variables, name) > 0; }

bool Spelling::is_taken(const std::string& name) const {
  return is_variable(name) || signature->other_names.contains(name) || !meanings(*signature, name).empty();
}

std::string Spelling::position(std::size_t index) const {
  if (index < argument.names.size()) return symprove::quoted(argument.names[index]);
  if (index < argument.source.size()) {
    std::string name = position_stem(*signature, argument.source, index);
    const bool unique = positions_named(*signature, argument.source, name).size() == 1;
    if (unique && symprove::quoted(name) == name && !is_taken(name)) return name;
  }
  return "$" + std::to_string(index + 1);
}

std::string Spelling::place(const std::string& name) const {
  return (is_variable(name) || !meanings(*signature, name).empty() ? "place::" : "") + symprove::quoted(name);
}

std::string Spelling::qualified_if_ambiguous(const std::string& qualifier, const std::string& name) const {
  const bool ambiguous =
      is_variable(name) || signature->other_names.contains(name) || meanings(*signature, name).size() > 1;
  return (ambiguous ? qualifier + "::" : "") + symprove::quoted(name);
}

std::string Spelling::parameter(SizeId id) const {
  return qualified_if_ambiguous("parameter", (*signature)[id].name);
}

std::vector<std::string> Spelling::listing(const ColorClass& color_class, ColorSet members) const {
  const bool reserved =
      color_class.name == "place" || color_class.name == "class" || color_class.name == "parameter";
  const std::string qualifier = reserved ? '"' + color_class.name + '"' : symprove::quoted(color_class.name);
  const auto member = [&](std::size_t m) {
    return qualified_if_ambiguous(qualifier, color_class.member(m).name);
  };
  std::vector<std::string> names;
  for (const Subclass& subclass : color_class.subclasses) {
    if (subclass.members.count() < 2 || !members.includes(subclass.members)) continue;
    names.push_back(qualified_if_ambiguous(qualifier, subclass.name));
    members = members - subclass.members;
  }
  // Imported colours are mostly numbered, so that a range reads well; a modeller's own names seldom are.
  const std::size_t shortest_range = color_class.cyclic ? 4 : 32;
  for (const auto& [begin, end] : members.intervals()) {
    if (end - begin >= shortest_range) {
      names.push_back(member(begin) + ".." + member(end - 1));
    } else {
      for (std::size_t m = begin; m < end; ++m) names.push_back(member(m));
    }
  }
  return names;
}

std::vector<std::string> Spelling::colors(ClassId id, const ColorSet& members) const {
  const ColorClass& color_class = (*signature)[id];
  const ColorSet others = color_class.all() - members;
  if (others.empty()) return {qualified_if_ambiguous("class", color_class.name)};
  std::vector<std::string> result = listing(color_class, members);
  if (result.size() > 2 || result.empty()) {
    const std::vector<std::string> removed = listing(color_class, others);
    if (removed.size() + 1 < result.size() || result.empty()) {
      result = colors(id, color_class.all());
      for (const std::string& name : removed) result.push_back(" - " + name);
      return result;
    }
  }
  for (std::size_t i = 1; i < result.size(); ++i) result[i].insert(0, " + ");
  return result;
}

}  // namespace symprove
