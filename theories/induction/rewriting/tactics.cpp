// What each step of a proof does to its state.
#include <fmt/format.h>

#include <algorithm>

#include "engine/sort_unique.hpp"
#include "theories/functions/evaluate.hpp"
#include "theories/induction/countermodel.hpp"
#include "theories/induction/rewriting/goal_rewriting.hpp"
#include "theories/induction/rewriting/proof_rules.hpp"
#include "theories/induction/rewriting/simplifier.hpp"
#include "theories/induction/smt.hpp"

namespace symprove {
namespace {

using ProofLines = std::vector<ProofLine>;

/// `|C| = 2, a = C0, X = <C1>`
std::string values_text(const Signature& signature, const Countermodel& model) {
  const World world(signature, model.sizes);
  std::vector<std::string> values;
  if (!model.sizes.empty()) values.push_back(sizes_text(signature, model.sizes));
  for (const Witness& witness : model.witnesses()) {
    values.push_back(witness.name + " = " + world.to_text(witness.domain, witness.value));
  }
  return fmt::format("{}", fmt::join(values, ", "));
}

}  // namespace

/// Takes one step on a state, which it may leave half changed if the step fails.
class ProofState::Tactics {
 public:
  Tactics(ProofState& state, ProofStep& step, const ProverOptions& options)
      : state_(state),
        signature_(*state.signature_),
        step_(step),
        options_(options),
        at_hand_(state, options.deadline, step.where) {}

  ProofLines run() {
    switch (step_.kind) {
      case StepKind::Infer: return infer();
      case StepKind::Lemma: return lemma();
      case StepKind::Axiom: return axiom();
      case StepKind::Apply: return apply();
      case StepKind::Rewrite: return rewrite();
      case StepKind::Intro: return intro();
      case StepKind::Split: return step_.formula ? split_cases() : split_parts();
      case StepKind::Smt:
      case StepKind::Auto: break;
    }
    ProofLines lines = step_.kind == StepKind::Smt ? solve(obligation()) : prove(obligation(), "the goal");
    state_.goals_.pop_back();
    return lines;
  }

 private:
  Goal& goal() { return state_.goals_.back(); }
  Obligation& obligation() { return goal().obligation; }

  template <typename Names>
  void rest_on(const Names& axioms) {
    state_.axioms_.insert(state_.axioms_.end(), axioms.begin(), axioms.end());
    sort_unique(state_.axioms_);
  }

  void replace_goal(const Expr& formula) {
    obligation().goal = formula;
    if (formula.is(Op::True)) state_.goals_.pop_back();
  }

  ProofLines accept(const std::vector<std::string>& labels) {
    goal().accepted.insert(goal().accepted.end(), labels.begin(), labels.end());
    return inference_lines(obligation().facts, Rules(state_, options_.deadline).labelled(labels));
  }

  ProofLines infer() {
    std::vector<std::string> offered;
    for (const Consequence& inference : at_hand_.inferences()) offered.push_back(inference.label);
    if (offered.empty()) at_hand_.fail("the facts give no rule");
    for (const std::string& label : step_.names) {
      if (std::ranges::count(offered, label) == 0) {
        at_hand_.fail(
            fmt::format("the facts give no rule ({}), only ({})", label, fmt::join(offered, "), (")));
      }
    }
    return accept(step_.names.empty() ? offered : step_.names);
  }

  ProofLines add_fact(const char* kind) {
    const std::string& name = step_.names.front();
    if (!at_hand_.labelled({name}).empty()) at_hand_.fail(fmt::format("there is already a rule ({})", name));
    goal().lemmas[obligation().facts.size()] = name;
    obligation().facts.push_back({fmt::format("{} {}", kind, name), *step_.formula});
    ProofLines lines = accept({name});
    return lines.empty() ? ProofLines{proof_line(obligation().facts.back().origin, ": ", *step_.formula)}
                         : lines;
  }

  ProofLines lemma() {
    ProofLine proof = proof_line("its proof");
    proof.details = prove({obligation().facts, *step_.formula}, "the lemma");
    ProofLines lines = add_fact("lemma");
    lines.front().details.push_back(std::move(proof));
    return lines;
  }

  ProofLines axiom() {
    refuse_if_false({obligation().facts, *step_.formula}, "the axiom");
    rest_on(step_.names);
    return add_fact("axiom");
  }

  ProofLines apply() {
    const std::vector<engine::RuleId> rules = at_hand_.rules_called(step_.names.front());
    const Hypotheses for_conditions = at_hand_.hypotheses();
    const Expr before = obligation().goal;
    for (const engine::RuleId rule : rules) {
      const std::optional<Rewriting> applied = at_hand_.system().apply_once(rule, before);
      if (!applied) continue;
      if (!applied->stopped.empty()) at_hand_.fail(applied->stopped);
      rest_on(applied->support.axioms);
      replace_goal(applied->result);
      return {proof_line(applied->support.text(), " the goal is ", applied->result)};
    }
    ProofLines refusal{at_hand_.system().why_not(rules.front(), before)};
    show_in_scope_of(obligation(), refusal);
    at_hand_.fail(to_text(signature_, refusal.front()));
  }

  ProofLines rewrite() {
    const Progress progress =
        rewrite_goal(at_hand_.system(), obligation(), at_hand_.labelled(goal().accepted));
    const Expr rest = build::conjunction(progress.open);
    if (!progress.open.empty() && !progress.stopped.empty()) at_hand_.fail(progress.stopped);
    if (rest == obligation().goal && !rest.is(Op::True)) {
      const bool could_infer = at_hand_.labelled(goal().accepted).size() < at_hand_.inferences().size();
      at_hand_.fail(could_infer ? "no rule applies; 'infer' accepts the rules that the facts give"
                                : "no rule applies");
    }
    rest_on(progress.support.axioms);
    replace_goal(rest);
    return progress.lines;
  }

  ProofLines intro() {
    const std::optional<Introduction> inside = introduce(signature_, obligation(), step_.colors);
    if (!inside) at_hand_.fail("the goal starts with no quantifier and no premise");
    for (std::size_t i = 0; i < step_.colors.size(); ++i) {
      if (i < inside->colors.size() && inside->colors[i] == step_.colors[i]) continue;
      const Expr& color = step_.colors[i];
      at_hand_.fail(fmt::format("'{}' is in use, or the goal quantifies over no further colour of {}",
                                color.name(), signature_[color.target()[0]].name));
    }
    step_.colors = inside->colors;
    ProofLines lines;
    for (const Expr& color : inside->colors) {
      lines.push_back(proof_line("take any ", color.name(), " in ", signature_[color.target()[0]].name));
    }
    for (const Fact& premise : std::span(inside->obligation.facts).subspan(obligation().facts.size())) {
      lines.push_back(proof_line("suppose ", premise.formula));
    }
    obligation() = inside->obligation;
    return lines;
  }

  ProofLines split_cases() {
    Goal holds = goal();
    holds.obligation.facts.push_back({"case", *step_.formula});
    const Expr fails = build::negation(*step_.formula);
    obligation().facts.push_back({"case", fails});
    state_.goals_.push_back(std::move(holds));
    return {proof_line("first suppose ", *step_.formula, ", then ", fails)};
  }

  ProofLines split_parts() {
    const Goal whole = goal();
    const std::vector<Expr> parts = parts_of(whole.obligation.goal);
    if (parts.size() < 2) at_hand_.fail("the goal is no conjunction; 'split FORMULA' makes two cases");
    state_.goals_.pop_back();
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      state_.goals_.push_back(whole);
      obligation().goal = *part;
    }
    return {proof_line(fmt::format("the goal has {} parts", parts.size()))};
  }

  void refuse_if_false(const Obligation& claim, const char* what) {
    if (const std::optional<Countermodel> model = find_countermodel(signature_, claim, options_.deadline)) {
      at_hand_.fail(fmt::format("{} does not follow from the facts: it fails at {}", what,
                                values_text(signature_, *model)));
    }
  }

  /// Why the solver does not prove the claim; nothing if it does.
  std::optional<std::string> ask_solver(const Obligation& claim) {
    if (!options_.smt) return "--no-smt rules out the solver";
    SmtResult result = prove_by_smt(signature_, claim, {options_.deadline, options_.certificates});
    if (!result.proved) return "the solver found no proof: " + result.reason;
    if (options_.certificates) state_.certificates_.push_back({"proof step", std::move(result.smtlib)});
    return std::nullopt;
  }

  ProofLines solve(const Obligation& claim) {
    if (const std::optional<std::string> failure = ask_solver(claim)) {
      if (options_.smt) refuse_if_false(claim, "the goal");
      at_hand_.fail(*failure);
    }
    return {proof_line("goal ", claim.goal, "  closed by the solver")};
  }

  /// By rewriting, by the solver, or by both; and with no axiom, if that can be done.
  ProofLines prove(const Obligation& claim, const char* what) {
    Rewritten rewritten = Simplifier(signature_, state_.rules_, options_.deadline).discharge(claim, true);
    if (rewritten.closed && rewritten.axioms.empty()) return rewritten.proof;
    const std::optional<std::string> failure = ask_solver(claim);
    if (!failure) return {proof_line("goal ", claim.goal, "  closed by the solver")};
    if (!rewritten.closed) {
      if (!rewritten.by_user_rules || ask_solver(rewritten.rest)) {
        if (options_.smt) refuse_if_false(claim, what);
        const std::string rewriting =
            rewritten.stopped.empty() ? fmt::format("rewriting does not close {}", what) : rewritten.stopped;
        at_hand_.fail(rewriting + ", and " + *failure);
      }
      rewritten.proof.push_back(proof_line("the solver closes the rest"));
    }
    rest_on(rewritten.axioms);
    return rewritten.proof;
  }

  ProofState& state_;
  const Signature& signature_;
  ProofStep& step_;
  const ProverOptions& options_;
  Rules at_hand_;
};

std::vector<ProofLine> ProofState::take(const ProofStep& step, const ProverOptions& options) {
  ProofState next = *this;
  ProofStep taken = step;
  ProofLines lines = Tactics(next, taken, options).run();
  show_in_scope_of(goals_.back().obligation, lines);
  next.steps_.push_back(std::move(taken));
  *this = std::move(next);
  return lines;
}

}  // namespace symprove
