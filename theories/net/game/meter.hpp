// Counts steps of work, and looks at the deadline now and then.
#pragma once

#include <cstdint>

#include "engine/deadline.hpp"

namespace symprove::game {

class Meter {
 public:
  explicit Meter(Deadline deadline) : deadline_(std::move(deadline)) {}

  std::uint64_t spent() const { return spent_; }
  /// From now on, `spend` throws Exhausted once `spent` passes `limit`.
  void set_limit(std::uint64_t limit) { limit_ = limit; }
  void spend(std::uint64_t steps) {
    if ((spent_ += steps) >= next_check_) check();
  }

  class Exhausted : public Undecided {
   public:
    Exhausted() : Undecided("the search for bindings reached its limit on work") {}
  };

 private:
  void check() {
    constexpr std::uint64_t steps_between_checks = 1U << 14U;
    next_check_ = spent_ + steps_between_checks;
    deadline_.check();
    if (spent_ > limit_) throw Exhausted();
  }

  Deadline deadline_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = 0;
  std::uint64_t limit_ = UINT64_MAX;
};

}  // namespace symprove::game
