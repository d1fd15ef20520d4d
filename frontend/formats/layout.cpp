#include "frontend/formats/layout.hpp"

#include <algorithm>
#include <cmath>

namespace symprove::formats {
namespace {

constexpr double column_width = 10;
constexpr double row_height = 6;
constexpr double margin = 4;

/// Places, then transitions, in rows. Each part of the net that the marked places do not reach starts anew.
std::vector<std::vector<std::size_t>> rows_of(const Net& net) {
  const std::size_t places = net.places.size();
  std::vector<std::vector<std::size_t>> successors(places + net.transitions.size());
  for (std::size_t t = 0; t < net.transitions.size(); ++t) {
    for (const Arc& arc : net.transitions[t].arcs) {
      if (arc.kind == ArcKind::Input) successors[index_of(arc.place)].push_back(places + t);
      if (arc.kind == ArcKind::Output) successors[places + t].push_back(index_of(arc.place));
    }
  }
  std::vector<std::vector<std::size_t>> rows;
  std::vector<bool> placed(successors.size());
  const auto spread = [&](std::vector<std::size_t> frontier, std::size_t row) {
    for (; !frontier.empty(); ++row) {
      std::vector<std::size_t> next;
      for (const std::size_t node : frontier) {
        if (placed[node]) continue;
        placed[node] = true;
        rows.resize(std::max(rows.size(), row + 1));
        rows[row].push_back(node);
        next.insert(next.end(), successors[node].begin(), successors[node].end());
      }
      frontier = std::move(next);
    }
  };
  std::vector<std::size_t> marked;
  for (std::size_t p = 0; p < places; ++p) {
    if (!net.places[p].initial.is_null()) marked.push_back(p);
  }
  spread(marked, 0);
  for (std::size_t node = 0; node < successors.size(); ++node) spread({node}, node < places ? 0 : 1);
  return rows;
}

}  // namespace

Layout lay_out(const Net& net) {
  const std::vector<std::vector<std::size_t>> rows = rows_of(net);
  std::size_t widest = 0;
  for (const auto& row : rows) widest = std::max(widest, row.size());
  Layout layout{std::vector<Point>(net.places.size()), std::vector<Point>(net.transitions.size())};
  for (std::size_t r = 0; r < rows.size(); ++r) {
    double column = static_cast<double>(widest - rows[r].size()) / 2;
    for (const std::size_t node : rows[r]) {
      Point& point =
          node < net.places.size() ? layout.places[node] : layout.transitions[node - net.places.size()];
      point = {margin + column_width * column++, margin + row_height * static_cast<double>(r)};
    }
  }
  return layout;
}

std::optional<Point> bend(const Layout& layout, const Net& net, TransitionId transition, const Arc& arc) {
  const Point& a = layout.places[index_of(arc.place)];
  const Point& b = layout.transitions[index_of(transition)];
  const bool far = std::abs(a.y - b.y) > row_height;
  if (!far && std::ranges::count(net[transition].arcs, arc.place, &Arc::place) == 1) return std::nullopt;
  const double side = arc.kind == ArcKind::Input ? -1 : arc.kind == ArcKind::Output ? 1 : 1.6;
  const double reach = side * (far ? margin - 0.5 : 1.2) / std::hypot(b.x - a.x, b.y - a.y);
  return Point{(a.x + b.x) / 2 + reach * std::abs(b.y - a.y),
               (a.y + b.y) / 2 + reach * (b.y > a.y ? a.x - b.x : b.x - a.x)};
}

}  // namespace symprove::formats
