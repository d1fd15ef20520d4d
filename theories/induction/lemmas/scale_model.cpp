#include "theories/induction/lemmas/scale_model.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::lemmas {
namespace {

/// A part with more colours is left open.
constexpr std::int64_t few_colors = 4;

}  // namespace

ScaleModel::ScaleModel(const System& original, std::span<const Expr> claims, bool shrink)
    : net_(original.net()) {
  for (std::size_t i = 0; shrink && i < net_.signature.classes.size(); ++i) open_class(ClassId(i));
  for (Expr& assumption : net_.signature.assumptions) assumption = to_model(assumption);
  for (Place& place : net_.places) place.initial = to_model(place.initial);
  for (Transition& transition : net_.transitions) {
    transition.priority = 0;
    transition.guard = to_model(transition.guard);
    for (Arc& arc : transition.arcs) arc.function = to_model(arc.function);
  }
  std::vector<Initially> initially(original.initially().begin(), original.initially().end());
  for (Initially& each : initially) each.formula = to_model(each.formula);
  std::vector<Fact> assumptions(original.assumptions().begin(), original.assumptions().end());
  for (Fact& each : assumptions) each.formula = to_model(each.formula);
  system_.emplace(net_, initially, assumptions, claims);
}

void ScaleModel::open_class(ClassId id) {
  Signature& signature = net_.signature;
  ColorClass& color_class = signature.classes[index_of(id)];
  if (!color_class.enumerated) {
    for (const Member& member : *color_class.members) {
      if (!member.size || signature[*member.size].fixed.value_or(0) <= few_colors) continue;
      signature.sizes[index_of(*member.size)].fixed.reset();
      is_shrunk_ = true;
    }
    return;
  }
  const auto colors_in = [](const ColorSet& part) { return static_cast<std::int64_t>(part.count()); };
  if (std::ranges::none_of(color_class.parts,
                           [&](const ColorSet& part) { return colors_in(part) > few_colors; }))
    return;
  is_shrunk_ = true;
  std::vector<Member> members;
  for (const ColorSet& part : parts_[id] = std::exchange(color_class.parts, {})) {
    const std::string& name = color_class.member(part.first()).name;
    const auto fixed = colors_in(part) > few_colors ? std::nullopt : std::optional(colors_in(part));
    color_class.parts.push_back(ColorSet::single(members.size()));
    members.push_back({name, signature.add_size({.name = name, .fixed = fixed})});
  }
  color_class.members = std::make_shared<const std::vector<Member>>(std::move(members));
  color_class.subclasses.clear();
  color_class.enumerated = false;
}

Expr ScaleModel::to_model(const Expr& expr) const {
  return transform(expr, [&](const Expr& node) {
    if (!node.is(Op::Colors) || !parts_.contains(node.target()[0])) return node;
    const std::vector<ColorSet>& parts = parts_.at(node.target()[0]);
    ColorSet members;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (!(node.colors() & parts[i]).empty()) members = members | ColorSet::single(i);
    }
    return build::colors(node.target()[0], members);
  });
}

Expr ScaleModel::to_original(const Expr& expr) const {
  return transform(expr, [&](const Expr& node) {
    if (!node.is(Op::Colors) || !parts_.contains(node.target()[0])) return node;
    ColorSet members;
    for (const std::size_t i : node.colors().members()) members = members | parts_.at(node.target()[0])[i];
    return build::colors(node.target()[0], members);
  });
}

}  // namespace symprove::lemmas
