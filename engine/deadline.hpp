// How long work may go on, and the two ways in which it ends with no answer.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <optional>
#include <stdexcept>

namespace symprove {

/// A procedure met its budget or the edge of its theory. The message becomes the reason of an `unknown`.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The deadline passed, or the user pressed Ctrl-C.
class Interrupted : public Undecided {
 public:
  using Undecided::Undecided;
};

/// A point in time and a stop flag, shared by copies. The default value never expires.
class Deadline {
 public:
  Deadline() = default;
  /// Expires once `stop` is set, which another thread or a signal handler may do.
  explicit Deadline(std::shared_ptr<const std::atomic<bool>> stop);

  /// The earlier of this deadline and `seconds` from now.
  Deadline within(double seconds) const;
  bool expired() const;
  /// Throws Interrupted if expired.
  void check() const;
  std::optional<double> seconds_left() const;

 private:
  std::optional<std::chrono::steady_clock::time_point> end_;
  std::shared_ptr<const std::atomic<bool>> stop_;
};

/// The result of `work`, or of `otherwise(reason)` if it met a limit. A passed deadline still ends the
/// caller.
template <typename Work, typename Otherwise>
auto unless_undecided(const Work& work, const Otherwise& otherwise) -> decltype(work()) {
  try {
    return work();
  } catch (const Interrupted&) {
    throw;
  } catch (const Undecided& reason) {
    return otherwise(reason);
  }
}

/// The same, with an empty value for a limit.
template <typename Work>
auto unless_undecided(const Work& work) -> decltype(work()) {
  return unless_undecided(work, [](const Undecided&) { return decltype(work()){}; });
}

}  // namespace symprove
