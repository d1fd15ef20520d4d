// What the finder returns: flows that passed the checker, and what is known of their completeness.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "theories/flows/flow.hpp"

namespace symprove {

struct FoundFlow {
  std::string name;  ///< Such as `flow_1`, `t_flow_2` or `semiflow_3`.
  Flow flow;
  /// What the checker proved. A flow with no negative value is a Semiflow, whatever was asked for.
  FlowStrength strength = FlowStrength::Flow;
  /// For a P-flow, a closed formula that holds in every marking reachable from the net's initial one.
  std::optional<Expr> invariant;
};

/// Allowed sizes at which the family may fall short.
struct ExceptionalSizes {
  std::string description;  ///< `|C| == 1`, or `|C| is a multiple of 2`
  /// Those sizes satisfy the closed formula, if any, and make the ring's size a multiple of `period`, if any.
  std::optional<Expr> condition;
  std::optional<ClassId> ring;
  std::size_t period = 0;
  bool certain = false;  ///< More flows are known to exist at some of those sizes.
};

/// Each token of `place` that satisfies `colors` occurs at most `total / weight` times.
struct PlaceBound {
  PlaceId place{};
  Expr colors;  ///< A formula on the place's positions; `true` if the whole place is bounded.
  Polynomial total;
  Polynomial weight;
  std::vector<std::string> semiflows;  ///< The names of those that give the bound.
};

/// The instances of a transition that some T-semiflow fires.
struct CycleCover {
  std::size_t transition = 0;
  Expr instances;  ///< A formula on its positions, read beside its guard; `true` for all of them.
};

struct FlowFamily {
  FlowKind kind = FlowKind::P;
  FlowStrength strength = FlowStrength::Flow;  ///< What was asked for.
  std::vector<FoundFlow> flows;                ///< Smallest common domains first.
  /// Why nothing is claimed of completeness: a timeout, a limit, or no argument. If it is empty, the family
  /// is complete at every allowed size but the exceptional ones.
  std::string incomplete;
  std::vector<ExceptionalSizes> exceptions;
  bool interrupted = false;        ///< By the deadline.
  std::vector<PlaceBound> bounds;  ///< For P-semiflows. A place with no entry is not shown to be bounded.
  std::vector<PlaceId> bounded;    ///< The places of which the bounds cover every colour.
  std::vector<CycleCover> cycles;  ///< For T-semiflows.

  bool complete() const { return incomplete.empty() && exceptions.empty(); }
};

}  // namespace symprove
