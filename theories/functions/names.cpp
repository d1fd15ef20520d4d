#include "theories/functions/names.hpp"

#include <algorithm>
#include <cctype>

#include "theories/functions/build.hpp"

namespace symprove {
namespace {

std::string lower_case(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return name;
}

/// 1 for the first position of its class, 2 for the second.
std::ptrdiff_t occurrence(const Domain& source, std::size_t position) {
  return std::ranges::count(std::span(source).first(position + 1), source[position]);
}

}  // namespace

std::optional<ColorSet> find_members(const ColorClass& color_class, std::string_view name) {
  const auto subclass = std::ranges::find(color_class.subclasses, name, &Subclass::name);
  if (subclass != color_class.subclasses.end()) return subclass->members;
  const auto member = std::ranges::find(*color_class.members, name, &Member::name);
  if (member == color_class.members->end()) return std::nullopt;
  return ColorSet::single(static_cast<std::size_t>(member - color_class.members->begin()));
}

std::vector<Expr> meanings(const Signature& signature, std::string_view name) {
  std::vector<Expr> found;
  for (std::size_t c = 0; c < signature.classes.size(); ++c) {
    const ColorClass& color_class = signature.classes[c];
    if (color_class.name == name) found.push_back(signature.all(ClassId(c)));
    const auto members = find_members(color_class, name);
    if (members && (color_class.name != name || *members != color_class.all())) {
      found.push_back(build::colors(ClassId(c), *members));
    }
  }
  for (std::size_t s = 0; s < signature.sizes.size(); ++s) {
    if (signature.sizes[s].is_parameter && signature.sizes[s].name == name)
      found.push_back(build::parameter(SizeId(s)));
  }
  return found;
}

std::vector<std::size_t> positions_named(const Signature& signature, const Domain& source,
                                         std::string_view name) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < source.size(); ++i) {
    const std::string stem = lower_case(signature[source[i]].name);
    const std::ptrdiff_t nth = occurrence(source, i);
    if (name == stem + std::to_string(nth) || (name == stem && nth == 1)) found.push_back(i);
  }
  return found;
}

std::string position_stem(const Signature& signature, const Domain& source, std::size_t position) {
  const std::string stem = lower_case(signature[source[position]].name);
  return std::ranges::count(source, source[position]) == 1
             ? stem
             : stem + std::to_string(occurrence(source, position));
}

}  // namespace symprove
