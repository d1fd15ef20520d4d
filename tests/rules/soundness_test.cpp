// The built-in rules, and all that rewriting does with them, against brute force from size 1 up.
#include <algorithm>
#include <catch2/catch.hpp>
#include <functional>
#include <random>

#include "frontend/rules/builtin.hpp"
#include "frontend/rules/rule_statement.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_term.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/rewriting/pointwise.hpp"
#include "theories/induction/rewriting/rule_shape.hpp"
#include "theories/induction/rewriting/simplifier.hpp"

namespace symprove::testing {

namespace {

using Random = std::mt19937_64;

int below(Random& random, std::size_t bound) { return static_cast<int>(random() % bound); }

/// Null, sparse and full bags are all likely, so that conditions and null tests go both ways.
Bag random_bag(Random& random, const std::vector<Token>& points, bool is_signed) {
  const int density = below(random, 5);
  const bool may_be_negative = is_signed && below(random, 3) == 0;
  Bag bag;
  for (const Token& point : points) {
    if (below(random, 4) >= density) continue;
    bag[point] = Integer(1 + below(random, 2)) * (may_be_negative && below(random, 2) == 0 ? -1 : 1);
  }
  return bag;
}

Valuation random_valuation(Random& random, const BruteForce& world, const Expr& expr) {
  Valuation valuation;
  for (const Op op : {Op::Pattern, Op::Symbol}) {
    for (const Expr& leaf : collect(expr, op)) {
      valuation.symbols[leaf.name()] = random_bag(random, world.points(leaf.target()), op == Op::Pattern);
    }
  }
  for (const Expr& color : free_variables(expr)) {
    valuation.variables[color.name()] =
        static_cast<Color>(below(random, world.points(color.target()).size()));
  }
  return valuation;
}

struct Trials {
  int met_conditions = 0;
  int failed = 0;
};

Trials try_rule(const Rule& rule, Random& random, int count) {
  const Obligation obligation = rule_obligation(rule);
  std::vector<Expr> conditions;
  for (const Fact& fact : obligation.facts) conditions.push_back(fact.formula);
  const Expr condition = build::conjunction(conditions);
  const std::vector<BruteForce> worlds = small_worlds(*rule.signature, 3);
  Trials trials;
  for (int i = 0; i < count; ++i) {
    const BruteForce& world = worlds[static_cast<std::size_t>(i) % worlds.size()];
    const Valuation valuation = random_valuation(random, world, build::implies(condition, obligation.goal));
    if (!world.holds(condition, {}, valuation)) continue;
    ++trials.met_conditions;
    trials.failed += world.holds(obligation.goal, {}, valuation) ? 0 : 1;
  }
  return trials;
}

Rule rule_from(const std::string& text) {
  Signature signature;
  return read_rule(split_statements(std::make_shared<const Source>(Source{"test", text}))[0], {&signature},
                   signature);
}

/// Puts symbols in the place of some subterms.
Expr with_symbols(Random& random, const Expr& expr) {
  if (expr.is(Op::Before)) return expr;
  if (!expr.is_formula() && below(random, expr.operands().empty() ? 3 : 12) == 0) {
    std::string name = below(random, 2) == 0 ? "X" : "Y";
    for (const ClassId id : expr.target()) name += std::to_string(index_of(id));
    const Expr symbol = build::symbol(name, expr.target());
    return below(random, 2) == 0 ? symbol : build::plus(symbol, expr);
  }
  std::vector<Expr> operands(expr.operands().begin(), expr.operands().end());
  const std::size_t first = expr.is(Op::Forall) || expr.is(Op::Exists) ? 2 : 0;
  for (std::size_t i = first; i < operands.size(); ++i) operands[i] = with_symbols(random, operands[i]);
  return build::with_operands(expr, operands);
}

/// Formulas of the kind that a firing gives, over so few leaves that they often follow from each other.
class SmallFormulas {
 public:
  SmallFormulas(Random& random, const Signature& signature, Op unknowns)
      : random_(random), all_(signature.all(ClassId{})), unknowns_(unknowns) {}

  Expr formula(int depth) {
    const Expr x = build::variable("a", {});
    switch (below(random_, depth == 0 ? 6 : 11)) {
      case 0: return build::equal(term(1), term(1));
      case 1: return build::less_equal(term(1), term(1));
      case 2:
      case 3: return build::equal(build::meet({term(1), term(1)}), build::null(all_.target()));
      case 4: return build::less_equal(number(), number());
      case 5: return build::equal(number(), number());
      case 6: return build::negation(formula(depth - 1));
      case 7: return build::implies(formula(depth - 1), formula(depth - 1));
      case 8: return build::conjunction({formula(depth - 1), formula(depth - 1)});
      case 9: return build::forall(x, all_, formula(depth - 1));
      default: return build::exists(x, all_, formula(depth - 1));
    }
  }

 private:
  Expr term(int depth) {
    const auto unknown = unknowns_ == Op::Symbol ? build::symbol : build::pattern;
    switch (below(random_, depth == 0 ? 7 : 14)) {
      case 0: return build::variable("a", {});
      case 1: return build::variable("b", {});
      case 2: return below(random_, 2) == 0 ? all_ : build::null(all_.target());
      case 3:
      case 4: return unknown("X", all_.target());
      case 5:
      case 6: return unknown("Y", all_.target());
      case 7: return build::minus(term(0), term(0));
      case 8: return build::monus(term(0), term(0));
      case 9: return build::scale(build::number(2), term(0));
      case 10: return build::support(term(0));
      default: return build::plus(term(0), term(0));
    }
  }

  Expr number() {
    switch (below(random_, 3)) {
      case 0: return build::number(below(random_, 3));
      case 1: return build::size(term(1));
      default: return build::count(term(1), build::variable("a", {}));
    }
  }

  Random& random_;
  Expr all_;
  Op unknowns_;
};

/// Gives `proves` facts that hold at some values, with goals that hold there or not. Returns how many it
/// proved.
int count_proofs(Op unknowns, int rounds,
                 const std::function<bool(const Signature&, const Obligation&)>& proves) {
  Signature signature;
  signature.add_open_class("C");
  const std::vector<BruteForce> worlds = small_worlds(signature, 3);
  int proofs = 0;
  for (int seed = 0; seed < rounds; ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    SmallFormulas formulas(random, signature, unknowns);
    std::vector<Expr> pool(9);
    for (Expr& formula : pool) formula = formulas.formula(below(random, 3));
    const BruteForce& world = worlds[static_cast<std::size_t>(seed) % worlds.size()];
    const Valuation valuation = random_valuation(random, world, build::conjunction(pool));
    Obligation obligation;
    for (const Expr& formula : std::span(pool).first(5)) {
      obligation.facts.push_back(
          {"fact", world.holds(formula, {}, valuation) ? formula : build::negation(formula)});
    }
    for (const Expr& goal : std::span(pool).subspan(5)) {
      obligation.goal = goal;
      if (!proves(signature, obligation)) continue;
      INFO("seed " << seed << ": " << to_text(signature, goal));
      REQUIRE(world.holds(goal, {}, valuation));
      ++proofs;
    }
  }
  return proofs;
}

}  // namespace

TEST_CASE("every built-in rule holds on random values") {
  const RuleBase rules = builtin_rules();
  REQUIRE(rules.entries().size() > 50);
  Random random(1);
  for (const RuleBase::Entry& entry : rules.entries()) {
    INFO(entry.rule->name);
    CHECK_NOTHROW(check_shape(*entry.rule));
    const Trials trials = try_rule(*entry.rule, random, case_count(200));
    CHECK(trials.failed == 0);
    CHECK(trials.met_conditions >= 20);
  }
}

TEST_CASE("random values find the fault in a built-in rule that has lost a condition") {
  const RuleBase rules = builtin_rules();
  Random random(2);
  for (const RuleBase::Entry& entry : rules.entries()) {
    Rule careless = *entry.rule;
    if (std::exchange(careless.conditions, {}).empty()) continue;
    INFO(careless.name);
    CHECK(try_rule(careless, random, 1000).failed > 0);
  }
  CHECK(try_rule(rule_from("rule r: ?F . (?A & ?B) -> ?F . ?A & ?F . ?B"), random, 200).failed > 0);
}

TEST_CASE("simplifying a random term with symbols keeps its value") {
  const RuleBase rules = builtin_rules();
  int changed = 0;
  for (int seed = 0; seed < case_count(150); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    RandomTerms terms(static_cast<std::uint64_t>(seed));
    const Domain source = terms.domain(1);
    const Expr expr = with_symbols(
        random, seed % 2 == 0 ? terms.term(source, terms.domain(2), 3) : terms.formula(source, 2));
    INFO("seed " << seed << ": " << to_text(terms.signature(), expr, {source}));
    const Expr simple = Simplifier(terms.signature(), rules).simplify(expr, {}).result;
    INFO("gives " << to_text(terms.signature(), simple, {source}));
    changed += simple != expr ? 1 : 0;
    const Expr same = expr.is_formula()
                          ? build::conjunction({build::implies(expr, simple), build::implies(simple, expr)})
                          : build::equal(expr, simple);
    for (const BruteForce& world : small_worlds(terms.signature(), 2)) {
      const Valuation valuation = random_valuation(random, world, same);
      for (const Token& argument : world.points(source)) REQUIRE(world.holds(same, argument, valuation));
    }
  }
  CHECK(changed > 50);
}

TEST_CASE("rewriting closes no goal that fails where the facts hold") {
  const RuleBase rules = builtin_rules();
  const int proofs = count_proofs(
      Op::Symbol, case_count(100), [&](const Signature& signature, const Obligation& obligation) {
        // Only the facts that it says it used are known to hold.
        Obligation doubtful = obligation;
        doubtful.facts.push_back(
            {"perhaps false", build::conjunction({obligation.goal, obligation.facts[0].formula})});
        const Rewritten misled = Simplifier(signature, rules).discharge(doubtful);
        return (misled.closed && std::ranges::count(misled.used_facts, obligation.facts.size()) == 0) ||
               Simplifier(signature, rules).discharge(obligation).closed;
      });
  CHECK(proofs > 30);
}

TEST_CASE("a law that is shown colour by colour holds for signed multisets") {
  const int proofs = count_proofs(Op::Pattern, case_count(20),
                                  [&](const Signature& signature, const Obligation& obligation) {
                                    return holds_pointwise(signature, obligation, {});
                                  });
  CHECK(proofs > 3);
}

}  // namespace symprove::testing
