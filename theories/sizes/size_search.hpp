// Looks for sizes that satisfy a conjunction of conditions. Bounds and a walk over the smallest sizes
// settle nearly every question, and Z3 gets what they leave.
#pragma once

#include <vector>

#include "theories/sizes/region.hpp"
#include "theories/sizes/solver.hpp"

namespace symprove {

/// The sizes in a box that satisfy some literals on several variables.
struct SizeProblem {
  Box box;
  Region relations;
};

struct SizeModel {
  smt::Answer answer = smt::Answer::Unknown;
  Sizes sizes;  ///< If satisfiable.
};

/// By their sum, then in the order of the variables.
bool is_smaller(const Sizes& a, const Sizes& b);

class SizeSearch {
 public:
  explicit SizeSearch(const Deadline& deadline);

  smt::Answer satisfiable(const SizeProblem& problem);
  /// The smallest solution, or the smallest found if the solver cannot rule out a smaller one. Throws
  /// Undecided if a size exceeds 64 bits.
  SizeModel smallest(const SizeProblem& problem);

 private:
  smt::Answer check(const std::vector<smt::Term>& facts);

  smt::Solver solver_;
  int failures_ = 0;
};

}  // namespace symprove
