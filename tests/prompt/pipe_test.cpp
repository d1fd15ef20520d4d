#include <catch2/catch.hpp>
#include <filesystem>

#include "frontend/prompt/help.hpp"
#include "frontend/rules/proof_syntax.hpp"
#include "frontend/syntax/statements.hpp"
#include "tests/support/sandbox.hpp"

namespace symprove::testing {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using Catch::EndsWith;

/// A folder with the inhibitor example under examples/.
class Desk : public Sandbox {
 public:
  Desk() {
    fs::create_directory(path() / "examples");
    for (const char* name :
         {"examples/inhibitor.toml", "examples/inhibitor.rules", "examples/multiset_laws.rules"}) {
      fs::copy_file(source_dir() / name, path() / name);
    }
  }

  Finished run(const std::string& command, std::vector<std::string> arguments,
               const std::string& input = "") const {
    arguments.insert(arguments.begin(), {symprove_binary().string(), command});
    return run_program(arguments, input, path());
  }
  Finished type(const std::string& input) const { return run("repl", {}, input); }
  Finished type_at_example(const std::string& input) const {
    return run("repl", {"examples/inhibitor.rules"}, input);
  }
};

TEST_CASE("every statement and step has help, and every example in it runs") {
  for (const auto& words : {statement_keywords(), step_keywords()}) {
    for (const std::string& word : words) CHECK(find_topic(word) != nullptr);
  }
  const Desk desk;
  for (const Topic& topic : topics()) {
    INFO(topic.usage);
    const Finished run = desk.type_at_example(std::string(topic.example) + "\n");
    CHECK(run.err.empty());
    CHECK(run.status < 2);
  }
  CHECK_THAT(desk.type("help axiom\n").out, Contains("LEFT -> RIGHT") && Contains("in a proof"));
}

TEST_CASE("a rule file from a pipe means what it means as a file") {
  const Desk desk;
  const std::string text =
      "class C\n\ncheck long: 1 == 2\n  # a comment\n\n  or 2 == 2\nfunctions (C) -> (C)\n  size 1\n"
      "symbol X: (C)\ncheck stepped: forall x in C: X(x) >= 0\nproof stepped\n  intro\n\n  smt\ncheck wrong: "
      "|C| == 1";
  const Finished piped = desk.type(text);
  CHECK(piped.err.empty());
  CHECK(piped.status == 1);
  CHECK_THAT(piped.out,
             Contains("long: proved") && !Contains("long: refuted") && Contains("wrong: refuted at |C| = 2"));

  std::string windows = "\xEF\xBB\xBF";
  std::string wide = "\xFF\xFE";
  for (const char c : text) {
    windows += c == '\n' ? "\r\n" : std::string(1, c);
    wide += {c, '\0'};
  }
  CHECK(desk.type(windows).out == piped.out);
  CHECK(desk.type(wide).out == piped.out);
}

TEST_CASE("an error is located, and changes nothing") {
  const Finished run =
      Desk().type("class C\n\nparameter k, C\nassume |C| < 1\nchek x: true\nparameter k\nscript\n");
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains("<stdin>:3:14: error: ") && Contains("<stdin>:4:") &&
                          Contains("did you mean 'check'?"));
  CHECK(run.out == "class C\nparameter k\n");
}

TEST_CASE("undo takes back statements and steps, and nothing that only looked") {
  const Desk desk;
  CHECK_THAT(desk.type("class C\nclass D\nstatus\nundo\nclass D ordered\nscript\n").out,
             EndsWith("undone: class D\nclass C\nclass D ordered\n"));
  CHECK_THAT(desk.type("class C\nundo 2\n").err, Contains("only 1 can be undone"));
  CHECK_THAT(
      desk.type_at_example("open disjoint t1\ninfer i\ninfer ii\nqed\nundo 2\nabort\nundo\nshow steps\n").out,
      EndsWith("undone: abort\ninfer i\n"));
}

TEST_CASE("a step that fails says why, and leaves the goal") {
  const Finished run =
      Desk().type_at_example("open disjoint t1\napply iv\nlemma no: c1 == c2\ninfer ix\nshow steps\n");
  CHECK(run.status == 1);
  CHECK_THAT(run.err,
             Contains("<stdin>:2:1: error") && Contains("does not follow") && Contains("no rule (ix)"));
  CHECK_THAT(run.out, EndsWith("no steps yet\n"));
  CHECK_THAT(Desk().type_at_example("smt\nopen disjoint\nsmt\ncase t2\n").err,
             Contains("no proof is open") && Contains("no case is picked") && Contains("did you mean 't1'?"));
}

TEST_CASE("a proof with cases and lemmas replays, and can be resumed") {
  const Desk desk;
  const Finished run = desk.type_at_example(
      "open disjoint t1\nsplit c1 == c2\nsmt\nlemma absent: p2(c1) == 0\nlet other = 1\nauto\nsave "
      "open.rules\n");
  CHECK(run.err.empty());
  CHECK_THAT(run.out, Contains("goal 1 of 2") && Contains("gives the same verdicts"));
  CHECK(desk.run("prove", {"open.rules"}).out == "disjoint: proved\n");

  const Finished resumed =
      desk.run("repl", {"open.rules"}, "open disjoint initially\nauto\nqed\nsave --force\n");
  CHECK(resumed.err.empty());
  const std::string text = read_file(desk.path() / "open.rules");
  CHECK_THAT(
      text, Contains("case initially\n    auto\n  case t1\n    split") && Contains("# The places may start"));
  CHECK(text.find("proof disjoint") == text.rfind("proof disjoint"));
  CHECK(text.find("# Replay") == text.rfind("# Replay"));
}

TEST_CASE("a position that a variable hides is shown and saved by its number") {
  const Finished run = Desk().type_at_example(
      "open disjoint t1\npropose\nlemma absent: (<$1> . rest_p1)(c2) == 0\nqed\nscript\n");
  CHECK(run.status == 0);
  CHECK_THAT(run.out, Contains("(i) <$1> . rest_p1 & p2 -> 0") && !Contains("<c1> . rest_p1"));
}

TEST_CASE("an axiom step makes the verdict conditional, at the prompt and in the file") {
  const Desk desk;
  const Finished run = desk.run("repl", {"--no-smt"},
                                "class C\nsymbol X, Y: (C)\ncheck c: |X & Y| <= |X| + 7\nopen c\n"
                                "axiom trust: |X & Y| <= |X| + 7\nrewrite\nqed\nsave c.rules\n");
  CHECK(run.err.empty());
  CHECK_THAT(run.out, Contains("c: conditional\n  rests on axioms: trust") &&
                          Contains("symprove prove c.rules --no-smt"));
  CHECK_THAT(desk.run("prove", {"c.rules", "--no-smt"}).out, Contains("c: conditional"));
}

TEST_CASE("saved paths are right from any folder, through links too") {
  const Desk desk;
  fs::create_directories(desk.path() / "deep/er");
  fs::create_directory_symlink("deep/er", desk.path() / "link");
  const Finished run =
      desk.run("repl", {"-I", "examples"}, "include \"inhibitor.rules\"  # why\nsave link/my proof.rules\n");
  CHECK(run.err.empty());
  const std::string saved = (desk.path() / "deep/er/my proof.rules").string();
  CHECK_THAT(read_file(saved), Contains("include \"../../examples/inhibitor.rules\"  # why"));
  CHECK(run_symprove({"prove", saved}).out == "disjoint: proved\n");

  CHECK(desk.run("repl", {"examples/inhibitor.toml"}, "script\n").out == "net \"examples/inhibitor.toml\"\n");
}

TEST_CASE("saving overwrites only its own file, unless forced, and never an input") {
  const Desk desk;
  const std::string theirs = desk.write("theirs.rules", "precious");
  CHECK_THAT(desk.type("class C\nsave theirs.rules\n").err,
             Contains("already exists") && Contains("save --force"));
  CHECK(read_file(theirs) == "precious");
  CHECK(desk.type("class C\nsave --force theirs.rules\nclass D\nsave\n").err.empty());
  CHECK_THAT(read_file(theirs), EndsWith("class C\nclass D\n"));

  const std::string example = read_file(desk.path() / "examples/inhibitor.rules");
  CHECK_THAT(desk.type_at_example("save\n").err, Contains("already exists"));
  CHECK_THAT(desk.type("include \"examples/inhibitor.rules\"\nsave --force examples/inhibitor.rules\n").err,
             Contains("cannot be saved there"));
  CHECK(read_file(desk.path() / "examples/inhibitor.rules") == example);
  CHECK_THAT(
      desk.type("save nowhere/x.rules\nsave x.toml\nsave\n").err,
      Contains("cannot write") && Contains("taken for a net") && Contains("expected the name of a file"));
}

TEST_CASE("a file that was edited after it was saved is not overwritten") {
  const Desk desk;
  const std::string dialogue =
      "(echo 'save x.rules'; until [ -e x.rules ]; do sleep 0.01; done; echo '# mine' >> x.rules; echo save) "
      "| \"$0\" repl";
  const Finished run = run_program({"sh", "-c", dialogue, symprove_binary().string()}, "", desk.path());
  CHECK_THAT(run.err, Contains("has changed since it was saved"));
  CHECK_THAT(read_file(desk.path() / "x.rules"), EndsWith("# mine\n"));
}

}  // namespace
}  // namespace symprove::testing
