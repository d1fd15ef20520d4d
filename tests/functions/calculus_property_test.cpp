// Random nested terms and formulas against brute force, from size 1 up. A failure is shrunk before it is
// shown.
#include <fmt/format.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "frontend/syntax/parse.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_term.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/functions/calculus.hpp"
#include "theories/functions/notation.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/sizes/size_search.hpp"

using namespace symprove;
using namespace symprove::testing;

namespace {

struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The smallest worlds, and a spread of the larger ones.
std::vector<BruteForce> worlds_of(const Signature& signature) {
  const auto open =
      std::ranges::count_if(signature.sizes, [](const SizeVariable& size) { return !size.fixed; });
  const std::vector<BruteForce> all = small_worlds(signature, open == 1 ? 5 : 3);
  std::vector<BruteForce> kept;
  for (std::size_t i = 0; i < all.size(); i += i < 4 ? 1 : 1 + all.size() / 5) kept.push_back(all[i]);
  return kept;
}

class Trial {
 public:
  Trial(const Signature& signature, Domain source)
      : signature_(signature), source_(std::move(source)), worlds_(worlds_of(signature)) {}

  std::string text(const Expr& expr) const { return to_text(signature_, expr, {source_}); }

  /// What the calculus gets wrong, if anything.
  std::string fault(const Expr& expr) const {
    try {
      Calculus calculus(signature_);
      expr.is_formula() ? check_formula(calculus, expr) : check_term(calculus, expr);
    } catch (const Fault& found) {
      return found.what();
    } catch (const Error& error) {
      return error.render();
    }
    return {};
  }

 private:
  void require(bool condition, const char* what, const Expr& shown) const {
    if (!condition) throw Fault(fmt::format("{}: {}", what, text(shown)));
  }

  void everywhere(const std::function<void(const BruteForce&, const Token&)>& check) const {
    for (const BruteForce& world : worlds_) {
      for (const Token& argument : world.points(source_)) check(world, argument);
    }
  }

  Expr reread(const Expr& expr) const {
    const Vocabulary vocabulary{&signature_};
    const std::string printed = text(expr);
    const Location where{std::make_shared<Source>(Source{"printed", printed})};
    return expr.is_formula() ? parse_formula(printed, where, vocabulary, {source_})
                             : parse_term(printed, where, vocabulary, {source_}, expr.target());
  }

  Expr simplified(Calculus& calculus, const Expr& expr) const {
    const Expr result = calculus.simplify(expr);
    for (const Op op :
         {Op::Compose, Op::Transpose, Op::Meet, Op::Monus, Op::Support, Op::Forall, Op::Exists}) {
      require(!result.contains(op), "an operator remains", result);
    }
    return result;
  }

  /// A claim that is denied must fail at the sizes and argument given, and at no smaller sizes.
  bool check_refutation(Calculus& calculus, const Expr& formula,
                        const std::optional<Sizes>& first_failure) const {
    const std::optional<Falsifier> falsifier = calculus.refute(formula, source_);
    require(falsifier || !first_failure, "a false claim is proved", formula);
    if (!falsifier) return true;
    require(!first_failure || !is_smaller(*first_failure, falsifier->sizes), "smaller sizes refute", formula);
    if (std::ranges::any_of(falsifier->sizes, [](std::int64_t size) { return size > 9; })) return false;
    const BruteForce world(signature_, falsifier->sizes);
    require(world.holds(build::conjunction(signature_.assumptions)), "the sizes are not allowed", formula);
    const std::vector<Token> arguments = world.points(source_);
    require(std::ranges::count(arguments, falsifier->argument) == 1, "the argument does not exist", formula);
    Expr body = formula;
    Valuation valuation;
    for (const auto& [variable, color] : falsifier->variables) {
      require(world.value(body[1]).contains({color}), "a colour is out of its range", formula);
      valuation.variables[variable.name()] = color;
      body = Expr(body[2]);
    }
    require(!world.holds(body, falsifier->argument, valuation), "the counterexample is none", formula);
    return false;
  }

  void check_formula(Calculus& calculus, const Expr& formula) const {
    const Expr result = simplified(calculus, formula);
    const Expr again = reread(result);
    std::optional<Sizes> failure;
    everywhere([&](const BruteForce& world, const Token& argument) {
      const bool expected = world.holds(formula, argument);
      require(world.holds(result, argument) == expected, "the normal form differs", result);
      require(world.holds(again, argument) == expected, "the text differs", result);
      if (!expected && !failure) failure = world.sizes();
    });
    const bool valid = check_refutation(calculus, formula, failure);
    require(calculus.holds(formula) == valid, "holds and refute disagree", formula);
    require(result.is(Op::True) == valid, "a valid formula is not `true`", result);
  }

  void check_term(Calculus& calculus, const Expr& term) const {
    const Expr result = simplified(calculus, term);
    const Expr again = reread(result);
    const std::vector<WeightedTerm> parts = calculus.disjoint_form(term);
    const std::vector<SizeCase> cases = calculus.size_cases(term);
    std::optional<Sizes> not_null;
    std::optional<Sizes> negative;
    everywhere([&](const BruteForce& world, const Token& argument) {
      const Bag expected = world.value(term, argument);
      require(world.value(result, argument) == expected, "the normal form differs", result);
      require(again == result || world.value(again, argument) == expected, "the text differs", result);
      check_parts(parts, expected, world, argument);
      check_size(cases, expected, world, argument);
      if (!not_null && !expected.empty()) not_null = world.sizes();
      if (!negative && std::ranges::any_of(expected, [](const auto& x) { return x.second < 0; }))
        negative = world.sizes();
    });
    const Expr null = build::null(term.target());
    const bool is_null = check_refutation(calculus, build::equal(term, null), not_null);
    require(calculus.is_null(term) == is_null && result.is_null() == is_null, "nullity is wrong", result);
    require(
        calculus.is_nonnegative(term) == check_refutation(calculus, build::less_equal(null, term), negative),
        "the sign is wrong", result);
  }

  void check_parts(const std::vector<WeightedTerm>& parts, const Bag& expected, const BruteForce& world,
                   const Token& argument) const {
    Bag total;
    for (const auto& [weight, term] : parts) {
      for (const auto& [token, count] : world.value(term, argument)) {
        require(count == 1, "a disjoint part has a multiplicity", term);
        require(total.emplace(token, weight.evaluate(world.sizes())).second, "disjoint parts overlap", term);
      }
    }
    std::erase_if(total, [](const auto& entry) { return entry.second.is_zero(); });
    require(total == expected, "the disjoint form differs", Expr());
  }

  void check_size(const std::vector<SizeCase>& cases, const Bag& expected, const BruteForce& world,
                  const Token& argument) const {
    Integer size;
    for (const auto& entry : expected) size += entry.second;
    int matches = 0;
    for (const SizeCase& each : cases) {
      if (!world.holds(each.guard, argument)) continue;
      require(each.size.evaluate(world.sizes()) == size, "the size differs in the case", each.guard);
      ++matches;
    }
    require(matches == 1, "the cases of the size are no partition", Expr());
  }

  const Signature& signature_;
  Domain source_;
  std::vector<BruteForce> worlds_;
};

/// Tries one expression for each seed. Non-linear conditions may leave a few undecided.
void try_seeds(int count, const std::function<Expr(RandomTerms&, const Domain&, int depth)>& draw) {
  int undecided = 0;
  for (int seed = 0; seed < count; ++seed) {
    RandomTerms random(static_cast<std::uint64_t>(seed));
    const Domain source = random.domain(2);
    const Expr expr = draw(random, source, 1 + seed % 4);
    const Trial trial(random.signature(), source);
    INFO("seed " << seed << ", source " << to_text(random.signature(), source));
    try {
      if (trial.fault(expr).empty()) continue;
      const Expr small = shrink(expr, [&](const Expr& other) { return !trial.fault(other).empty(); });
      FAIL(trial.text(small) << "\n" << trial.fault(small));
    } catch (const Undecided& reason) {
      WARN(trial.text(expr) << "\n" << reason.what());
      ++undecided;
    }
  }
  CHECK(undecided <= count / 1000);
}

}  // namespace

TEST_CASE("the calculus agrees with brute force on random terms") {
  try_seeds(case_count(400), [](RandomTerms& random, const Domain& source, int depth) {
    return random.term(source, random.domain(depth > 2 ? 2 : 3), depth);
  });
}

TEST_CASE("the calculus agrees with brute force on random formulas") {
  try_seeds(case_count(400), [](RandomTerms& random, const Domain& source, int depth) {
    return random.formula(source, depth);
  });
}

TEST_CASE("the calculus agrees with brute force on long tables of cases") {
  try_seeds(case_count(40), [](RandomTerms& random, const Domain& source, int depth) {
    std::vector<Expr> rows;
    std::vector<Expr> excluded;
    std::vector<Expr> terms;
    const Domain target = random.domain(2);
    for (int i = 0; i < 40; ++i) {
      rows.push_back(build::conjunction({random.formula(source, 0), random.formula(source, 0),
                                         random.formula(source, 0), random.formula(source, 0)}));
      excluded.push_back(build::negation(rows.back()));
      terms.push_back(build::guard(random.term(source, target, 0), rows.back().operands().front()));
    }
    if (depth > 2) return build::support(build::sum(terms, target));
    return depth == 1 ? build::disjunction(rows) : build::conjunction(excluded);
  });
}

TEST_CASE("shrinking keeps only what the fault needs") {
  RandomTerms random(1);
  const Domain domain{ClassId(0)};
  const Expr meet = build::meet({random.term(domain, domain, 0), random.term(domain, domain, 0)});
  const Expr term = build::support(build::plus(random.term(domain, domain, 0), meet));
  const Expr small = shrink(term, [](const Expr& expr) { return expr.contains(Op::Meet); });
  CHECK(small.is(Op::Meet));
  CHECK(small.weight() == 3);
}
