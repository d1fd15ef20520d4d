// The door through which a flow enters a family: it is tidied by the calculus and judged by the checker.
#pragma once

#include <optional>

#include "theories/flows/family.hpp"
#include "theories/flows/system.hpp"

namespace symprove::flows {

class Certifier {
 public:
  Certifier(const Problem& problem, FlowStrength strength, const Deadline& deadline);

  /// A flow of the system's regime, with its invariant. If it fails at other sizes, it comes back guarded by
  /// a condition on them. Nothing if the checker does not pass it.
  std::optional<FoundFlow> certify(System& system, const Flow& draft);

 private:
  Expr tidied(const Expr& entry, const Domain& source);
  std::optional<FlowStrength> judge(const Flow& flow);
  Expr invariant(const Flow& flow);

  const Problem* problem_;
  FlowStrength strength_;
  Calculus on_effects_;
  Calculus on_markings_;
};

}  // namespace symprove::flows
