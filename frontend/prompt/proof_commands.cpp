// The inputs that open a proof, look at it, take a step in it, and close it.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/prompt/prompt.hpp"
#include "frontend/prompt/proof_view.hpp"
#include "frontend/reports/evidence_text.hpp"
#include "frontend/rules/proof_syntax.hpp"
#include "frontend/syntax/elaborate.hpp"

namespace symprove {
namespace {

CaseName read_case(Parser& parser, const OpenProof& proof) {
  if (!proof.is_of_invariant()) {
    throw Error("only the proof of an invariant has cases", parser.peek().where,
                "'split' makes two cases of a goal");
  }
  CaseName name;
  if (!parser.accept("initially"))
    name = resolve_transition(parser.name("a transition or 'initially'"), proof.net());
  parser.expect_end();
  return name;
}

std::string read_rule_name(Parser& parser) {
  std::string name = read_label(parser, "the name or numeral of a rule");
  parser.expect_end();
  return name;
}

}  // namespace

OpenProof& Prompt::open_proof(Turn& turn) {
  if (turn.work.proof) return *turn.work.proof;
  throw Error("no proof is open", turn.input.statement.where, "start one with: open CLAIM");
}

OpenProof& Prompt::open_case(Turn& turn) {
  if (OpenProof& proof = open_proof(turn); proof.has_case()) return proof;
  throw Error("no case is picked", turn.input.statement.where,
              "pick one with: case TRANSITION, or case initially");
}

/// A claim that has a proof already resumes it, as far as its steps still apply.
void Prompt::open(Turn& turn) {
  if (turn.work.proof && !turn.work.proof->text().empty()) {
    throw Error(fmt::format("the proof of '{}' is still open", turn.work.proof->claim().text),
                turn.input.statement.where, "'qed' keeps its steps, and 'abort' drops them");
  }
  const Syntax name = turn.parser.name("the name of an invariant or a check");
  OpenProof proof(turn.work.session, name);
  std::optional<CaseName> wanted;
  if (!turn.parser.at_end()) wanted = read_case(turn.parser, proof);
  if (const auto& script = turn.work.session.agenda().find(name.text)->script) {
    for (const Unknown& failure : proof.replay(*script, turn.options)) {
      console_.note(fmt::format("{}: the case resumes before this step: {}", failure.where.to_string(),
                                failure.reason));
    }
  }
  if (wanted) proof.pick(*wanted);
  console_.print(proof.has_case() ? case_text(proof) : cases_text(proof, turn.options));
  turn.work.proof = std::move(proof);
  turn.changed = true;
}

void Prompt::cases(Turn& turn) {
  turn.parser.expect_end();
  console_.print(cases_text(open_proof(turn), turn.options));
}

void Prompt::pick_case(Turn& turn) {
  OpenProof& proof = open_proof(turn);
  proof.pick(read_case(turn.parser, proof));
  console_.print(case_text(proof));
  turn.changed = true;
}

void Prompt::show(Turn& turn) {
  const OpenProof& proof = open_case(turn);
  Parser& parser = turn.parser;
  std::string text;
  if (parser.at_end()) {
    text = case_text(proof);
  } else if (parser.accept("marking")) {
    text = proof.current() ? symbolic_marking_text(proof) : "nothing fires in this case\n";
  } else if (parser.accept("facts")) {
    text = proof.state().closed() ? goal_text(proof) : facts_text(proof);
  } else if (parser.accept("goal")) {
    text = goal_text(proof);
  } else if (parser.accept("steps")) {
    text = steps_text(proof);
  } else {
    parser.fail("'marking', 'facts', 'goal' or 'steps'");
  }
  parser.expect_end();
  console_.print(text);
}

void Prompt::propose(Turn& turn) {
  turn.parser.expect_end();
  console_.print(proposals_text(open_case(turn), turn.options.deadline));
}

void Prompt::why(Turn& turn) {
  const OpenProof& proof = open_case(turn);
  const std::vector<ProofLine> lines =
      proof.state().why_not(read_rule_name(turn.parser), turn.options.deadline);
  console_.print(proof_lines_text(proof.signature(), lines, 0));
}

void Prompt::trace(Turn& turn) {
  const OpenProof& proof = open_case(turn);
  const std::string rule = turn.parser.at_end() ? "" : read_rule_name(turn.parser);
  const std::vector<ProofLine> lines = proof.state().trace(rule, turn.options.deadline);
  if (lines.empty()) console_.print(rule.empty() ? "no rule matches\n" : "'rewrite' would not use it\n");
  console_.print(proof_lines_text(proof.signature(), lines, 0));
}

void Prompt::step(Turn& turn) {
  OpenProof& proof = open_case(turn);
  const std::vector<Obligation> before = proof.state().goals();
  const std::vector<ProofLine> lines = proof.take(turn.input.statement, turn.options);
  console_.print(proof_lines_text(proof.signature(), lines, 0));
  const std::vector<Obligation> after = proof.state().goals();
  const bool restated = proof.state().steps().back().kind == StepKind::Apply;
  if (after.size() != before.size() || (!restated && after.front().goal != before.front().goal))
    console_.print(goal_text(proof));
  turn.changed = true;
}

void Prompt::qed(Turn& turn) {
  turn.parser.expect_end();
  if (open_proof(turn).text().empty()) {
    throw Error("the proof has no step", turn.input.statement.where, "'abort' closes it");
  }
  turn.work.record_proof(turn.options.deadline);
  settle(turn.work, turn.options);
  turn.options.deadline.check();
  turn.changed = true;
}

void Prompt::abort(Turn& turn) {
  turn.parser.expect_end();
  console_.print(fmt::format("the steps for {} are dropped; 'undo' brings them back\n",
                             symprove::quoted(open_proof(turn).claim().text)));
  turn.work.proof.reset();
  turn.changed = true;
}

/// The proof will be saved below the statement that has just been read, so its steps must work there too.
void Prompt::carry_proof_over(Turn& turn) {
  const OpenProof& old = open_proof(turn);
  OpenProof proof(turn.work.session, {.text = old.claim().text, .where = turn.input.statement.where});
  for (const Unknown& failure : proof.replay(old.script(), turn.options)) {
    throw Error("the statement is taken back, since this step would then fail: " + failure.reason,
                failure.where, "undo the step first");
  }
  if (old.has_case()) proof.pick(old.current());
  if (old.has_case() && goal_text(proof) != goal_text(old)) console_.print(goal_text(proof));
  turn.work.proof = std::move(proof);
}

}  // namespace symprove
