// One transition fired on a symbolic marking. The binding is one free variable for each position. A place
// with an input arc holds an unknown rest plus the consumed tokens, which says that the input is present;
// any other place stands for itself. The guard and the inhibitor arcs become facts. Priorities are
// ignored, which only adds behaviour.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "theories/induction/obligation.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// `initially p, q: formula`. A place in the formula stands for its initial marking.
struct Initially {
  std::vector<PlaceId> places;
  Expr formula;
  Location where;
};

struct SymbolicFiring {
  TransitionId transition{};
  std::vector<Expr> binding;  ///< A free Variable for each of the transition's positions.
  std::vector<Expr> rests;    ///< The Symbol `rest_p` for each input place p.
  std::vector<Fact> facts;    ///< From the guard and the inhibitor arcs, on the marking before.
  /// From Place terms to their markings, for `substitute`. A place with no entry stands for itself.
  std::map<Expr, Expr> before;
  std::map<Expr, Expr> after;
};

/// Whether the place's initial marking is left to an `initially` statement.
bool starts_freely(std::span<const Initially> initially, PlaceId place);

/// A free Variable for each of the transition's positions, under the transition's own names.
std::vector<Expr> binding_of(const Transition& transition);
SymbolicFiring fire_symbolically(const Net& net, TransitionId transition);
/// The places whose input and output arcs differ, in order.
std::vector<PlaceId> changed_places(const Net& net, TransitionId transition);

/// If the hypotheses hold before the firing, the goal holds after it. The obligation's facts are the
/// hypotheses, in order, and then the firing's own.
Obligation step_obligation(const SymbolicFiring& firing, std::span<const Fact> hypotheses, const Expr& goal);
/// A case of an invariant's proof, as the prover and the prompt both pose it. The facts are the invariant
/// itself, the firing's own, and then `others`: so the numerals of inferred rules stay put when those change.
Obligation invariant_step(const SymbolicFiring& firing, const Fact& invariant, std::span<const Fact> others);
/// The goal holds in every initial marking. A place that starts freely stands for itself.
Obligation initial_obligation(const Net& net, std::span<const Initially> initially, const Expr& goal);

}  // namespace symprove
