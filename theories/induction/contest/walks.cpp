// Two ways to reach a target that is too deep for breadth-first search.
//
// Random walks watch all targets at once. Each is a few phases, and each phase draws new weights for the
// transitions. Half of them start from a landmark. A guided walk serves one question. It first fires what a
// solution of the state equation prescribes, and then climbs: it tries short bursts, and takes back whatever
// led away from the goal.
#include <algorithm>
#include <utility>

#include "theories/induction/contest/hunt.hpp"
#include "theories/induction/contest/landmarks.hpp"

namespace symprove::contest {
namespace {

constexpr std::uint64_t first_walk_steps = 300'000;
constexpr std::uint64_t steps_for_a_firing = 8;

class RandomWalks : public Method {
 public:
  explicit RandomWalks(const Task& task) : task_(task) {}

  void run(const Round& round, Findings& findings) override {
    if (!hunt_) hunt_.emplace(task_, Technique::RandomWalk, 1);
    hunt_->watch(round.open, findings);
    const std::uint64_t steps = round.scaled(first_walk_steps);
    end_ = hunt_->spent() + steps;
    for (std::uint64_t from_landmarks = 0; goes_on();) {
      const std::uint64_t before = hunt_->spent();
      const bool from_landmark = 2 * from_landmarks + (end_ - before) < steps;  // half of the work
      hunt_->rewind(0);
      if (from_landmark) go_to_landmark();
      const std::size_t start = hunt_->length();
      walk(8 * hunt_->some_length(from_landmark ? 32 : steps / steps_for_a_firing / 32));
      landmarks_.record(hunt_->walk().firings(), start, hunt_->walk().random());
      if (from_landmark) from_landmarks += hunt_->spent() - before;
    }
  }

 private:
  bool goes_on() { return hunt_->is_watching() && hunt_->spent() < end_; }

  void go_to_landmark() {
    for (const auto& [transition, binding] : landmarks_.draw(hunt_->walk().random()))
      hunt_->walk().fire(transition, binding);
  }

  void walk(std::uint64_t phase_length) {
    hunt_->look(true);
    for (std::uint64_t phases = hunt_->some_length(8); phases > 0; --phases) {
      hunt_->walk().shuffle_weights();
      for (std::uint64_t left = 1 + hunt_->below(phase_length); left > 0; --left) {
        if (!goes_on() || !hunt_->step()) return;
      }
    }
  }

  Task task_;
  std::optional<Hunt> hunt_;
  Landmarks landmarks_;
  std::uint64_t end_ = 0;
};

class GuidedWalks : public Method {
 public:
  explicit GuidedWalks(const Task& task) : task_(task) {}

  void run(const Round& round, Findings& findings) override {
    if (round.number == 0) return;  // there is no hint yet, and most targets need none
    if (!hunt_) hunt_.emplace(task_, Technique::GuidedWalk, 2);
    const std::uint64_t steps = round.scaled(first_walk_steps);
    for (const std::size_t& question : round.open) {
      hunt_->watch({&question, 1}, findings);
      const auto hints = round.hints.find(question);
      end_ = hunt_->spent() + steps / round.open.size();
      for (unsigned attempt = 0; goes_on(); ++attempt) {
        hunt_->rewind(0);
        const Hint* hint = hints == round.hints.end() ? nullptr : choose(hints->second, attempt, steps);
        if (hint != nullptr) follow(*hint);
        climb(hint != nullptr && hunt_->below(2) == 0 ? hint->goal : task_.questions[question].target);
      }
    }
  }

 private:
  bool goes_on() { return hunt_->is_watching() && hunt_->spent() < end_; }

  static std::uint64_t length_of(const Hint& hint) {
    std::uint64_t length = 0;
    for (const auto& entry : hint.firings) length += static_cast<std::uint64_t>(entry.second);
    return length;
  }

  /// The shortest at first, then any or none. A hint may take all of a round's steps, but no more.
  const Hint* choose(std::span<const Hint> hints, unsigned attempt, std::uint64_t steps) {
    if (attempt > 0 && hunt_->below(4) == 0) return nullptr;
    const Hint& hint =
        attempt == 0 ? *std::ranges::min_element(hints, {}, length_of) : hints[hunt_->below(hints.size())];
    return length_of(hint) <= std::min<std::uint64_t>(steps / steps_for_a_firing, Hunt::longest_walk)
               ? &hint
               : nullptr;
  }

  void follow(const Hint& hint) {
    if (hint.instance_firings.empty()) {
      follow_transitions(hint.firings);
    } else {
      follow_instances({hint.instance_firings.begin(), hint.instance_firings.end()});
    }
    hunt_->look(true);
  }

  /// The transitions either keep in step, or go by random weights.
  void follow_transitions(std::map<TransitionId, std::int64_t> left) {
    const bool in_step = hunt_->below(2) == 0;
    hunt_->walk().shuffle_weights();
    std::vector<double>& weights = hunt_->walk().weights();
    for (const TransitionId id : task_.net.transition_ids()) {
      if (in_step || left[id] == 0) weights[index_of(id)] = static_cast<double>(left[id]);
    }
    while (hunt_->is_watching()) {
      const std::optional<TransitionId> fired = hunt_->step();
      if (!fired) return;
      if (--left[*fired] == 0 || in_step) weights[index_of(*fired)] = static_cast<double>(left[*fired]);
    }
  }

  void follow_instances(std::vector<std::pair<Firing, std::int64_t>> left) {
    while (!left.empty() && hunt_->is_watching()) {
      std::swap(left.front(), left[hunt_->below(left.size())]);
      const auto next = std::ranges::find_if(
          left, [&](const auto& e) { return hunt_->walk().simulator().is_enabled(e.first); });
      if (next == left.end()) return;
      hunt_->walk().fire(next->first.transition, next->first.binding);
      hunt_->look();
      if (--next->second == 0) left.erase(next);
    }
  }

  void climb(const Predicate& goal) {
    double best = hunt_->distance(goal);
    const std::uint64_t patience = 4 * hunt_->some_length(64);
    for (std::uint64_t failures = 0; failures < patience && goes_on();) {
      if (failures > 0 || hunt_->length() == 0 || std::ranges::count(hunt_->walk().weights(), 0) > 0) {
        hunt_->walk().shuffle_weights();
      }
      const double before = std::exchange(best, burst(goal, best));
      failures = best < before ? 0 : failures + 1;
    }
  }

  /// Keeps the walk up to the last marking that is no farther than any before, and gives its distance.
  double burst(const Predicate& goal, double best) {
    const std::size_t start = hunt_->length();
    const std::uint64_t length =
        2 * hunt_->some_length(128 + static_cast<std::uint64_t>(std::min(4 * best, 1e6)));
    std::size_t kept = start;
    for (std::size_t due = start + 1; hunt_->length() < start + length && goes_on() && hunt_->step();) {
      if (hunt_->length() < due) continue;
      const double away = hunt_->distance(goal);
      due = hunt_->length() + Hunt::stride(away, hunt_->length() - start);
      if (away > best) continue;
      best = away;
      kept = hunt_->length();
      if (away == 0) hunt_->look(true);
    }
    hunt_->rewind(kept);
    return best;
  }

  Task task_;
  std::optional<Hunt> hunt_;
  std::uint64_t end_ = 0;
};

}  // namespace

std::unique_ptr<Method> random_walk_method(const Task& task) { return std::make_unique<RandomWalks>(task); }
std::unique_ptr<Method> guided_walk_method(const Task& task) { return std::make_unique<GuidedWalks>(task); }

}  // namespace symprove::contest
