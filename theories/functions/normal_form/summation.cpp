#include "theories/functions/normal_form/summation.hpp"

#include <algorithm>

#include "theories/functions/normal_form/constraint_graph.hpp"
#include "theories/functions/normal_form/window.hpp"

namespace symprove::normal_form {
namespace {

Cell without_variable(Cell cell, const Var& var) {
  const auto touches = [&](const auto& each) { return each.touches(var); };
  std::erase_if(cell.equalities, touches);
  std::erase_if(cell.disequalities, touches);
  std::erase_if(cell.memberships, touches);
  return cell;
}

/// Adds the sum for a root that `heir` equals a shift of: the heir takes over all that the cell says of it.
void add_by_substitution(CellAlgebra& cells, const Cell& cell, const Polynomial& weight, const Link& heir,
                         Form& total) {
  const Var& root = heir.earlier.var;
  const Shifted value = heir.across(root);
  Cell rest = without_variable(cell, root);
  bool possible = Window(cells, cell, root).confine(rest, value);
  for (const Link& link : cell.equalities) {
    if (link.touches(root)) possible = possible && cells.equate(rest, value, link.across(root));
  }
  for (const Link& link : cell.disequalities) {
    if (link.touches(root)) possible = possible && cells.separate(rest, value, link.across(root));
  }
  if (possible) add_term(total, std::move(rest), weight);
}

void add_by_counting(CellAlgebra& cells, const Cell& cell, const Polynomial& weight, const Var& root,
                     Form& total) {
  const Window window(cells, cell, root);
  const std::vector<Shifted> others = neighbors(cell, root);
  Cell rest = without_variable(cell, root);
  std::int64_t always_taken = 0;
  for (auto other = others.begin(); other != others.end(); ++other) {
    Cell taken = rest;
    const auto differs = [&](const Shifted& earlier) { return cells.separate(taken, *other, earlier); };
    if (!window.confine(taken, *other) || !std::all_of(others.begin(), other, differs)) continue;
    if (taken == rest) {
      ++always_taken;
    } else {
      add_term(total, std::move(taken), -weight);
    }
  }
  add_form(total,
           product(cells, indicator(std::move(rest)), difference(window.count(), constant(always_taken))),
           weight);
}

}  // namespace

Form sum_over(CellAlgebra& cells, Form form, const std::vector<Var>& variables) {
  for (const Var& var : elimination_order(form, variables)) {
    Form total;
    for (const auto& [cell, weight] : form) {
      cells.spend(1 + cell.length() + weight.terms().size());
      const auto tie =
          std::ranges::find_if(cell.equalities, [&](const Link& link) { return link.touches(var); });
      if (tie == cell.equalities.end()) {
        add_by_counting(cells, cell, weight, var, total);
      } else if (tie->later == var) {
        add_term(total, without_variable(cell, var), weight);
      } else {
        add_by_substitution(cells, cell, weight, *tie, total);
      }
    }
    form = std::move(total);
  }
  return form;
}

}  // namespace symprove::normal_form
