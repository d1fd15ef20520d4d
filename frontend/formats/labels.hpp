// The terms and formulas written on a net, each with the words that name it in a message.
#pragma once

#include <functional>
#include <string>

#include "theories/net/net.hpp"

namespace symprove::formats {

/// An initial marking, a guard or an arc function.
struct Label {
  const Expr& expr;
  std::string origin;  ///< `the guard of 't'`
  const Location& where;
  const Transition* transition;  ///< Null for an initial marking.
};

Label initial_label(const Place& place);
Label guard_label(const Transition& transition);
Label arc_label(const Net& net, const Transition& transition, const Arc& arc);

/// Visits the initial markings, then each transition's guard and arcs.
void for_each_label(const Net& net, const std::function<void(const Label&)>& visitor);
void replace_labels(Net& net, const std::function<Expr(const Expr&)>& replacement);

/// `the arc from 'p' to 't'`
std::string describe_arc(ArcKind kind, const std::string& place, const std::string& transition);

}  // namespace symprove::formats
