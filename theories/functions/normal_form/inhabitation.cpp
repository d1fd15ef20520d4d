#include "theories/functions/normal_form/inhabitation.hpp"

#include <algorithm>
#include <limits>

#include "theories/functions/normal_form/cases.hpp"
#include "theories/functions/normal_form/constraint_graph.hpp"
#include "theories/functions/normal_form/summation.hpp"
#include "theories/functions/normal_form/window.hpp"

namespace symprove::normal_form {
namespace {

using smt::Answer;

std::int64_t degree(const Cell& cell, const Var& root) {
  return std::ranges::count_if(cell.disequalities, [&](const Link& edge) { return edge.touches(root); });
}

/// The sizes of the cell at which each vertex has more colours than earlier neighbours, so that a greedy
/// colouring succeeds.
std::optional<Region> roomy_sizes(CellAlgebra& cells, const Cell& cell) {
  if (cell.has_shifted_membership()) return std::nullopt;
  Region region = cell.sizes;
  for (auto edge = cell.disequalities.begin(); edge != cell.disequalities.end();) {
    const Var& var = edge->later;
    const auto end =
        std::find_if(edge, cell.disequalities.end(), [&](const Link& e) { return e.later != var; });
    const Polynomial room = cells.signature().size_of(var.color_class, cells.members(cell, var));
    if (!cells.sizes().restrict(region, SizeLiteral::of(room, IntegerSet::at_least(end - edge + 1))))
      return {};
    edge = end;
  }
  return region;
}

/// Disjoint regions that together are the sizes at which the cell has a point.
std::vector<Region> inhabited_sizes(CellAlgebra& cells, const Cell& cell) {
  Form sizes = indicator(Cell{.sizes = cell.sizes});
  for (const Cell& component : components(cell)) {
    if (roomy_sizes(cells, component) == Region()) continue;
    const Form count = sum_over(cells, indicator(component), vertices(component));
    sizes = product(cells, sizes, where(cells, count, SignTest::Positive));
  }
  std::vector<Region> regions;
  for (const auto& term : sizes) regions.push_back(term.first.sizes);
  return regions;
}

/// Folds one more answer into the answer for a union. False once that is settled.
bool unite(Answer& total, Answer part) {
  if (part != Answer::Unsatisfiable) total = part;
  return total != Answer::Satisfiable;
}

/// Colours the variables of a cell at fixed sizes, by backtracking.
class Coloring {
 public:
  Coloring(CellAlgebra& cells, const Cell& cell, const Sizes& sizes)
      : cells_(cells), cell_(cell), sizes_(sizes) {}

  std::map<Var, Color> find() {
    for (const Membership& each : cell_.memberships)
      chosen_[each.color.var] = candidates(each.color.var).at(0);
    for (const Cell& component : components(cell_)) {
      if (!extend(vertices(component), 0)) throw std::logic_error("an inhabited cell has no point");
    }
    for (const Link& tie : cell_.equalities) chosen_[tie.later] = value(tie.earlier);
    std::map<Var, Color> colors;
    for (const auto& [var, color] : chosen_) {
      if (color > std::numeric_limits<Color>::max())
        throw Undecided("a counterexample needs too many colours");
      colors[var] = static_cast<Color>(color.to_int64().value_or(0));
    }
    return colors;
  }

 private:
  Integer value(const Shifted& color) {
    const Integer ring = cells_.signature().size_of(color.var.color_class).evaluate(sizes_);
    return around_ring(chosen_[color.var] + color.offset, ring);
  }

  /// One colour more than it has neighbours is enough: whatever they take, one of these is left.
  std::vector<Integer> candidates(const Var& root) const {
    return Window(cells_, cell_, root).some_colors(sizes_, degree(cell_, root) + 1);
  }

  bool extend(const std::vector<Var>& roots, std::size_t next) {
    if (next == roots.size()) return true;
    const Var& root = roots[next];
    return std::ranges::any_of(candidates(root), [&](const Integer& color) {
      cells_.spend(1 + cell_.disequalities.size());
      chosen_[root] = color;
      const auto clashes = [&](const Link& edge) {
        return edge.later == root && value(edge.earlier) == color;
      };
      return std::ranges::none_of(cell_.disequalities, clashes) && extend(roots, next + 1);
    });
  }

  CellAlgebra& cells_;
  const Cell& cell_;
  const Sizes& sizes_;
  std::map<Var, Integer> chosen_;
};

}  // namespace

Answer inhabited(CellAlgebra& cells, const Cell& cell) {
  const Answer of_sizes = cells.sizes().satisfiable(cell.sizes);
  const bool needs_no_room = cell.disequalities.empty() && !cell.has_shifted_membership();
  if (needs_no_room || of_sizes == Answer::Unsatisfiable) return of_sizes;
  const std::optional<Region> roomy = roomy_sizes(cells, cell);
  if (roomy && cells.sizes().satisfiable(*roomy) == Answer::Satisfiable) return Answer::Satisfiable;
  Answer answer = Answer::Unsatisfiable;
  for (const Region& region : inhabited_sizes(cells, cell)) {
    if (!unite(answer, cells.sizes().satisfiable(region))) break;
  }
  return answer;
}

bool is_empty(CellAlgebra& cells, const Cell& cell) {
  return inhabited(cells, cell) == Answer::Unsatisfiable;
}

Answer ever(CellAlgebra& cells, const Form& form, SignTest test) {
  Answer answer = Answer::Unsatisfiable;
  const auto visit = [&](const Cell& cell) { return unite(answer, inhabited(cells, cell)); };
  if (form.size() == 1 && form.begin()->second.degree() == 0) {
    if (passing(test).contains(*form.begin()->second.constant())) visit(form.begin()->first);
  } else {
    for_each_case(cells, form, test, visit);
  }
  return answer;
}

bool vanishes(CellAlgebra& cells, const Form& form) {
  return ever(cells, form, SignTest::NotZero) == Answer::Unsatisfiable;
}

Form where(CellAlgebra& cells, const Form& form, SignTest test) {
  Form formula;
  for_each_case(cells, form, test, [&](const Cell& cell) {
    if (!is_empty(cells, cell)) add_term(formula, cell, 1);
    return true;
  });
  return formula;
}

std::optional<Point> smallest_point(CellAlgebra& cells, const Form& form) {
  std::optional<std::pair<Sizes, Cell>> best;
  bool unsettled = false;
  for_each_case(cells, form, SignTest::Positive, [&](const Cell& cell) {
    for (const Region& region : inhabited_sizes(cells, cell)) {
      SizeModel model = cells.sizes().smallest(region);
      unsettled = unsettled || model.answer == Answer::Unknown;
      if (model.answer == Answer::Satisfiable && (!best || is_smaller(model.sizes, best->first))) {
        best.emplace(std::move(model.sizes), cell);
        if (region.empty()) return false;  // no allowed sizes are smaller
      }
    }
    return true;
  });
  if (!best && unsettled) throw_unsettled_sizes();
  if (!best) return std::nullopt;
  return Point{best->first, Coloring(cells, best->second, best->first).find()};
}

}  // namespace symprove::normal_form
