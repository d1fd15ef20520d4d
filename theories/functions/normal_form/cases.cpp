#include "theories/functions/normal_form/cases.hpp"

#include <algorithm>

namespace symprove::normal_form {
namespace {

/// With more terms than this, a branch on membership halves the colours instead of peeling one set off.
constexpr std::size_t many_terms = 24;

/// A form within a cell.
struct Branch {
  Cell path;
  Polynomial settled;  ///< The weights of the terms that hold all over the path.
  Form open;           ///< The other terms, each conjoined with the path.
};

enum class Step : std::uint8_t { Split, Done, Stop };

std::optional<Literal> open_literal(CellAlgebra& cells, const Cell& path, const Cell& cell) {
  if (cell == path) return std::nullopt;
  for (Literal& literal : cell.literals()) {
    if (!cells.entails(path, literal)) return std::move(literal);
  }
  return std::nullopt;
}

void add_to_branch(CellAlgebra& cells, Branch& branch, std::optional<Cell> cell, const Polynomial& weight) {
  if (!cell) return;
  if (open_literal(cells, branch.path, *cell)) {
    add_term(branch.open, std::move(*cell), weight);
  } else {
    branch.settled += weight;
  }
}

std::optional<Membership> halving(CellAlgebra& cells, const Branch& branch, const Var& var) {
  std::vector<std::size_t> firsts;
  for (const auto& term : branch.open) firsts.push_back(cells.members(term.first, var).first());
  std::ranges::sort(firsts);
  const Membership half{{var}, ColorSet::range(0, firsts[firsts.size() / 2])};
  if (cells.entails(branch.path, half) || cells.entails(branch.path, cells.negation(half)))
    return std::nullopt;
  return half;
}

/// A literal of the shortest open term, which is the quickest to settle.
Literal branching_literal(CellAlgebra& cells, const Branch& branch) {
  const auto shortest =
      std::ranges::min_element(branch.open, {}, [](const auto& t) { return t.first.length(); });
  Literal literal = open_literal(cells, branch.path, shortest->first).value();
  const auto* membership = std::get_if<Membership>(&literal);
  if (membership != nullptr && branch.open.size() > many_terms) {
    if (std::optional<Membership> half = halving(cells, branch, membership->color.var))
      return std::move(*half);
  }
  return literal;
}

/// Depth first. `step` must not ask to split a branch that has no open term.
bool search(CellAlgebra& cells, const Form& form, const Cell& within,
            const std::function<Step(const Branch&)>& step) {
  std::vector<Branch> pending{{within}};
  for (const auto& [cell, weight] : form)
    add_to_branch(cells, pending[0], cells.conjunction(cell, within), weight);
  while (!pending.empty()) {
    const Branch branch = std::move(pending.back());
    pending.pop_back();
    cells.spend(4 * (1 + branch.open.size()));
    const Step next = step(branch);
    if (next == Step::Stop) return false;
    if (next == Step::Done) continue;
    const Literal literal = branching_literal(cells, branch);
    for (const Literal& side : {cells.negation(literal), literal}) {
      std::optional<Cell> path = cells.with(branch.path, side);
      if (!path) continue;
      Branch& child = pending.emplace_back(Branch{std::move(*path), branch.settled});
      for (const auto& [cell, weight] : branch.open)
        add_to_branch(cells, child, cells.with(cell, side), weight);
    }
  }
  return true;
}

/// Bounds on the values of the form in a branch, taking each open term to hold or not at will.
IntegerSet bounds(CellAlgebra& cells, const Branch& branch) {
  const auto range = [&](const Polynomial& p) { return cells.sizes().range(p, branch.path.sizes); };
  Polynomial low = branch.settled;
  Polynomial high = branch.settled;
  for (const auto& [cell, weight] : branch.open) {
    const IntegerSet values = range(weight);
    const bool rises = values.min() && values.min()->sign() >= 0;
    const bool falls = values.max() && values.max()->sign() <= 0;
    if (!rises && !falls) return IntegerSet::all();
    (rises ? high : low) += weight;
  }
  return IntegerSet::between(range(low).min(), range(high).max());
}

/// Visits cells with the outcome of the test. On values in `either`, it may report either outcome.
bool decide(CellAlgebra& cells, const Form& form, SignTest test, const IntegerSet& either,
            const std::function<bool(const Cell&, bool)>& visitor) {
  const IntegerSet surely = passing(test) - either;
  const IntegerSet possibly = passing(test) | either;
  return search(cells, form, {}, [&](const Branch& branch) {
    const IntegerSet values = bounds(cells, branch);
    if (const bool fails = (values & surely).empty(); fails || possibly.includes(values)) {
      return visitor(branch.path, !fails) ? Step::Done : Step::Stop;
    }
    if (!branch.open.empty()) return Step::Split;
    Cell part = branch.path;
    for (RegionCase& each : cells.sizes().compare(branch.settled, test, branch.path.sizes)) {
      cells.spend(50);
      part.sizes = std::move(each.region);
      if (!visitor(part, each.holds)) return Step::Stop;
    }
    return Step::Done;
  });
}

}  // namespace

bool for_each_case(CellAlgebra& cells, const Form& form, SignTest test, const CellVisitor& visitor) {
  return form.empty() ||
         decide(cells, form, test, {}, [&](const Cell& cell, bool holds) { return !holds || visitor(cell); });
}

void split_by_sign(CellAlgebra& cells, const Form& form,
                   const std::function<void(const Cell&, bool)>& visitor) {
  decide(cells, form, SignTest::Positive, IntegerSet::single(0), [&](const Cell& cell, bool holds) {
    visitor(cell, holds);
    return true;
  });
}

bool for_each_value(CellAlgebra& cells, const Form& form, const Cell& within,
                    const std::function<bool(const Cell&, const Polynomial&)>& visitor) {
  return search(cells, form, within, [&](const Branch& branch) {
    if (!branch.open.empty()) return Step::Split;
    return visitor(branch.path, branch.settled) ? Step::Done : Step::Stop;
  });
}

}  // namespace symprove::normal_form
