#include "theories/induction/discharge.hpp"

#include <algorithm>
#include <numeric>

#include "engine/sort_unique.hpp"
#include "theories/induction/rewriting/proof_state.hpp"

namespace symprove {
namespace {

RuleBase usable_rules(const ProofContext& context, const AllowedAxioms& allowed) {
  if (context.rules == nullptr) return {};
  return allowed ? context.rules->resting_on(*allowed) : *context.rules;
}

std::vector<std::size_t> all_facts(const Obligation& obligation) {
  std::vector<std::size_t> indices(obligation.facts.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Continues `proof` with the justification of a goal that it left open.
void continue_with(Justification& proof, const Justification& rest) {
  add_names(proof.axioms, rest.axioms);
  proof.proof.insert(proof.proof.end(), rest.proof.begin(), rest.proof.end());
  proof.certificates.insert(proof.certificates.end(), rest.certificates.begin(), rest.certificates.end());
}

}  // namespace

bool allows(const AllowedAxioms& allowed, const std::vector<std::string>& axioms) {
  return !allowed || std::ranges::all_of(axioms, [&](const std::string& axiom) {
    return std::ranges::count(*allowed, axiom) > 0;
  });
}

void add_names(std::vector<std::string>& names, const std::vector<std::string>& more) {
  names.insert(names.end(), more.begin(), more.end());
  sort_unique(names);
}

Discharger::Discharger(const ProofContext& context, const ProverOptions& options, AllowedAxioms allowed)
    : context_(context),
      options_(options),
      allowed_(std::move(allowed)),
      rules_(usable_rules(context, allowed_)),
      solver_(context.signature, {.deadline = options.deadline, .certificate = options.certificates}) {}

Discharged Discharger::discharge(Obligation obligation, const ProofCase* steps, const std::string& title) {
  obligation.facts.insert(obligation.facts.end(), context_.assumptions.begin(), context_.assumptions.end());
  try {
    options_.deadline.check();
    Discharged result = steps != nullptr ? replay(obligation, *steps) : automatically(obligation);
    auto* proof = std::get_if<Justification>(&result);
    if (proof == nullptr) return result;
    if (!allows(allowed_, proof->axioms)) return Stuck{{"the proof needs an axiom", obligation.goal}};
    for (Certificate& certificate : proof->certificates) certificate.title = title;
    return result;
  } catch (const Interrupted& stop) {
    return Stuck{.unknown = {stop.what(), obligation.goal}, .interrupted = true};
  } catch (const StepFailed& failure) {
    return Stuck{.unknown = failure.unknown, .in_script = true};
  } catch (const Undecided& failure) {
    return Stuck{{failure.what(), obligation.goal}};
  }
}

Discharged Discharger::replay(const Obligation& obligation, const ProofCase& steps) {
  ProverOptions quiet = options_;
  quiet.progress = nullptr;
  const ScriptReplay replayed = replay_steps(context_.signature, rules_, obligation, steps.steps, quiet);
  Justification proof{all_facts(obligation), replayed.axioms, replayed.proof, replayed.certificates};
  for (const Obligation& open : replayed.open) {
    Discharged rest = automatically(open);
    if (auto* stuck = std::get_if<Stuck>(&rest)) {
      stuck->unknown.where = steps.where;
      return rest;
    }
    continue_with(proof, std::get<Justification>(rest));
  }
  return proof;
}

Rewritten Discharger::rewrite(const Obligation& obligation) {
  if (!simplifier_) simplifier_.emplace(context_.signature, rules_, options_.deadline);
  return simplifier_->discharge(obligation, options_.explain);
}

Discharged Discharger::automatically(const Obligation& obligation) {
  const Rewritten rewritten = rewrite(obligation);
  if (rewritten.closed) return Justification{rewritten.used_facts, rewritten.axioms, rewritten.proof};
  const std::string stopped =
      rewritten.stopped.empty() ? "no rule rewrites the goal further" : rewritten.stopped;
  if (!options_.smt) return Stuck{{stopped, rewritten.rest.goal}};

  Discharged solved = by_solver(obligation);
  if (std::holds_alternative<Justification>(solved)) return solved;
  if (rewritten.by_user_rules) {
    if (const Discharged rest = by_solver(rewritten.rest); std::holds_alternative<Justification>(rest)) {
      Justification proof{all_facts(obligation), rewritten.axioms, rewritten.proof};
      continue_with(proof, std::get<Justification>(rest));
      return proof;
    }
  }
  Unknown& unknown = std::get<Stuck>(solved).unknown;
  if (!rewritten.stopped.empty()) unknown.reason = rewritten.stopped + "; " + unknown.reason;
  unknown.goal = rewritten.rest.goal;
  return solved;
}

Discharged Discharger::by_solver(const Obligation& obligation) {
  const SmtResult result = solver_.prove(obligation);
  if (!result.proved) return Stuck{{result.reason, obligation.goal}};
  Justification proof{result.used_facts};
  if (options_.certificates) proof.certificates.push_back({.smtlib = result.smtlib});
  if (!options_.explain) return proof;
  ProofLine& line = proof.proof.emplace_back(ProofLine{{"goal: ", Shown{obligation.goal}}});
  line.details.push_back(
      {{result.used_facts.empty() ? "closed by counting, with Z3" : "closed by counting, with Z3, from"}});
  for (const std::size_t i : result.used_facts) {
    const Fact& fact = obligation.facts[i];
    line.details.back().details.push_back({{fact.origin + ": ", Shown{fact.formula}}});
  }
  return proof;
}

}  // namespace symprove
