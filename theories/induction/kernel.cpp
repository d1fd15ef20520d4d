#include "theories/induction/kernel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "theories/induction/fixpoint.hpp"

namespace symprove {
namespace {

template <typename T>
void append(std::vector<T>& all, const std::vector<T>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

Grounds grounds_of(const Justification& proof) {
  return {.axioms = proof.axioms, .proof = proof.proof, .certificates = proof.certificates};
}

void add_lemma(Grounds& grounds, const Lemma& lemma) {
  if (std::ranges::count(grounds.lemmas, lemma.name, &Lemma::name) == 0) grounds.lemmas.push_back(lemma);
}

void cite(Grounds& grounds, const Invariant& invariant) {
  if (invariant.inferred) {
    add_lemma(grounds, {invariant.name, invariant.formula});
  } else {
    grounds.uses.push_back(invariant.name);
  }
}

ProofLine lemma_line(const Invariant& lemma, std::vector<ProofLine> proof) {
  return {{"lemma " + symprove::quoted(lemma.name) + ": ", Shown{lemma.formula}}, std::move(proof)};
}

/// A lemma has no verdict of its own, so its proof is part of each proof that cites it.
void rest_on(Grounds& grounds, const KnownInvariant& known) {
  const Theorem& theorem = known.theorem;
  add_names(grounds.axioms, theorem.axioms());
  for (const Lemma& lemma : theorem.lemmas()) add_lemma(grounds, lemma);
  cite(grounds, known.invariant);
  if (!known.invariant.inferred) return;
  append(grounds.uses, theorem.uses());
  if (!theorem.proof().empty()) grounds.proof.push_back(lemma_line(known.invariant, theorem.proof()));
  for (const Certificate& certificate : theorem.certificates()) {
    const auto is_same = [&](const Certificate& other) { return other.smtlib == certificate.smtlib; };
    if (std::ranges::none_of(grounds.certificates, is_same)) grounds.certificates.push_back(certificate);
  }
}

/// Gathers the grounds of the invariants of one inductive set. The known ones come first in every list.
class Gathering {
 public:
  Gathering(const Net& net, std::span<const KnownInvariant* const> known,
            std::span<const Invariant> invariants, std::span<const Cases> results, bool explain)
      : net_(net), known_(known), invariants_(invariants), results_(results), explain_(explain) {}

  Grounds grounds(std::size_t goal) const {
    Grounds grounds{.proof = lines(goal)};
    const std::set<std::size_t> cited = reach(goal, true);
    for (const std::size_t i : reach(goal, false)) {
      if (i < known_.size()) {
        Grounds unseen;
        rest_on(cited.contains(i) ? grounds : unseen, *known_[i]);
        add_names(grounds.axioms, unseen.axioms);
        for (const Lemma& lemma : unseen.lemmas) add_lemma(grounds, lemma);
        continue;
      }
      const bool is_lemma = i != goal && invariants_[i].inferred;
      if (i != goal && (is_lemma || cited.contains(i))) cite(grounds, invariants_[i]);
      if (is_lemma && explain_) grounds.proof.push_back(lemma_line(invariants_[i], lines(i)));
      for (const ProvedCase& each : cases(i)) {
        add_names(grounds.axioms, each.justification.axioms);
        if (is_lemma || i == goal) append(grounds.certificates, each.justification.certificates);
      }
    }
    add_names(grounds.uses, {});
    return grounds;
  }

 private:
  const std::vector<ProvedCase>& cases(std::size_t i) const {
    return std::get<std::vector<ProvedCase>>(results_[i]);
  }

  /// The goal and all that supports it, through any chain of invariants or of lemmas only.
  std::set<std::size_t> reach(std::size_t goal, bool through_lemmas_only) const {
    std::set<std::size_t> found{goal};
    for (std::vector<std::size_t> waiting{goal}; !waiting.empty();) {
      const std::size_t i = waiting.back();
      waiting.pop_back();
      if (through_lemmas_only && i != goal && !invariants_[i].inferred) continue;
      for (const ProvedCase& each : cases(i)) {
        std::ranges::copy_if(each.supports, std::back_inserter(waiting),
                             [&](std::size_t support) { return found.insert(support).second; });
      }
    }
    return found;
  }

  std::vector<ProofLine> lines(std::size_t i) const {
    std::vector<ProofLine> proof;
    if (!explain_) return proof;
    for (const ProvedCase& each : cases(i)) append(proof, each.justification.proof);
    if (cases(i).size() <= net_.transitions.size()) {
      proof.push_back(
          {{fmt::format("no {}transition changes its places", cases(i).size() > 1 ? "other " : "")}});
    }
    return proof;
  }

  const Net& net_;
  std::span<const KnownInvariant* const> known_;
  std::span<const Invariant> invariants_;
  std::span<const Cases> results_;
  bool explain_;
};

}  // namespace

std::variant<Theorem, Falsifier> Kernel::calculate(const Expr& formula, const Argument& argument) const {
  Calculus calculus(context_.signature, options_.deadline);
  if (std::optional<Falsifier> falsifier = calculus.refute(formula, argument.source)) return *falsifier;
  Grounds grounds;
  if (options_.explain)
    grounds.proof.push_back({{Shown{formula, argument}, " reduces to true in the calculus"}});
  return Theorem(std::move(grounds));
}

std::variant<Theorem, FlowFailure> Kernel::balance(const Flow& flow, FlowStrength strength) const {
  Calculus calculus(context_.signature, options_.deadline);
  if (std::optional<FlowFailure> failure = check_flow(calculus, *context_.net, flow, strength))
    return *failure;
  Grounds grounds;
  if (!options_.explain) return Theorem(std::move(grounds));
  for (const FlowEquation& equation : flow_equations(*context_.net, flow, strength)) {
    grounds.proof.push_back(
        {{"at " + symprove::quoted(equation.node) + ": ", Shown{equation.left, equation.argument},
          " == ", Shown{equation.right, equation.argument}}});
  }
  return Theorem(std::move(grounds));
}

Attempt Kernel::discharge(const Obligation& obligation, const ProofScript* script) const {
  const ProofCase* steps = script != nullptr ? script->find(std::nullopt) : nullptr;
  const Discharged result = Discharger(context_, options_, allowed_).discharge(obligation, steps, "claim");
  if (const auto* stuck = std::get_if<Stuck>(&result)) return *stuck;
  return Theorem(grounds_of(std::get<Justification>(result)));
}

std::vector<const KnownInvariant*> Kernel::usable(std::span<const KnownInvariant> known) const {
  std::vector<const KnownInvariant*> result;
  for (const KnownInvariant& each : known) {
    if (allows(allowed_, each.theorem.axioms())) result.push_back(&each);
  }
  return result;
}

std::vector<Attempt> Kernel::induct(std::span<const Initially> initially,
                                    std::span<const Invariant> candidates,
                                    std::span<const KnownInvariant> known) const {
  const std::vector<const KnownInvariant*> given = usable(known);
  std::vector<Invariant> all;
  all.reserve(given.size() + candidates.size());
  for (const KnownInvariant* each : given) all.push_back(each->invariant);
  all.insert(all.end(), candidates.begin(), candidates.end());
  const std::vector<Cases> results =
      largest_inductive_set(context_, initially, all, given.size(), options_, allowed_);
  const Gathering gathering(*context_.net, given, all, results, options_.explain);
  std::vector<Attempt> attempts;
  for (std::size_t i = given.size(); i < all.size(); ++i) {
    const auto* stuck = std::get_if<Stuck>(&results[i]);
    attempts.push_back(stuck != nullptr ? Attempt(*stuck) : Attempt(Theorem(gathering.grounds(i))));
  }
  return attempts;
}

Attempt Kernel::deduce(const Invariant& candidate, std::span<const KnownInvariant> known) const {
  const std::vector<const KnownInvariant*> given = usable(known);
  Obligation obligation{.goal = candidate.formula};
  for (const KnownInvariant* each : given) obligation.facts.push_back(as_fact(each->invariant));
  const Discharged result = Discharger(context_, options_, allowed_)
                                .discharge(obligation, nullptr, candidate.name + " from other invariants");
  if (const auto* stuck = std::get_if<Stuck>(&result)) return *stuck;
  const auto& proof = std::get<Justification>(result);
  Grounds grounds = grounds_of(proof);
  if (options_.explain)
    grounds.proof = {{{"in every marking that satisfies the other invariants"}, proof.proof}};
  for (const std::size_t used : proof.used_facts) {
    if (used < given.size()) rest_on(grounds, *given[used]);
  }
  add_names(grounds.uses, {});
  return Theorem(std::move(grounds));
}

}  // namespace symprove
