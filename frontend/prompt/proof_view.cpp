#include "frontend/prompt/proof_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "frontend/rules/proof_syntax.hpp"

namespace symprove {
namespace {

std::string counted(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string standing(ProofState state, const ProverOptions& options) {
  const std::string steps = counted(state.steps().size(), "step");
  if (state.closed()) return "closed by " + steps;
  if (!state.steps().empty())
    return fmt::format("{} left after {}", counted(state.goals().size(), "goal"), steps);
  try {
    options.deadline.check();
    state.take({.kind = StepKind::Auto}, options);
    return "the prover closes it";
  } catch (const Interrupted&) {
    return "not tried";
  } catch (const Undecided&) {
    return "the prover does not close it";
  }
}

std::string in_case(const OpenProof& proof, const Expr& expr) {
  return to_text(proof.signature(), expr, {.names = proof.colors()});
}

std::string places_text(const OpenProof& proof, const char* title, const std::map<Expr, Expr>& marking) {
  std::string text = marking.empty() ? "" : fmt::format("{}:\n", title);
  for (const auto& [place, tokens] : marking) {
    text += fmt::format("  {} = {}\n", in_case(proof, place), in_case(proof, tokens));
  }
  return text;
}

}  // namespace

std::string cases_text(const OpenProof& proof, const ProverOptions& options) {
  if (!proof.is_of_invariant()) return "one case: " + standing(proof.state(), options) + "\n";
  std::string text;
  for (const CaseName name : proof.cases()) {
    if (options.progress) options.progress("trying case " + proof.text_of(name));
    text += fmt::format("case {}: {}\n", proof.text_of(name), standing(proof.state_of(name), options));
  }
  return text;
}

std::string symbolic_marking_text(const OpenProof& proof) {
  const CaseName transition = proof.current();
  if (!transition) return "";
  const Signature& signature = proof.signature();
  const SymbolicFiring firing = fire_symbolically(proof.net(), *transition);
  std::vector<std::string> colors;
  for (const Expr& color : firing.binding) {
    colors.push_back(symprove::quoted(color.name()) + " in " +
                     symprove::quoted(signature[color.target()[0]].name));
  }
  return (colors.empty() ? "" : fmt::format("for any {}\n", fmt::join(colors, ", "))) +
         places_text(proof, "before firing", firing.before) +
         places_text(proof, "after firing", firing.after);
}

std::string facts_text(const OpenProof& proof) {
  if (proof.state().closed()) return "";
  const Obligation current = proof.state().goals().front();
  std::string text = current.facts.empty() ? "no facts\n" : "facts:\n";
  for (const Fact& fact : current.facts) {
    text += fmt::format("  {}: {}\n", fact.origin, in_case(proof, fact.formula));
  }
  return text;
}

std::string goal_text(const OpenProof& proof) {
  const std::vector<Obligation> goals = proof.state().goals();
  if (goals.empty())
    return "no goal is left" + std::string(proof.is_of_invariant() ? " in this case\n" : "\n");
  return fmt::format("goal{}: {}\n", goals.size() > 1 ? fmt::format(" 1 of {}", goals.size()) : "",
                     in_case(proof, goals.front().goal));
}

std::string steps_text(const OpenProof& proof) {
  std::string text;
  for (const ProofStep& step : proof.state().steps())
    text += to_text(proof.signature(), step, proof.colors()) + "\n";
  return text.empty() ? "no steps yet\n" : text;
}

std::string case_text(const OpenProof& proof) {
  return symbolic_marking_text(proof) + facts_text(proof) + goal_text(proof);
}

std::string proposals_text(const OpenProof& proof, const Deadline& deadline) {
  if (proof.state().closed()) return goal_text(proof);
  std::string text;
  std::string origin;
  for (const InferredRule& rule : proof.state().proposals(deadline)) {
    if (std::exchange(origin, rule.origin) != rule.origin) text += fmt::format("from {}:\n", origin);
    text += fmt::format("  ({}) {} -> {}{}\n", rule.label, in_case(proof, rule.left),
                        in_case(proof, rule.right), rule.accepted ? "  accepted" : "");
  }
  return text.empty() ? "the facts give no rule\n" : text;
}

}  // namespace symprove
