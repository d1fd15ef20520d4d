// The solver back end against brute force. Random values are drawn first, and the facts are then made true
// at them and the goal false: so a proof is a fault, and so is a search that finds no countermodel.
#include <catch2/catch.hpp>

#include <random>

#include "tests/support/brute_force.hpp"
#include "tests/support/random_term.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/notation.hpp"
#include "theories/induction/countermodel.hpp"
#include "theories/induction/smt.hpp"

using namespace symprove;
using namespace symprove::testing;

namespace {

/// An obligation that fails at known values.
class FalseObligation {
 public:
  explicit FalseObligation(std::uint64_t seed) : random_(seed), terms_(seed), world_(any_world()) {
    for (int i = 0; i < 2; ++i) add_fact(with_unknowns(terms_.formula({}, 2)));
    for (int i = 0; i < 3; ++i) add_tight_fact();
    if (one_in(2)) pin_sizes();
    add_fact(with_unknowns(terms_.formula({}, 2)));
    obligation.goal = build::negation(obligation.facts.back().formula);
    obligation.facts.pop_back();
  }

  const Signature& signature() const { return terms_.signature(); }
  const Sizes& sizes() const { return world_.sizes(); }
  std::string text() const {
    std::string all;
    for (const Fact& fact : obligation.facts) all += to_text(signature(), fact.formula) + "\n";
    return all + "goal " + to_text(signature(), obligation.goal);
  }

  Obligation obligation;

 private:
  bool one_in(std::uint64_t odds) { return random_() % odds == 0; }

  BruteForce any_world() {
    const std::vector<BruteForce> worlds = small_worlds(signature(), 4);
    return worlds[random_() % worlds.size()];
  }

  Expr unknown(const Domain& domain) {
    const bool is_signed = one_in(4);
    std::string name = is_signed ? "S" : one_in(2) ? "X" : "Y";
    for (const ClassId id : domain) name += std::to_string(index_of(id));
    if (const auto [entry, added] = values_.symbols.try_emplace(name); added) {
      const std::uint64_t odds = 1 + random_() % 4;
      for (const Token& token : world_.points(domain)) {
        if (one_in(odds)) entry->second[token] = is_signed && one_in(2) ? -1 : one_in(4) ? 2 : 1;
      }
    }
    return is_signed ? build::pattern(name, domain) : build::symbol(name, domain);
  }

  Expr with_unknowns(const Expr& expr) {
    if (expr.is(Op::Before) || expr.is(Op::Number)) return expr;
    if (!expr.is_formula() && expr.target().size() <= 2 && one_in(4)) {
      return one_in(2) ? unknown(expr.target()) : build::plus(expr, unknown(expr.target()));
    }
    std::vector<Expr> operands(expr.operands().begin(), expr.operands().end());
    const std::size_t first = expr.is(Op::Forall) || expr.is(Op::Exists) ? 2 : 0;
    for (std::size_t i = first; i < operands.size(); ++i) operands[i] = with_unknowns(operands[i]);
    return build::with_operands(expr, operands);
  }

  void add_fact(const Expr& formula) {
    obligation.facts.push_back(
        {"fact", world_.holds(formula, {}, values_) ? formula : build::negation(formula)});
  }

  /// The exact size of a term and its exact bound, which leave a wrong counting argument no slack.
  void add_tight_fact() {
    const Domain target = terms_.domain(2);
    Expr term = with_unknowns(terms_.term({}, target, 1));
    if (!term.has_symbols()) term = one_in(2) ? build::meet({term, unknown(target)}) : unknown(target);
    Integer total;
    Integer most;
    for (const auto& [token, count] : world_.value(term, {}, values_)) {
      total += count;
      most = std::max(most, count);
    }
    add_fact(build::equal(build::size(term), build::number(total)));
    add_fact(build::less_equal(term, build::scale(build::number(most), signature().all(target))));
  }

  void pin_sizes() {
    for (std::size_t i = 0; i < sizes().size(); ++i) {
      add_fact(build::equal(signature().to_expr(signature().size_of(SizeId(i))), build::number(sizes()[i])));
    }
  }

  std::mt19937_64 random_;
  RandomTerms terms_;
  BruteForce world_;
  Valuation values_;
};

}  // namespace

TEST_CASE("an obligation that fails at some values is never proved") {
  for (int seed = 0; seed < case_count(12); ++seed) {
    const FalseObligation example(static_cast<std::uint64_t>(seed));
    INFO("seed " << seed << "\n" << example.text());
    REQUIRE_FALSE(prove_by_smt(example.signature(), example.obligation, {.quick = true}).proved);
  }
}

TEST_CASE("a countermodel is found at the sizes at which one exists") {
  int missed = 0;
  const int cases = case_count(12);
  smt::Solver solver({}, 1'000'000);
  for (int seed = 0; seed < cases; ++seed) {
    const FalseObligation example(static_cast<std::uint64_t>(seed));
    INFO("seed " << seed << "\n" << example.text());
    const auto model =
        find_countermodel_at(example.signature(), example.sizes(), example.obligation, solver, {}, false);
    if (!model) {
      // Only products of unknowns are beyond the solver.
      ++missed;
      REQUIRE(!solver.reason().empty());
      continue;
    }
    Valuation values;
    for (const auto& [leaf, bag] : model->values) values.symbols[leaf.name()] = bag;
    const BruteForce world(example.signature(), example.sizes());
    REQUIRE_FALSE(world.holds(example.obligation.goal, {}, values));
    for (const Fact& fact : example.obligation.facts) REQUIRE(world.holds(fact.formula, {}, values));
  }
  CHECK(missed * 5 <= cases);
}

TEST_CASE(
    "without symbols, whatever the solver proves holds by brute force, and little that holds is missed") {
  int held = 0;
  int proved = 0;
  for (int seed = 0; seed < case_count(40); ++seed) {
    RandomTerms terms(static_cast<std::uint64_t>(seed));
    const Expr formula = terms.formula({}, 2);
    const std::vector<BruteForce> worlds = small_worlds(terms.signature(), 4);
    const Expr claim = worlds.front().holds(formula) ? formula : build::negation(formula);
    INFO("seed " << seed << ": " << to_text(terms.signature(), claim));
    const bool holds =
        std::ranges::all_of(worlds, [&](const BruteForce& world) { return world.holds(claim); });
    const bool is_proved = prove_by_smt(terms.signature(), {.goal = claim}, {}).proved;
    REQUIRE((holds || !is_proved));
    held += holds ? 1 : 0;
    proved += is_proved ? 1 : 0;
  }
  CHECK(proved * 10 >= held * 9);
}
