#include "theories/functions/normal_form/folding.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace symprove::normal_form {
namespace {

/// The most pairs of a term and a literal that one round of the search tries.
constexpr std::size_t most_trials = 4000;
/// The most constants of a cell that are compared in pairs.
constexpr std::size_t most_paired_memberships = 6;

std::size_t cost(const Cell& cell, const Polynomial& weight) {
  if (weight.is_zero()) return 0;
  const bool negative = weight.leads_negative();
  const std::size_t of_terms = weight.degree() == 0 ? 1 : 2 * weight.terms().size();
  const std::size_t of_weight = weight.constant() == 1 ? 0 : of_terms + (negative ? 2 : 0);
  return 12 + cell.equalities.size() + 2 * (cell.disequalities.size() + cell.memberships.size()) +
         5 * cell.sizes.size() + of_weight;
}

Polynomial weight_of(const Form& form, const Cell& cell) {
  const auto term = form.find(cell);
  return term == form.end() ? Polynomial() : term->second;
}

/// Moves weight within `whole = a + b` so as to cancel one of the three, if that lowers the cost.
bool rebalance(Form& form, const Cell& whole, const Cell& a, const Cell& b, bool only_join) {
  if (a == whole || b == whole) return false;
  const Polynomial w = weight_of(form, whole);
  const Polynomial x = weight_of(form, a);
  const Polynomial y = weight_of(form, b);
  if (only_join && x != y) return false;
  const auto cost_after = [&](const Polynomial& t) {
    return cost(whole, w + t) + cost(a, x - t) + cost(b, y - t);
  };
  std::size_t least = cost(whole, w) + cost(a, x) + cost(b, y);
  std::optional<Polynomial> best;
  for (const Polynomial& moved : {x, y, -w}) {
    if (moved.is_zero() || cost_after(moved) >= least) continue;
    least = cost_after(moved);
    best = moved;
  }
  if (!best) return false;
  add_term(form, whole, *best);
  add_term(form, a, -*best);
  add_term(form, b, -*best);
  return true;
}

std::vector<Cell> cells_of(const Form& form) {
  std::vector<Cell> all;
  all.reserve(form.size());
  for (const auto& term : form) all.push_back(term.first);
  return all;
}

/// Tries each term as one half of a triple.
bool merge_halves(CellAlgebra& cells, Form& form, bool only_join) {
  bool changed = false;
  for (const Cell& half : cells_of(form)) {
    for (const Literal& literal : half.literals()) {
      if (form.size() < 2 || !form.contains(half)) break;
      const Cell whole = CellAlgebra::without(half, literal);
      const std::optional<Cell> other = cells.with(whole, cells.negation(literal));
      if (!other || (!form.contains(*other) && !form.contains(whole))) continue;
      changed = rebalance(form, whole, half, *other, only_join) || changed;
    }
  }
  return changed;
}

/// The literals that may cut one term out of another.
std::set<Literal> cutting_literals(const CellAlgebra& cells, const Form& form) {
  std::set<Literal> literals;
  for (const auto& [cell, weight] : form) {
    for (auto tie = cell.equalities.begin(); tie != cell.equalities.end(); ++tie) {
      literals.insert(Comparison{*tie, true});
      for (auto other = cell.equalities.begin(); other != tie; ++other) {
        if (other->earlier.var != tie->earlier.var) continue;
        const Shifted sibling = cells.shift({other->later, tie->earlier.offset}, -other->earlier.offset);
        literals.insert(Comparison{{tie->later, sibling}, true});
      }
    }
    literals.insert(cell.memberships.begin(), cell.memberships.end());
    literals.insert(cell.sizes.begin(), cell.sizes.end());
  }
  return literals;
}

/// Tries each term as the whole of a triple.
bool cut_wholes(CellAlgebra& cells, Form& form) {
  const std::set<Literal> literals = cutting_literals(cells, form);
  if (literals.size() * form.size() > most_trials) return false;
  bool changed = false;
  for (const Cell& whole : cells_of(form)) {
    for (const Literal& literal : literals) {
      if (form.size() < 2 || !form.contains(whole)) break;
      const std::optional<Cell> half = cells.with(whole, literal);
      if (!half || *half == whole || !form.contains(*half)) continue;
      const std::optional<Cell> other = cells.with(whole, cells.negation(literal));
      changed = (other && rebalance(form, whole, *half, *other, false)) || changed;
    }
  }
  return changed;
}

/// Cells R such that `cell` is R with one membership. A constant hides its comparisons, so besides dropping
/// the membership, this restores each comparison that the constant could have left behind.
std::vector<Cell> generalisations(CellAlgebra& cells, const Cell& cell, const Membership& own) {
  std::vector<Cell> found{CellAlgebra::without(cell, own)};
  const ClassId id = own.color.var.color_class;
  if (!cells.is_one_color(id, own.members) || cell.memberships.size() > most_paired_memberships) return found;
  const ColorClass& color_class = cells.signature()[id];
  for (const Membership& other : cell.memberships) {
    if (other.color.var == own.color.var || other.color.var.color_class != id) continue;
    const Cell rest = CellAlgebra::without(found.front(), other);
    const auto consider = [&](Cell general, bool possible) {
      if (possible && cells.with(general, own) == cell) found.push_back(std::move(general));
    };
    const bool shifts = color_class.ordered && color_class.enumerated;
    if (cells.is_one_color(id, other.members) && own.color.var < other.color.var &&
        (shifts || own.members == other.members)) {
      const auto steps = static_cast<std::int64_t>(other.members.first() - own.members.first());
      Cell tied = rest;
      const bool possible = cells.equate(tied, other.color, cells.shift(own.color, steps));
      consider(std::move(tied), possible);
    }
    Cell apart = rest;
    const bool possible = cells.separate(apart, other.color, own.color) &&
                          cells.confine(apart, other.color, other.members | own.members);
    consider(std::move(apart), possible);
  }
  return found;
}

/// Replaces the cells of a group, if all are still there, by their union.
bool replace(Form& form, const std::vector<Cell>& group, const Polynomial& weight,
             std::optional<Cell> whole) {
  if (!std::ranges::all_of(group, [&](const Cell& cell) { return weight_of(form, cell) == weight; }))
    return false;
  for (const Cell& cell : group) form.erase(cell);
  if (whole) add_term(form, std::move(*whole), weight);
  return true;
}

/// Unites terms that differ only in disjoint sets for one variable, however many there are.
bool unite_memberships(CellAlgebra& cells, Form& form) {
  struct Group {
    std::vector<Cell> parts;
    std::vector<ColorSet::Interval> intervals;
    std::size_t count = 0;
  };
  std::map<std::tuple<Shifted, Cell, Polynomial>, Group> groups;
  for (const auto& [cell, weight] : form) {
    for (const Membership& own : cell.memberships) {
      cells.spend(1 + cell.length());
      for (Cell& rest : generalisations(cells, cell, own)) {
        Group& group = groups[{own.color, std::move(rest), weight}];
        group.parts.push_back(cell);
        std::ranges::copy(own.members.intervals(), std::back_inserter(group.intervals));
        group.count += own.members.count();
      }
    }
  }
  bool changed = false;
  for (const auto& [key, group] : groups) {
    const auto& [color, rest, weight] = key;
    if (group.parts.size() < 2) continue;
    const Membership united{color, ColorSet(group.intervals)};
    if (united.members.count() != group.count) continue;
    changed = replace(form, group.parts, weight, cells.with(rest, united)) || changed;
  }
  return changed;
}

/// Unites terms that differ only in disjoint values of one size.
bool unite_sizes(CellAlgebra& cells, Form& form) {
  std::map<std::tuple<Polynomial, Cell, Polynomial>, std::pair<std::vector<Cell>, IntegerSet>> groups;
  for (const auto& [cell, weight] : form) {
    for (const SizeLiteral& own : cell.sizes) {
      auto& [parts, values] = groups[{own.measure, CellAlgebra::without(cell, own), weight}];
      if (!(values & own.values).empty()) continue;
      parts.push_back(cell);
      values = values | own.values;
    }
  }
  bool changed = false;
  for (const auto& [key, group] : groups) {
    const auto& [measure, rest, weight] = key;
    if (group.first.size() < 2) continue;
    changed =
        replace(form, group.first, weight, cells.with(rest, SizeLiteral{measure, group.second})) || changed;
  }
  return changed;
}

bool is_searchable(const Form& form) {
  std::size_t literals = 0;
  for (const auto& term : form) literals += term.first.length();
  return form.size() > 1 && literals <= most_trials;
}

Form shortened(CellAlgebra& cells, Form form, bool only_join) {
  while (form.size() > 1) {
    const bool changed = unite_memberships(cells, form) || unite_sizes(cells, form) ||
                         (is_searchable(form) &&
                          (merge_halves(cells, form, only_join) || (!only_join && cut_wholes(cells, form))));
    if (!changed) break;
  }
  return form;
}

}  // namespace

std::size_t cost(const Form& form) {
  std::size_t total = 0;
  for (const auto& [cell, weight] : form) total += cost(cell, weight);
  return total;
}

Form folded(CellAlgebra& cells, Form form) { return shortened(cells, std::move(form), false); }

Form joined(CellAlgebra& cells, Form form) { return shortened(cells, std::move(form), true); }

}  // namespace symprove::normal_form
