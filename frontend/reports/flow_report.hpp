// A family of flows as text and as JSON. The text is a piece of a rule file: each flow and each invariant is
// a statement, and all else is a comment.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/reports/document.hpp"
#include "frontend/reports/json.hpp"
#include "frontend/reports/style.hpp"
#include "theories/flows/expand.hpp"

namespace symprove {

struct FlowReport {
  struct Expansion {
    World world;
    std::vector<OrdinaryFlow> vectors;
  };

  const Net* net = nullptr;
  FlowFamily family;
  bool of_skeleton = false;
  /// The sizes that the command line fixed, which a rule file has to assume.
  std::vector<Expr> assumptions;
  std::optional<Expansion> expansion;

  /// Whether the family's bounds or cycles were worked out.
  bool has_conclusions() const { return family.strength == FlowStrength::Semiflow && !family.interrupted; }
};

std::string to_text(const FlowReport& report, const Style& style);
Json to_json(const FlowReport& report);
/// For HTML and LaTeX.
Document to_document(const FlowReport& report, const std::string& title);

}  // namespace symprove
