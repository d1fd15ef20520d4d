// Runs the text of a rule file through the interpreter, as if the file stood among the examples.
#pragma once

#include <string>
#include <vector>

#include "frontend/interpreter/session.hpp"

namespace symprove::testing {

Session read_rules(const std::string& text, const SessionOptions& options = {});
std::vector<Result> run_rules(const std::string& text, const ProverOptions& options = {});
/// `a proved, b refuted`
std::string verdicts(const std::string& text, const ProverOptions& options = {});
/// The rendered error that reading gives, without the file's name; empty if there is none.
std::string rules_error(const std::string& text, const SessionOptions& options = {});

}  // namespace symprove::testing
