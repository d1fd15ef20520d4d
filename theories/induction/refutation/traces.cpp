#include "theories/induction/refutation/traces.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "theories/induction/countermodel.hpp"
#include "theories/induction/refutation/trimming.hpp"
#include "theories/induction/refutation/unrolling.hpp"
#include "theories/induction/small_sizes.hpp"
#include "theories/induction/smt.hpp"
#include "theories/net/exploration.hpp"

namespace symprove {
namespace {

struct Budget {
  std::size_t sizes;
  std::size_t markings_at_one_size;
  std::int64_t markings;  // over all sizes
  std::size_t starts;
  std::size_t symbolic_sizes;  // those that are tried if the start is symbolic
  std::size_t depth;           // of unrolling
  std::uint64_t walk;          // firings, where a breadth-first search did not end
};
constexpr Budget quick_budget{32, 2'000, 6'000, 8, 6, 2, 0};
constexpr Budget full_budget{120, 40'000, 120'000, 32, 12, 5, 10'000};

/// Beyond this many cells, the budgets shrink in proportion; beyond the second figure, nothing is tried.
constexpr std::int64_t few_cells = 200;
constexpr std::int64_t most_cells = 2'000'000;
constexpr std::size_t deepest_unrolling = 16;
/// With more, unrolling only checks that a run already found is a shortest one.
constexpr std::int64_t few_unrolled_cells = 24;
/// Walks also try classes and parameters of these sizes.
constexpr std::array<std::int64_t, 2> large_sizes{8, 64};

/// The one place where a run becomes a refutation. Throws Undecided if it is no run.
std::optional<Refutation> replayed(const System& system, const World& world, const Expr& invariant,
                                   const ProposedRun& run) {
  std::vector<Marking> markings = replay_markings(system.net(), world, {run.start.marking, run.firings});
  if (!world.allowed() || State{markings.back(), run.start.symbols}.satisfies(world, invariant))
    return std::nullopt;
  return Refutation{.sizes = world.sizes(),
                    .witnesses = run.start.witnesses(),
                    .run = Run{std::move(markings), run.firings}};
}

class RunSearch {
 public:
  RunSearch(const System& system, const Expr& invariant, const Budget& budget, const Deadline& deadline)
      : system_(system),
        invariant_(invariant),
        budget_(budget),
        deadline_(deadline),
        solver_(deadline, search_effort) {}

  std::optional<Refutation> run() {
    const Signature& signature = system_.net().signature;
    const std::size_t count = system_.unknowns().empty() ? budget_.sizes : budget_.symbolic_sizes;
    for (const Sizes& sizes : small_sizes(signature, count, deadline_)) {
      if (budget_.markings <= 0) break;
      if (auto found = unless_undecided([&] { return search_at(sizes, true); })) return found;
    }
    if (budget_.walk == 0 || signature.fixed_sizes()) return std::nullopt;
    for (const std::int64_t size : large_sizes) {
      const std::optional<Sizes> sizes = sizes_from(signature, size, size, deadline_);
      if (auto found = sizes ? unless_undecided([&] { return search_at(*sizes, false); }) : std::nullopt)
        return found;
    }
    return std::nullopt;
  }

 private:
  struct Found {
    std::optional<ProposedRun> run;
    bool is_shortest = true;
  };

  std::optional<Refutation> search_at(const Sizes& sizes, bool breadth_first) {
    const World world(system_.net().signature, sizes, deadline_);
    if (system_.cells(world) > most_cells) return std::nullopt;
    const Starts starts = system_.starts(world, breadth_first ? budget_.starts : 1, solver_);
    Found found = explore(world, starts, breadth_first);
    if (!starts.exhaustive && breadth_first) shorten(world, found);
    if (!found.run) return std::nullopt;
    if (found.is_shortest) return replayed(system_, world, invariant_, *found.run);
    return trimmed({sizes, *found.run});
  }

  /// A walk is long and its instance may be large. Once both are cut down, a search may find a shortest run.
  std::optional<Refutation> trimmed(SizedRun walk) {
    walk = trim(system_, invariant_, std::move(walk), deadline_);
    const World world(system_.net().signature, walk.sizes, deadline_);
    const Starts starts = system_.starts(world, budget_.starts, solver_);
    const Found found = starts.exhaustive ? explore(world, starts, true) : Found();
    const bool is_shortest = found.run && found.is_shortest;
    std::optional<Refutation> refutation =
        replayed(system_, world, invariant_, is_shortest ? *found.run : walk.run);
    if (refutation && !is_shortest && !walk.run.firings.empty()) {
      refutation->reason =
          "there are too many markings at these sizes to tell whether a shorter trace exists";
    }
    return refutation;
  }

  Found explore(const World& world, const Starts& starts, bool breadth_first) {
    std::map<counting::Values, std::vector<Marking>> by_symbols;
    for (const State& start : starts.states) by_symbols[start.symbols].push_back(start.marking);
    const auto cost =
        static_cast<std::size_t>(1 + *system_.cells(world).to_int64() / few_cells) * by_symbols.size();
    Found found;
    for (const auto& [symbols, markings] : by_symbols) {
      const Environment environment = counting::environment_of(symbols);
      TraceSearch search{.end = SearchEnd::MarkingLimit};
      if (breadth_first) {
        const ExplorationLimits limits{.markings = markings.size() + budget_.markings_at_one_size / cost};
        search = shortest_violation(system_.net(), world, markings, invariant_, limits, environment);
        budget_.markings -= static_cast<std::int64_t>(search.markings * cost / by_symbols.size());
      }
      if (search.end != SearchEnd::Found && search.end != SearchEnd::Exhausted) {
        found.is_shortest = false;
        if (budget_.walk / cost == 0) continue;
        search.trace =
            walk_to_violation(system_.net(), world, markings, invariant_, {budget_.walk / cost}, environment);
      }
      if (search.trace && (!found.run || search.trace->firings.size() < found.run->firings.size())) {
        found.run = {{search.trace->start, symbols}, search.trace->firings};
      }
    }
    return found;
  }

  /// Looks for a shorter run from the initial states that were not explored.
  void shorten(const World& world, Found& found) {
    if (found.run ? found.run->firings.empty() : system_.cells(world) > few_unrolled_cells) return;
    const std::size_t depth = found.run ? found.run->firings.size() - 1 : budget_.depth;
    found.is_shortest =
        depth <= deepest_unrolling && unless_undecided([&] {
          if (std::optional<ProposedRun> shorter = unroll(system_, world, invariant_, depth, solver_))
            found.run = shorter;
          return true;
        });
  }

  const System& system_;
  const Expr& invariant_;
  Budget budget_;
  const Deadline& deadline_;
  smt::Solver solver_;
};

}  // namespace

std::optional<Refutation> find_violating_start(const System& system, const Expr& invariant,
                                               const Deadline& deadline) {
  const Signature& signature = system.net().signature;
  const std::optional<Countermodel> model = find_countermodel(
      signature, {{{"initially", system.start_condition()}}, system.at_start(invariant)}, deadline);
  if (!model) return std::nullopt;
  return unless_undecided([&] {
    const World world(signature, model->sizes, deadline);
    const std::optional<State> start = system.start_of(world, model->values);
    return start ? replayed(system, world, invariant, {*start}) : std::nullopt;
  });
}

std::optional<Refutation> find_violating_run(const System& system, const Expr& invariant,
                                             Thoroughness thoroughness, const Deadline& deadline) {
  return RunSearch(system, invariant, thoroughness == Thoroughness::Quick ? quick_budget : full_budget,
                   deadline)
      .run();
}

}  // namespace symprove
