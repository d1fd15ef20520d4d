#include "frontend/prompt/open_proof.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "frontend/rules/proof_syntax.hpp"
#include "theories/induction/footprint.hpp"

namespace symprove {

OpenProof::OpenProof(const Session& session, const Syntax& name)
    : claim_(name),
      setting_(session.declarations().setting()),
      vocabulary_(session.declarations().vocabulary()),
      signature_(std::make_shared<Signature>(setting_.signature())),
      rules_(session.agenda().rules()),
      initially_(session.agenda().initially()) {
  const Task& task = session.provable_claim(name);
  vocabulary_.signature = signature_.get();
  if (const auto* check = std::get_if<CheckTask>(&task.body)) {
    signature_->admit(check->formula, "a check");
    goal_ = close_over(*signature_, check->formula, check->argument);
    pick(std::nullopt);
    return;
  }
  goal_ = std::get<InvariantTask>(task.body).formula;
  invariant_ = Fact{"invariant " + name.text, goal_};
  gather_invariants(session.agenda());
  signature_->admit(goal_, "an invariant");
  for (const Fact& other : other_invariants_) signature_->admit(other.formula, "an invariant");
  for (const Initially& each : initially_) signature_->admit(each.formula, "an initial marking");
}

/// Those that may support this one. Whether they do is settled when the proof is checked.
void OpenProof::gather_invariants(const Agenda& agenda) {
  std::vector<Result> results = agenda.results();
  std::erase_if(results, [&](const Result& result) {
    return result.kind != "invariant" || result.name == claim_.text || result.verdict() == Verdict::Refuted;
  });
  for (const Result& result : results) {
    const char* doubt = result.as<Theorem>() != nullptr ? "" : ", if it is proved too";
    other_invariants_.push_back({"invariant " + result.name + doubt,
                                 std::get<InvariantTask>(agenda.find(result.name)->body).formula});
  }
}

std::vector<CaseName> OpenProof::cases() const {
  std::set<CaseName> names{std::nullopt};
  if (is_of_invariant()) {
    for (const TransitionId transition : Footprint(net()).affecting(goal_)) names.insert(transition);
  }
  for (const auto& [name, state] : states_) names.insert(name);
  return {names.begin(), names.end()};
}

std::string OpenProof::text_of(CaseName name) const {
  return name ? symprove::quoted(net()[*name].name) : "initially";
}

Obligation OpenProof::obligation_of(CaseName name) const {
  Obligation obligation{.goal = goal_};
  if (invariant_) {
    obligation = name ? invariant_step(fire_symbolically(net(), *name), *invariant_, other_invariants_)
                      : initial_obligation(net(), initially_, goal_);
  }
  obligation.facts.insert(obligation.facts.end(), setting_.assumptions.begin(), setting_.assumptions.end());
  return obligation;
}

ProofState OpenProof::state_of(CaseName name) const {
  const auto visited = states_.find(name);
  return visited != states_.end() ? visited->second : ProofState(*signature_, rules_, obligation_of(name));
}

void OpenProof::pick(CaseName name) {
  states_.emplace(name, state_of(name));
  current_ = name;
  has_case_ = true;
}

Vocabulary OpenProof::vocabulary() const {
  Vocabulary vocabulary = case_vocabulary(vocabulary_, current_);
  for (const ProofStep& step : state().steps()) add_step_names(step, vocabulary);
  return vocabulary;
}

std::vector<std::string> OpenProof::colors() const {
  std::vector<std::string> names = current_ ? net()[*current_].variables : std::vector<std::string>{};
  for (const ProofStep& step : state().steps()) {
    for (const Expr& color : step.colors) names.push_back(color.name());
  }
  return names;
}

std::vector<ProofLine> OpenProof::take(const Statement& step, const ProverOptions& options) {
  return states_.at(current_).take(read_step(step, vocabulary(), *signature_), options);
}

std::vector<Unknown> OpenProof::replay(const ProofScript& script, const ProverOptions& options) {
  std::vector<Unknown> failures;
  for (const ProofCase& each : script.cases) {
    ProofState& state = states_.emplace(each.transition, state_of(each.transition)).first->second;
    try {
      for (const ProofStep& step : each.steps) {
        if (state.closed()) break;
        if (step.formula) signature_->admit(*step.formula, "a proof step");
        state.take(step, options);
      }
    } catch (const StepFailed& failure) {
      failures.push_back(failure.unknown);
    }
  }
  return failures;
}

ProofScript OpenProof::script() const {
  ProofScript script;
  for (const auto& [name, state] : states_) {
    if (!state.steps().empty()) script.cases.push_back({name, state.steps()});
  }
  return script;
}

std::string OpenProof::text() const {
  const ProofScript steps = script();
  if (steps.cases.empty()) return "";
  return proof_text(*signature_, is_of_invariant() ? &net() : nullptr, claim_.text, steps);
}

}  // namespace symprove
