// Timing and the rows of the benchmark table.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {

/// The least CPU time of several calls, in seconds.
double best_seconds(const std::function<void()>& work, int repeats = 5);
/// The quickest of several whole runs. Throws if the exit status is above `worst_status`.
Finished best_run(const std::vector<std::string>& command, int repeats = 5, int worst_status = 1);
/// `12.3 ms`
std::string duration_text(double seconds);
void print_row(const std::string& what, const std::string& measured, const std::string& target);

}  // namespace symprove::testing
