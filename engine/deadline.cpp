#include "engine/deadline.hpp"

#include <algorithm>

namespace symprove {

using Clock = std::chrono::steady_clock;

Deadline::Deadline(std::shared_ptr<const std::atomic<bool>> stop) : stop_(std::move(stop)) {}

Deadline Deadline::within(double seconds) const {
  constexpr double longest = 1e9;  // keeps the clock's count of nanoseconds in range
  const std::chrono::duration<double> span(std::min(seconds, longest));
  const Clock::time_point end = Clock::now() + std::chrono::duration_cast<Clock::duration>(span);
  Deadline result = *this;
  result.end_ = std::min(end, end_.value_or(end));
  return result;
}

bool Deadline::expired() const { return (stop_ && *stop_) || (end_ && Clock::now() >= *end_); }

void Deadline::check() const {
  if (expired()) throw Interrupted(stop_ && *stop_ ? "interrupted" : "the time limit was reached");
}

std::optional<double> Deadline::seconds_left() const {
  if (stop_ && *stop_) return 0.0;
  if (!end_) return std::nullopt;
  return std::max(0.0, std::chrono::duration<double>(*end_ - Clock::now()).count());
}

}  // namespace symprove
