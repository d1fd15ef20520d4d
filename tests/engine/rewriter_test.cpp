#include "engine/rewriter.hpp"

#include <catch2/catch.hpp>

#include "tests/engine/algebra.hpp"

namespace symprove::engine {
namespace {

using Catch::Contains;
using Rules = std::vector<RuleId>;

Term wrapped_numerals(Algebra& t, const std::string& wrapper, Payload count) {
  std::vector<Term> operands;
  for (Payload i = 1; i <= count; ++i) operands.push_back(t.store.apply(t.head(wrapper), {t.numeral(i)}));
  return t.store.apply(t.head("plus"), operands);
}

TEST_CASE("the example of the manual works") {
  Store store;
  Theory theory;  // the empty one
  Rewriter rewriter(store, theory);

  const Sort set = store.sorts().basic("Set");
  const Head join = store.declare({"join", Laws::AssociativeCommutative, common_sort});
  const Head atom = store.declare({"atom"});
  const Term x = store.variable({"x", set});
  rewriter.add(Rule(store, {"idempotence", store.apply(join, {x, x}), x}));

  const Term a = store.constant(atom, set, 1);
  const Term b = store.constant(atom, set, 2);
  const Outcome outcome = rewriter.normalize(store.apply(join, {a, b, a}));
  CHECK(outcome.term == store.apply(join, {a, b}));
  CHECK(outcome.stop == Stop::NormalForm);
}

TEST_CASE("terms that are equal modulo their laws are one term") {
  Algebra t;
  CHECK(t("plus(a, plus(c, b))") == t("plus(plus(b, a), c)"));
  CHECK(t("seq(a, seq(b, c))") == t("seq(seq(a, b), c)"));
  CHECK(t("seq(a, b)") != t("seq(b, a)"));
  CHECK(t("pair(a, b)") == t("pair(b, a)"));
  CHECK(t("pair(a, pair(b, c))") != t("pair(pair(a, b), c)"));
  CHECK(t("plus(a)") == t("a"));
  CHECK_THROWS_AS(t("pair(a, b, c)"), Error);
}

TEST_CASE("a rule that could not be applied is rejected when it is built") {
  Algebra t;
  CHECK_THROWS_WITH(t.add("r", "?x", "a"), Contains("bare variable"));
  CHECK_THROWS_WITH(t.add("r", "f(?x)", "?y"), Contains("'?y' is unbound"));
  CHECK_THROWS_WITH(t.add("r", "f(?x)", "a", "p(?z)"), Contains("'?z' is unbound"));
  const Term other = t.store.constant(t.store.declare({"other"}), t.store.sorts().basic("T"));
  CHECK_THROWS_WITH(Rule(t.store, {"r", t("a"), other}), Contains("differ in sort: S and T"));
}

TEST_CASE("sort variables stand for words") {
  Algebra t;
  Store& store = t.store;
  Sorts& sorts = store.sorts();
  const Head zero = store.declare({"zero"});
  const Head atom = store.declare({"atom"});
  const Head sum = store.declare({"sum", Laws::AssociativeCommutative, common_sort});
  const Head tuple = store.declare({"tuple", Laws::Associative, [](Sorts& all, std::span<const Sort> parts) {
                                      return all.concatenate(parts);
                                    }});
  const Sort c = sorts.basic("C");
  const Sort u = sorts.variable("U");
  const Sort v = sorts.variable("V");
  const auto word = [&](std::vector<Sort> letters) { return sorts.concatenate(letters); };
  const Term x = store.variable({"x", v});
  const Term left = store.apply(tuple, {store.constant(zero, u), x});
  t.rewriter.add(Rule(store, {"null-factor", left, store.constant(zero, word({u, v}))}));

  const Term subject = store.apply(tuple, {store.constant(zero, word({c, c})), store.constant(atom, t.sort)});
  CHECK(t.rewriter.normalize(subject).term == store.constant(zero, word({c, c, t.sort})));
  CHECK_THROWS_WITH(store.apply(sum, {subject, store.constant(atom, c)}), Contains("(C, C, S) and C"));
  const Term stray = store.apply(t.head("f"), {store.constant(zero, u)});
  CHECK_THROWS_WITH(Rule(store, {"r", t("a"), stray}), Contains("does not determine the sort 'U'"));

  const RuleId alike =
      t.rewriter.add(Rule(store, {"alike", store.apply(t.head("g"), {x, store.constant(zero, v)}), t("a")}));
  const Term unlike = store.apply(t.head("g"), {t("b"), store.constant(zero, c)});
  CHECK(t.rewriter.diagnose(alike, unlike).kind == Diagnosis::Kind::Sort);
}

TEST_CASE("the rest of a sum or a sequence is carried along") {
  Algebra t;
  t.add("double", "plus(?x, ?x)", "twice(?x)");
  t.add("cancel", "seq(?x, inverse(?x))", "one");
  t.add("ground", "plus(p, q)", "r");
  CHECK(t.normal("plus(a, b, a)") == t("plus(twice(a), b)"));
  CHECK(t.normal("seq(c, a, b, inverse(seq(a, b)), d)") == t("seq(c, one, d)"));
  CHECK(t.normal("plus(q, a, p)") == t("plus(a, r)"));
}

TEST_CASE("rewriting stays out of a frozen operand") {
  Algebra t;
  t.add("r", "a", "b");
  CHECK(t.normal("quote(a, a)") == t("quote(a, b)"));
}

TEST_CASE("an atomic term is left to the theory, though a rule above it may look inside") {
  struct Boxed : Algebra {
    bool is_atomic(Term term) override { return store.head(term) == head("box"); }
  } t;
  t.add("inside", "a", "b");
  t.add("at", "box(?x)", "?x");
  t.add("above", "f(box(?x))", "?x");
  CHECK(t.normal("g(box(a), f(box(a)))") == t("g(box(a), b)"));
}

TEST_CASE("an outermost rule sees operands before they are rewritten") {
  Algebra t;
  t.add("inner", "a", "b");
  t.rewriter.add(Rule(t.store, {"outer", t("f(a)"), t("c"), std::nullopt, true}));
  CHECK(t.normal("g(f(a), a)") == t("g(c, b)"));
}

TEST_CASE("a step rests on the rules of the condition that held, and of no other") {
  Algebra t;
  const RuleId good = t.add("good", "p(b)", "true");
  t.add("bad", "p(a)", "false");
  const RuleId pick = t.add("pick", "plus(f(?x), c)", "?x", "p(?x)");
  const Term subject = t("plus(f(a), f(b), c)");
  for (int round = 0; round < 2; ++round) {  // the second is from memory
    const Outcome outcome = t.rewriter.normalize(subject);
    CHECK(outcome.term == t("plus(f(a), b)"));
    CHECK(outcome.derivation.rules_used() == Rules{good, pick});
    CHECK(outcome.derivation.steps(t.store).size() == 1);
  }
}

TEST_CASE("a condition may mention its own redex") {
  Algebra t;
  t.add("sure", "p(?x)", "true");
  t.add("r", "f(?x)", "?x", "p(g(f(?x)))");
  CHECK(t.normal("f(a)") == t("a"));
  CHECK(t.normal("g(f(a))") == t("g(a)"));
}

TEST_CASE("a context's rules come first, and vanish with it") {
  Algebra t;
  const RuleId outer = t.add("outer", "a", "b");
  CHECK(t.normal("f(a)") == t("f(b)"));
  t.rewriter.push();
  t.add("inner", "a", "c");
  CHECK(t.normal("f(a)") == t("f(c)"));
  t.rewriter.pop();
  CHECK(t.normal("f(a)") == t("f(b)"));

  t.rewriter.push();
  t.rewriter.enable(outer, false);
  t.rewriter.pop();
  CHECK(t.normal("f(a)") == t("f(a)"));
  CHECK(t.rewriter.apply_once(outer, t("f(a)")).value().term == t("f(b)"));
}

TEST_CASE("normal forms are remembered across an inner context") {
  Algebra t;
  t.add("r", "a", "b");
  int matches = 0;
  t.rewriter.trace([&](const Attempt&) { ++matches; });
  t.normal("f(a, g(a))");
  CHECK(matches == 1);
  t.rewriter.push();
  t.normal("f(a, g(a))");
  t.rewriter.pop();
  t.normal("f(a, g(a))");
  CHECK(matches == 2);
}

TEST_CASE("a loop is named") {
  Algebra t;
  const auto stop_of = [&](Term term, const Budget& budget = {}) {
    return t.rewriter.describe(t.rewriter.normalize(term, budget));
  };
  t.add("start", "a", "f(b)");
  t.add("swap", "f(?x)", "g(?x)");
  t.add("unswap", "g(?x)", "f(?x)");
  CHECK(stop_of(t("h(a)")) == "the rules loop: swap -> unswap -> swap");
  CHECK(stop_of(t("h(a)")) == "the rules loop: swap -> unswap -> swap");

  t.add("wrap", "w", "h(w)");
  CHECK(stop_of(t("w")) == "the rules loop: wrap -> wrap");

  t.add("grow", "up(?x)", "up(h(?x))");
  CHECK_THAT(stop_of(t("up(b)"), {.steps = 500}), Contains("budget of steps") && Contains("grow -> grow"));
  CHECK_THAT(stop_of(t("up(c)"), {.cells = 500}), Contains("budget of memory") && Contains("grow -> grow"));

  t.add("dive", "down(?x)", "h(down(h(?x)))");
  CHECK_THAT(stop_of(t("down(b)")), Contains("budget of nesting") && Contains("dive -> dive"));

  t.add("regress", "p(?x)", "true", "p(h(?x))");
  CHECK_THAT(stop_of(t("p(b)")), Contains("budget of nesting") && Contains("regress -> regress"));

  t.add("there", "plus(u, v)", "plus(x, y)");
  t.add("back", "plus(x, k(?z))", "plus(u, k(?z))");
  t.add("again", "plus(y, k(?z))", "plus(v, k(?z))");
  const Term sum = t.store.apply(t.head("plus"), {wrapped_numerals(t, "k", 30), t("plus(u, v)")});
  CHECK(stop_of(sum) == "the rules loop: there -> back -> again -> there");
}

TEST_CASE("a deadline stops a run, and the next run is unharmed") {
  Algebra t;
  t.add("r", "a", "b");
  const Deadline past(std::make_shared<std::atomic<bool>>(true));
  const Outcome outcome = t.rewriter.normalize(t("f(a)"), {.deadline = past});
  CHECK(outcome.stop == Stop::Deadline);
  CHECK(outcome.term == t("f(a)"));
  CHECK(t.normal("f(a)") == t("f(b)"));
}

TEST_CASE("an exception from the theory leaves no term under way") {
  struct Failing : Algebra {
    bool fail = true;
    bool holds(Term /*condition*/, Rewriter& /*inner*/) override {
      if (fail) throw Undecided("no answer");
      return true;
    }
  } t;
  t.add("r", "f(?x)", "?x", "p");
  CHECK_THROWS_AS(t.normal("g(f(a))"), Undecided);
  t.fail = false;
  CHECK(t.normal("g(f(a))") == t("g(a)"));
}

TEST_CASE("a search that was cut short is not reported as a normal form") {
  Algebra t;
  const RuleId split = t.add("split", "f(plus(?x, ?y))", "a", "p(?x, ?y)");
  const Term subject = t.store.apply(t.head("f"), {wrapped_numerals(t, "g", 30)});
  const Outcome outcome = t.rewriter.normalize(subject, {.selections = 50});
  CHECK(outcome.stop == Stop::Selections);
  CHECK(outcome.culprits == Rules{split});
  CHECK(t.rewriter.normalize(t("f(plus(a, b, c))")).stop == Stop::NormalForm);
}

TEST_CASE("long sums cost memory in proportion to their length") {
  Algebra t;
  constexpr Payload n = 2000;
  const Budget linear{.cells = 60 * n};
  t.add("merge", "plus(f(?n1), f(?n2))", "f(add(?n1, ?n2))");
  t.add("spread", "h(plus(?x, ?y))", "plus(h(?x), h(?y))");
  t.add("walk", "plus(at(?n), g(?n))", "next(?n)");
  t.add("turn", "plus(next(?n), clock)", "plus(at(add(?n, 1)), clock)");
  const Term gs = wrapped_numerals(t, "g", n);

  CHECK(t.rewriter.normalize(wrapped_numerals(t, "f", n), linear).term == t("f(2001000)"));
  const Term walk = t.store.apply(t.head("plus"), {gs, t("plus(at(1), clock)")});
  CHECK(t.rewriter.normalize(walk, linear).term == t("plus(at(2001), clock)"));
  const Outcome spread = t.rewriter.normalize(t.store.apply(t.head("h"), {gs}), linear);
  CHECK(spread.stop == Stop::NormalForm);
  CHECK(t.store.operands(spread.term).size() == n);
}

TEST_CASE("one rule is applied once, outermost first") {
  Algebra t;
  const RuleId id = t.add("r", "f(?x)", "g(?x)");
  const Term subject = t("h(f(f(a)), f(a))");
  CHECK(t.rewriter.apply_once(id, subject).value().term == t("h(g(f(a)), f(a))"));
  CHECK(t.rewriter.apply_once(id, subject, 2).value().term == t("h(f(f(a)), g(a))"));
  CHECK_FALSE(t.rewriter.apply_once(id, subject, 3));
  const std::vector<Step> steps = t.rewriter.apply_once(id, subject, 1).value().derivation.steps(t.store);
  REQUIRE(steps.size() == 1);
  CHECK(steps[0].position == Position{0, 0});
  CHECK(steps[0].after == t("h(f(g(a)), f(a))"));
}

TEST_CASE("a trace can be limited to one rule, and shows conditions that failed") {
  Algebra t;
  t.add("other", "a", "b");
  const RuleId id = t.add("r", "f(?x)", "?x", "p(?x)");
  std::vector<Attempt> attempts;
  t.rewriter.trace([&](const Attempt& attempt) { attempts.push_back(attempt); }, id);
  t.normal("f(a)");
  REQUIRE(attempts.size() == 1);
  CHECK(attempts[0].condition == t("p(b)"));
  CHECK_FALSE(attempts[0].replacement);
}

TEST_CASE("a diagnosis is the nearest that the rule came to applying") {
  using Kind = Diagnosis::Kind;
  Algebra t;
  t.add("fact", "p(1)", "true");
  const RuleId id = t.add("r", "plus(f(?n), g(?n))", "?n", "p(?n)");
  const auto why = [&](std::string_view subject) { return t.rewriter.diagnose(id, t(subject)); };
  CHECK(why("f(1)").kind == Kind::NoHead);
  CHECK(why("plus(f(1), a)").kind == Kind::Shape);
  CHECK(why("plus(f(1), a)").pattern == t("g(?n)"));
  CHECK(why("plus(f(1), g(2))").kind == Kind::Combination);
  CHECK(why("plus(f(a), g(a))").kind == Kind::Restriction);
  CHECK(why("plus(f(a), g(a))").detail == t("a"));
  CHECK(why("h(plus(a, b), plus(f(2), g(2), c))").kind == Kind::Condition);
  CHECK(why("plus(f(2), g(2), c)").detail == t("p(2)"));
  CHECK(why("plus(f(2), g(2), f(1), g(1))").kind == Kind::Applies);
  CHECK(t.rewriter.diagnose(t.add("same", "pair(?x, ?y)", "pair(?y, ?x)"), t("pair(a, b)")).kind ==
        Kind::Unchanged);
  CHECK(t.rewriter.diagnose(t.add("ground", "plus(a, b)", "c"), t("plus(a, c)")).pattern == t("b"));
}

}  // namespace
}  // namespace symprove::engine
