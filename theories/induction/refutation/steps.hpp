// Counterexamples to induction: a marking that satisfies the hypotheses, and one firing that breaks a claim.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "theories/induction/evidence.hpp"
#include "theories/induction/refutation/system.hpp"

namespace symprove {

/// A transition's effect on the places themselves, for a binding of free variables.
struct Effect {
  std::vector<Expr> binding;
  Expr concession;
  std::map<Expr, Expr> after;  ///< From each Place that it changes to its new marking.
};

/// The variables' names begin with `prefix`.
Effect effect_of(const Net& net, TransitionId transition, const std::string& prefix);
/// The binding that the values give to the variables.
Token binding_in(const counting::Values& values, std::span<const Expr> variables);

/// A firing that was checked on the concrete net. Like induction, it ignores priorities.
struct Step {
  State before;
  Firing firing;
  State after;
};

/// Many questions at one choice of sizes. Borrows the solver. Throws Undecided.
class StepSearch {
 public:
  StepSearch(const System& system, const World& world, smt::Solver& solver);

  /// A step from a state in which the hypotheses hold to one in which the claim does not.
  std::optional<Step> find(TransitionId transition, std::span<const Expr> hypotheses, const Expr& claim,
                           bool smallest);
  /// An initial state in which the claim does not hold.
  std::optional<State> find_start(const Expr& claim);

 private:
  const System& system_;
  const World& world_;
  counting::Instance instance_;
  std::map<TransitionId, Effect> effects_;
};

/// At the smallest sizes that it finds, with the fewest tokens over all transitions. `suspect` is one whose
/// case failed. Throws Interrupted.
std::optional<Counterstep> find_counterstep(const System& system, const Expr& invariant,
                                            std::span<const Expr> known, TransitionId suspect,
                                            const Deadline& deadline);

}  // namespace symprove
