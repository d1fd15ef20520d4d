#include "tests/support/benchmark.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <limits>
#include <stdexcept>

namespace symprove::testing {

double best_seconds(const std::function<void()>& work, int repeats) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
  };
  double best = std::numeric_limits<double>::infinity();
  for (int i = 0; i < repeats; ++i) {
    const double start = now();
    work();
    best = std::min(best, now() - start);
  }
  return best;
}

Finished best_run(const std::vector<std::string>& command, int repeats, int worst_status) {
  Finished best;
  for (int i = 0; i < repeats; ++i) {
    Finished run = run_program(command);
    if (run.status > worst_status) throw std::runtime_error(command[0] + " failed: " + run.err);
    if (i == 0 || run.seconds < best.seconds) best = std::move(run);
  }
  return best;
}

std::string duration_text(double seconds) {
  if (seconds < 0.9995e-3) return fmt::format("{:.3g} µs", seconds * 1e6);
  return seconds < 0.9995 ? fmt::format("{:.3g} ms", seconds * 1e3) : fmt::format("{:.3g} s", seconds);
}

void print_row(const std::string& what, const std::string& measured, const std::string& target) {
  fmt::print("| {} | {} | {} |\n", what, measured, target);
  std::fflush(stdout);
}

}  // namespace symprove::testing
