// The skeleton: the plain net whose weights are the sizes of the arcs, as polynomials in the class sizes.
//
// An arc that is not constant-size has no one weight. Its transition therefore gives several columns, one
// for each case of its instances, and every arc has one size within a case. At every allowed size each
// instance lies in exactly one column. So the token counts of any run of the net are a run of the skeleton,
// and a P-flow of the skeleton is an invariant of the net's token counts. The converse does not hold.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/net/net.hpp"

namespace symprove {

struct SkeletonColumn {
  TransitionId origin{};
  /// The transition's own name if it has one column, else that name with a number. No two are equal.
  std::string name;
  /// A formula on the transition's positions and the sizes, to be read beside its guard: the instances that
  /// the column stands for. It is `true` if every arc is constant-size.
  Expr condition;
  /// No weight is zero, and none is negative where the guard and the condition hold.
  std::map<PlaceId, Polynomial> input;
  std::map<PlaceId, Polynomial> output;
  /// Places whose arcs have too many cases to list. They have no entry above, and the column may change
  /// their token counts in any way. Almost always empty.
  std::vector<PlaceId> unweighed;

  /// Output minus input, without the zeros.
  std::map<PlaceId, Polynomial> incidence() const;
};

/// The columns in the order of the transitions. A transition whose guard never holds may have none.
/// Inhibitor arcs and priorities are ignored. Throws Interrupted.
std::vector<SkeletonColumn> skeleton_columns(const Net& net, const Deadline& deadline = {});

/// The skeleton as a net with no colours, whose places are the net's. It keeps the inhibitor arcs that test
/// a token count, and drops the others and the priorities. Throws Undecided if a place is unweighed.
Net skeleton_net(const Net& net, const Deadline& deadline = {});

}  // namespace symprove
