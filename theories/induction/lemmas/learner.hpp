// Learns clauses from counterexamples to induction, on small instances.
//
// The solver finds a state that satisfies the goal and the lemmas so far, and a firing that breaks one of
// them. The simplest clause that excludes this state and holds in every sampled marking becomes a lemma.
//
// Only the places that the firing and the broken claim read are to blame, so a long clause may use no other.
// If no clause will do, the claim is probably false and the samples too few. They grow round the markings
// most like the bad one, and the lemma that broke is forgotten.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "theories/induction/lemmas/separation.hpp"
#include "theories/induction/refutation/steps.hpp"

namespace symprove::lemmas {

/// Its methods throw Undecided at a limit. The system must outlive it.
class Learner {
 public:
  /// `background` holds formulas that are taken to be invariants; those that a sample breaks are left out.
  Learner(const System& system, Expr goal, std::vector<Expr> background, bool rich, Deadline deadline);

  /// Samples the instance of these sizes, if it is small and new. False if a sample breaks the goal.
  bool sample(const Sizes& sizes);
  /// Makes the goal and the lemmas inductive at these sizes, if they were sampled. False if it cannot.
  bool learn(const Sizes& sizes);
  /// Forgets a lemma for good.
  void ban(const Expr& lemma);

  const std::vector<Expr>& lemmas() const { return lemmas_; }
  const std::vector<Expr>& background() const { return background_; }

 private:
  enum class Progress : std::uint8_t { None, Some, Hopeless };
  /// A state to exclude.
  struct Problem {
    Sample& sample;
    const State& state;
    std::vector<PlaceId> blamed;
    std::map<std::pair<std::size_t, bool>, std::vector<Separation>> separations;  // by scope, and blamed only
  };

  Progress check_starts(StepSearch& search, Sample& sample);
  Progress check_transition(StepSearch& search, Sample& sample, TransitionId transition);
  bool admit(Sample& sample, std::span<const State> states, std::size_t count);
  bool answer(Sample& sample, const Step& step, const Expr& broken);
  std::vector<Separation>& separations(Problem& problem, std::size_t scope, bool blamed_only);
  std::optional<Expr> exclude(Problem& problem, std::size_t cost, bool blamed_only);
  bool deepen();
  bool sample_near(Problem& problem);
  std::optional<Expr> exclude_by_trap(Sample& sample, const State& state);
  const std::vector<Transfer>& transfers(Sample& sample, Table& table);
  Table& table(std::size_t scope);
  std::vector<Expr> claims() const;

  const System& system_;
  Expr goal_;
  std::vector<Expr> background_;
  Deadline deadline_;
  Language language_;
  smt::Solver solver_;
  std::deque<Sample> samples_;
  std::map<std::size_t, Table> tables_;  // by scope
  std::map<std::pair<const Sample*, const Table*>, std::vector<Transfer>> transfers_;
  std::vector<Expr> lemmas_;
  std::set<Expr> banned_;
  /// The claims that a transition, or the start, is known to keep in the instance at hand.
  std::map<std::optional<TransitionId>, std::set<Expr>> checked_;
  std::size_t counterexamples_ = 0;
  std::size_t setbacks_ = 0;
};

}  // namespace symprove::lemmas
