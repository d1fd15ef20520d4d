// The matcher and the rewriter against brute force, which knows only that equal terms have equal indices: it
// tries every value for every variable, and compares the instance with the subject.
#include <algorithm>
#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "engine/matcher.hpp"
#include "tests/engine/algebra.hpp"
#include "tests/support/sandbox.hpp"

namespace symprove::engine {
namespace {

using Terms = std::vector<Term>;
using Match = std::pair<Term, Terms>;  // the redex, and the values of the variables

class Dice : public Algebra {
 public:
  explicit Dice(int seed) : random_(static_cast<unsigned>(seed)) {}

  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  Term any_of(const std::vector<std::string>& texts) { return (*this)(texts[below(texts.size())]); }

  Term term(unsigned depth, const std::vector<std::string>& leaves) {
    return depth == 0 || below(3) == 0 ? any_of(leaves) : application(depth, leaves);
  }
  Term application(unsigned depth, const std::vector<std::string>& leaves) {
    const std::vector<std::string> names{"plus", "plus", "plus", "seq", "pair", "g", "f"};
    const std::string& name = names[below(names.size())];
    Terms operands(name == "f" ? 1 : 2 + (name == "plus" || name == "seq" ? below(2) : 0));
    for (Term& operand : operands) operand = term(depth - 1, leaves);
    return store.apply(head(name), operands);
  }

  Term substitute(Term pattern, const Terms& variables, const Terms& values) {
    if (store.is_variable(pattern)) {
      return values[static_cast<std::size_t>(std::ranges::find(variables, pattern) - variables.begin())];
    }
    Terms operands;
    for (const Term operand : store.operands(pattern))
      operands.push_back(substitute(operand, variables, values));
    return store.with_operands(pattern, operands);
  }

  /// The term itself, and each sub-multiset of a sum or run of a sequence.
  std::set<Term> portions(Term whole) {
    std::set<Term> found{whole};
    if (!is_associative(store.laws(whole))) return found;
    const std::span<const Term> operands = store.operands(whole);
    for (unsigned mask = 1; mask < 1U << operands.size(); ++mask) {
      const unsigned run = mask >> std::countr_zero(mask);
      if (store.laws(whole) == Laws::Associative && (run & (run + 1)) != 0) continue;
      Terms chosen;
      for (std::size_t i = 0; i < operands.size(); ++i) {
        if ((mask >> i & 1U) != 0) chosen.push_back(operands[i]);
      }
      found.insert(store.with_operands(whole, chosen));
    }
    return found;
  }

  void subterms(Term whole, std::set<Term>& found) {
    found.insert(whole);
    for (const Term operand : store.operands(whole)) subterms(operand, found);
  }

 private:
  std::mt19937 random_;
};

/// Whether a single variable directly under an associative operator has been given several operands.
bool spreads_single(Dice& t, Term pattern, const Terms& variables, const Terms& values) {
  return std::ranges::any_of(t.store.operands(pattern), [&](Term operand) {
    if (!t.store.is_variable(operand)) return spreads_single(t, operand, variables, values);
    return t.store.description(operand).single &&
           t.store.merges(pattern, t.substitute(operand, variables, values));
  });
}

/// Nothing if there are too many assignments to try.
std::optional<std::set<Match>> brute_matches(Dice& t, const Pattern& pattern, Term subject) {
  std::set<Term> inside;
  t.subterms(subject, inside);
  std::set<Term> universe;
  for (const Term each : inside) {
    if (t.store.operands(each).size() > 7) return std::nullopt;
    universe.merge(t.portions(each));
  }
  const Terms candidates(universe.begin(), universe.end());
  const Terms& variables = pattern.variables();
  std::size_t assignments = 1;
  for (std::size_t i = 0; i < variables.size(); ++i) assignments *= candidates.size();
  if (assignments > 1000) return std::nullopt;

  const std::set<Term> redexes =
      t.store.merges(subject, pattern.term()) ? t.portions(subject) : std::set{subject};
  std::set<Match> matches;
  for (std::size_t code = 0; code < assignments; ++code) {
    Terms values;
    bool admitted = true;
    for (std::size_t rest = code; values.size() < variables.size(); rest /= candidates.size()) {
      const Restriction restriction = t.store.description(variables[values.size()]).restriction;
      values.push_back(candidates[rest % candidates.size()]);
      admitted = admitted && (restriction == Restriction::None || t.admits(restriction, values.back()));
    }
    const Term instance = t.substitute(pattern.term(), variables, values);
    if (admitted && redexes.contains(instance) && !spreads_single(t, pattern.term(), variables, values)) {
      matches.emplace(instance, values);
    }
  }
  return matches;
}

std::set<Match> engine_matches(Dice& t, const Pattern& pattern, Term subject) {
  Matcher matcher(t.store, t);
  matcher.reset(pattern, {.selections = 1'000'000});
  std::set<Match> matches;
  matcher.match_within(subject, [&] {
    matches.emplace(matcher.redex(), matcher.bindings().terms);
    return false;
  });
  REQUIRE_FALSE(matcher.abandoned());
  return matches;
}

std::set<Term> first_values(const std::set<Match>& matches) {
  std::set<Term> values;
  for (const auto& [redex, terms] : matches) values.insert(terms.empty() ? redex : terms[0]);
  return values;
}

TEST_CASE("the matcher finds exactly the matches that brute force does") {
  const std::vector<std::string> atoms{"a", "b", "1"};
  unsigned with_several = 0;
  unsigned with_none = 0;
  for (int seed = 0; seed < testing::case_count(1000); ++seed) {
    Dice t(seed);
    Pattern pattern(t.store, t.application(1 + t.below(2), {"a", "?x", "?x", "?y", "?y", "?s", "?n"}));
    Terms values;
    for (std::size_t i = 0; i < pattern.variables().size(); ++i) values.push_back(t.term(1, atoms));
    Term subject =
        seed % 4 == 0 ? t.application(2, atoms) : t.substitute(pattern.term(), pattern.variables(), values);
    if (is_associative(t.store.laws(subject)) && t.below(2) == 0) {
      subject = t.store.with_operands(subject, Terms{t.any_of(atoms), subject});
    }
    const std::optional<std::set<Match>> expected = brute_matches(t, pattern, subject);
    if (!expected) continue;
    INFO("seed " << seed << ": " << t.text(pattern.term()) << " against " << t.text(subject));
    REQUIRE(engine_matches(t, pattern, subject) == *expected);
    with_several += expected->size() > 1 ? 1 : 0;
    with_none += expected->empty() ? 1 : 0;

    // Pruning may drop matches, but no value of an observed variable.
    pattern.prune_choices(t.store, 1);
    const std::set<Match> pruned = engine_matches(t, pattern, subject);
    REQUIRE(std::ranges::includes(*expected, pruned));
    REQUIRE(first_values(pruned) == first_values(*expected));
  }
  CHECK(with_several > 100);
  CHECK(with_none > 100);
}

/// Each step must be an instance of its rule, at its position, and lead from one term to the next.
void check_steps(Dice& t, Term start, const Outcome& outcome) {
  Term current = start;
  for (const Step& step : outcome.derivation.steps(t.store)) {
    REQUIRE(step.before == current);
    Term there = current;
    for (const std::uint32_t index : step.position) {
      REQUIRE(index < t.store.operands(there).size());
      there = t.store.operands(there)[index];
    }
    REQUIRE((there == step.redex || t.store.merges(there, step.redex)));
    const Rule& rule = t.rewriter.rule(step.rule.value());
    Matcher matcher(t.store, t);
    const Pattern whole(t.store, rule.spec().left);
    matcher.reset(whole, {.selections = 100'000});
    REQUIRE(matcher.match_whole(whole.root(), step.redex, [&] {
      return t.substitute(rule.spec().right, whole.variables(), matcher.bindings().terms) == step.replacement;
    }));
    current = step.after;
  }
  REQUIRE(current == outcome.term);
}

TEST_CASE("no rule applies to a normal form, and its derivation replays") {
  const std::vector<std::string> atoms{"a", "b", "c", "d", "e", "1", "2"};
  unsigned rewritten = 0;
  for (int seed = 0; seed < testing::case_count(300); ++seed) {
    Dice t(seed);
    std::vector<RuleId> rules;
    while (rules.size() < 4) {
      const Term left = t.application(1 + t.below(2), {"a", "b", "c", "?s1", "?s1", "?s2", "?n"});
      std::vector<std::string> leaves{"a", "d", "plus(d, e)", "seq(e, e)"};
      const Pattern pattern(t.store, left);
      for (const Term variable : pattern.variables()) leaves.push_back(t.text(variable));
      rules.push_back(t.rewriter.add(Rule(t.store, {"r", left, t.term(t.below(4) / 3, leaves)})));
    }
    Terms operands(2 + t.below(40));  // long enough, often, to be rewritten in place
    for (Term& operand : operands) operand = t.term(2, atoms);
    const Term subject = t.store.apply(t.head("plus"), operands);
    const Outcome outcome = t.rewriter.normalize(subject, {.steps = 150});
    INFO("seed " << seed << ": " << t.text(subject) << " gave " << t.text(outcome.term));
    check_steps(t, subject, outcome);
    if (outcome.stop != Stop::NormalForm) continue;
    rewritten += outcome.term != subject ? 1 : 0;
    for (const RuleId id : rules) REQUIRE_FALSE(t.rewriter.apply_once(id, outcome.term));
  }
  CHECK(rewritten > 100);
}

}  // namespace
}  // namespace symprove::engine
