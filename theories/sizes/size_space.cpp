#include "theories/sizes/size_space.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace symprove {
namespace {

using smt::Answer;

/// Limits on the non-linear polynomials whose small sizes are taken case by case.
constexpr std::int64_t most_peeled_values = 16;
constexpr double most_peeled_cases = 300;

/// Divides by the variables that are positive and divide every term, which keeps the sign.
Polynomial without_positive_factors(const Polynomial& polynomial, const Box& box) {
  std::vector<Polynomial::Term> terms(polynomial.terms().begin(), polynomial.terms().end());
  for (const SizeId id : polynomial.variables()) {
    const auto has_it = [&](const Polynomial::Term& term) { return std::ranges::count(term.first, id) > 0; };
    while (!box[index_of(id)].contains(0) && std::ranges::all_of(terms, has_it)) {
      for (Polynomial::Term& term : terms) term.first.erase(std::ranges::find(term.first, id));
    }
  }
  return Polynomial(std::move(terms));
}

/// The exact condition, if the polynomial is linear or depends only on the sum of its variables, as a count
/// over a split class does.
std::optional<SizeLiteral> sign_literal(const Polynomial& polynomial, SignTest test) {
  if (polynomial.degree() < 2) return SizeLiteral::of(polynomial, passing(test));
  const std::vector<SizeId> variables = polynomial.variables();
  Polynomial sum;
  Polynomial of_sum = polynomial;
  for (const SizeId id : variables) {
    sum += Polynomial::variable(id);
    if (id != variables.front()) of_sum = of_sum.substitute(id, 0);
  }
  if (of_sum.substitute(variables.front(), sum) != polynomial) return std::nullopt;
  IntegerSet values = IntegerSet::where_positive(of_sum);
  if (test == SignTest::NotZero) values = values | IntegerSet::where_positive(-of_sum);
  return SizeLiteral{sum, values};
}

}  // namespace

IntegerSet passing(SignTest test) {
  return test == SignTest::Positive ? IntegerSet::at_least(1) : ~IntegerSet::single(0);
}

void throw_unsettled_sizes() { throw Undecided("the solver cannot settle a non-linear condition on sizes"); }

void SizeSpace::assume(std::vector<Region> regions) {
  allowed_ = std::move(regions);
  answers_.clear();
  if (allowed_.empty()) return;
  for (SizeLiteral hull : allowed_.front()) {
    for (const Region& region : allowed_) hull.values = hull.values | values_in(region, hull.measure);
    if (const std::optional<SizeId> id = hull.variable()) {
      bounds_[index_of(*id)] = bounds_[index_of(*id)] & hull.values;
    } else {
      relations_.push_back(std::move(hull));
    }
  }
}

Box SizeSpace::box_of(const Region& region) const {
  Box box = bounds_;
  for (const SizeLiteral& literal : region) {
    if (const auto id = literal.variable()) box[index_of(*id)] = box[index_of(*id)] & literal.values;
  }
  return box;
}

IntegerSet SizeSpace::range(const Polynomial& polynomial, const Region& region) const {
  if (const auto constant = polynomial.constant()) return IntegerSet::single(*constant);
  if (const auto& [monomial, coefficient] = polynomial.terms().front();
      polynomial.terms().size() == 1 && monomial.size() == 1 && coefficient == 1) {
    return bounds_[index_of(monomial.front())] & values_in(region, polynomial);
  }
  return enclosure(polynomial, box_of(region)) & values_in(relations_, polynomial) &
         values_in(region, polynomial);
}

bool SizeSpace::restrict(Region& region, const SizeLiteral& literal) const {
  const IntegerSet possible = range(literal.measure);
  IntegerSet values = possible & literal.values;
  return values == possible ? !values.empty() : intersect(region, {literal.measure, std::move(values)});
}

// A count such as n*(n - 1)*m*(m - 1) has one sign once the sizes are large. Taking the few smaller values
// one at a time replaces a non-linear condition by bounds.
std::optional<SizeLiteral> SizeSpace::small_case(const Polynomial& polynomial, const Box& box) const {
  const std::vector<SizeId> variables = polynomial.variables();

  for (const SizeId id : variables) {
    if (box[index_of(id)].contains(0) && polynomial.substitute(id, 0).is_zero()) {
      return {{Polynomial::variable(id), IntegerSet::single(0)}};
    }
  }
  if (polynomial.terms().size() == 2 && polynomial.terms().back().first.empty())
    return {};  // such as n*m > 6
  Box large = box;
  for (std::int64_t least = 1; least <= most_peeled_values; ++least) {
    if (std::pow(least, variables.size() - 1) > most_peeled_cases) break;
    for (const SizeId id : variables) {
      IntegerSet above = box[index_of(id)] & IntegerSet::at_least(least);
      if (!above.empty()) large[index_of(id)] = std::move(above);
    }
    if (enclosure(polynomial, large).contains(0)) continue;
    for (const SizeId id : variables) {
      const IntegerSet& values = box[index_of(id)];
      if (large[index_of(id)] != values)
        return {{Polynomial::variable(id), IntegerSet::single(*values.min())}};
    }
    break;
  }
  return std::nullopt;
}

std::vector<RegionCase> SizeSpace::compare(const Polynomial& polynomial, SignTest test,
                                           const Region& region) const {
  if (const auto constant = polynomial.constant()) return {{region, passing(test).contains(*constant)}};
  const Box box = box_of(region);
  Polynomial reduced = polynomial;
  for (const SizeId id : polynomial.variables()) {
    if (const auto value = box[index_of(id)].only()) reduced = reduced.substitute(id, *value);
  }
  reduced = without_positive_factors(reduced, box);
  const std::optional<SizeLiteral> exact = sign_literal(reduced, test);
  const SizeLiteral condition = exact ? *exact : SizeLiteral{reduced, passing(test)};
  const IntegerSet values = enclosure(condition.measure, box);
  if (condition.values.includes(values)) return {{region, true}};
  if ((condition.values & values).empty()) return {{region, false}};

  const std::optional<SizeLiteral> small = exact ? std::nullopt : small_case(reduced, box);
  const SizeLiteral literal = small ? *small : SizeLiteral::of(condition.measure, condition.values);
  std::vector<RegionCase> cases;
  for (const bool holds : {true, false}) {
    Region part = region;
    if (!restrict(part, {literal.measure, holds ? literal.values : ~literal.values})) continue;
    if (small) {
      std::ranges::move(compare(reduced, test, part), std::back_inserter(cases));
    } else {
      cases.push_back({std::move(part), holds});
    }
  }
  const auto agrees = [&](const RegionCase& each) { return each.holds == cases.front().holds; };
  if (!cases.empty() && std::ranges::all_of(cases, agrees)) return {{region, cases.front().holds}};
  return cases;
}

std::vector<SizeProblem> SizeSpace::problems(const Region& region) const {
  std::vector<SizeProblem> result;
  for (Region both : allowed_) {
    if (!std::ranges::all_of(region, [&](const SizeLiteral& each) { return intersect(both, each); }))
      continue;
    Box box = box_of(both);
    if (std::ranges::any_of(box, &IntegerSet::empty)) continue;
    std::erase_if(both, [](const SizeLiteral& each) { return each.variable().has_value(); });
    result.push_back({std::move(box), std::move(both)});
  }
  return result;
}

Answer SizeSpace::satisfiable(const Region& region) {
  if (const auto known = answers_.find(region); known != answers_.end()) return known->second;
  Answer result = Answer::Unsatisfiable;
  for (const SizeProblem& problem : problems(region)) {
    if (const Answer answer = search_.satisfiable(problem); answer != Answer::Unsatisfiable) result = answer;
    if (result == Answer::Satisfiable) break;
  }
  return answers_[region] = result;
}

SizeModel SizeSpace::smallest(const Region& region) {
  SizeModel best{satisfiable(region)};
  if (best.answer != Answer::Satisfiable) return best;
  best.answer = Answer::Unknown;
  for (const SizeProblem& problem : problems(region)) {
    SizeModel model = search_.smallest(problem);
    if (model.answer != Answer::Satisfiable) continue;
    if (best.answer != Answer::Satisfiable || is_smaller(model.sizes, best.sizes)) best = std::move(model);
  }
  return best;
}

// The rest of a region, once its smallest point is taken, is cut by the first variable that differs.
std::vector<Sizes> SizeSpace::smallest(std::size_t count, const std::vector<Region>& regions) {
  std::map<Sizes, Region, decltype(&is_smaller)> candidates(&is_smaller);
  bool unsettled = false;
  const auto consider = [&](const Region& region) {
    SizeModel model = smallest(region);
    unsettled = unsettled || model.answer == Answer::Unknown;
    if (model.answer == Answer::Satisfiable) candidates.emplace(std::move(model.sizes), region);
  };
  std::ranges::for_each(regions, consider);
  std::vector<Sizes> found;
  while (found.size() < count && !candidates.empty()) {
    auto next = candidates.extract(candidates.begin());
    found.push_back(next.key());
    for (std::size_t i = 0; i < bounds_.size() && found.size() < count; ++i) {
      const SizeLiteral same{Polynomial::variable(SizeId(i)), IntegerSet::single(next.key()[i])};
      if (Region other = next.mapped(); restrict(other, {same.measure, ~same.values})) consider(other);
      restrict(next.mapped(), same);
    }
  }
  if (unsettled && found.size() < count) throw_unsettled_sizes();
  return found;
}

}  // namespace symprove
