#include "frontend/rules/word_equations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "frontend/syntax/elaborate.hpp"

namespace symprove {

Word to_word(const Domain& domain) {
  Word word;
  for (const ClassId id : domain) word.push_back({false, index_of(id)});
  return word;
}

std::optional<Domain> to_domain(const Word& word) {
  Domain domain;
  for (const Letter& letter : word) {
    if (letter.is_unknown) return std::nullopt;
    domain.push_back(ClassId(letter.index));
  }
  return domain;
}

Word WordEquations::unknown() {
  values_.emplace_back();
  return {{true, values_.size() - 1}};
}

Word WordEquations::resolved(const Word& word) const {
  Word result;
  Word rest(word.rbegin(), word.rend());
  while (!rest.empty() && result.size() <= max_arity) {
    const Letter letter = rest.back();
    rest.pop_back();
    if (letter.is_unknown && values_[letter.index]) {
      rest.insert(rest.end(), values_[letter.index]->rbegin(), values_[letter.index]->rend());
    } else {
      result.push_back(letter);
    }
  }
  return result;
}

void WordEquations::equate(const Word& a, const Word& b, const Location& where) {
  const Equation equation{a, b, where};
  if (!solve(equation)) pending_.push_back(equation);
}

bool WordEquations::propagate() {
  return std::erase_if(pending_, [&](const Equation& equation) { return solve(equation); }) > 0;
}

bool WordEquations::choose() {
  if (pending_.empty()) return false;
  const auto [a, b] = differing_parts(pending_.front());
  const auto [chosen, value] = a[0].is_unknown ? std::pair(a[0], b[0]) : std::pair(b[0], a[0]);
  values_[chosen.index] = Word{value};
  return true;
}

std::pair<Word, Word> WordEquations::differing_parts(const Equation& equation) const {
  Word a = resolved(equation.a);
  Word b = resolved(equation.b);
  check_arity(std::max(a.size(), b.size()), equation.where);
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  a.erase(a.begin(), in_a);
  b.erase(b.begin(), in_b);
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.pop_back();
    b.pop_back();
  }
  return {a, b};
}

bool WordEquations::solve(const Equation& equation) {
  auto [a, b] = differing_parts(equation);
  const auto is_one_unknown = [](const Word& word) { return word.size() == 1 && word[0].is_unknown; };
  if (b.empty() || (!a.empty() && is_one_unknown(b) && !is_one_unknown(a))) std::swap(a, b);
  if (a.empty()) {
    if (!std::ranges::all_of(b, &Letter::is_unknown)) fail(equation);
    for (const Letter& letter : b) values_[letter.index] = Word{};
    return true;
  }
  if (is_one_unknown(a)) {
    if (std::ranges::count(b, a[0]) > 0) fail(equation);
    values_[a[0].index] = b;
    return true;
  }
  if ((!a[0].is_unknown && !b[0].is_unknown) || (!a.back().is_unknown && !b.back().is_unknown))
    fail(equation);
  return false;
}

void WordEquations::fail(const Equation& equation) const {
  const auto text = [&](const Word& word) -> std::string {
    std::vector<std::string> names;
    for (const Letter& letter : resolved(word)) {
      names.push_back(letter.is_unknown ? "..." : signature_.classes[letter.index].name);
    }
    return names.empty() ? "a number" : fmt::format("a multiset over ({})", fmt::join(names, ", "));
  };
  throw Error(fmt::format("mismatched types: {} and {}", text(equation.a), text(equation.b)), equation.where);
}

}  // namespace symprove
