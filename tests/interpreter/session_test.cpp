#include <catch2/catch.hpp>

#include "frontend/reports/result_text.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/scripts.hpp"

using namespace symprove;
using Catch::Contains;
using testing::rules_error;
using testing::verdicts;

namespace {

const ProverOptions no_lemmas{.infer = false};
const std::string semaphore = "net \"semaphore.toml\"\n";
const std::string bounded = "invariant bounded: |critical| <= K\n";
const std::string permits = "invariant permits: |critical| + free == K\n";

std::string last_report(const std::string& text) { return result_text(testing::run_rules(text).back(), {}); }

}  // namespace

TEST_CASE("an assumption holds from its line on") {
  CHECK(verdicts("class C\ncheck a: |C| >= 2\nassume |C| >= 3\ncheck b: |C| >= 2") == "a refuted, b proved");
  CHECK(verdicts(semaphore + "invariant a: |critical| <= 1\nassume K <= 1\ninvariant b: |critical| <= 1") ==
        "a refuted, b proved");
}

TEST_CASE("invariants support each other in any order, and across other statements") {
  CHECK(verdicts(semaphore + bounded, no_lemmas) == "bounded not-inductive");
  CHECK(verdicts(semaphore + bounded + permits, no_lemmas) == "bounded proved, permits proved");
  CHECK(verdicts(semaphore + bounded + "class D\nassume |D| > 1\n" + permits, no_lemmas) ==
        "bounded proved, permits proved");
  CHECK(verdicts(semaphore + permits + "assume K > 1\n" + bounded, no_lemmas) ==
        "permits proved, bounded proved");
}

TEST_CASE("an invariant that needs a later assumption supports no earlier one") {
  CHECK(verdicts(semaphore + bounded + "assume K == 0\ninvariant shut: |critical| + free == 0", no_lemmas) ==
        "bounded not-inductive, shut proved");
}

TEST_CASE("initially holds for the invariants above it too") {
  CHECK(verdicts(semaphore + permits + "initially free: free <= K") == "permits refuted");
}

TEST_CASE("settling piece by piece gives the verdicts of the whole file") {
  Session session = testing::read_rules(semaphore + bounded);
  std::string seen;
  const auto settle_after = [&](const std::string& text) {
    seen.clear();
    session.read_text(std::make_shared<const Source>(Source{"", text}));
    session.settle(no_lemmas,
                   [&](const Result& r) { seen += r.name + " " + std::string(to_text(r.verdict())) + ";"; });
    return seen;
  };
  CHECK(settle_after("") == "bounded not-inductive;");
  const Session before = session;
  CHECK(settle_after(permits) == "bounded proved;permits proved;");
  CHECK(settle_after("initially free: free == K + 1") == "bounded refuted;permits refuted;");
  CHECK(before.agenda().results().size() == 1);
}

TEST_CASE("queries give the disjoint form, the size by cases and the constant-size functions") {
  CHECK(last_report("class C\nsimplify @(C) <c> - <c>") == "simplify @(C) <c> - <c>\n  = 0\n");
  CHECK_THAT(last_report("class C\ndisjoint @(C) <C> + <c>"), Contains("2*<c>") && Contains("<C - c>"));
  CHECK_THAT(last_report("class C\nsize @(C, C) supp(<c1 + c2>)"),
             Contains("1  if c1 == c2") && Contains("2  if c1 != c2"));
  CHECK_THAT(last_report("class C\nfunctions (C, C) -> (C) size 1"),
             Contains("  <c1>\n") && Contains("  <c2>\n"));
}

TEST_CASE("a flow takes its common domain from any entry") {
  CHECK(
      verdicts("net \"production_line.toml\"\npsemiflow f: ok = 0, start = <All>, line = <L>, ass = <All>") ==
      "f proved");
}

TEST_CASE("a bad statement gets a located error") {
  CHECK_THAT(rules_error("class C\nchekc a: true"),
             Contains("2:1: error: expected a statement") && Contains("'check'?"));
  CHECK_THAT(rules_error("class C\nclass C"), Contains("2:7: error: 'C' is already declared"));
  CHECK_THAT(rules_error("class F = {a, a}"), Contains("'a' is named twice"));
  CHECK_THAT(rules_error("class C orderd"), Contains("did you mean 'ordered'?"));
  CHECK_THAT(rules_error("check a: true\ncheck a: true"), Contains("already a claim named 'a'"));
  CHECK_THAT(rules_error("class C\nassume |C| > 2\nassume |C| < 2"),
             Contains("3:8: error: the assumptions contradict"));
  CHECK_THAT(rules_error("class C\nsymbol X: (C)\nassume |X| == 1 and X == 0"), Contains("contradict"));
  CHECK_THAT(rules_error("invariant a: true"), Contains("needs a net"));
  CHECK_THAT(rules_error("net \"semafore.toml\""),
             Contains("1:5: error: cannot read") && Contains("'semaphore.toml'?"));
  CHECK_THAT(rules_error(semaphore + "net \"flags.toml\""), Contains("has one net"));
  CHECK_THAT(rules_error("class C\n" + semaphore), Contains("must come before"));
  CHECK_THAT(rules_error(semaphore + "assume free == 1"), Contains("not the marking"));
  CHECK_THAT(rules_error(semaphore + "initially free: free < 0"), Contains("no initial marking"));
  CHECK_THAT(rules_error(semaphore + "pflow f: idel = <p>"),
             Contains("unknown place 'idel'") && Contains("'idle'?"));
  CHECK_THAT(rules_error(semaphore + "pflow f: idle = <p>, free = 1"),
             Contains("expected a multiset over (P), found a number"));
  CHECK_THAT(rules_error(semaphore + "pflow f: idle = <p>, idle = <p>"), Contains("given twice"));
  CHECK_THAT(rules_error(semaphore + "pflow f: idle = critical"), Contains("cannot depend on a place"));
  CHECK_THAT(rules_error(semaphore + "proof nothing\n  auto"), Contains("no invariant or check named"));
}

TEST_CASE("--set fixes what a rule file declares, and refuses what nothing declares") {
  Session session = testing::read_rules("class C\ncheck a: |C| == 3", {.load = {.sizes = {{"C", 3}}}});
  session.settle({});
  CHECK(session.agenda().results()[0].verdict() == Verdict::Proved);
  CHECK_THAT(rules_error("class Node", {.load = {.sizes = {{"Nod", 3}}}}), Contains("did you mean 'Node'?"));
  CHECK_THAT(rules_error("class C", {.load = {.sizes = {{"C", 0}}}}), Contains("no colour"));
  CHECK_THAT(rules_error("class F = {a, b}", {.load = {.sizes = {{"F", 3}}}}),
             Contains("cannot have the 3 colours"));
}

TEST_CASE("include looks beside the file and along the search path, and reads a file once") {
  const testing::Sandbox sandbox;
  sandbox.write("lib/base.rules", "class C\n");
  sandbox.write("sub/near.rules", "include \"base.rules\"\ncheck a: |C| > 0\n");
  Session session({.search_path = {sandbox.path() / "lib"}});
  session.read_file(sandbox.write("main.rules", "include \"sub\\near.rules\"\ninclude \"lib/base.rules\"\n"));
  CHECK(session.agenda().tasks().size() == 1);
  CHECK(session.inputs().size() == 3);
}

TEST_CASE("includes neither loop nor nest without end") {
  const testing::Sandbox sandbox;
  sandbox.write("b.rules", "include \"a.rules\"\n");
  CHECK_THROWS_WITH(Session().read_file(sandbox.write("a.rules", "include \"b.rules\"\n")),
                    Contains("cycle"));
  for (int i = 0; i < 70; ++i) {
    sandbox.write(std::to_string(i) + ".rules", "include \"" + std::to_string(i + 1) + ".rules\"\n");
  }
  CHECK_THROWS_WITH(Session().read_file(sandbox.path() / "0.rules"), Contains("at most 64 files deep"));
}

TEST_CASE("a flow is not refuted at sizes that the assumptions on symbols rule out") {
  const testing::Sandbox sandbox;
  const std::string net = "net \"" + sandbox.write("net.toml", R"([classes]
C = {}
[places]
p = {}
[transitions.t]
guard = "|C| == 1"
out = { p = "1" }
)") + "\"\n";
  CHECK(verdicts(net + "pflow f: p = 1") == "f refuted");
  CHECK(verdicts(net + "symbol X: (C)\nassume |X| + 2 <= |C|\npflow f: p = 1") == "f unknown");
}

TEST_CASE("the transpose of a number is the same under any argument") {
  const testing::Sandbox sandbox;
  const std::string net = sandbox.write("net.toml", R"([classes]
C = {}
[places]
p = { domain = ["C"] }
[transitions.t]
variables = ["x: C"]
out = { p = "(@(C) 1)'" }
)");
  CHECK(verdicts("net \"" + net + "\"\ninvariant empty: p == 0") == "empty refuted");
}
