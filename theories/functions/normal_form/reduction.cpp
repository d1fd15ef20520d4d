#include "theories/functions/normal_form/reduction.hpp"

#include <algorithm>
#include <set>

#include "theories/functions/normal_form/cases.hpp"
#include "theories/functions/normal_form/folding.hpp"
#include "theories/functions/normal_form/inhabitation.hpp"

namespace symprove::normal_form {
namespace {

/// Beyond these, the searches that are quadratic or worse are left out.
constexpr std::size_t most_cases_to_refold = 200;
constexpr std::size_t most_cells_to_compare = 60;

bool vanishes_on(CellAlgebra& cells, const Cell& cell, const Polynomial& weight) {
  if (weight.is_zero()) return true;
  return std::ranges::all_of(cells.sizes().compare(weight, SignTest::NotZero, cell.sizes),
                             [&](const RegionCase& c) {
                               Cell part = cell;
                               part.sizes = c.region;
                               return !c.holds || is_empty(cells, part);
                             });
}

/// Drops each literal, from the last, if `harmless` accepts the cell that this adds.
Cell widened(CellAlgebra& cells, Cell cell, const CellVisitor& harmless) {
  const std::vector<Literal> literals = cell.literals();
  for (auto literal = literals.rbegin(); literal != literals.rend(); ++literal) {
    Cell wider = CellAlgebra::without(cell, *literal);
    const std::optional<Cell> added = cells.with(wider, cells.negation(*literal));
    if (!added || harmless(*added)) cell = std::move(wider);
  }
  return cell;
}

/// Drops the runs of values on which the term is null anyway.
/// So `|C| <= 1 or |C| >= 4` may become `|C| >= 4`.
Cell without_idle_runs(CellAlgebra& cells, Cell cell, const CellVisitor& is_idle) {
  for (const SizeLiteral& literal : Region(cell.sizes)) {
    const std::vector<IntegerSet::Interval> runs = literal.values.intervals();
    for (std::size_t i = 0; runs.size() > 1 && i < runs.size(); ++i) {
      const IntegerSet run = IntegerSet::between(runs[i].low, runs[i].high);
      const std::optional<Cell> part = cells.with(cell, SizeLiteral{literal.measure, run});
      if (part && is_idle(*part)) cell = cells.with(cell, SizeLiteral{literal.measure, ~run}).value_or(cell);
    }
  }
  return cell;
}

/// Whether, with enough colours, any one literal of the cell could fail while the others hold.
bool has_independent_literals(CellAlgebra& cells, const Cell& cell) {
  const auto is_unbounded = [&](const Link& link) {
    return !cells.sizes().range(cells.signature().size_of(link.later.color_class)).max();
  };
  return cell.sizes.empty() && !cell.has_shifted_membership() &&
         std::ranges::all_of(cell.equalities, is_unbounded) &&
         std::ranges::all_of(cell.disequalities, is_unbounded);
}

/// Reduces each term by itself.
Form trimmed(CellAlgebra& cells, const Form& form) {
  Form result;
  for (const auto& term : form) {
    const Polynomial& weight = term.second;
    if (vanishes_on(cells, term.first, weight)) continue;
    const auto harmless = [&](const Cell& added) { return vanishes_on(cells, added, weight); };
    Cell cell = has_independent_literals(cells, term.first)
                    ? term.first
                    : without_idle_runs(cells, widened(cells, term.first, harmless), harmless);
    const Polynomial value = pinned(weight, cell.sizes);
    add_term(result, std::move(cell), value);
  }
  return result;
}

/// The form as it is where `measure` has one value, without its literals on that measure.
Form as_at(const Form& form, const Polynomial& measure, const Integer& value) {
  Form result;
  for (const auto& [cell, weight] : form) {
    const IntegerSet values = values_in(cell.sizes, measure);
    if (values.contains(value))
      add_term(result, CellAlgebra::without(cell, SizeLiteral{measure, values}), weight);
  }
  return result;
}

/// A value of each measure from each run on which no literal of the form changes, the largest first.
std::map<Polynomial, std::set<Integer, std::greater<>>> samples(CellAlgebra& cells, const Form& form) {
  std::map<Polynomial, std::set<Integer, std::greater<>>> result;
  for (const auto& term : form) {
    for (const auto& [measure, values] : term.first.sizes) {
      for (const IntegerSet& side : {values, cells.sizes().range(measure) - values}) {
        for (const auto& [low, high] : side.intervals())
          result[measure].insert(low.value_or(high.value_or(0)));
      }
    }
  }
  return result;
}

/// Where one case's terms serve at all sizes, keeps only those.
Form without_needless_guards(CellAlgebra& cells, Form form) {
  for (const auto& [measure, values] : samples(cells, form)) {
    for (const Integer& value : values) {
      Form uniform = as_at(form, measure, value);
      if (!vanishes(cells, difference(form, uniform))) continue;
      form = std::move(uniform);
      break;
    }
  }
  return form;
}

Form polished(CellAlgebra& cells, Form form) {
  form = without_needless_guards(cells, std::move(form));
  for (;;) {
    Form next = folded(cells, trimmed(cells, form));
    if (next.size() < 2 || cost(next) >= cost(form)) return next;
    form = std::move(next);
  }
}

std::optional<Form> disjoint_within(CellAlgebra& cells, const Form& form, std::size_t most_cases) {
  Form result;
  std::size_t cases = 0;
  const bool finished = for_each_value(cells, form, {}, [&](const Cell& cell, const Polynomial& value) {
    if (!vanishes_on(cells, cell, value)) add_term(result, cell, value);
    return ++cases <= most_cases;
  });
  if (!finished) return std::nullopt;
  return joined(cells, std::move(result));
}

/// Whether `value` is also the value of a level, all over that level.
bool serves(CellAlgebra& cells, const Polynomial& value, const Level& level) {
  const Polynomial gap = value - level.value;
  return gap.degree() > 0 && std::ranges::all_of(level.formula, [&](const auto& term) {
           return vanishes_on(cells, term.first, gap);
         });
}

}  // namespace

Form reduced(CellAlgebra& cells, Form form) {
  form = polished(cells, folded(cells, std::move(form)));
  if (form.size() < 2) return form;
  // Starting again from disjoint cases finds cancellations that no single move does.
  std::optional<Form> cases = disjoint_within(cells, form, most_cases_to_refold);
  if (!cases) return vanishes(cells, form) ? Form() : form;
  Form other = polished(cells, std::move(*cases));
  return cost(other) < cost(form) ? other : form;
}

Form disjoint(CellAlgebra& cells, const Form& form) {
  const std::optional<Form> cases = disjoint_within(cells, reduced(cells, form), SIZE_MAX);
  Form result;
  for (const auto& [cell, weight] : cases.value()) {
    const auto has_no_point = [&](const Cell& part) { return is_empty(cells, part); };
    add_term(result, without_idle_runs(cells, widened(cells, cell, has_no_point), has_no_point),
             pinned(weight, cell.sizes));
  }
  return joined(cells, std::move(result));
}

std::vector<Cell> cover(CellAlgebra& cells, const Form& formula) {
  const Form parts = joined(cells, where(cells, formula, SignTest::Positive));
  const bool compare = parts.size() <= most_cells_to_compare;
  const Form outside = complement(cells, formula);
  const auto is_inside = [&](const Cell& cell) {
    return vanishes(cells, product(cells, indicator(cell), outside));
  };
  std::set<Cell> wide;
  const auto has_no_point = [&](const Cell& cell) { return is_empty(cells, cell); };
  for (const auto& term : parts) {
    wide.insert(compare ? without_idle_runs(cells, widened(cells, term.first, is_inside), has_no_point)
                        : term.first);
  }

  std::vector<Cell> kept(wide.begin(), wide.end());
  std::ranges::stable_sort(kept, {}, &Cell::length);
  for (std::size_t i = kept.size(); compare && kept.size() > 1 && i-- > 0;) {
    Form uncovered = indicator(kept[i]);
    for (std::size_t j = 0; j < kept.size(); ++j) {
      if (j != i) add_term(uncovered, kept[j], -1);
    }
    if (ever(cells, uncovered, SignTest::Positive) != smt::Answer::Unsatisfiable) continue;
    kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return kept;
}

std::vector<Level> levels(CellAlgebra& cells, const Form& form, const Form& within) {
  std::map<Polynomial, Form> by_value;
  for (const auto& part : where(cells, within, SignTest::Positive)) {
    for_each_value(cells, form, part.first, [&](const Cell& cell, const Polynomial& value) {
      const smt::Answer answer = inhabited(cells, cell);
      if (answer == smt::Answer::Unknown) throw_unsettled_sizes();
      if (answer == smt::Answer::Satisfiable) add_term(by_value[value], cell, 1);
      return true;
    });
  }
  std::vector<Level> result;
  result.reserve(by_value.size());
  for (auto& [value, formula] : by_value) result.push_back({value, std::move(formula)});
  for (std::size_t i = result.size(); i-- > 0;) {
    const auto host = std::ranges::find_if(
        result, [&](const Level& other) { return serves(cells, other.value, result[i]); });
    if (host == result.end()) continue;
    add_form(host->formula, result[i].formula);
    result.erase(result.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return result;
}

}  // namespace symprove::normal_form
