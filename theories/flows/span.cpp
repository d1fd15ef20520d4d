#include "theories/flows/span.hpp"

#include <algorithm>
#include <numeric>

namespace symprove::flows {
namespace {

std::size_t block_count(const Diagram& diagram) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < diagram.size(); ++i) count += diagram[i].root == i ? 1U : 0U;
  return count;
}

}  // namespace

Vector direction(Vector vector) {
  make_primitive(vector);
  if (!vector.empty() && vector.front().second.leads_negative()) negate(vector);
  return vector;
}

std::vector<Piece> pieces(Basis& basis, const Vector& value, std::size_t common_size) {
  std::map<std::vector<std::pair<PartId, std::int64_t>>, Piece> found;
  for (const auto& [column, factor] : value) {
    const auto& [node, diagram] = basis.at(column);
    const std::size_t arity = diagram.size() - common_size;
    std::vector<std::size_t> kept(arity);
    std::iota(kept.begin(), kept.end(), 0);
    std::vector<std::pair<PartId, std::int64_t>>
        place;  // in a ring, with the distance from the first position
    for (std::size_t i = arity; i < diagram.size(); ++i) {
      const Part& part = basis[diagram[i].part];
      const Slot& first = *std::ranges::find(std::span(diagram).subspan(arity), diagram[i].part, &Slot::part);
      const bool follows = part.kind == PartKind::Ring && &first != &diagram[i];
      const auto size = static_cast<std::int64_t>(part.fixed);
      place.emplace_back(diagram[i].part, follows ? (diagram[i].offset - first.offset + size) % size : 0);
      if (!follows && part.kind != PartKind::Single) kept.push_back(i);
    }
    std::ranges::stable_sort(std::span(kept).subspan(arity), {},
                             [&, &d = diagram](std::size_t i) { return d[i].part; });
    Diagram shorter = selected(diagram, kept);
    Piece& piece = found[place];
    piece.level = parts_of(std::span(shorter).subspan(arity));
    basis.append(piece.value, {node, std::move(shorter)}, factor);
  }
  std::vector<Piece> result;
  result.reserve(found.size());
  for (auto& [place, piece] : found)
    result.push_back({std::move(piece.level), collected(std::move(piece.value))});
  return result;
}

std::vector<Diagram> maps_between(const Basis& basis, const Level& from, const Level& to,
                                  std::int32_t window) {
  std::vector<PartId> parts = from;
  parts.insert(parts.end(), to.begin(), to.end());
  return basis.diagrams(parts, window);
}

std::vector<Vector> compositions(Basis& basis, const Piece& piece, const std::vector<Diagram>& maps) {
  std::vector<Vector> result;
  result.reserve(maps.size());
  for (const Diagram& map : maps) {
    Vector entries;
    for (auto [column, factor] : piece.value) {
      const NodeDiagram& term = basis.at(column);
      if (auto composed = basis.compose(term.diagram, map, piece.level.size(), factor))
        basis.append(entries, {term.node, std::move(*composed)}, factor);
    }
    result.push_back(collected(std::move(entries)));
  }
  return result;
}

Span::Layer& Span::layer(const Level& level) {
  return layers_.try_emplace(level, Layer{Echelon(basis_->meter())}).first->second;
}

// A map is made disjoint from the others by taking away those that tie more, which come first in `order`.
void Span::add_rays(Layer& layer, std::vector<Vector> images, const std::vector<Diagram>& maps) {
  std::vector<std::pair<std::size_t, std::size_t>> order;
  order.reserve(maps.size());
  for (const Diagram& map : maps) order.emplace_back(block_count(map), order.size());
  std::ranges::sort(order);
  for (const auto& [blocks, i] : order) {
    for (const auto& [fewer_blocks, j] : order) {
      if (fewer_blocks == blocks) break;
      basis_->meter().charge(2 + images[j].size());
      if (Diagram both = maps[j]; basis_->multiply(both, maps[i]) && both == maps[j])
        append(images[i], -1, images[j]);
    }
    images[i] = collected(std::move(images[i]));
    Vector ray = images[i];
    const Polynomial content = make_primitive(ray);
    if (layer.rays.insert(direction(std::move(ray))).second && content.degree() > 0)
      contents_.insert(content);
  }
}

Span::Layer& Span::updated(const Level& level) {
  Layer& at = layer(level);
  std::vector<Vector> waiting;
  for (; at.pieces_seen < pieces_.size() && at.echelon.rank() < at.dimension; ++at.pieces_seen) {
    const Piece& piece = pieces_[at.pieces_seen];
    const std::vector<Diagram> maps = maps_between(*basis_, piece.level, level, window_);
    std::vector<Vector> images = compositions(*basis_, piece, maps);
    if (of_rays_) {
      add_rays(at, std::move(images), maps);
    } else {
      std::ranges::move(images, std::back_inserter(waiting));
    }
  }
  at.echelon.insert_all(std::move(waiting), at.dimension);
  return at;
}

bool Span::contains(const Piece& piece) {
  const Layer& at = updated(piece.level);
  if (of_rays_) return at.rays.contains(direction(piece.value));
  return at.echelon.rank() == at.dimension || at.echelon.contains(piece.value);
}

bool Span::contains(const std::vector<Piece>& all) {
  return std::ranges::all_of(all, [&](const Piece& piece) { return contains(piece); });
}

bool Span::fills(const Level& level, std::size_t dimension) {
  layer(level).dimension = dimension;
  return updated(level).echelon.rank() == dimension;
}

std::set<Polynomial> Span::pivots() const {
  std::set<Polynomial> all = contents_;
  for (const auto& [level, at] : layers_) all.insert(at.echelon.pivots().begin(), at.echelon.pivots().end());
  return all;
}

}  // namespace symprove::flows
