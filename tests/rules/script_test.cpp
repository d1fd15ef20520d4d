// Proof scripts, and the proof state behind them and the prompt.
#include <catch2/catch.hpp>

#include "frontend/interpreter/session.hpp"
#include "frontend/reports/evidence_text.hpp"
#include "frontend/rules/proof_syntax.hpp"
#include "tests/rules/running.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/induction/rewriting/proof_state.hpp"

namespace symprove::testing {

using Catch::Contains;

namespace {

const std::string inhibitor_claim = R"(net "inhibitor.toml"
assume |C| <= 2
initially p1, p2: <c1> . p1 & p2 == 0
invariant disjoint: <c1> . p1 & p2 == 0
proof disjoint
)";

const std::string two_symbols = "class C\nsymbol X: (C)\nsymbol Y: (C)\n";

Statement statement(const std::string& text) {
  return split_statements(std::make_shared<const Source>(Source{"test", text})).at(0);
}

/// The induction step of the inhibitor example, open at its start.
struct InhibitorStep {
  InhibitorStep() {
    session.read_file(example("inhibitor.rules"));
    const Task& task = *session.agenda().find("disjoint");
    net = *task.setting.net;
    const Expr invariant = std::get<InvariantTask>(task.body).formula;
    const std::vector<Fact> hypotheses{{"invariant", invariant}};
    state.emplace(net.signature, session.agenda().rules(),
                  step_obligation(fire_symbolically(net, TransitionId{}), hypotheses, invariant));
  }

  void take(const std::string& text) {
    state->take(
        read_step(statement(text), case_vocabulary({&net.signature, &net}, TransitionId{}), net.signature),
        {});
  }

  std::string text(const std::vector<ProofLine>& lines) const {
    std::string all;
    for (const ProofLine& line : lines) all += to_text(net.signature, line) + "\n";
    return all;
  }

  Session session;
  Net net;
  std::optional<ProofState> state;
};

}  // namespace

TEST_CASE("the inhibitor script replays without the solver") {
  CHECK(RuleFile(read_file(example("inhibitor_by_hand.rules"))).verdict("disjoint") == "proved");
}

TEST_CASE("each step does its part") {
  const std::string steps =
      GENERATE("infer\n rewrite", "auto", "smt", "rewrite\n split\n auto\n auto\n smt\n auto",
               "apply compose_sum\n apply disjoint_sum\n rewrite\n apply (i)\n infer (ii), iii, iv\n rewrite",
               "split c1 == c2\n infer\n rewrite\n auto",
               "lemma apart: c1 != c2\n lemma before: p1(c2,\n     _) == 0\n infer i, ii, iii\n rewrite");
  const RuleFile file(inhibitor_claim + " case t1\n " + steps, true);
  INFO(file.report("disjoint"));
  CHECK(file.verdict("disjoint") == "proved");
}

TEST_CASE("a step that does not apply fails at its own line, with the goal") {
  const auto [step, reason] = GENERATE(table<std::string, std::string>({
      {"rewrite", "no rule applies"},
      {"infer v", "no rule (v)"},
      {"apply size_of_sum", "size_of_sum does not apply"},
      {"apply disjoint_summ", "did you mean 'disjoint_sum'"},
      {"intro", "no quantifier"},
      {"smt", "--no-smt"},
      {"lemma wrong: p2 == 0", "does not close the lemma"},
      {"axiom wrong: p2 == 0", "it fails at |C| = "},
  }));
  const RuleFile file(inhibitor_claim + "  case t1\n    rewrite\n    " + step + "\n    auto\n");
  INFO(step);
  const auto* unknown = file["disjoint"].as<Unknown>();
  REQUIRE(unknown != nullptr);
  CHECK(unknown->where.line() == 8);
  CHECK(unknown->goal);
  CHECK_THAT(unknown->reason, Contains(reason));
}

TEST_CASE("no script proves what is false") {
  const std::string steps =
      GENERATE("split X == 0\n auto", "intro x in C\n auto", "lemma l: X == 0\n rewrite");
  const RuleFile file(two_symbols + "check c: forall x in C: X(x) == 0\nproof c\n " + steps, true);
  CHECK(file.verdict("c") != "proved");
}

TEST_CASE("intro names colours and takes premises over") {
  const RuleFile file(two_symbols + R"(check c: X == 0 implies forall x in C: X(x) <= Y(x)
proof c
  intro z in C
  split z in Y
  infer
  rewrite
  auto
)");
  CHECK(file.verdict("c") == "proved");
  CHECK_THAT(file.report("c"), Contains("take any z in C") && Contains("suppose X == 0"));
}

TEST_CASE("an axiom in a proof counts only if the proof needs it") {
  const std::string axiom = "\nproof c\n  axiom less: |X & Y| <= |X|\n  axiom idle: |X & Y| <= |Y|\n";
  CHECK(RuleFile(two_symbols + "check c: |X & Y| <= |X| + 1" + axiom + "  rewrite").verdict("c") ==
        "conditional on less");
  CHECK(RuleFile(two_symbols + "check c: |X & Y| <= |X| + 1" + axiom).verdict("c") == "conditional on less");
  CHECK(RuleFile(two_symbols + "check c: |X| <= |X + Y|" + axiom + "  rewrite").verdict("c") == "proved");
}

TEST_CASE("an ill-formed proof is rejected on loading") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"", "no step"},
      {"  rewrite", "belongs to a case"},
      {"  case t2\n    auto", "unknown transition"},
      {"  case t1\n    rewrit", "a proof step"},
      {"  case t1\n    auto\n  case initially, t1\n    auto", "already in the proof"},
      {"  case t1\n    split c3 == c1", "unknown name 'c3'"},
      {"  case t1\n    intro x", "'in'"},
  }));
  CHECK_THROWS_WITH(RuleFile(inhibitor_claim + text), Contains(message));
}

TEST_CASE_METHOD(InhibitorStep, "the steps that were taken are saved as a script that replays") {
  REQUIRE(state->proposals({}).size() == 4);
  take("lemma apart: c1 != c2");
  take("split p1(c1, _) >= 2");
  take("infer i, ii, iii");
  CHECK(state->proposals({})[2].accepted);
  CHECK_FALSE(state->proposals({})[3].accepted);
  CHECK_THROWS_AS(take("apply size_of_sum"), StepFailed);
  take("rewrite");
  CHECK(state->goals().size() == 1);
  take("auto");
  REQUIRE(state->closed());
  const std::string saved = proof_text(net.signature, &net, "disjoint", {{{TransitionId{}, state->steps()}}});
  CHECK_THAT(saved, Contains("  case t1\n    lemma apart: c1 != c2\n") && !Contains("size_of_sum"));
  CHECK(RuleFile(read_file(example("inhibitor.rules")) + saved).verdict("disjoint") == "proved");
}

TEST_CASE_METHOD(InhibitorStep, "one can ask why a rule does not apply, and trace one rule") {
  CHECK_THAT(text(state->why_not("compose_sum", {})), Contains("compose_sum applies"));
  CHECK_THAT(text(state->why_not("size_of_sum", {})), Contains("no part of the goal has the form |?A + ?B|"));
  CHECK_THAT(text(state->why_not("i", {})), Contains("after 'infer i'"));
  CHECK(state->trace("disjoint_sum", {}).size() == 3);
  CHECK(state->trace("", {}).size() > 3);
  take("infer");
  CHECK(text(state->trace("ii", {})) == "(ii): <c1> & p2 -> 0\n");
}

TEST_CASE("a failed apply names the condition that stood in the way") {
  const RuleFile file(two_symbols + "check c: (X - Y) & X == 0 or true\nproof c\n  apply disjoint_sum");
  CHECK_THAT(file.report("c"), Contains("its condition -Y >= 0 could not be shown"));
}

}  // namespace symprove::testing
