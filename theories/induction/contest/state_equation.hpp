// The state equation of a counter net: every reachable marking is the initial one plus the effects of the
// moves, each taken some number of times. If no solution satisfies a target, no reachable marking does.
//
// A solution that is no run is cut off where the net's structure shows that it is none: see cuts.hpp.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "theories/induction/contest/counter_net.hpp"
#include "theories/induction/contest/method.hpp"
#include "theories/sizes/solver.hpp"

namespace symprove::contest {

class StateEquation {
 public:
  StateEquation(const Net& net, CounterNet counters, const Deadline& deadline);

  struct Outcome {
    smt::Answer answer = smt::Answer::Unknown;
    std::optional<Hint> hint;  ///< From the last solution, if there was one.
  };
  /// `effort` is for each call to the solver, and `cuts` limits the solutions that are cut off.
  Outcome solve(const Predicate& target, std::uint32_t effort, unsigned cuts);

 private:
  smt::Term encode(const Predicate& predicate);
  smt::Term met(const Demand& demand) const;
  smt::Term concession(TransitionId id);
  smt::Term enabled(TransitionId id);
  void add_true_atoms(const Predicate& predicate, std::vector<Predicate>& atoms);
  Hint hint(const Predicate& target, const std::vector<Integer>& firings);
  std::vector<Integer> values(const std::vector<smt::Term>& terms);
  std::vector<smt::Term> cuts_against(const std::vector<Integer>& firings);

  const Net* net_;
  CounterNet counters_;
  smt::Solver solver_;
  std::vector<smt::Term> firings_;  // by move
  std::vector<smt::Term> counts_;   // by counter
  std::vector<smt::Term> totals_;   // by place
  std::map<TransitionId, smt::Term> concessions_;
};

}  // namespace symprove::contest
