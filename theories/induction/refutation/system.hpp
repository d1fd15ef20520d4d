// A net with its initial markings and the assumptions on symbols: what a counterexample must be a run of.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "theories/induction/counting/instance.hpp"
#include "theories/induction/evidence.hpp"
#include "theories/induction/problem.hpp"
#include "theories/induction/symbolic_firing.hpp"

namespace symprove {

/// A marking, and the values of the symbols, which no firing changes.
struct State {
  Marking marking;
  counting::Values symbols;
  friend auto operator<=>(const State&, const State&) = default;

  bool satisfies(const World& world, const Expr& formula) const;
  std::vector<Witness> witnesses() const;
};

struct Starts {
  std::vector<State> states;
  bool exhaustive = false;  ///< There is no other at these sizes.
};

/// The net must outlive it.
class System {
 public:
  /// `claims` are the formulas that will be asked about: their symbols need values too.
  System(const Net& net, std::span<const Initially> initially, std::span<const Fact> assumptions,
         std::span<const Expr> claims);

  const Net& net() const { return *net_; }
  std::span<const Initially> initially() const { return initially_; }
  std::span<const Fact> assumptions() const { return assumptions_; }
  std::span<const Expr> symbols() const { return symbols_; }
  /// The places that start freely, and the symbols.
  std::span<const Expr> unknowns() const { return unknowns_; }
  /// What the unknowns satisfy at the start.
  const Expr& start_condition() const { return start_condition_; }
  /// The formula as a condition on the unknowns.
  Expr at_start(const Expr& formula) const;

  /// The state in which the places and symbols have these values, and any other place is empty.
  State state_of(const counting::Values& values) const;
  /// The initial state in which the unknowns have these values, if evaluation confirms that it is one.
  std::optional<State> start_of(const World& world, const counting::Values& values) const;
  /// Up to `count` initial states, those with the fewest tokens first. Throws Undecided.
  Starts starts(const World& world, std::size_t count, smt::Solver& solver) const;
  /// How many cells all places have together.
  Integer cells(const World& world) const;

 private:
  const Net* net_;
  std::vector<Initially> initially_;
  std::vector<Fact> assumptions_;
  std::vector<Expr> symbols_;
  std::vector<Expr> unknowns_;
  Expr start_condition_;
};

}  // namespace symprove
