#include "theories/flows/system.hpp"

#include <algorithm>

#include "theories/flows/check.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::flows {
namespace {

constexpr std::size_t few_parts = 3;
constexpr std::size_t most_uniform_shapes = 5'000;
constexpr std::size_t most_uniform_terms = 200'000;

/// Where a class names colours, a uniform shape reads well only if it passes them on from the node. If the
/// class has many parts, it must do so by a projection.
bool suits_named_colors(const Basis& basis, const Diagram& shape, const Domain& slots, std::size_t arity) {
  std::set<std::size_t> used;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const std::vector<PartId>& parts = basis.parts_in(slots[i]);
    const std::size_t root = shape[i].root;
    const auto is_single = [&](PartId id) { return basis[id].kind == PartKind::Single; };
    if (parts.size() > 1 && root >= arity && std::ranges::any_of(parts, is_single)) return false;
    if (parts.size() > few_parts && (i < arity ? root != i : root >= arity || !used.insert(root).second))
      return false;
  }
  return true;
}

}  // namespace

Vector Ansatz::value(const Vector& combination) const {
  Vector entries;
  for (const auto& [shape, factor] : combination) append(entries, factor, values[shape]);
  return collected(std::move(entries));
}

std::size_t complexity(const Diagram& shape, std::size_t common_size) {
  const std::size_t arity = shape.size() - common_size;
  std::size_t total = 10;
  std::set<std::size_t> used;
  std::size_t last_root = 0;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const Slot& slot = shape[i];
    total += 2 * static_cast<std::size_t>(std::abs(slot.offset)) + (slot.offset < 0 ? 1 : 0);
    if (i < arity) {
      total += slot.root == i ? 0 : 6;  // a test of the node's colours
    } else if (!used.insert(slot.root).second) {
      total += 6;  // a repeated colour
    } else {
      total += slot.root >= arity ? 3 : slot.root < last_root ? 1 : 0;  // a whole class, or a swap
      last_root = slot.root < arity ? slot.root : last_root;
    }
  }
  return total;
}

System::System(const Problem& problem, Signature signature, std::size_t longest_ring, Meter& meter)
    : problem_(&problem),
      regime_(std::move(signature), meter.deadline()),
      basis_(regime_.signature(), problem.shifted, longest_ring, meter) {
  for (std::size_t node = 0; node < problem.node_count(); ++node) {
    const Expr guard =
        problem.kind == FlowKind::P ? build::truth(true) : problem.net->transitions[node].guard;
    regions_.push_back(regions(regime_, basis_, problem.domain(node), guard));
  }
}

System::Matrix System::matrix(const std::function<Expr(const Expr&)>& entry) {
  const bool is_p = problem_->kind == FlowKind::P;
  Matrix result;
  for (std::size_t t = 0; t < problem_->effects.size(); ++t) {
    if (problem_->effects[t].empty()) continue;
    const Transition& transition = problem_->net->transitions[t];
    const std::size_t variables = transition.domain.size();
    std::map<PlaceId, DiagramFunction> functions;
    std::set<std::size_t> idle;
    for (std::size_t i = 0; i < variables; ++i) idle.insert(i);
    for (const auto& [place, effect] : problem_->effects[t]) {
      const auto added =
          functions.try_emplace(place, regime_, basis_, transition.domain, entry(effect)).first;
      for (const std::size_t position : added->second.positions()) idle.erase(position);
    }
    // Instances with one effect give one equation for a P-flow.
    const std::vector<Region> instances =
        is_p ? regions(regime_, basis_, transition.domain, transition.guard, idle) : regions_[t];
    for (const auto& [place, function] : functions) {
      for (const Region& region : instances) {
        // A T-flow's unknowns already lie within the guard.
        for (auto& [diagram, factor] : function.in(is_p ? region : Region{region.parts, {{{}, 1}}})) {
          basis_.meter().charge(30);
          if (is_p) {
            auto& terms = result[{index_of(place), parts_of(std::span(diagram).subspan(variables))}];
            terms.emplace_back(NodeDiagram{t, std::move(diagram)}, std::move(factor));
          } else {
            result[{t, region.parts}].emplace_back(NodeDiagram{index_of(place), rotated(diagram, variables)},
                                                   std::move(factor));
          }
        }
      }
    }
  }
  return result;
}

const System::Matrix& System::incidence() {
  if (!incidence_) incidence_ = matrix(std::identity());
  return *incidence_;
}

std::vector<Level> System::levels() const {
  std::set<Level> found{{}};
  const auto has_room = [&](const Level& level, PartId id) {
    const Part& part = basis_[id];
    const auto taken = static_cast<std::size_t>(std::ranges::count(level, id));
    return part.kind == PartKind::Ring ? taken == 0 : part.fixed == 0 || taken + 1 < part.fixed;
  };
  for (const std::vector<Region>& node : regions_) {
    for (const Region& region : node) {
      Level whole;
      for (const PartId id : region.parts) {
        if (has_room(whole, id)) whole.insert(std::ranges::upper_bound(whole, id), id);
      }
      for (std::vector<Level> waiting{whole}; !waiting.empty();) {
        const Level level = std::move(waiting.back());
        waiting.pop_back();
        if (!found.insert(level).second) continue;
        basis_.meter().charge(100);
        for (std::size_t i = 0; i < level.size(); ++i) {
          Level& smaller = waiting.emplace_back(level);
          smaller.erase(smaller.begin() + static_cast<std::ptrdiff_t>(i));
        }
      }
    }
  }
  std::vector<Level> result(found.begin(), found.end());
  std::ranges::stable_sort(result, {}, &Level::size);
  return result;
}

std::vector<PartId> System::lines() const {
  std::vector<PartId> result;
  for (PartId id = 0; id < basis_.parts().size(); ++id) {
    if (basis_[id].kind == PartKind::Line) result.push_back(id);
  }
  return result;
}

bool System::has_simple_lines() const {
  for (const PartId line : lines()) {
    for (std::size_t node = 0; node < regions_.size(); ++node) {
      if (std::ranges::count(problem_->domain(node), basis_[line].color_class) > 1) return false;
    }
  }
  return true;
}

Ansatz System::independent(Ansatz ansatz) const {
  std::vector<std::pair<std::size_t, std::size_t>> order;
  order.reserve(ansatz.shapes.size());
  for (const NodeDiagram& shape : ansatz.shapes)
    order.emplace_back(complexity(shape.diagram, ansatz.common.size()), order.size());
  std::ranges::sort(order);
  Ansatz result{ansatz.common};
  Echelon seen(basis_.meter());
  for (const auto& [cost, i] : order) {
    if (!seen.insert(ansatz.values[i])) continue;
    result.shapes.push_back(std::move(ansatz.shapes[i]));
    result.values.push_back(std::move(ansatz.values[i]));
  }
  return result;
}

Ansatz System::whole_ansatz(const Level& level, std::int32_t window) {
  Ansatz ansatz;
  for (const PartId id : level) ansatz.common.push_back(basis_[id].color_class);
  for (std::size_t node = 0; node < regions_.size(); ++node) {
    for (const Region& region : regions_[node]) {
      std::vector<PartId> parts = region.parts;
      parts.insert(parts.end(), level.begin(), level.end());
      for (Diagram& diagram : basis_.diagrams(parts, window)) {
        Vector entries;
        ansatz.shapes.push_back({node, std::move(diagram)});
        add_value(entries, ansatz.shapes.back(), ansatz.common, region, parts);
        ansatz.values.push_back(collected(std::move(entries)));
      }
    }
  }
  return independent(std::move(ansatz));
}

Ansatz System::uniform_ansatz(const Domain& common, std::int32_t window) {
  Ansatz ansatz{common};
  std::size_t terms = 0;
  for (std::size_t node = 0; node < regions_.size(); ++node) {
    Domain slots = problem_->domain(node);
    slots.insert(slots.end(), common.begin(), common.end());
    std::vector<SlotRule> rules;
    for (const ClassId id : slots) {
      const std::vector<PartId>& parts = basis_.parts_in(id);
      const bool is_ring =
          parts.size() == 1 && basis_[parts[0]].kind != PartKind::Single && problem_->shifted.contains(id);
      rules.push_back({any_part, index_of(id), slots.size(), is_ring ? -window : 0, is_ring ? window : 0});
    }
    auto shapes = list_diagrams(rules, most_uniform_shapes);
    if (!shapes) return {common};
    for (Diagram& shape : *shapes) {
      if (!suits_named_colors(basis_, shape, slots, slots.size() - common.size())) continue;
      ansatz.shapes.push_back({node, std::move(shape)});
      ansatz.values.push_back(value(ansatz.shapes.back(), common));
      terms += ansatz.values.back().size();
      if (terms > most_uniform_terms) return {common};
    }
  }
  return independent(std::move(ansatz));
}

void System::add_value(Vector& entries, const NodeDiagram& shape, const Domain& common, const Region& region,
                       std::vector<PartId>& parts) {
  if (const std::size_t next = parts.size(); next < shape.diagram.size()) {
    const std::size_t root = shape.diagram[next].root;
    for (const PartId part :
         root < next ? std::vector{parts[root]} : basis_.parts_in(common[next - region.parts.size()])) {
      parts.push_back(part);
      add_value(entries, shape, common, region, parts);
      parts.pop_back();
    }
    return;
  }
  Diagram placed = untied(parts);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Slot& slot = shape.diagram[i];
    if (slot.root != i && !basis_.tie(placed, i, slot.root, slot.offset)) return;
  }
  for (const auto& [guard, factor] : region.guard) {
    if (Diagram both = placed; basis_.multiply(both, guard))
      basis_.append(entries, {shape.node, std::move(both)}, factor);
  }
}

Vector System::value(const NodeDiagram& shape, const Domain& common) {
  Vector entries;
  for (const Region& region : regions_[shape.node]) {
    std::vector<PartId> parts = region.parts;
    basis_.meter().charge(2);
    add_value(entries, shape, common, region, parts);
  }
  return collected(std::move(entries));
}

Vector System::value(const Flow& flow) {
  const bool is_p = flow.kind == FlowKind::P;
  const std::vector<Region> common =
      is_p ? std::vector<Region>() : regions(regime_, basis_, flow.common, build::truth(true));
  Vector entries;
  for (const auto& [node, entry] : flow.entries) {
    const DiagramFunction function(regime_, basis_, is_p ? problem_->domain(node) : flow.common, entry);
    for (const Region& region : is_p ? regions_[node] : common) {
      for (const auto& [diagram, factor] : function.in(region))
        basis_.append(entries, {node, is_p ? diagram : rotated(diagram, flow.common.size())}, factor);
    }
  }
  return collected(std::move(entries));
}

Vector System::image(const Matrix& matrix, const Vector& value) {
  Vector entries;
  for (const auto& [column, weight] : value) {
    const auto& [node, diagram] = basis_.at(column);
    const std::size_t arity = problem_->domain(node).size();
    const auto terms = matrix.find({node, parts_of(std::span(diagram).first(arity))});
    if (terms == matrix.end()) continue;
    for (const auto& [term, factor] : terms->second) {
      Polynomial total = weight * factor;
      if (auto composed = basis_.compose(term.diagram, diagram, arity, total))
        basis_.append(entries, {term.node, std::move(*composed)}, total);
    }
  }
  return collected(std::move(entries));
}

Echelon System::equations(std::vector<Vector> images) {
  std::map<Column, Vector> by_balance;
  for (Column shape = 0; shape < images.size(); ++shape) {
    for (auto& [column, factor] : images[shape]) by_balance[column].emplace_back(shape, std::move(factor));
  }
  std::vector<Vector> rows;
  rows.reserve(by_balance.size());
  for (auto& [column, row] : by_balance) rows.push_back(std::move(row));
  Echelon echelon(basis_.meter());
  echelon.insert_all(std::move(rows), images.size());
  return echelon;
}

Echelon System::equations(const Ansatz& ansatz) {
  std::vector<Vector> images;
  images.reserve(ansatz.values.size());
  for (const Vector& shape : ansatz.values) images.push_back(image(incidence(), shape));
  return equations(std::move(images));
}

}  // namespace symprove::flows
