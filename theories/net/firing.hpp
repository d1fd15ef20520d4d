// The firing rule at fixed sizes, on plain markings. Searches use faster code to propose a trace; this is
// what checks it.
#pragma once

#include <memory>
#include <vector>

#include "theories/functions/evaluate.hpp"
#include "theories/net/net.hpp"

namespace symprove {
namespace game {
class Simulator;
}

inline constexpr std::size_t max_listed_firings = 4'000'000;

/// A marking and the instances that fire from it, one after another.
struct Trace {
  Marking start;
  std::vector<Firing> firings;
};

Marking initial_marking(const Net& net, const World& world);
/// Whether the guard, the inputs and the inhibitors allow the instance. Ignores priorities.
bool has_concession(const Net& net, const World& world, const Marking& marking, const Firing& firing);
/// Removes the inputs and adds the outputs, with no check.
void fire(const Net& net, const World& world, Marking& marking, const Firing& firing);
/// The instances that may fire, priorities respected, in order.
std::vector<Firing> enabled_firings(const Net& net, const World& world, const Marking& marking);

/// Checks a trace as it grows. The net and the World must outlive it.
class Replay {
 public:
  Replay(const Net& net, const World& world, Marking start);
  ~Replay();

  /// Throws Undecided if the instance may not fire, priorities respected.
  void step(const Firing& firing);
  const Marking& marking() const { return marking_; }
  std::size_t length() const { return length_; }

 private:
  const Net& net_;
  const World& world_;
  Marking marking_;
  std::size_t length_ = 0;
  std::unique_ptr<game::Simulator> rivals_;  // follows the trace, if the net has priorities
};

/// The marking at the end of the trace. Throws Undecided if a step may not fire, priorities respected.
Marking replay(const Net& net, const World& world, const Trace& trace);
/// Likewise, with the marking before each step and then the last.
std::vector<Marking> replay_markings(const Net& net, const World& world, const Trace& trace);

}  // namespace symprove
