// The sizes of a transition's arcs, case by case. The skeleton and the splitting of transitions share this.
//
// Size is linear in sums and multiplies over tuples, so most arcs are weighed by their form alone. Only
// guards, filters, meets and the like need the calculus.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "theories/functions/calculus.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// The size of a term, if its form shows that to be one polynomial at every argument.
std::optional<Polynomial> plain_size(const Signature& signature, const Expr& term);

/// Whether, at each allowed size, all instances of the transition give the arc the same size.
bool is_constant_size(Calculus& calculus, const Transition& transition, const Arc& arc);

/// Some instances of a transition, on which each arc that was weighed has one size.
struct InstanceCase {
  Expr condition;  ///< It implies the guard, unless it is `true`, which stands for all instances.
  std::map<std::size_t, Polynomial> sizes;  ///< By the arc's index in the transition.
};

/// Divides the cases further, by the size of one more arc. Throws Undecided beyond `limit` cases.
std::vector<InstanceCase> weigh_arc(Calculus& calculus, const Transition& transition, std::size_t arc,
                                    std::vector<InstanceCase> cases, std::size_t limit);

/// Names the cases of a net's transitions, so that no two have the same name.
class CaseNames {
 public:
  explicit CaseNames(const Net& net);
  /// The transition's own name for one case, else `name_1`, `name_2`, ...
  std::vector<std::string> of(const Transition& transition, std::size_t cases);

 private:
  std::set<std::string> taken_;
};

}  // namespace symprove
