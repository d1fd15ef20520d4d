// Runs `symprove prove` on a rule file given as text, and reads the results by name.
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {

using Results = std::map<std::string, nlohmann::json>;

/// The `net` statement for one of the examples.
std::string example_net(const std::string& name);
/// `net`, if not empty, is a TOML text that is loaded first.
Finished run_prove(const std::string& rules, std::vector<std::string> flags = {},
                   const std::string& net = {});
Results prove(const std::string& rules, std::vector<std::string> flags = {}, const std::string& net = {});
/// `first proved, second refuted`, by name.
std::string verdicts(const Results& results);

}  // namespace symprove::testing
