// Cuts down a run that a random walk found: drops the firings that the violation does not need, and then the
// colours and the units of parameters that the rest does not. A firing that is no longer enabled goes too.
#pragma once

#include "theories/induction/refutation/unrolling.hpp"

namespace symprove {

struct SizedRun {
  Sizes sizes;
  ProposedRun run;
};

/// The result breaks the invariant too. The work is bounded, so it need not be minimal. Throws Interrupted.
SizedRun trim(const System& system, const Expr& invariant, SizedRun walk, const Deadline& deadline);

}  // namespace symprove
