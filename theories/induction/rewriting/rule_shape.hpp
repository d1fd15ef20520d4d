// What a rule's form says about where it may be used.
//
// A term does not carry its source, so a rule matches under any argument. That is sound if a variable that
// the rule moves from under one argument to another matches only what makes sense under both, and if the
// left side settles every type and position that the rest of the rule uses.
#pragma once

#include "theories/induction/rewriting/rule.hpp"

namespace symprove {

/// Fills in `variables` and `single_classes`, from the sides and the conditions.
void describe_variables(Rule& rule);
/// Throws Error, at the rule, unless every match of the left side gives a well-typed instance.
void check_shape(const Rule& rule);

}  // namespace symprove
