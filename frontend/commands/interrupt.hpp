// Turns Ctrl-C into an expired deadline, so that work stops and still reports what it has settled.
#pragma once

#include <atomic>
#include <csignal>
#include <memory>

#include "engine/deadline.hpp"

namespace symprove {

/// Catches Ctrl-C while it lives. Guards nest, and the innermost one gets the signal.
class InterruptGuard {
 public:
  /// With `second_kills`, a Ctrl-C that comes some seconds after the first ends the process.
  explicit InterruptGuard(bool second_kills = false);
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

  Deadline deadline() const { return Deadline(stop_); }

 private:
  static void on_signal(int signal);

  std::shared_ptr<std::atomic<bool>> stop_ = std::make_shared<std::atomic<bool>>(false);
  std::atomic<long> first_second_ = 0;
  bool second_kills_;
  InterruptGuard* outer_;
  struct sigaction outer_action_ {};
};

}  // namespace symprove
