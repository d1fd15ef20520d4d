// Breadth-first search, taken up in each round where the last one left it. It gives shortest traces, and if
// it runs out of markings, every target that it has not met is unreachable.
#include <fmt/core.h>

#include "theories/induction/contest/referee.hpp"
#include "theories/net/game/breadth_first.hpp"

namespace symprove::contest {
namespace {

constexpr std::uint64_t first_search_steps = 150'000;
/// A net in which one marking takes more is too large to explore.
constexpr std::uint64_t steps_for_one_marking = 1'000'000;
constexpr std::size_t megabytes = 512;

class Exploration : public Method {
 public:
  explicit Exploration(const Task& task) : task_(task), referee_(task) {}

  void run(const Round& round, Findings& findings) override {
    if (!search_) start();
    game::Meter& meter = search_->simulator().meter();
    const Observation marking = observe(search_->simulator());
    std::vector<std::size_t> open = round.open;
    for (const std::uint64_t end = meter.spent() + round.scaled(first_search_steps);
         meter.spent() < end && !open.empty();) {
      meter.set_limit(UINT64_MAX);
      if (!search_->next()) return conclude(open, findings);
      meter.spend(2 * open.size());
      std::erase_if(open, [&](std::size_t question) {
        if (!holds(task_.questions[question].target, marking)) return false;
        referee_.forget_beyond(0);
        findings.answers[question] =
            referee_.confirm(question, search_->trace().firings, Technique::Exploration);
        return true;
      });
      expand(meter);
    }
  }

 private:
  void start() {
    game::Simulator simulator(task_.net, task_.world);
    simulator.load_initial();
    search_.emplace(std::move(simulator), ExplorationLimits{.markings = ExplorationLimits::most_markings,
                                                            .bytes = megabytes << 20U});
  }

  void expand(game::Meter& meter) {
    meter.set_limit(meter.spent() + steps_for_one_marking);
    try {
      search_->expand();
    } catch (const game::Meter::Exhausted&) {
      throw Undecided("the markings are too large to explore");
    }
  }

  void conclude(std::span<const std::size_t> open, Findings& findings) const {
    if (search_->end() != SearchEnd::Exhausted) {
      throw Undecided(fmt::format("the reachable markings do not fit in {} MB", megabytes));
    }
    for (const std::size_t question : open) findings.answers[question] = {false, Technique::Exploration};
  }

  Task task_;
  Referee referee_;
  std::optional<game::BreadthFirst> search_;
};

}  // namespace

std::unique_ptr<Method> exploration_method(const Task& task) { return std::make_unique<Exploration>(task); }

}  // namespace symprove::contest
