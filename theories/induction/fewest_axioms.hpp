// A theorem should list exactly the axioms that it needs, and be `proved` if it needs none. Rewriting takes
// whichever rule comes first, so a conditional proof is tried again with fewer.
#pragma once

#include <functional>

#include "theories/induction/kernel.hpp"

namespace symprove {

/// `prove` makes another attempt at the same claim. It fails without any one axiom of the result.
Theorem with_fewest_axioms(Theorem theorem, const std::function<Attempt(const AllowedAxioms&)>& prove);

}  // namespace symprove
