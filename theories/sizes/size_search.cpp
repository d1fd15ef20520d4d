#include "theories/sizes/size_search.hpp"

#include <algorithm>
#include <set>
#include <string>

namespace symprove {
namespace {

using smt::Answer;

constexpr std::uint32_t full_effort = 1'000'000;
constexpr std::uint32_t short_effort = 50'000;
constexpr int failures_at_full_effort = 2;
constexpr std::size_t points_to_walk = 300;
constexpr std::int64_t largest_walked = std::int64_t{1} << 62U;

std::int64_t to_size(const Integer& value) {
  const std::optional<std::int64_t> size = value.to_int64();
  if (!size) throw Undecided("the smallest sizes that matter here do not fit in 64 bits");
  return *size;
}

Sizes lowest_corner(const Box& box) {
  Sizes sizes;
  for (const IntegerSet& values : box) sizes.push_back(to_size(*values.min()));
  return sizes;
}

bool exceeds_bounds(const Region& relations, const Box& box) {
  return std::ranges::any_of(relations, [&](const SizeLiteral& each) {
    return (enclosure(each.measure, box) & each.values).empty();
  });
}

/// Given `slack >= 0`, where the slack is linear and has a variable with coefficient 1 or -1, trades that
/// variable for the slack. So `a > b` turns `k*a - k*b` into `k*slack + k`, whose sign is plain.
bool exceeds_bounds_given(const Polynomial& slack, const SizeProblem& problem) {
  return std::ranges::any_of(slack.terms(), [&](const Polynomial::Term& term) {
    if (term.first.empty() || abs(term.second) != 1) return false;
    const SizeId id = term.first.front();
    const Polynomial variable = Polynomial::variable(id);
    const Polynomial value = variable + (variable - slack) * term.second;
    Region relations = problem.relations;
    relations.push_back({variable, problem.box[index_of(id)]});
    for (SizeLiteral& relation : relations) relation.measure = relation.measure.substitute(id, value);
    Box box = problem.box;
    box[index_of(id)] = IntegerSet::at_least(0);
    return exceeds_bounds(relations, box);
  });
}

bool is_plainly_empty(const SizeProblem& problem) {
  return exceeds_bounds(problem.relations, problem.box) ||
         std::ranges::any_of(problem.relations, [&](const SizeLiteral& each) {
           const std::optional<Integer> low = each.values.min();
           const std::optional<Integer> high = each.values.max();
           return each.measure.degree() == 1 &&
                  ((low && exceeds_bounds_given(each.measure - *low, problem)) ||
                   (high && exceeds_bounds_given(*high - each.measure, problem)));
         });
}

/// Tries the first points of the box in order, moving only the variables that the relations mention.
SizeModel walk(const SizeProblem& problem) {
  const auto is_huge = [](const IntegerSet& values) { return *values.min() > largest_walked; };
  if (std::ranges::any_of(problem.box, is_huge)) return {};
  std::set<SizeId> moving;
  for (const SizeLiteral& relation : problem.relations) {
    for (const SizeId id : relation.measure.variables()) moving.insert(id);
  }
  std::set<Sizes, decltype(&is_smaller)> frontier({lowest_corner(problem.box)}, &is_smaller);
  for (std::size_t step = 0; step < points_to_walk; ++step) {
    if (frontier.empty()) return {Answer::Unsatisfiable};
    const Sizes point = frontier.extract(frontier.begin()).value();
    const auto holds = [&](const SizeLiteral& each) {
      return each.values.contains(each.measure.evaluate(point));
    };
    if (std::ranges::all_of(problem.relations, holds)) return {Answer::Satisfiable, point};
    for (const SizeId id : moving) {
      const std::size_t i = index_of(id);
      const std::optional<Integer> above = (problem.box[i] - IntegerSet::at_most(point[i])).min();
      if (!above) continue;
      if (*above > largest_walked) return {};
      Sizes next = point;
      next[i] = to_size(*above);
      frontier.insert(std::move(next));
    }
  }
  return {};
}

SizeModel without_solver(const SizeProblem& problem) {
  return is_plainly_empty(problem) ? SizeModel{Answer::Unsatisfiable} : walk(problem);
}

smt::Term unknown(std::size_t index) { return smt::integer("size" + std::to_string(index)); }

smt::Term encode(const Polynomial& polynomial) {
  std::vector<smt::Term> summands;
  for (const auto& [monomial, coefficient] : polynomial.terms()) {
    smt::Term product = 1;
    for (const SizeId id : monomial) product = product * unknown(index_of(id));
    summands.push_back(smt::Term(coefficient) * product);
  }
  return smt::sum(summands);
}

smt::Term encode(const smt::Term& term, const IntegerSet& values) {
  std::vector<smt::Term> options;
  for (const auto& [low, high] : values.intervals()) {
    options.push_back(smt::conjunction({low ? smt::less_equal(*low, term) : smt::truth(true),
                                        high ? smt::less_equal(term, *high) : smt::truth(true)}));
  }
  return smt::disjunction(options);
}

std::vector<smt::Term> encode(const SizeProblem& problem) {
  std::vector<smt::Term> facts;
  for (const IntegerSet& values : problem.box) facts.push_back(encode(unknown(facts.size()), values));
  for (const SizeLiteral& each : problem.relations)
    facts.push_back(encode(encode(each.measure), each.values));
  return facts;
}

}  // namespace

bool is_smaller(const Sizes& a, const Sizes& b) {
  const std::strong_ordering order = total_size(a) <=> total_size(b);
  return order == std::strong_ordering::equal ? a < b : order == std::strong_ordering::less;
}

SizeSearch::SizeSearch(const Deadline& deadline) : solver_(deadline) { solver_.push(); }

// Z3's arithmetic is stronger on assertions than on assumptions. One hard condition tends to come back in
// many regions, so after a few failures the rest get a short try.
Answer SizeSearch::check(const std::vector<smt::Term>& facts) {
  solver_.pop();
  solver_.push();
  for (const smt::Term& fact : facts) solver_.add(fact);
  solver_.set_effort(failures_ < failures_at_full_effort ? full_effort : short_effort);
  const Answer answer = solver_.check();
  if (answer == Answer::Unknown) ++failures_;
  return answer;
}

Answer SizeSearch::satisfiable(const SizeProblem& problem) {
  if (problem.relations.empty()) return Answer::Satisfiable;
  const Answer answer = without_solver(problem).answer;
  return answer == Answer::Unknown ? check(encode(problem)) : answer;
}

SizeModel SizeSearch::smallest(const SizeProblem& problem) {
  if (problem.relations.empty()) return {Answer::Satisfiable, lowest_corner(problem.box)};
  if (SizeModel model = without_solver(problem); model.answer != Answer::Unknown) return model;
  std::vector<smt::Term> facts = encode(problem);
  if (const Answer answer = check(facts); answer != Answer::Satisfiable) return {answer};

  // Bisects on the sum of the sizes, then on each size in turn.
  std::vector<smt::Term> goals;
  for (std::size_t i = 0; i < problem.box.size(); ++i) goals.push_back(unknown(i));
  goals.insert(goals.begin(), smt::sum(goals));
  std::vector<Integer> best(goals.size());
  const auto read_model = [&] {
    std::ranges::transform(goals, best.begin(), [&](const smt::Term& goal) { return solver_.value(goal); });
  };
  read_model();
  for (std::size_t i = 0; i < goals.size(); ++i) {
    for (Integer low = i == 0 ? Integer() : *problem.box[i - 1].min(); low < best[i];) {
      const Integer middle = (low + best[i]) / 2;
      facts.push_back(smt::less_equal(goals[i], middle));
      if (check(facts) == Answer::Satisfiable) {
        read_model();
      } else {
        low = middle + 1;
      }
      facts.pop_back();
    }
    facts.push_back(smt::equal(goals[i], best[i]));
  }
  Sizes sizes(problem.box.size());
  std::transform(best.begin() + 1, best.end(), sizes.begin(), to_size);
  return {Answer::Satisfiable, sizes};
}

}  // namespace symprove
