// The driver for invariants. The kernel first proves what is inductive as written. For each of the others
// it tries, cheapest first: a short search for a run that breaks it; deducing it from those proved; lemmas
// of its own; a longer search; and last a marking that shows why induction fails.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "theories/induction/fewest_axioms.hpp"
#include "theories/induction/lemmas/inference.hpp"
#include "theories/induction/refutation/steps.hpp"
#include "theories/induction/refutation/traces.hpp"

namespace symprove {
namespace {

std::vector<Expr> formulas_of(std::span<const Invariant> invariants, std::span<const KnownInvariant> known) {
  std::vector<Expr> formulas;
  for (const Invariant& invariant : invariants) formulas.push_back(invariant.formula);
  for (const KnownInvariant& each : known) formulas.push_back(each.invariant.formula);
  return formulas;
}

class Driver {
 public:
  Driver(const ProofContext& context, std::span<const Initially> initially,
         std::span<const Invariant> invariants, std::span<const KnownInvariant> known,
         const ProverOptions& options)
      : context_(context),
        options_(options),
        invariants_(invariants),
        known_(known.begin(), known.end()),
        system_(*context.net, initially, context.assumptions, formulas_of(invariants, known)),
        inference_(system_, options.deadline),
        outcomes_(invariants.size()),
        stuck_(invariants.size()) {
    for (const Invariant& invariant : invariants) names_.insert(invariant.name);
    for (const KnownInvariant& each : known) {
      names_.insert(each.invariant.name);
      for (const Lemma& lemma : each.theorem.lemmas()) names_.insert(lemma.name);
    }
  }

  std::vector<Outcome> run() {
    try {
      induct_open();
      for (const std::size_t i : open()) refute(i, Thoroughness::Quick);
      while (deduce_open() && induct_open()) {
      }
      for (const std::size_t i : open()) {
        if (options_.infer && !outcomes_[i] && strengthen(i)) induct_open();
      }
      for (const std::size_t i : open()) explain_failure(i);
    } catch (const Interrupted& stop) {
      for (const std::size_t i : open()) {
        if (!stuck_[i].in_script) stuck_[i].unknown.reason = stop.what();
      }
    }
    std::vector<Outcome> result;
    for (std::size_t i = 0; i < outcomes_.size(); ++i)
      result.push_back(outcomes_[i].value_or(stuck_[i].unknown));
    return result;
  }

 private:
  std::vector<std::size_t> open() const {
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
      if (!outcomes_[i]) indices.push_back(i);
    }
    return indices;
  }

  void report(std::string_view activity, std::size_t i) const {
    options_.deadline.check();
    if (options_.progress) options_.progress(fmt::format("{} {}", activity, invariants_[i].name));
  }

  void accept(std::size_t i, const Theorem& theorem) {
    outcomes_[i] = theorem;
    known_.push_back({invariants_[i], theorem});
  }

  std::vector<Attempt> induct(std::span<const Invariant> candidates) const {
    const auto with = [&](const AllowedAxioms& allowed) {
      return Kernel(context_, options_, allowed).induct(system_.initially(), candidates, known_);
    };
    std::vector<Attempt> attempts = with(std::nullopt);
    std::map<AllowedAxioms, std::vector<Attempt>> tried;
    for (std::size_t i = 0; i < attempts.size(); ++i) {
      const auto* theorem = std::get_if<Theorem>(&attempts[i]);
      if (theorem == nullptr) continue;
      attempts[i] = with_fewest_axioms(*theorem, [&](const AllowedAxioms& allowed) {
        if (!tried.contains(allowed)) tried.emplace(allowed, with(allowed));
        return tried.at(allowed)[i];
      });
    }
    return attempts;
  }

  Attempt deduce(const Invariant& invariant) const {
    const auto with = [&](const AllowedAxioms& allowed) {
      return Kernel(context_, options_, allowed).deduce(invariant, known_);
    };
    const Attempt attempt = with(std::nullopt);
    const auto* theorem = std::get_if<Theorem>(&attempt);
    return theorem != nullptr ? with_fewest_axioms(*theorem, with) : attempt;
  }

  /// Whether any was proved.
  bool induct_open() {
    const std::vector<std::size_t> indices = open();
    std::vector<Invariant> candidates;
    candidates.reserve(indices.size());
    for (const std::size_t i : indices) candidates.push_back(invariants_[i]);
    const std::vector<Attempt> attempts = induct(candidates);
    for (std::size_t k = 0; k < indices.size(); ++k) {
      if (const auto* theorem = std::get_if<Theorem>(&attempts[k])) {
        accept(indices[k], *theorem);
      } else {
        stuck_[indices[k]] = std::get<Stuck>(attempts[k]);
      }
    }
    return open().size() < indices.size();
  }

  /// Whether any was proved.
  bool deduce_open() {
    const std::size_t before = known_.size();
    for (const std::size_t i : open()) {
      if (known_.empty() || stuck_[i].in_script) continue;
      report("deducing", i);
      if (const Attempt attempt = deduce(invariants_[i]); std::holds_alternative<Theorem>(attempt)) {
        accept(i, std::get<Theorem>(attempt));
      }
    }
    return known_.size() > before;
  }

  void refute(std::size_t i, Thoroughness thoroughness) {
    report("looking for a run that breaks", i);
    const Expr& formula = invariants_[i].formula;
    std::optional<Refutation> refutation;
    if (!stuck_[i].transition && thoroughness == Thoroughness::Quick) {
      refutation = find_violating_start(system_, formula, options_.deadline);
    }
    if (!refutation) refutation = find_violating_run(system_, formula, thoroughness, options_.deadline);
    if (refutation) outcomes_[i] = std::move(*refutation);
  }

  std::vector<Invariant> named_lemmas(const Invariant& goal, const std::vector<Expr>& formulas) const {
    std::vector<Invariant> named;
    for (std::size_t number = 1; named.size() < formulas.size(); ++number) {
      const std::string name = fmt::format("{}_lemma_{}", goal.name, number);
      if (names_.contains(name)) continue;
      named.push_back(
          {.name = name, .formula = formulas[named.size()], .where = goal.where, .inferred = true});
    }
    return named;
  }

  /// Whether it was proved.
  bool strengthen(std::size_t i) {
    if (stuck_[i].in_script || !stuck_[i].transition) return false;
    report("looking for lemmas for", i);
    const Invariant& goal = invariants_[i];
    const std::optional<std::vector<Expr>> formulas =
        inference_.lemmas_for(goal.formula, formulas_of({}, known_));
    if (!formulas) return false;
    std::vector<Invariant> candidates = named_lemmas(goal, *formulas);
    candidates.push_back(goal);
    std::vector<Attempt> attempts = induct(candidates);
    const auto before = static_cast<std::ptrdiff_t>(known_.size());
    for (std::size_t k = 0; k < formulas->size(); ++k) {
      if (const auto* theorem = std::get_if<Theorem>(&attempts[k]))
        known_.push_back({candidates[k], *theorem});
    }
    const Attempt result = std::holds_alternative<Theorem>(attempts.back()) ? attempts.back() : deduce(goal);
    if (const auto* theorem = std::get_if<Theorem>(&result)) {
      accept(i, *theorem);
      return true;
    }
    known_.erase(known_.begin() + before, known_.end());
    return false;
  }

  void explain_failure(std::size_t i) {
    Stuck& stuck = stuck_[i];
    if (stuck.in_script) return;
    refute(i, Thoroughness::Full);
    if (outcomes_[i]) return;
    if (stuck.transition) {
      report("looking for a step that breaks", i);
      outcomes_[i] = find_counterstep(system_, invariants_[i].formula, formulas_of({}, known_),
                                      *stuck.transition, options_.deadline);
    }
    const std::string when = stuck.transition
                                 ? "after " + symprove::quoted(system_.net()[*stuck.transition].name)
                                 : std::string("in the initial marking");
    stuck.unknown.reason = when + ": " + stuck.unknown.reason;
  }

  const ProofContext& context_;
  const ProverOptions& options_;
  std::span<const Invariant> invariants_;
  std::vector<KnownInvariant> known_;
  System system_;
  lemmas::Inference inference_;
  std::vector<std::optional<Outcome>> outcomes_;
  std::vector<Stuck> stuck_;  // why the last induction failed
  std::set<std::string> names_;
};

}  // namespace

std::vector<Outcome> prove_invariants(const ProofContext& context, std::span<const Initially> initially,
                                      std::span<const Invariant> invariants,
                                      std::span<const KnownInvariant> known, const ProverOptions& options) {
  return Driver(context, initially, invariants, known, options).run();
}

}  // namespace symprove
