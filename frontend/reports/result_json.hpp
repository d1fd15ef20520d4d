// Results as JSON. docs/commands.md lists the keys, which later releases keep.
#pragma once

#include "frontend/interpreter/result.hpp"
#include "frontend/reports/json.hpp"

namespace symprove {

Json::Object result_json(const Result& result);

}  // namespace symprove
