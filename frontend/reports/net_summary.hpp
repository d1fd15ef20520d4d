// What `symprove info` says of a net, and its forms as text and as JSON.
#pragma once

#include <string>
#include <vector>

#include "frontend/reports/json.hpp"
#include "frontend/reports/style.hpp"
#include "theories/net/incidence.hpp"

namespace symprove {

/// An arc that is not constant-size, or not known to be.
struct UnevenArc {
  TransitionId transition{};
  Arc arc;
  std::vector<SizeCase> sizes;  ///< Empty if they are beyond the budget of the calculus.
};

struct NetSummary {
  std::vector<std::vector<IncidenceEntry>> columns;  ///< By transition.
  std::vector<UnevenArc> uneven_arcs;
};

/// Throws Interrupted.
NetSummary summarise(const Net& net, const Deadline& deadline);

std::string summary_text(const Net& net, const NetSummary& summary, const Style& style);
Json summary_json(const Net& net, const NetSummary& summary);

/// As rule files call the arc: `input`, `total_inhibitor`.
const char* name_of(ArcKind kind);

}  // namespace symprove
