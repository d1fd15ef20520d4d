// A statement that has been read and typed, and that waits to be settled.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "frontend/interpreter/result.hpp"
#include "frontend/interpreter/setting.hpp"
#include "frontend/syntax/parse.hpp"
#include "theories/induction/rewriting/rule.hpp"

namespace symprove {

struct CheckTask {
  Expr formula;
  Argument argument;
};

struct InvariantTask {
  Expr formula;
};

struct FlowTask {
  Flow flow;
  FlowStrength strength = FlowStrength::Flow;
};

/// `simplify`, `disjoint` or `size`, by the task's kind.
struct QueryTask {
  Function function;
};

struct ListTask {
  Domain source;
  Domain target;
  Polynomial size;
};

/// `disable` or `enable`: the rules, and whether each is then active.
struct SwitchTask {
  std::vector<std::pair<std::string, bool>> rules;
};

struct Task {
  std::string kind;
  std::string name;
  Location where;
  std::string text;
  Setting setting;  ///< Its signature has admitted the body.
  std::variant<CheckTask, InvariantTask, FlowTask, Rule, QueryTask, ListTask, SwitchTask> body;
  std::shared_ptr<const ProofScript> script;

  /// A result with no outcome yet.
  Result blank_result() const { return {kind, name, where, text, setting.net}; }
};

}  // namespace symprove
