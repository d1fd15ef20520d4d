// An obligation: the unit of work that rewriting and the solver discharge.
#pragma once

#include <string>
#include <vector>

#include "theories/functions/expr.hpp"

namespace symprove {

struct Fact {
  std::string origin;  ///< "invariant mutex", "guard", "inhibitor arc from p1", "assumption"
  Expr formula;
};

/// The facts imply the goal at all allowed sizes, for all values of the places and symbols, and for all
/// colours of the free variables. No formula uses the argument.
struct Obligation {
  std::vector<Fact> facts;
  Expr goal;
};

}  // namespace symprove
