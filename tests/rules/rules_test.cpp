// The built-in rules at work, and users' rules and axioms beside them.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/rules/running.hpp"
#include "tests/support/sandbox.hpp"

namespace symprove::testing {

using Catch::Contains;
using Texts = std::vector<std::string>;

namespace {

// The bounds keep the search for a counterexample short where a claim is left unknown.
const std::string some_symbols =
    "class C\nclass D\nassume |C| <= 3 and |D| <= 2\nsymbol X: (C)\nsymbol Y: (C)\nsymbol W: (D)\nsymbol Z: "
    "(C, C)\n";

}  // namespace

TEST_CASE("the inhibitor example is proved by rewriting, with the four rules of the paper") {
  const RuleFile file(read_file(example("inhibitor.rules")));
  CHECK(file.verdict("disjoint") == "proved");
  for (const char* text :
       {"(i) <$1> . rest_p1 & p2 -> 0", "(ii) <c1> & p2 -> 0", "(iii) <c2> & <$1> . rest_p1 -> 0",
        "(iv) <c1> & <c2> -> 0", "closed by (i)", "closed by (ii)", "closed by (iii)", "closed by (iv)"}) {
    CHECK_THAT(file.report("disjoint"), Contains(text));
  }
}

TEST_CASE("the proof fails when a law that it needs is taken away, and works when it is back") {
  const std::string law = GENERATE("disjoint_sum", "compose_sum", "disjoint_first");
  INFO(law);
  const std::string without = "net \"inhibitor.toml\"\nassume |C| <= 2\ndisable " + law + "\n";
  const std::string claim = "initially p1, p2: <c1> . p1 & p2 == 0\ninvariant disjoint: <c1> . p1 & p2 == 0";
  CHECK(RuleFile(without + claim).verdict("disjoint") == "unknown");
  CHECK(RuleFile(without + "enable " + law + "\n" + claim).verdict("disjoint") == "proved");
}

TEST_CASE("a user's rule replaces the built-in one of its name") {
  const std::string claim = "check sizes: |X + Y| == |X| + |Y|\n";
  CHECK(RuleFile(some_symbols + claim).verdict("sizes") == "proved");
  CHECK(RuleFile(some_symbols + "rule size_of_sum: |?A + ?B| -> |?A| + |?B| where ?A: (D)\n" + claim)
            .verdict("sizes") == "unknown");
}

TEST_CASE("linear invariants close by rewriting") {
  const auto [net, formula] = GENERATE(table<std::string, std::string>({
      {"semaphore", "|critical| + free == K"},
      {"semaphore", "|critical| + free <= K"},
      {"semaphore", "idle + critical == <P>"},
      {"semaphore", "forall x in P: idle(x) + critical(x) == 1"},
      {"flags", "flag == trying + critical"},
      {"philosophers", "fork + has_left + <p + !p> . eating == <P>"},
      {"sharded_store", "unassigned + <k> . table + <k> . transfer == <K>"},
      {"two_phase_commit", "undecided + commit + abort == 1"},
  }));
  const RuleFile file("net \"" + net + ".toml\"\ninvariant linear: " + formula);
  INFO(file.report("linear"));
  CHECK(file.verdict("linear") == "proved");
}

TEST_CASE("assumptions on symbols become rules") {
  const RuleFile file(some_symbols + R"(
symbol a: (C)
symbol b: (C)
assume |a| == 1 and |b| == 1
assume <c1> . (Z + <a, b>) & X == 0
assume <b, C> & (Z + <a, b>) == 0
assume Y == X + a
check step: <c1> . (Z + <a, a>) & (X + b) == 0
check chain: |Y| <= 3 implies |X| <= 2
check too_much: b & X == 0
simplify Y - X
simplify |<c1> . Z + 2*a|
)");
  CHECK(file.verdict("step") == "proved");
  CHECK(file.verdict("chain") == "proved");
  CHECK(file.verdict("too_much") != "proved");
  CHECK(file.answers() == Texts{"a", "|Z| + 2"});
}

TEST_CASE("a rule is proved or refuted, with or without the solver") {
  const bool smt = GENERATE(false, true);
  const RuleFile library(read_file(example("multiset_laws.rules")), smt);
  for (const char* name :
       {"split_off", "same_surplus", "absorb", "take_back", "meet_is_whole", "support_of_multiple"}) {
    INFO(library.report(name));
    CHECK(library.verdict(name) == "proved");
  }
  const RuleFile wrong(some_symbols + "rule absorb: ?A & (?A + ?B) -> ?A\nsimplify X & (X + Y)", smt);
  CHECK(wrong.verdict("absorb") == "refuted");
  CHECK_THAT(wrong.report("absorb"), Contains("?B = -"));
  CHECK(wrong.answers() == Texts{"(X + Y) & X"});
}

TEST_CASE("a rule applies only where its condition, its types and its arguments allow") {
  const RuleFile file(some_symbols + R"(
rule absorb: ?A & (?A + ?B) -> ?A if ?B >= 0
rule typed: supp(2*?A) -> supp(?A) where ?A: (D)
rule enough: supp(?k*?A) -> supp(?A) if ?k >= 3
simplify X & (X + Y)
simplify X & (X - Y)
simplify supp(2*W)
simplify supp(2*X)
simplify supp((|C| + 2)*X)
simplify supp((|C| + 1)*X)
simplify (@(C) Y(c)*W) . X
simplify (@(C) |Y|*W) . X
)");
  CHECK(file.answers() == Texts{"X", "(X - Y) & X", "supp(W)", "supp(2*X)", "supp(X)", "supp((|C| + 1)*X)",
                                "(Y(c)*W) . X", "|X|*|Y|*W"});
}

TEST_CASE("a rule with a quantifier does not let the bound colour escape") {
  const RuleFile file(some_symbols + R"(
rule nowhere: (forall x in C: ?A(x) == 0) -> ?A == 0
simplify forall y in C: X(y) == 0
simplify forall y in C: (X & y)(y) == 0
)",
                      true);
  CHECK(file.verdict("nowhere") == "proved");
  CHECK(file.answers()[0] == "X == 0");
  CHECK_THAT(file.answers()[1], Contains("forall y in C"));
}

TEST_CASE("the shop example needs its own rule") {
  std::string text = read_file(example("shop.rules"));
  CHECK(RuleFile(text).verdict("backlog") == "proved");
  text.insert(text.find("\nrule ") + 1, "assume |Item| <= 2\n#");
  CHECK(RuleFile(text).verdict("backlog") == "unknown");
}

TEST_CASE("what rests on axioms lists exactly those that it needs") {
  const RuleFile example_file(read_file(example("axiom.rules")), true);
  CHECK(example_file.verdict("round_the_ring") == "assumed");
  CHECK(example_file.verdict("everyone") == "conditional on round_the_ring");
  CHECK(example_file.verdict("someone") == "proved");

  const RuleFile file(some_symbols + R"(
axiom one: |?A & ?B| <= |?A| -> true
axiom two: |supp(?A)| <= |?A| -> true if ?A >= 0
axiom needless: |?A + ?B| -> |?A| + |?B|
axiom wrong: |?A & ?B| -> |?A|
check first: |X & Y| <= |X|
check both: |X & Y| <= |X| and |supp(W)| <= |W|
check neither: |X + Y| == |Y| + |X|
check not_by_wrong: |X & Y| == |X|
)");
  CHECK(file.verdict("first") == "conditional on one");
  CHECK(file.verdict("both") == "conditional on one, two");
  CHECK(file.verdict("neither") == "proved");
  CHECK(file.verdict("wrong") == "refuted");
  CHECK(file.verdict("not_by_wrong") == "refuted");
}

TEST_CASE("a rule that is proved from an axiom passes the axiom on") {
  const RuleFile file(some_symbols + R"(
axiom trusted: |?A & ?B| <= |?A| -> true
rule derived: |?A & supp(?B)| <= |?A| -> true
disable trusted
check use: |X & supp(Y)| <= |X|
)");
  CHECK(file.verdict("derived") == "conditional on trusted");
  CHECK(file.verdict("use") == "conditional on trusted");
}

TEST_CASE("a rule may speak of sizes alone") {
  const RuleFile file(some_symbols + R"(
rule few: |C|*|D| <= 6 -> true
check c: X == 0 or |C|*|D| <= 6
)");
  CHECK_THAT(file.report("c"), Contains("proved") && Contains("few"));
}

TEST_CASE("rules that loop are stopped and named") {
  const RuleFile file(some_symbols + R"(
rule there: ?A \ ?B -> ?A - ?A & ?B
rule back: ?A - ?A & ?B -> ?A \ ?B
rule grow: supp(?A) -> supp(2*?A)
simplify X \ Y
simplify supp(X)
check stuck: |X \ Y| <= |X|
)");
  CHECK_THAT(file.answers()[0], Contains("there") && Contains("back"));
  CHECK_THAT(file.answers()[1], Contains("grow"));
  CHECK_THAT(file.report("stuck"), Contains("unknown") && Contains("there") && Contains("back"));
}

TEST_CASE("an ill-formed rule is rejected on loading") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"rule r: ?A & ?A -> ?B", "?B is unbound"},
      {"rule r: ?A & ?A -> ?A if ?B >= 0", "?B is unbound"},
      {"rule r: ?A & ?A -> ?A where ?B: (C)", "?B is unbound"},
      {"rule r: ?A -> ?A + 0", "bare variable"},
      {"rule r: ?A & X -> ?A & W", "mismatched types"},
      {"rule r: ?A & ?B -> |?A|", "mismatched types"},
      {"rule r: ?A == 0 -> ?A", "mismatched types"},
      {"rule r: ?A + ?B -> ?A == ?B", "mismatched types"},
      {"rule r: <?A, ?B> -> ?A", "mismatched types"},
      {"rule r: ?k*?A -> ?A where ?k: (C)", "mismatched types"},
      {"rule r: ?A & ?A -> ?A where ?A: (E)", "unknown class 'E'"},
      {"rule r: !?A & X -> X", "not ordered"},
      {"rule r: |?A| -> |?A| + |All|", "does not settle"},
      {"rule r: @(C) ?A & X -> ?A & c", "reads a position"},
      {"rule r: <c1> . ?Z & X -> 0", "unknown name 'c1'"},
      {"axiom a: X <= Y", "'->'"},
      {"disable disjoint_summ", "unknown rule"},
  }));
  INFO(text);
  CHECK_THROWS_WITH(RuleFile(some_symbols + text), Contains(message));
}

TEST_CASE("the rules command gives each rule's origin and status") {
  const Sandbox folder;
  const std::string file = folder.write("my.rules", R"(class C
rule good: ?A & (?A + ?B) -> ?A   # a comment
  if ?B >= 0
rule bad: ?A & (?A + ?B) -> ?A
axiom trusted: |?A & ?B| <= |?A| -> true
disable meet_same
)");
  const Finished run = run_symprove({"rules", file, "--json"});
  REQUIRE(run.status == 0);
  std::map<std::string, nlohmann::json> rules;
  const nlohmann::json report = nlohmann::json::parse(run.out);
  for (const nlohmann::json& rule : report["rules"]) rules[rule["name"]] = rule;
  CHECK(rules["good"]["status"] == "proved");
  CHECK(rules["good"]["origin"] == file + ":2");
  CHECK(rules["good"]["rule"] == "?A & (?A + ?B) -> ?A if ?B >= 0");
  CHECK(rules["bad"]["status"] == "refuted");
  CHECK(rules["bad"]["active"] == false);
  CHECK(rules["trusted"]["status"] == "assumed");
  CHECK(rules["meet_same"]["active"] == false);
  CHECK(rules["disjoint_sum"]["active"] == true);
  CHECK_THAT(run_symprove({"rules"}).out, Contains("disjoint_sum (built-in; rules/meets.rules:"));
}

}  // namespace symprove::testing
