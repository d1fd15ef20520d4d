// From many candidate lemmas to the few that a goal needs, at every size.
//
// Starting from the goal, each case is proved with all candidates at hand, and those that the proof used get
// cases of their own. A candidate that fails a case is dropped. Then each lemma in turn is left out, and
// stays out if the cases that used it still go through.
#pragma once

#include <span>
#include <vector>

#include "theories/induction/refutation/system.hpp"

namespace symprove::lemmas {

struct Support {
  bool found = false;  ///< Whether the candidates carry the goal.
  std::vector<Expr> lemmas;
  std::vector<Expr> dropped;  ///< In the order in which they failed.
};

/// Later candidates are the first to be left out. Throws Interrupted.
Support find_support(const System& system, const Expr& goal, std::span<const Expr> known,
                     std::span<const Expr> candidates, const Deadline& deadline);

}  // namespace symprove::lemmas
