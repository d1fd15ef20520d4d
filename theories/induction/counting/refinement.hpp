// Chooses the colours to name next, from a model of the abstraction.
//
// A model may put tokens in a remainder, or make a `forall` false, where no real colour could. Naming such a
// colour subjects it to the facts. Some colour is also at least as heavy as the average, for any linear
// combination of sums: that is the pigeonhole argument by which two majorities meet. This file only
// proposes; whatever it names, the abstraction stays true.
#pragma once

#include <map>
#include <vector>

#include "theories/induction/counting/abstraction.hpp"
#include "theories/sizes/solver.hpp"

namespace symprove::counting {

class Refinement {
 public:
  Refinement(Encoding& encoding, Abstraction& abstraction)
      : encoding_(encoding), store_(encoding.store), abstraction_(abstraction) {}

  /// `solver` holds a model of the abstraction's last truths. False if nothing is left to name.
  bool refine(smt::Solver& solver);

 private:
  struct Proposal {
    std::size_t cost = 0;  ///< The cheapest are tried first.
    Id key{};              ///< A proposal gets dearer each time that one with its key is taken.
    std::function<bool()> take;
  };

  void propose(std::size_t cost, Id key, std::function<bool()> take);
  void propose_remainders();
  void propose_combinations();
  void propose_pairs();
  void propose_average(std::size_t cost, Id combination);
  bool name_if_positive(const Opened& quantity);
  bool name_above_average(Id combination);
  bool name_heavy_pair(Id sum);
  bool name_neighbors();
  bool has_room(std::span<const Range> ranges) const;
  Integer value(Id quantity) { return solver_->value(encoding_.translation.quantity(quantity)); }

  Encoding& encoding_;
  Store& store_;
  Abstraction& abstraction_;
  smt::Solver* solver_ = nullptr;
  std::vector<Proposal> proposals_;
  std::map<Id, std::size_t> times_taken_;
};

}  // namespace symprove::counting
