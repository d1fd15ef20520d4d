// Summing out a vertex may join any two of its neighbours, and each new edge can double the number of terms.
// So the order is by least fill: simplicial vertices, which add no edge, go first.
#include "theories/functions/normal_form/constraint_graph.hpp"

#include <algorithm>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/range/iterator_range_core.hpp>

#include "engine/sort_unique.hpp"

namespace symprove::normal_form {
namespace {

class ConstraintGraph {
 public:
  /// The variables are sorted.
  explicit ConstraintGraph(std::vector<Var> variables)
      : variables_(std::move(variables)), graph_(variables_.size()) {}

  std::size_t vertex(const Var& var) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(variables_, var) - variables_.begin());
  }

  void join(const std::vector<Link>& links) {
    for (const Link& link : links) boost::add_edge(vertex(link.later), vertex(link.earlier.var), graph_);
  }

  /// The number of each vertex's component.
  std::vector<std::size_t> component_numbers() const {
    std::vector<std::size_t> numbers(variables_.size());
    std::vector<boost::default_color_type> marks(variables_.size());
    boost::connected_components(graph_, numbers.data(), boost::color_map(marks.data()));
    return numbers;
  }

  /// The pairs of neighbours that are not adjacent.
  std::vector<std::pair<std::size_t, std::size_t>> fill(const Var& var) const {
    std::vector<std::size_t> seen;
    std::vector<std::pair<std::size_t, std::size_t>> missing;
    for (const std::size_t a : boost::make_iterator_range(boost::adjacent_vertices(vertex(var), graph_))) {
      for (const std::size_t b : seen) {
        if (!boost::edge(a, b, graph_).second) missing.emplace_back(a, b);
      }
      seen.push_back(a);
    }
    return missing;
  }

  void eliminate(const Var& var) {
    for (const auto& [a, b] : fill(var)) boost::add_edge(a, b, graph_);
    boost::clear_vertex(vertex(var), graph_);
  }

 private:
  std::vector<Var> variables_;
  boost::adjacency_matrix<boost::undirectedS> graph_;
};

}  // namespace

std::vector<Var> vertices(const Cell& cell) {
  std::vector<Var> ends;
  for (const Link& edge : cell.disequalities) ends.insert(ends.end(), {edge.later, edge.earlier.var});
  for (const Membership& each : cell.memberships) {
    if (each.color.offset != 0) ends.push_back(each.color.var);
  }
  sort_unique(ends);
  return ends;
}

std::vector<Shifted> neighbors(const Cell& cell, const Var& root) {
  std::vector<Shifted> found;
  for (const Link& edge : cell.disequalities) {
    if (edge.touches(root)) found.push_back(edge.across(root));
  }
  std::ranges::sort(found);
  if (found.size() < 3) return found;
  std::map<Var, int> degrees;
  for (const Shifted& neighbor : found) degrees[neighbor.var] = 0;
  for (const Link& edge : cell.disequalities) {
    const auto a = degrees.find(edge.later);
    const auto b = degrees.find(edge.earlier.var);
    if (a == degrees.end() || b == degrees.end()) continue;
    ++a->second;
    ++b->second;
  }
  std::ranges::sort(found, {}, [&](const Shifted& each) { return std::pair(-degrees[each.var], each); });
  return found;
}

std::vector<Cell> components(const Cell& cell) {
  const std::vector<Var> ends = vertices(cell);
  if (ends.empty()) return {};
  ConstraintGraph graph(ends);
  graph.join(cell.disequalities);
  const std::vector<std::size_t> numbers = graph.component_numbers();
  std::vector<Cell> parts(std::ranges::max(numbers) + 1);
  const auto part_of = [&](const Var& var) -> Cell& { return parts[numbers[graph.vertex(var)]]; };
  for (const Link& edge : cell.disequalities) part_of(edge.later).disequalities.push_back(edge);
  for (const Membership& each : cell.memberships) {
    if (std::ranges::binary_search(ends, each.color.var)) part_of(each.color.var).memberships.push_back(each);
  }
  return parts;
}

std::vector<Var> elimination_order(const Form& form, std::vector<Var> variables) {
  const auto has_edges = [](const auto& term) { return !term.first.disequalities.empty(); };
  if (variables.size() < 2 || std::ranges::none_of(form, has_edges)) return variables;
  std::vector<Var> all = variables;
  for (const auto& term : form) std::ranges::copy(vertices(term.first), std::back_inserter(all));
  sort_unique(all);
  ConstraintGraph graph(std::move(all));
  for (const auto& term : form) graph.join(term.first.disequalities);
  for (auto next = variables.begin(); next != variables.end(); ++next) {
    auto best = next;
    std::size_t least = graph.fill(*best).size();
    for (auto other = next + 1; other != variables.end() && least > 0; ++other) {
      if (const std::size_t fill = graph.fill(*other).size(); fill < least) {
        best = other;
        least = fill;
      }
    }
    std::rotate(next, best, best + 1);
    graph.eliminate(*next);
  }
  return variables;
}

}  // namespace symprove::normal_form
