#include "theories/induction/lanes.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace symprove {
namespace {

constexpr std::size_t obligations_per_lane = 32;
constexpr std::size_t most_lanes = 16;

}  // namespace

std::size_t lanes_for(std::size_t obligations) {
  return std::clamp<std::size_t>(obligations / obligations_per_lane, 1, most_lanes);
}

void run_lanes(std::size_t lanes, unsigned jobs, const std::function<void(std::size_t)>& work) {
  std::vector<std::exception_ptr> failures(lanes);
  std::atomic<std::size_t> next = 0;
  const auto take_lanes = [&] {
    for (std::size_t lane = next++; lane < lanes; lane = next++) {
      try {
        work(lane);
      } catch (...) {
        failures[lane] = std::current_exception();
      }
    }
  };
  std::vector<std::jthread> helpers;
  for (std::size_t i = 1; i < std::min<std::size_t>(jobs, lanes); ++i) {
    try {
      helpers.emplace_back(take_lanes);
    } catch (const std::system_error&) {
      break;  // The threads that did start take all the lanes.
    }
  }
  take_lanes();
  helpers.clear();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace symprove
