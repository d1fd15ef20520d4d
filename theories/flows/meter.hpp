// Counts the finder's work in steps, so that its limits do not depend on the machine.
#pragma once

#include <cstdint>
#include <utility>

#include "engine/deadline.hpp"

namespace symprove::flows {

class Meter {
 public:
  Meter(Deadline deadline, std::uint64_t limit) : deadline_(std::move(deadline)), limit_(limit) {}

  /// Throws Undecided at the limit, and Interrupted at the deadline.
  void charge(std::uint64_t steps) {
    used_ += steps;
    if (used_ < next_look_) return;
    next_look_ = used_ + steps_between_looks;
    deadline_.check();
    if (exhausted()) throw Undecided("the search reached its limit on work; --effort raises it");
  }
  bool exhausted() const { return used_ > limit_; }
  std::uint64_t used() const { return used_; }
  std::uint64_t limit() const { return limit_; }
  const Deadline& deadline() const { return deadline_; }

 private:
  static constexpr std::uint64_t steps_between_looks = 2000;

  Deadline deadline_;
  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::uint64_t next_look_ = 0;
};

}  // namespace symprove::flows
