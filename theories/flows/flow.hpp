// A symbolic flow: one function for each node, to or from a common domain.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "theories/net/net.hpp"

namespace symprove {

enum class FlowKind : std::uint8_t { P, T };
enum class FlowStrength : std::uint8_t { Flow, Semiflow, Csemiflow };

constexpr std::string_view to_text(FlowKind kind) { return kind == FlowKind::P ? "p" : "t"; }

constexpr std::string_view to_text(FlowStrength strength) {
  return strength == FlowStrength::Flow       ? "flow"
         : strength == FlowStrength::Semiflow ? "semiflow"
                                              : "csemiflow";
}

struct Flow {
  FlowKind kind = FlowKind::P;
  Domain common;
  /// By the index of the place or transition. A place's function goes from its domain to `common`; a
  /// transition's goes from `common` to its domain. A node with no entry has the null function.
  std::map<std::size_t, Expr> entries;
};

/// The name of the place or transition that has this index in `Flow::entries`.
const std::string& node_name(const Net& net, FlowKind kind, std::size_t node);

const Domain& node_domain(const Net& net, FlowKind kind, std::size_t node);

/// The argument under which that node's function is read and printed.
Argument entry_argument(const Net& net, const Flow& flow, std::size_t node);

/// That function, as a rule file writes it.
std::string entry_text(const Net& net, const Flow& flow, std::size_t node);

}  // namespace symprove
