// Conditional rewrite rules. A rule is validated when it is built, so one that exists can be applied.
//
// If the left side's operator is associative, the rule also applies to some of a term's operands, and the
// rest are carried along: `?a + ?a -> 2*?a` rewrites `x + y + x`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "engine/error.hpp"
#include "engine/pattern.hpp"
#include "engine/term.hpp"

namespace symprove::engine {

/// Rules are numbered from 0 as they are added to a rewriter. A number is never reused.
enum class RuleId : std::uint32_t {};

struct RuleSpec {
  std::string name;
  Term left{};
  Term right{};
  std::optional<Term> condition;
  /// Also try it before the operands are rewritten, for a left side that other rules would destroy.
  bool outermost = false;
  Location where;
};

class Rule {
 public:
  /// Throws Error if the left side is a bare variable, if the sides differ in sort, or if the right side or
  /// the condition has a variable or a sort variable that the left side lacks.
  Rule(const Store& store, RuleSpec spec);

  const std::string& name() const { return spec_.name; }
  const RuleSpec& spec() const { return spec_; }
  const Pattern& left() const { return left_; }
  const Pattern& right() const { return right_; }
  const std::optional<Pattern>& condition() const { return condition_; }

 private:
  RuleSpec spec_;
  Pattern left_;
  Pattern right_;
  std::optional<Pattern> condition_;
};

}  // namespace symprove::engine
