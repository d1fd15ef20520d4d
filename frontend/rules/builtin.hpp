// The built-in laws: the files of rules/, which the build embeds in the binary.
#pragma once

#include "theories/induction/rewriting/rule_base.hpp"

namespace symprove {

/// They name no class, so they serve every signature.
RuleBase builtin_rules();

}  // namespace symprove
