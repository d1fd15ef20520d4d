// The finder: a short generating family of a net's flows, for every size at once. docs/flows.md has the
// method and the argument for completeness.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "engine/deadline.hpp"
#include "theories/flows/family.hpp"
#include "theories/net/net.hpp"

namespace symprove {

struct FlowOptions {
  FlowKind kind = FlowKind::P;
  /// Flow: a generating family. Semiflow: the minimal ones. Csemiflow: those made of projections.
  FlowStrength strength = FlowStrength::Flow;
  /// For a caller that wants lemmas: keep the sums that larger flows generate, such as token counts, and
  /// spend no time on exceptional sizes or on large systems. The family comes back marked incomplete.
  bool quick = false;
  std::uint64_t effort = 1;  ///< Multiplies the limit on work.
  Deadline deadline;
  /// Told what is being worked on. May be empty.
  std::function<void(std::string_view)> progress;
};

/// At the deadline or at a limit it returns the flows found so far, marked incomplete. Every term uses only
/// sets of colours that the net's signature has admitted.
FlowFamily find_flows(const Net& net, const FlowOptions& options = {});

}  // namespace symprove
