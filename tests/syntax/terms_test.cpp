#include <catch2/catch.hpp>

#include "frontend/syntax/elaborate.hpp"
#include "frontend/syntax/parser.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/scripts.hpp"

using namespace symprove;
using Catch::Contains;

namespace {

constexpr const char* declared = R"(class C
class R ordered
class M = A + B
class F = {on, off, "1"}
parameter k
symbol X: (C)
symbol Z: (C, C)
let other = @(C) <C - c>
let first = <$1>
)";

Function function_of(const Session& session, const std::string& text) {
  Parser parser(text, {});
  const Syntax syntax = parser.expression();
  parser.expect_end();
  return elaborate_function(syntax, session.declarations().vocabulary());
}

std::string reprinted(const std::string& text) {
  const Session session = testing::read_rules(declared);
  const auto [source, term] = function_of(session, text);
  return to_text(session.declarations().setting().signature(), term, {source});
}

bool same_tree(const std::string& a, const std::string& b) {
  const Session session = testing::read_rules(declared);
  return function_of(session, a).term == function_of(session, b).term;
}

std::string term_error(const std::string& text) {
  return testing::rules_error(std::string(declared) + "simplify " + text);
}

}  // namespace

TEST_CASE("operators bind as the manual says") {
  CHECK(same_tree("<c1> . Z & X + X", "((<c1> . Z) & X) + X"));
  CHECK(same_tree("2*<c1> . Z", "2*(<c1> . Z)"));
  CHECK(same_tree("X + X \\ X - X", "((X + X) \\ X) - X"));
  CHECK(same_tree("<c> . <c2> . Z", "<c> . (<c2> . Z)"));
  CHECK(same_tree("@(R) !r[r == !r]", "@(R) !(r[r == !r])"));
  CHECK(same_tree("not X == 0 and k > 1 or k < 1 implies true",
                  "(((not X == 0) and k > 1) or k < 1) implies true"));
  CHECK(same_tree("true implies false implies true", "true implies (false implies true)"));
  CHECK(same_tree("@(C)<c>==<c>", "@(C) <c> == <c>"));
  CHECK(same_tree("@(C)<c>>=0", "@(C) <c> >= 0"));
}

TEST_CASE("All and 0 take their type from the context") {
  CHECK(reprinted("@(C) <All - c>") == "<C - c>");
  CHECK(reprinted("<All, All> - Z") == "<C, C> - Z");
  CHECK(reprinted("Z(_, _)") == "Z(_, _)");
  CHECK(reprinted("other . All") == "<C - c> . <C>");
  CHECK(reprinted("0 <= Z") == "Z >= 0");
  CHECK_THAT(term_error("<All>"), Contains("which class 'All' stands for"));
}

TEST_CASE("a definition with no source takes that of each use") {
  CHECK(reprinted("first . Z") == "<c1> . Z");
  CHECK(reprinted("@(R, C) first") == "<r>");
  CHECK_THAT(term_error("@(R) other"), Contains("a function of (C), but the source here is (R)"));
}

TEST_CASE("what is printed reads back as the same tree") {
  const std::string text = GENERATE(
      "@(C, C) [c1 != c2]<C - c1, c2>[c1 == c2 or |C| >= 3]", "@(R) <!^-2 r, R - !r>", "@(C) (@(C, M) <c>)'",
      "forall x, y in C, m in A: Z(x, y) <= k or m in B", "<F::\"1\" + on, A>", "|supp(X \\ <c2> . Z)|*X",
      "exists f in on + off: f < F::\"1\"", "@(F) <f>[f not in on + off]");
  const Session session = testing::read_rules(declared);
  const Signature& signature = session.declarations().setting().signature();
  const auto [source, term] = function_of(session, text);
  const std::string printed = to_text(signature, term, {source});
  INFO(printed);
  CHECK(function_of(session, "@" + to_text(signature, source) + " " + printed).term == term);
}

TEST_CASE("a transition's variables are seen through a composition and not through a filter") {
  const Session session = testing::read_rules(declared);
  const Vocabulary& vocabulary = session.declarations().vocabulary();
  const Argument argument{{ClassId{}, ClassId{}}, {"p", "q"}};
  const testing::BruteForce world(*vocabulary.signature, {3, 1, 1, 1, 0});
  const Expr term = parse_term("<c, q> . <C - p>", {}, vocabulary, argument, {});
  CHECK(world.value(term, {0, 2}) == Bag{{{1, 2}, 1}, {{2, 2}, 1}});
  CHECK_THROWS_WITH(parse_term("[c != p]<C>", {}, vocabulary, argument, {}),
                    Contains("does not see the variable 'p'"));
}

TEST_CASE("a quantifier does not capture a variable of its own range") {
  CHECK(testing::verdicts("class C\nassume |C| >= 2\ncheck a: forall x in C: exists x in C - x: true") ==
        "a proved");
  CHECK(testing::verdicts("class C\ncheck a: forall x in C: exists x in C - x: true") == "a refuted");
}

TEST_CASE("a term that has no meaning gets a located error") {
  CHECK(term_error("X + Y") == "10:14: error: unknown name 'Y'\n  simplify X + Y\n               ^");
  CHECK_THAT(term_error("othre . X"), Contains("did you mean 'other'?"));
  CHECK_THAT(term_error("X + Z"), Contains("expected a multiset over (C), found a multiset over (C, C)"));
  CHECK_THAT(term_error("Z(_)"), Contains("holds tokens of (C, C), not of (C)"));
  CHECK_THAT(term_error("@(C) <!c>"), Contains("class 'C' is not ordered"));
  CHECK_THAT(term_error("X < X"), Contains("compares two numbers"));
  CHECK_THAT(term_error("@(C, C) c1 < c2"), Contains("whose colours are named"));
  CHECK_THAT(term_error("X*X"), Contains("expected a number before '*'"));
  CHECK_THAT(term_error("<c>"), Contains("there is no source"));
  CHECK_THAT(term_error("@(C) <$2>"), Contains("has no position $2"));
  CHECK_THAT(term_error("<c>'"), Contains("must state its source"));
  CHECK_THAT(term_error("X = X"), Contains("write == to compare"));
  CHECK_THAT(term_error("<X"), Contains("expected '>', found nothing more"));
  CHECK_THAT(term_error("X ≤ X"), Contains("unexpected '≤'"));
  CHECK_THAT(term_error("\"X"), Contains("never closed"));
  CHECK_THAT(term_error("?A"), Contains("outside a rule"));
}

TEST_CASE("a name that could mean two things shows both") {
  const std::string classes = "class F = {on, off}\nclass G = {on, out}\n";
  CHECK_THAT(testing::rules_error(classes + "simplify <on>"), Contains("'on' could mean F::on or G::on"));
  CHECK(testing::rules_error(classes + "simplify <G::on>").empty());
}

TEST_CASE("nesting and size have limits") {
  const auto repeated = [](const std::string& piece, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += piece;
    return text;
  };
  CHECK(term_error(repeated("(", 200) + "X" + repeated(")", 200)).empty());
  CHECK(term_error("X" + repeated(" + X", 5000)).empty());
  CHECK(term_error("other" + repeated("'", 100)).empty());
  for (const char* prefix :
       {"(", "<", "-", "not ", "2*", "<c> . ", "X \\ ", "@(C) ", "forall x in C: ", "true implies "}) {
    CHECK_THAT(term_error(repeated(prefix, 5000) + "X"), Contains("nested more than 500 levels"));
  }
  CHECK_THAT(term_error("<X" + repeated(", X", 70) + ">"), Contains("at most 64 positions"));
  std::string doubling = "class C\nsymbol a0: (C)\n";
  for (int i = 0; i < 40; ++i) {
    const std::string last = "a" + std::to_string(i);
    doubling += "let a" + std::to_string(i + 1) + " = " + last + " \\ " + last + "\n";
  }
  CHECK_THAT(testing::rules_error(doubling), Contains("with its definitions written out"));
}
