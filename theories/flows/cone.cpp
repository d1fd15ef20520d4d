#include "theories/flows/cone.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace symprove::flows {
namespace {

constexpr std::size_t most_pairs = 40'000;
constexpr std::size_t most_extra_rays = 1'000;
/// There most rays merely trace the edge of the window.
constexpr std::size_t most_extra_rays_on_line = 100;

/// Diagrams overlap only if they agree on the node, on the parts, and within each ring.
NodeDiagram overlap_key(const Basis& basis, NodeDiagram term) {
  for (Slot& slot : term.diagram) {
    if (basis[slot.part].kind != PartKind::Ring) slot = {slot.part};
  }
  return term;
}

/// A cell is a product of diagrams, without the points that lie in a longer product.
std::set<Diagram> cells_of(Basis& basis, const std::set<Column>& columns) {
  std::set<Diagram> cells;
  for (const Column column : columns) {
    std::vector<Diagram> more{basis.at(column).diagram};
    basis.meter().charge(4 * cells.size());
    for (Diagram cell : cells) {
      if (basis.multiply(cell, more.front())) more.push_back(std::move(cell));
    }
    cells.insert(more.begin(), more.end());
  }
  return cells;
}

/// Farkas elimination on rays that are linked by their cells. A ray holds its values on the columns below
/// `cells`, and its combination of shapes above them.
class Elimination {
 public:
  Elimination(System& system, Column cells, const std::vector<const Echelon::Row*>& start)
      : regime_(&system.regime()),
        meter_(&system.basis().meter()),
        cells_(cells),
        most_rays_(start.size() + (system.lines().empty() ? most_extra_rays : most_extra_rays_on_line)) {
    for (const Echelon::Row* row : start) {
      Ray& ray = rays_.emplace_back(Ray{row->entries, Support(start.size())});
      ray.support.set(rays_.size() - 1);
      if (regime_->sign(*entry_at(ray.entries, row->pivot)) < 0) negate(ray.entries);
    }
  }

  /// Whether every ray was kept.
  bool run() {
    while (const auto cell = cheapest_cell()) impose(*cell);
    return whole_;
  }

  void collect(std::vector<Vector>& combinations) const {
    for (const Ray& ray : rays_) {
      Vector& combination = combinations.emplace_back();
      for (const auto& [column, value] : ray.entries) {
        if (column >= cells_) combination.emplace_back(column - cells_, value);
      }
    }
  }

 private:
  using Support = boost::dynamic_bitset<>;
  struct Ray {
    Vector entries;
    Support support;  ///< Among the cells imposed so far.
  };

  /// Of the cells on which some ray is negative, the one that makes the fewest pairs.
  std::optional<Column> cheapest_cell() {
    std::map<Column, std::pair<std::size_t, std::size_t>> counts;
    for (const Ray& ray : rays_) {
      meter_->charge(ray.entries.size());
      for (const auto& [column, value] : ray.entries) {
        if (column < cells_) ++(regime_->sign(value) > 0 ? counts[column].first : counts[column].second);
      }
    }
    std::erase_if(counts, [](const auto& count) { return count.second.second == 0; });
    const auto best =
        std::ranges::min_element(counts, {}, [](const auto& c) { return c.second.first * c.second.second; });
    return best == counts.end() ? std::nullopt : std::optional(best->first);
  }

  bool are_adjacent(const Ray& a, const Ray& b, const Support& both) const {
    meter_->charge(1 + rays_.size() / 8);
    return std::ranges::none_of(rays_, [&](const Ray& other) {
      return &other != &a && &other != &b && other.support.is_subset_of(both);
    });
  }

  void impose(Column cell) {
    std::map<int, std::vector<const Ray*>> by_sign;
    for (const Ray& ray : rays_) {
      const Polynomial* value = entry_at(ray.entries, cell);
      by_sign[value == nullptr ? 0 : regime_->sign(*value)].push_back(&ray);
    }
    std::vector<Ray> next;
    whole_ &= by_sign[1].size() * by_sign[-1].size() <= most_pairs;
    for (const Ray* above : by_sign[1]) {
      for (const Ray* below : by_sign[-1]) {
        whole_ &= rays_.size() + next.size() < most_rays_;
        if (!whole_) break;
        Support both = above->support | below->support;
        if (!are_adjacent(*above, *below, both)) continue;
        Vector entries;
        append(entries, *entry_at(above->entries, cell), below->entries);
        append(entries, -*entry_at(below->entries, cell), above->entries);
        for (const auto& [column, value] : entries) meter_->charge(4 * effort(value));
        entries = collected(std::move(entries));
        if (regime_->sign(make_primitive(entries)) < 0) negate(entries);
        both.push_back(false);
        next.push_back({std::move(entries), std::move(both)});
      }
    }
    for (Ray& ray : rays_) {
      const Polynomial* value = entry_at(ray.entries, cell);
      ray.support.push_back(value != nullptr);
      if (value == nullptr || regime_->sign(*value) > 0) next.push_back(std::move(ray));
    }
    rays_ = std::move(next);
  }

  Regime* regime_;
  Meter* meter_;
  Column cells_;
  std::size_t most_rays_;
  std::vector<Ray> rays_;
  bool whole_ = true;
};

}  // namespace

std::vector<Vector> on_cells(Basis& basis, const std::vector<Vector>& functions) {
  std::map<NodeDiagram, std::set<Column>> groups;
  for (const Vector& function : functions) {
    basis.meter().charge(4 * function.size());
    for (const auto& [column, factor] : function) groups[overlap_key(basis, basis.at(column))].insert(column);
  }
  std::map<Column, Vector> indicators;
  Column next = 0;
  for (const auto& [key, columns] : groups) {
    for (const Diagram& cell : cells_of(basis, columns)) {
      basis.meter().charge(2 * columns.size());
      for (const Column column : columns) {
        if (Diagram both = cell; basis.multiply(both, basis.at(column).diagram) && both == cell)
          indicators[column].emplace_back(next, 1);
      }
      ++next;
    }
  }
  std::vector<Vector> result;
  result.reserve(functions.size());
  for (const Vector& function : functions) {
    Vector entries;
    for (const auto& [column, factor] : function) append(entries, factor, indicators[column]);
    basis.meter().charge(2 * entries.size());
    result.push_back(collected(std::move(entries)));
  }
  return result;
}

Rays extreme_rays(System& system, const Ansatz& ansatz, const std::vector<Vector>& flows) {
  std::vector<Vector> rows;
  rows.reserve(flows.size());
  for (const Vector& flow : flows) rows.push_back(ansatz.value(flow));
  rows = on_cells(system.basis(), rows);
  Column cells = 0;
  for (const Vector& row : rows) cells = std::max(cells, row.back().first + 1);
  for (std::size_t i = 0; i < flows.size(); ++i) {
    for (const auto& [shape, factor] : flows[i]) rows[i].emplace_back(cells + shape, factor);
  }
  // Each row now has a cell to itself, so the rows are the rays of the cone that those cells bound.
  Echelon start(system.basis().meter(), cells);
  start.insert_all(std::move(rows));

  boost::disjoint_sets_with_storage<> linked(cells);
  for (const Echelon::Row& row : start.rows()) {
    for (const auto& [column, value] : row.entries) {
      if (column < cells) linked.union_set(column, row.pivot);
    }
  }
  std::map<std::size_t, std::vector<const Echelon::Row*>> components;
  for (const Echelon::Row& row : start.rows())
    components[linked.find_set(std::size_t{row.pivot})].push_back(&row);
  Rays result;
  for (const auto& [root, component] : components) {
    Elimination elimination(system, cells, component);
    result.whole &= elimination.run();
    elimination.collect(result.combinations);
  }
  return result;
}

}  // namespace symprove::flows
