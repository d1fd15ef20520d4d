#include "theories/induction/rewriting/inference.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

constexpr std::size_t most_instances = 16;  // of one universal fact
constexpr std::size_t longest_chain = 3;    // of hypotheses that are subtracted from one goal
constexpr std::size_t most_subtractions = 24;

std::string roman(std::size_t number) {
  constexpr std::array<std::pair<std::size_t, std::string_view>, 13> numerals{{{1000, "m"},
                                                                               {900, "cm"},
                                                                               {500, "d"},
                                                                               {400, "cd"},
                                                                               {100, "c"},
                                                                               {90, "xc"},
                                                                               {50, "l"},
                                                                               {40, "xl"},
                                                                               {10, "x"},
                                                                               {9, "ix"},
                                                                               {5, "v"},
                                                                               {4, "iv"},
                                                                               {1, "i"}}};
  std::string text;
  for (const auto& [value, digits] : numerals) {
    for (; number >= value; number -= value) text += digits;
  }
  return text;
}

/// Whether the equation of the two may be read as a rule from left to right, with no risk of a loop.
bool defines(const Expr& left, const Expr& right) {
  if (!left.has_symbols()) return left.is(Op::Meet) && right.is_null();
  if (!right.has_symbols()) return true;
  return left.operands().empty() && std::ranges::count(collect(right, left.op()), left) == 0;
}

std::pair<Expr, Expr> oriented(const Expr& formula) {
  if (formula.is(Op::Not)) return {formula[0], build::truth(false)};
  if (formula.is(Op::Equal)) {
    if (defines(formula[0], formula[1])) return {formula[0], formula[1]};
    if (defines(formula[1], formula[0])) return {formula[1], formula[0]};
  }
  return {formula, build::truth(true)};
}

/// Rules that rewrite others come first: definitions, other rules on terms, comparisons, the rest.
std::pair<int, std::size_t> turn_of(const Expr& formula) {
  const auto [left, right] = oriented(formula);
  const int rank =
      !left.is_formula() ? (left.is(Op::Meet) || left.is(Op::Sum) ? 1 : 0) : (left.op() < Op::Not ? 2 : 3);
  return {rank, left.weight()};
}

bool is_comparison(const Expr& formula) { return formula.is(Op::Equal) || formula.is(Op::LessEqual); }

/// The summands with symbols, without their coefficients.
std::vector<Expr> unknowns_of(const Expr& term) {
  std::vector<Expr> unknowns;
  for (const Expr& summand : term.operands_under(Op::Sum)) {
    const bool scaled = summand.is(Op::Scale) && !summand[0].has_symbols();
    if (summand.has_symbols()) unknowns.push_back(scaled ? summand[1] : summand);
  }
  return unknowns;
}

}  // namespace

std::vector<Expr> parts_of(const Expr& formula) {
  if (formula.is(Op::True)) return {};
  const std::span<const Expr> parts = formula.operands_under(Op::And);
  return {parts.begin(), parts.end()};
}

std::vector<Expr> colors_of(const Obligation& obligation) {
  std::vector<Expr> formulas{obligation.goal};
  for (const Fact& fact : obligation.facts) formulas.push_back(fact.formula);
  return free_variables(build::conjunction(std::move(formulas)));
}

std::vector<Consequence> infer_rules(RewriteSystem& system, std::span<const Fact> facts,
                                     const std::map<std::size_t, std::string>& names) {
  std::vector<Consequence> inferences;
  std::size_t numbered = 0;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    Rewriting simple = system.normalize(facts[i].formula);
    simple.support.facts.insert(i);
    for (const Expr& part : parts_of(simple.result)) {
      const auto [left, right] = oriented(part);
      inferences.push_back(
          {i, names.contains(i) ? names.at(i) : roman(++numbered), part, left, right, simple.support});
    }
  }
  return inferences;
}

Hypotheses::Hypotheses(RewriteSystem& system, std::span<const Consequence> inferences,
                       std::vector<Expr> colors)
    : system_(system), context_(system), colors_(std::move(colors)) {
  std::vector<Known> all;
  for (const Consequence& inference : inferences) {
    const Known known{inference.formula, inference.support.behind(inference.citation())};
    std::vector<Known> instances;
    if (known.formula.is(Op::Forall)) instantiate(known, instances);
    all.push_back(known);
    all.insert(all.end(), instances.begin(), instances.end());
  }
  std::ranges::stable_sort(all, {}, [](const Known& known) { return turn_of(known.formula); });
  for (const Known& known : all) {
    if (!contradiction_) assume(known);
  }
  if (!contradiction_) contradiction_ = by_calculus(build::truth(false));
}

void Hypotheses::instantiate(const Known& known, std::vector<Known>& instances) const {
  const Expr& formula = known.formula;
  if (!formula.is(Op::Forall)) return instances.push_back(known);
  for (const Expr& color : colors_) {
    if (color.target() != formula[0].target() || instances.size() >= most_instances) continue;
    if (!system_.normalizer().is_valid(build::less_equal(color, formula[1]))) continue;
    instantiate({substitute(formula[2], {{formula[0], color}}), known.support}, instances);
  }
}

void Hypotheses::assume(const Known& known) {
  const Rewriting simple = system_.normalize(known.formula);
  Reliance support = known.support;
  support.add(simple.support);
  if (simple.result.is(Op::False)) {
    contradiction_ = support;
    return;
  }
  // A proof cites the hypothesis, and the other hypotheses that brought it into this form.
  std::erase_if(support.rules, [](const std::string& rule) { return !rule.starts_with('('); });
  for (const Expr& part : parts_of(simple.result)) {
    const auto [left, right] = oriented(part);
    system_.add(left, right, support);
    if (!part.has_symbols()) {
      premises_.push_back({part, support});
    } else if (is_comparison(part)) {
      comparisons_.push_back({part, support});
    }
  }
}

Rewriting Hypotheses::reduce(const Expr& goal) {
  if (contradiction_) return {build::truth(true), *contradiction_};
  Rewriting reduced = system_.normalize(goal);
  std::vector<Expr> open;
  for (const Expr& part : parts_of(reduced.result)) {
    subtractions_left_ = most_subtractions;
    if (const std::optional<Reliance> support = by_comparison(part, longest_chain)) {
      reduced.support.add(*support);
    } else {
      open.push_back(part);
    }
  }
  reduced.result = build::conjunction(std::move(open));
  return reduced;
}

std::optional<Reliance> Hypotheses::by_calculus(const Expr& goal) {
  const auto follows_from = [&](const std::vector<Known>& premises) {
    std::vector<Expr> formulas(premises.size());
    std::ranges::transform(premises, formulas.begin(), &Known::formula);
    return system_.normalizer().is_valid(build::implies(build::conjunction(std::move(formulas)), goal));
  };
  if (premises_.empty() || !follows_from(premises_)) return std::nullopt;
  std::vector<Known> needed = premises_;
  for (std::size_t i = needed.size(); i-- > 0;) {
    std::vector<Known> fewer = needed;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (follows_from(fewer)) needed = std::move(fewer);
  }
  Reliance support;
  for (const Known& premise : needed) support.add(premise.support);
  return support;
}

std::optional<Reliance> Hypotheses::by_comparison(const Expr& goal, std::size_t depth) {
  if (goal.is(Op::True)) return Reliance{};
  if (!goal.has_symbols()) return by_calculus(goal);
  if (!is_comparison(goal) || depth == 0) return std::nullopt;
  // Some hypothesis must take the first unknown away.
  const std::size_t side = goal[0].has_symbols() ? 0 : 1;
  const Expr unknown = unknowns_of(goal[side]).front();
  for (const auto& [hypothesis, grounds] : comparisons_) {
    const bool is_equation = hypothesis.is(Op::Equal);
    if (goal.is(Op::Equal) && !is_equation) continue;
    for (std::size_t low = 0; low < (is_equation ? 2U : 1U); ++low) {
      if (std::ranges::count(unknowns_of(hypothesis[low ^ side]), unknown) == 0) continue;
      if (std::optional<Reliance> support =
              by_subtracting(goal, hypothesis[low], hypothesis[1 - low], depth)) {
        Reliance all = grounds;
        all.add(*support);
        return all;
      }
    }
  }
  return std::nullopt;
}

/// Given `low <= high`, the goal `a <= b` follows from `a - low <= b - high`; and likewise for equations.
std::optional<Reliance> Hypotheses::by_subtracting(const Expr& goal, const Expr& low, const Expr& high,
                                                   std::size_t depth) {
  if (subtractions_left_ == 0) return std::nullopt;
  --subtractions_left_;
  const Expr difference = build::with_operands(goal, {build::plus(goal[0], high), build::plus(goal[1], low)});
  Rewriting rest = system_.normalize(system_.normalizer().cancelled(difference));
  for (const Expr& part : parts_of(rest.result)) {
    const std::optional<Reliance> support = by_comparison(part, depth - 1);
    if (!support) return std::nullopt;
    rest.support.add(*support);
  }
  return rest.support;
}

}  // namespace symprove
