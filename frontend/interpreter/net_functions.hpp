// A net's arc functions and structural relations as terms of rule files, such as `conflict(t, u)`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/syntax/parse.hpp"
#include "theories/net/relations.hpp"

namespace symprove {

/// Nothing if `call` names no such function. Throws Error if it does, and its arguments are wrong.
std::optional<Function> net_function(const Syntax& call, const Net& net);
/// For completion and suggestions.
std::vector<std::string> net_function_names();

/// The call that stands for relation_term(net, relation, from, t): `added_by(p, t)` or `conflict(t, u)`.
std::string relation_call(const Net& net, Relation relation, std::size_t from, TransitionId t);

}  // namespace symprove
