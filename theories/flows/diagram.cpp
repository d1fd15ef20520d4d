#include "theories/flows/diagram.hpp"

#include <algorithm>

namespace symprove::flows {
namespace {

bool extend(std::span<const SlotRule> rules, Diagram& start, std::vector<Diagram>& found, std::size_t limit) {
  const std::size_t next = start.size();
  if (next == rules.size()) {
    found.push_back(start);
    return found.size() <= limit;
  }
  const SlotRule& rule = rules[next];
  const auto with = [&](Slot slot) {
    start.push_back(slot);
    const bool fits = extend(rules, start, found, limit);
    start.pop_back();
    return fits;
  };
  std::size_t blocks = 0;
  for (std::size_t root = 0; root < next && rule.most_blocks > 0; ++root) {
    if (start[root].root != root || rules[root].group != rule.group) continue;
    ++blocks;
    for (std::int32_t offset = rule.least_offset; offset <= rule.greatest_offset; ++offset) {
      if (!with({rule.part, narrow(root), offset})) return false;
    }
  }
  return (rule.most_blocks > 0 && blocks >= rule.most_blocks) || with({rule.part, narrow(next), 0});
}

}  // namespace

Diagram untied(std::span<const PartId> parts) {
  Diagram diagram;
  diagram.reserve(parts.size());
  for (const PartId part : parts) diagram.push_back({part, narrow(diagram.size()), 0});
  return diagram;
}

std::vector<PartId> parts_of(std::span<const Slot> slots) {
  std::vector<PartId> parts(slots.size());
  std::ranges::transform(slots, parts.begin(), &Slot::part);
  return parts;
}

Diagram selected(const Diagram& diagram, std::span<const std::size_t> slots) {
  Diagram result;
  result.reserve(slots.size());
  for (const std::size_t index : slots) {
    const Slot& slot = diagram[index];
    std::size_t root = 0;
    while (diagram[slots[root]].root != slot.root) ++root;
    result.push_back({slot.part, narrow(root), slot.offset - diagram[slots[root]].offset});
  }
  return result;
}

Diagram rotated(const Diagram& diagram, std::size_t count) {
  std::vector<std::size_t> order(diagram.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = (i + count) % order.size();
  return selected(diagram, order);
}

std::optional<std::vector<Diagram>> list_diagrams(std::span<const SlotRule> rules, std::size_t limit) {
  std::vector<Diagram> found;
  Diagram start;
  if (!extend(rules, start, found, limit)) return std::nullopt;
  return found;
}

}  // namespace symprove::flows
