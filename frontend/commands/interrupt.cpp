#include "frontend/commands/interrupt.hpp"

#include <ctime>

namespace symprove {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<InterruptGuard*> innermost = nullptr;

}  // namespace

InterruptGuard::InterruptGuard(bool second_kills)
    : second_kills_(second_kills), outer_(innermost.exchange(this)) {
  struct sigaction action {};
  action.sa_handler = on_signal;
  sigaction(SIGINT, &action, &outer_action_);
}

InterruptGuard::~InterruptGuard() {
  sigaction(SIGINT, &outer_action_, nullptr);
  innermost = outer_;
}

void InterruptGuard::on_signal(int signal) {
  InterruptGuard* guard = innermost;
  if (guard == nullptr) return;
  const long now = std::time(nullptr);
  if (!guard->stop_->exchange(true)) {
    guard->first_second_ = now;
  } else if (guard->second_kills_ && now > guard->first_second_ + 1) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace symprove
