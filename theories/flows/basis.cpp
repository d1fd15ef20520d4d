// The products and compositions of diagrams, and the columns that they get. diagram.cpp needs no signature.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "engine/hash.hpp"
#include "theories/flows/diagram.hpp"

namespace symprove::flows {
namespace {

constexpr std::size_t most_diagrams = 150'000;
constexpr std::int64_t longest_offset = 100'000;

}  // namespace

Basis::Basis(const Signature& signature, const std::set<ClassId>& shifted, std::size_t longest_ring,
             Meter& meter)
    : meter_(&meter), parts_in_(signature.classes.size()) {
  for (std::size_t c = 0; c < signature.classes.size(); ++c) {
    const auto id = static_cast<ClassId>(c);
    for (const ColorSet& members : signature[id].parts) {
      Part part{id, members, signature.size_of(id, members)};
      if (part.size.is_zero()) continue;
      part.fixed = static_cast<std::size_t>(part.size.constant().value_or(0).to_int64().value());
      if (shifted.contains(id) && !signature[id].enumerated && signature[id].parts.size() > 1)
        throw Undecided(fmt::format("the class {} is both shifted and split", signature[id].name));
      if (part.fixed == 1) {
        part.kind = PartKind::Single;
      } else if (shifted.contains(id)) {
        part.kind = part.fixed > 0 && part.fixed <= longest_ring ? PartKind::Ring : PartKind::Line;
      }
      parts_in_[c].push_back(narrow(parts_.size()));
      parts_.push_back(std::move(part));
    }
  }
  most_blocks_.resize(parts_.size());
  wraps_.resize(parts_.size());
}

std::vector<PartId> Basis::parts_in(ClassId id, const ColorSet& members) const {
  std::vector<PartId> inside;
  meter_->charge(parts_in(id).size());
  for (const PartId part : parts_in(id)) {
    if (members.includes(parts_[part].members)) {
      inside.push_back(part);
    } else if (!(members & parts_[part].members).empty()) {
      throw Undecided("a term tells apart colours that the net does not");
    }
  }
  return inside;
}

PartId Basis::moved(PartId id, std::int64_t steps) const {
  const std::vector<PartId>& all = parts_in(parts_[id].color_class);
  const auto count = static_cast<std::int64_t>(all.size());
  return all[static_cast<std::size_t>((id - all.front() + steps % count + count) % count)];
}

std::int32_t Basis::offset_in(const Part& part, std::int64_t offset) const {
  if (offset == 0) return 0;
  if (part.kind == PartKind::Symmetric) throw Undecided("a term shifts a class that the net does not");
  if (part.fixed > 0) {  // The representative nearest to zero.
    const auto size = static_cast<std::int64_t>(part.fixed);
    offset = (offset % size + size) % size;
    if (2 * offset > size) offset -= size;
  }
  if (std::abs(offset) > longest_offset) throw Undecided("a shift is too long");
  return static_cast<std::int32_t>(offset);
}

bool Basis::tie(Diagram& diagram, std::size_t a, std::size_t b, std::int64_t steps) {
  const Part& part = parts_[diagram[b].part];
  if (part.kind == PartKind::Single) return diagram[a].part == moved(diagram[b].part, steps);
  if (diagram[a].part != diagram[b].part) return false;
  // The root of `a` is the root of `b` moved on by `gap`.
  std::int64_t gap =
      offset_in(part, std::int64_t{offset_in(part, steps)} + diagram[b].offset - diagram[a].offset);
  std::uint32_t later = diagram[a].root;
  std::uint32_t earlier = diagram[b].root;
  if (later == earlier) {
    if (gap != 0 && part.kind == PartKind::Line) wraps_[diagram[a].part].insert(std::abs(gap));
    return gap == 0;
  }
  if (later < earlier) {
    std::swap(later, earlier);
    gap = -gap;
  }
  for (Slot& slot : diagram) {
    if (slot.root == later) slot = {slot.part, earlier, offset_in(part, slot.offset + gap)};
  }
  return true;
}

bool Basis::multiply(Diagram& diagram, const Diagram& other, std::size_t first_slot) {
  for (std::size_t i = 0; i < other.size(); ++i) {
    if (diagram[first_slot + i].part != other[i].part) return false;
    if (other[i].root != i && !tie(diagram, first_slot + i, first_slot + other[i].root, other[i].offset))
      return false;
  }
  return true;
}

std::optional<Diagram> Basis::compose(const Diagram& left, const Diagram& right, std::size_t shared,
                                      Polynomial& factor) {
  meter_->charge(4);
  const std::size_t begin = left.size() - shared;
  Diagram joint;
  joint.reserve(begin + right.size());
  joint.assign(left.begin(), left.end());
  for (std::size_t i = shared; i < right.size(); ++i)
    joint.push_back({right[i].part, narrow(joint.size()), 0});
  if (!multiply(joint, right, begin)) return std::nullopt;
  const std::span<const Slot> tail = std::span(joint).subspan(left.size());
  for (std::size_t i = begin; i < left.size(); ++i) {
    if (joint[i].root == i && parts_[joint[i].part].fixed != 1 &&
        std::ranges::find(tail, narrow(i), &Slot::root) == tail.end()) {
      factor *= parts_[joint[i].part].size;
    }
  }
  std::vector<std::size_t> outer(joint.size() - shared);
  for (std::size_t i = 0; i < outer.size(); ++i) outer[i] = i < begin ? i : i + shared;
  return selected(joint, outer);
}

std::vector<Diagram> Basis::diagrams(std::span<const PartId> parts, std::int32_t window) const {
  std::vector<SlotRule> rules;
  for (const PartId id : parts) {
    const auto size = static_cast<std::int32_t>(std::min<std::size_t>(parts_[id].fixed, longest_offset));
    switch (parts_[id].kind) {
      case PartKind::Single: rules.push_back({id, id}); break;
      case PartKind::Symmetric: rules.push_back({id, id, size > 0 ? parts_[id].fixed : parts.size()}); break;
      case PartKind::Ring: rules.push_back({id, id, 1, -(size - 1) / 2, size / 2}); break;
      case PartKind::Line: rules.push_back({id, id, parts.size(), -window, window}); break;
    }
  }
  auto found = list_diagrams(rules, most_diagrams);
  if (!found) throw Undecided(fmt::format("a function would have over {} unknowns", most_diagrams));
  meter_->charge(4 * found->size());
  return std::move(*found);
}

std::size_t Basis::Hash::operator()(const NodeDiagram& term) const {
  std::size_t hash = term.node;
  for (const Slot& slot : term.diagram) {
    hash = mix_hash(
        hash, (std::size_t{slot.part} << 32U) + (static_cast<std::size_t>(slot.offset) << 8U) + slot.root);
  }
  return hash;
}

void Basis::append(Vector& entries, NodeDiagram term, const Polynomial& factor) {
  for (Slot& slot : term.diagram) slot.offset = offset_in(parts_[slot.part], slot.offset);
  const auto [found, is_new] = columns_.try_emplace(std::move(term), narrow(terms_.size()));
  const Column column = found->second;
  meter_->charge(is_new ? 12 : 3);
  if (is_new) {
    terms_.push_back(&found->first);
    if (auto sum = rewritten(at(column))) rewritten_.emplace(column, std::move(*sum));
  }
  if (const auto sum = rewritten_.find(column); sum != rewritten_.end()) {
    meter_->charge(2 * sum->second.size());
    flows::append(entries, factor, sum->second);
  } else {
    entries.emplace_back(column, factor);
  }
}

std::optional<Vector> Basis::rewritten(const NodeDiagram& term) {
  std::map<PartId, std::vector<std::size_t>> roots;
  for (std::size_t i = 0; i < term.diagram.size(); ++i) {
    const Slot& slot = term.diagram[i];
    if (slot.root == i && parts_[slot.part].kind != PartKind::Single) roots[slot.part].push_back(i);
  }
  Vector entries;
  for (const auto& [id, blocks] : roots) {
    const Part& part = parts_[id];
    if (part.fixed == 0) {
      most_blocks_[id] = std::max(most_blocks_[id], blocks.size());
    } else if (part.kind == PartKind::Ring && blocks.size() > 1) {  // Two colours are at some distance.
      for (std::size_t distance = 0; distance < part.fixed; ++distance) {
        NodeDiagram joined = term;
        tie(joined.diagram, blocks[1], blocks[0], static_cast<std::int64_t>(distance));
        append(entries, std::move(joined), 1);
      }
      return collected(std::move(entries));
    } else if (part.kind == PartKind::Symmetric && blocks.size() > part.fixed) {
      merge_blocks(entries, term, std::span(blocks).first(part.fixed + 1), {}, -1);
      return collected(std::move(entries));
    }
  }
  return std::nullopt;
}

// Among n colours, n + 1 blocks are never all different. Expanding that null product of disequalities gives
// a sum over the ways to merge the blocks, in which a group of k has the weight (-1)^(k-1) (k-1)!. The way
// that merges none is the diagram itself. `groups` holds the root and the size of each group so far.
void Basis::merge_blocks(Vector& entries, const NodeDiagram& term, std::span<const std::size_t> roots,
                         std::vector<std::pair<std::size_t, std::int64_t>> groups, const Integer& factor) {
  if (roots.empty()) {
    if (std::ranges::any_of(groups, [](const auto& group) { return group.second > 1; }))
      append(entries, term, factor);
    return;
  }
  for (auto& [root, size] : groups) {
    NodeDiagram merged = term;
    tie(merged.diagram, roots.front(), root, 0);
    const Integer weight = -size++;
    merge_blocks(entries, merged, roots.subspan(1), groups, factor * weight);
    --size;
  }
  groups.emplace_back(roots.front(), 1);
  merge_blocks(entries, term, roots.subspan(1), std::move(groups), factor);
}

}  // namespace symprove::flows
