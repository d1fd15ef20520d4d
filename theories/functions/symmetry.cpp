// Keeps a class's parts as coarse as its terms allow.
//
// Two colours stay in one part while every set that a term names holds both or neither. Comparing two
// variables by order leaves no symmetry. Neither does a shift in a class that has more than one part,
// since each colour is then known by its distance from the others.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "engine/sort_unique.hpp"
#include "theories/functions/signature.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

/// What one expression tells apart in one class.
struct Demand {
  std::vector<ColorSet> sets;
  bool shifts = false;
  bool compares = false;
};

std::vector<ColorSet> refined(const std::vector<ColorSet>& parts, std::vector<ColorSet> sets) {
  sets.insert(sets.end(), parts.begin(), parts.end());
  std::vector<std::uint32_t> cuts;
  for (const ColorSet& set : sets) {
    for (const auto& [begin, end] : set.intervals()) cuts.insert(cuts.end(), {begin, end});
  }
  sort_unique(cuts);

  // Runs between cuts have equal labels as long as no set has separated them.
  std::vector<std::size_t> labels(cuts.size() - 1);
  std::size_t next_label = 1;
  for (const ColorSet& set : sets) {
    std::map<std::size_t, std::size_t> inside;
    for (const auto& [begin, end] : set.intervals()) {
      for (auto cut = std::ranges::lower_bound(cuts, begin); *cut < end; ++cut) {
        std::size_t& label = labels[static_cast<std::size_t>(cut - cuts.begin())];
        label = inside.try_emplace(label, next_label++).first->second;
      }
    }
  }
  std::map<std::size_t, std::vector<ColorSet::Interval>> runs;
  for (std::size_t i = 0; i < labels.size(); ++i) runs[labels[i]].push_back({cuts[i], cuts[i + 1]});
  std::vector<ColorSet> result;
  result.reserve(runs.size());
  for (auto& [label, intervals] : runs) result.emplace_back(std::move(intervals));
  std::ranges::sort(result);
  return result;
}

void split_into_colors(ColorClass& color_class, std::string reason) {
  color_class.parts.clear();
  for (std::size_t m = 0; m < color_class.members->size(); ++m)
    color_class.parts.push_back(ColorSet::single(m));
  color_class.split_reason = std::move(reason);
}

void meet(ColorClass& color_class, Demand demand, std::string_view origin) {
  const bool was_ordered = color_class.ordered;
  color_class.ordered |= demand.shifts && color_class.cyclic;
  if (color_class.parts.size() == color_class.members->size()) return;
  if (!demand.sets.empty()) color_class.parts = refined(color_class.parts, std::move(demand.sets));
  if (demand.compares) {
    split_into_colors(color_class, fmt::format("{} compares two of its colours by their order", origin));
  } else if (color_class.ordered && color_class.enumerated && color_class.parts.size() > 1) {
    split_into_colors(color_class,
                      was_ordered ? fmt::format("it is shifted, and {} names some of its colours", origin)
                                  : fmt::format("some of its colours are named, and {} shifts it", origin));
  }
}

void note_order(const Expr& comparison, Demand& demand) {
  const auto is_constant = [](const Expr& e) { return e.is(Op::Colors) && !e.colors().empty(); };
  if (is_constant(comparison[1])) {
    demand.sets.push_back(ColorSet::range(0, comparison[1].colors().first()));
  } else if (is_constant(comparison[0])) {
    demand.sets.push_back(ColorSet::range(0, comparison[0].colors().first() + 1));
  } else {
    demand.compares = true;
  }
}

}  // namespace

void Signature::admit(const Expr& expr, std::string_view origin) {
  std::map<ClassId, Demand> demands;
  visit(expr, [&](const Expr& node) {
    if (node.is(Op::Shift)) demands[node.target()[0]].shifts = true;
    if (node.is(Op::Before)) note_order(node, demands[node[0].target()[0]]);
    if (node.is(Op::Colors) && node.colors().count() != (*this)[node.target()[0]].members->size()) {
      demands[node.target()[0]].sets.push_back(node.colors());
    }
  });
  for (auto& [id, demand] : demands) meet(classes[index_of(id)], std::move(demand), origin);
}

}  // namespace symprove
