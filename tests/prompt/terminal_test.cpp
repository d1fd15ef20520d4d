#include "tests/prompt/terminal.hpp"

#include <catch2/catch.hpp>

namespace symprove::testing {
namespace {

using Catch::Contains;

void copy_inhibitor(const Sandbox& folder) {
  for (const std::string name : {"inhibitor.toml", "inhibitor.rules"}) {
    folder.write(name, read_file(example(name)));
  }
}

TEST_CASE("the inhibitor example is proved step by step at a terminal, saved and replayed") {
  const Sandbox folder;
  copy_inhibitor(folder);
  std::filesystem::create_directory(folder.path() / "proofs");
  Terminal terminal(folder, {"inhibitor.rules", "--no-smt"});
  terminal.wait_for_prompt();

  CHECK_THAT(terminal.say("open disjoint", "disjoint> "), Contains("case initially") && Contains("case t1"));
  const std::string in_case = "disjoint/t1> ";
  CHECK_THAT(terminal.say("case t1", in_case),
             Contains("p1 = rest_p1 + <c1, c2>") && Contains("facts:") && Contains("goal: "));
  CHECK_THAT(terminal.say("propose", in_case), Contains("(i) ") && Contains("(iv) ") && !Contains("(v) "));
  CHECK_THAT(terminal.say("rewrite", in_case), Contains("goal: "));
  for (const std::string numeral : {"i", "ii", "iii"}) {
    CHECK_THAT(terminal.say("infer " + numeral, in_case), Contains("(" + numeral + ") "));
    CHECK_THAT(terminal.say("rewrite", in_case), Contains("goal: ") && !Contains("error"));
  }
  terminal.say("infer iv", in_case);
  CHECK_THAT(terminal.say("rewrite", in_case), Contains("no goal is left"));
  CHECK(terminal.say("qed") == "disjoint: proved\n");
  CHECK_THAT(terminal.say("save proofs/disjoint.rules"), Contains("gives the same verdicts"));
  terminal.press("quit\n");
  CHECK(terminal.wait_for_exit() == 0);

  const std::string saved = (folder.path() / "proofs/disjoint.rules").string();
  std::string text = read_file(saved);
  CHECK_THAT(text,
             Contains("net \"../inhibitor.toml\"") && Contains("  case t1\n    rewrite\n    infer i\n"));
  const Finished replay = run_symprove({"prove", saved, "--no-smt"});
  CHECK(replay.status == 0);
  CHECK(replay.out == "disjoint: proved\n");

  // The steps are really replayed: without rule (iv), the last one fails. A fixed size keeps the
  // ensuing search for a counterexample short.
  text.erase(text.find("    infer iv\n"), std::string("    infer iv\n").size());
  const Finished broken =
      run_symprove({"prove", folder.write("proofs/broken.rules", text), "--no-smt", "--set", "C=2"});
  CHECK(broken.status == 1);
  CHECK_THAT(broken.out,
             Contains("disjoint: unknown") && Contains("remaining goal") && Contains(": rewrite"));
}

TEST_CASE("Tab completes words, names and paths") {
  const Sandbox folder;
  copy_inhibitor(folder);
  Terminal terminal(folder, {});
  terminal.wait_for_prompt();
  CHECK_THAT(terminal.say("inc\t inhibitor.r\t"), Contains("disjoint: proved"));
  terminal.say("let größe = |p2|");
  CHECK_THAT(terminal.say("check c: grö\t >= 0"), Contains("c: proved"));
  terminal.press("open dis\t t\t\n");
  terminal.wait_for_prompt("disjoint/t1> ");
  terminal.press("infer i\t");
  terminal.wait_for("i  ii  iii  iv");
}

TEST_CASE("the history outlasts a run") {
  const Sandbox folder;
  {
    Terminal first(folder, {});
    first.wait_for_prompt();
    first.say("simplify 20 + 22");
  }
  Terminal second(folder, {});
  second.wait_for_prompt();
  CHECK_THAT(second.say("\x10"), Contains("= 42"));  // Ctrl-P
}

TEST_CASE("Ctrl-C drops only the line, and Ctrl-D warns of unsaved work") {
  const Sandbox folder;
  Terminal terminal(folder, {});
  terminal.wait_for_prompt();
  terminal.say("class C");
  terminal.say("check half: |C| +", "...> ");
  terminal.press("\x03");
  terminal.wait_for_prompt();
  CHECK(terminal.say("script") == "class C\n");
  terminal.press("\x04");
  CHECK_THAT(terminal.wait_for_prompt(), Contains("not saved"));
  terminal.press("\x04");
  CHECK(terminal.wait_for_exit() == 0);
}

TEST_CASE("Ctrl-C stops a statement at work, and loses nothing") {
  const Sandbox folder;
  folder.write("slow.rules",
               "simplify 20 + 22\nparameter a, b, c\n"
               "check cubes: a == 0 or b == 0 or a*a*a + b*b*b != c*c*c\n"
               "check fifths: a == 0 or b == 0 or a*a*a*a*a + b*b*b*b*b != c*c*c*c*c\n");
  Terminal terminal(folder, {});
  terminal.wait_for_prompt();
  terminal.say("class C");
  terminal.press("include \"slow.rules\"\n");
  terminal.wait_for("= 42");
  terminal.press("\x03");
  terminal.wait_for_prompt();
  CHECK_THAT(terminal.say("check alive: |C| >= 1"), Contains("alive: proved"));
}

TEST_CASE("an indented line amends the statement before it") {
  const Sandbox folder;
  Terminal terminal(folder, {});
  terminal.wait_for_prompt();
  CHECK_THAT(terminal.say("check c: 1 == 2"), Contains("refuted"));
  CHECK(terminal.say("  or 2 == 2") == "c: proved\n");
  CHECK(terminal.say("script") == "check c: 1 == 2\n  or 2 == 2\n");
  terminal.say("undo");
  CHECK(terminal.say("status") == "no claims yet\n");
}

}  // namespace
}  // namespace symprove::testing
