// What the calculus prints and decides on terms whose answers are known.
#include "theories/functions/calculus.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "frontend/syntax/parse.hpp"
#include "theories/functions/notation.hpp"

using namespace symprove;

namespace {

/// Plain C and D, a ring R, M = A + B, F = {on, off}, a ring O = X + Y, and a parameter k. A source is
/// written as the letters of its classes.
struct Classes {
  Signature signature;

  explicit Classes(const std::string& assumption = "true") {
    const auto open = [&](const char* name) { return Member{name, signature.add_size({.name = name})}; };
    signature.add_open_class("C");
    signature.add_open_class("D");
    signature.add_open_class("R", true);
    signature.add_class("M", {open("A"), open("B")}, false);
    signature.add_class("F", {{"on"}, {"off"}}, false);
    signature.add_class("O", {open("X"), open("Y")}, true);
    signature.add_parameter("k");
    signature.assumptions.push_back(formula("", assumption));
  }

  Domain domain(const std::string& letters) const {
    Domain result;
    for (const char letter : letters) result.push_back(signature.find_class(std::string(1, letter)).value());
    return result;
  }
  Expr term(const std::string& source, const std::string& text) const {
    return parse_term(text, {}, {&signature}, {domain(source)}, std::nullopt);
  }
  Expr formula(const std::string& source, const std::string& text) const {
    return parse_formula(text, {}, {&signature}, {domain(source)});
  }
  std::string text(const std::string& source, const Expr& expr) const {
    return to_text(signature, expr, {domain(source)});
  }
  std::string simplify(const std::string& source, const std::string& written) const {
    return text(source, Calculus(signature).simplify(term(source, written)));
  }
  std::string eliminate(const std::string& source, const std::string& written) const {
    return text(source, Calculus(signature).simplify(formula(source, written)));
  }
  bool holds(const std::string& source, const std::string& written) const {
    return Calculus(signature).holds(formula(source, written));
  }
  Falsifier refute(const std::string& source, const std::string& written) const {
    return Calculus(signature).refute(formula(source, written), domain(source)).value();
  }
};

/// `[all differ]<C - c, ..., C - c>`
std::string distinct_others(int count) {
  std::string filter = "true";
  std::string tuple = "C - c";
  for (int i = 2; i <= count; ++i) {
    tuple += ", C - c";
    for (int j = 1; j < i; ++j) filter += fmt::format(" and c{} != c{}", j, i);
  }
  return fmt::format("[{}]<{}>", filter, tuple);
}

}  // namespace

TEST_CASE("normal forms read as a modeller would write them") {
  const Classes classes;
  CHECK(classes.simplify("C", "<c, C - c, f> . <C - c, on>") == "[c1 != c2]<C - c, C, on>");
  CHECK(classes.simplify("C", "<C - c> . <C - c>") == "(|C| - 2)*<C> + <c>");
  CHECK(classes.simplify("C", "<C, C> \\ <c, c>") == "<C, C> - <c, c>");
  CHECK(classes.simplify("CC", "<c1, c2> . <C - c1 - c2, c1 + c2>") == "<C - c1 - c2, c1 + c2>");
  CHECK(classes.simplify("CCDD", "supp(<c1>[c1 == c2] + <c1>[d1 == d2])") == "<c1>[c1 == c2 or d1 == d2]");
  CHECK(classes.simplify("M", "<m> & <A>") == "<m>[m in A]");
  CHECK(classes.simplify("F", "<off>[f == on] + <on>[f == off]") == "<F - f>");
  CHECK(classes.simplify("", "|[m1 != m2 and m2 != m3 and m1 != m3]<M, M, M>|") == "|M|*(|M| - 1)*(|M| - 2)");
  CHECK(classes.simplify("C", "<c> & <C - c>") == "0");
}

TEST_CASE("size guards appear only where sizes differ") {
  const Classes classes;
  CHECK(classes.simplify("C", "supp(<C - c> . <C - c>)") == "<C - c>[|C| >= 3] + <c>[|C| >= 2]");
  CHECK(Classes("|C| >= 3").simplify("C", "supp(<C - c> . <C - c>)") == "<C>");
  CHECK(classes.simplify("C", "supp((|C| - 1)*<C - c>)") == "<C - c>");
  CHECK(classes.simplify("C", "<c>[|C| == 1] + |C|*<c>[|C| >= 2]") == "|C|*<c>");
  CHECK(classes.simplify("C", "supp((|C| - 5)*(|C| - 5)*<c>)") == "<c>[|C| != 5]");
  CHECK(classes.simplify("C", "k*|A|*<c> \\ k*|B|*<c>") == "k*(|A| - |B|)*<c>[|B| < |A|]");
  CHECK(classes.simplify("", "supp(|[m1 != m2 and m2 != m3 and m1 != m3]<M, M, M>|)") == "1[|M| >= 3]");
  CHECK(Classes("|D| <= 2").simplify("", "[d1 != d2 and d2 != d3 and d1 != d3]<D, D, D>") == "0");
}

TEST_CASE("a shift returns to its start when the size of the ring divides it") {
  const Classes classes;
  CHECK(classes.simplify("R", "<r> & <!^6 r>") == "<r>[|R| <= 3 or |R| == 6]");
  CHECK(Classes("|R| >= 3").refute("R", "<r> & <!^999999937 r> == 0").sizes[2] == 999'999'937);
  CHECK(classes.simplify("", "|<!X> & <Y>|") == "1");
  CHECK(classes.eliminate("", "exists x in X: !x in X") == "|X| >= 2");
}

TEST_CASE("quantifiers become conditions on sizes") {
  const Classes classes;
  CHECK(classes.eliminate("", "forall x, y in M: exists z in M: z != x and z != y") == "|M| >= 3");
  CHECK(classes.eliminate("CC", "exists x in C: x != c1 and x != c2") == "|C| >= 3 or c1 == c2 and |C| >= 2");
}

TEST_CASE("twelve positions and coefficients beyond 64 bits are exact") {
  const Classes classes("|C| == 100000");
  CHECK(Classes().simplify("C", "supp(<c1> . " + distinct_others(12) + ")") == "<C - c>[|C| >= 13]");
  CHECK(classes.holds("C", "|" + distinct_others(5) + "| == 99999*99998*99997*99996*99995"));
  CHECK_FALSE(classes.holds("C", "|" + distinct_others(5) + "| == 99999*99998*99997*99996*99995 + 1"));
}

TEST_CASE("a refutation has the smallest sizes, and colours at which it fails") {
  const Classes classes("|A| > |B|");
  const Falsifier pair = classes.refute("MM", "m1 == m2 or m1 in A or m2 in A");
  CHECK(pair.sizes == Sizes{1, 1, 1, 3, 2, 1, 1, 0});
  CHECK(std::minmax(pair.argument[0], pair.argument[1]) == std::minmax<Color>(3, 4));
  const Falsifier bound = classes.refute("", "forall x, y in C: x == y");
  REQUIRE(bound.variables.size() == 2);
  CHECK(bound.variables[0].second != bound.variables[1].second);
}

TEST_CASE("a free variable is any one colour") {
  const Classes classes;
  const Expr x = build::variable("x", ClassId(0));
  const Expr y = build::variable("y", ClassId(0));
  Calculus calculus(classes.signature);
  CHECK(classes.text("", calculus.simplify(build::size(build::meet({y, x})))) == "1[x == y]");
  CHECK(calculus.refute(build::equal(x, y)).value().variables.size() == 2);
}

TEST_CASE("sizes come by cases, and agreeing cases are one") {
  const Classes classes;
  Calculus calculus(classes.signature);
  std::vector<std::string> cases;
  for (const SizeCase& each : calculus.size_cases(classes.term("CC", "<C - c1> & <C - c2>"))) {
    cases.push_back(classes.text("CC", each.guard) + ": " + to_text(classes.signature, each.size));
  }
  CHECK(cases == std::vector<std::string>{"c1 != c2: |C| - 2", "c1 == c2: |C| - 1"});
  CHECK(calculus.size_cases(classes.term("CC", "<c1> & <c2>"), classes.formula("CC", "c1 != c2")).size() ==
        1);
  CHECK(calculus.to_polynomial(classes.term("C", "|supp(|C|*<C - c>)|")) ==
        Polynomial::variable(SizeId(0)) - 1);
  CHECK_FALSE(calculus.to_polynomial(classes.term("M", "|<m> & <A>|")));
}

TEST_CASE("assumptions decide which sizes there are") {
  CHECK_FALSE(Calculus(Classes("|A| > |B| and |M| <= 2").signature).is_consistent());
  const Classes one("|C| + |D| + |R| + |M| + |O| + k <= 7");
  CHECK(Calculus(one.signature).determined_sizes() == Sizes{1, 1, 1, 1, 1, 1, 1, 0});
  CHECK_FALSE(Calculus(Classes().signature).determined_sizes());
}

TEST_CASE("what the solver cannot settle is undecided") {
  CHECK_THROWS_AS(Classes().holds("", "|C|*|C| != 2*|D|*|D|"), Undecided);
  const Classes classes;
  Calculus stopped(classes.signature, Deadline(std::make_shared<std::atomic<bool>>(true)));
  CHECK_THROWS_AS(stopped.is_null(classes.term("C", "<c>")), Interrupted);
}

TEST_CASE("a class of many named colours is never enumerated") {
  constexpr std::size_t count = 100'000;
  std::vector<Member> members;
  for (std::size_t i = 0; i < count; ++i) members.push_back({"p" + std::to_string(i)});
  Signature signature;
  const ClassId id = signature.add_class("P", std::move(members), true, true);
  Calculus calculus(signature);
  const Expr term = parse_term("<P - p> . (<P - !p> & <P - p7>)", {}, {&signature}, {{id}}, std::nullopt);
  CHECK(calculus.size_cases(term).size() == 2);

  const Expr first = build::position(0, id);
  const Expr second = build::position(1, id);
  const auto named = [&](std::size_t i) { return build::colors(id, ColorSet::single(i)); };
  std::vector<Expr> table;
  std::vector<Expr> even;
  for (std::size_t i = 0; i < 4000; i += 2) {
    table.push_back(
        build::conjunction({build::equal(first, named(i)), build::equal(second, named(i * i % count))}));
    even.push_back(named(i));
  }
  const Expr in_table = build::disjunction(table);
  CHECK(calculus.holds(build::implies(in_table, build::less_equal(first, build::sum(even, {id})))));
  CHECK(calculus.to_polynomial(build::size(build::filter(signature.all(Domain{id, id}), in_table))) ==
        Polynomial(2000));
}

TEST_CASE("a composition that definitions share is computed once") {
  const Classes classes;
  Expr power = classes.term("R", "<!r>");
  for (int i = 0; i < 20; ++i) power = build::compose(power, power);
  CHECK(classes.text("R", Calculus(classes.signature).simplify(power)) == "<!^1048576 r>");
}
