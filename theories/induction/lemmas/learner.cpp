#include "theories/induction/lemmas/learner.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/induction/footprint.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove::lemmas {
namespace {

constexpr std::int64_t most_cells = 700;
constexpr std::size_t sampled_starts = 12;
constexpr std::size_t sampled_markings = 1500;
constexpr std::size_t markings_after_surprise = 100;
constexpr std::size_t most_counterexamples = 300;
constexpr std::int64_t most_instances = 2000;  // of one transition, for traps

/// A clause costs one for each literal and each variable. A trap is preferred to a dearer clause.
constexpr std::size_t cost_of_trap = 4;
constexpr std::size_t highest_cost = 7;
constexpr std::size_t most_literals = 5;

std::vector<Expr> hints_of(const System& system, const Expr& goal) {
  std::vector<Expr> hints{goal};
  for (const Initially& each : system.initially()) hints.push_back(each.formula);
  return hints;
}

template <typename T>
std::vector<T> distinct(const std::vector<T>& all) {
  std::vector<T> result;
  std::unordered_set<T> seen;
  std::ranges::copy_if(all, std::back_inserter(result),
                       [&](const T& each) { return seen.insert(each).second; });
  return result;
}

}  // namespace

Learner::Learner(const System& system, Expr goal, std::vector<Expr> background, bool rich, Deadline deadline)
    : system_(system),
      goal_(std::move(goal)),
      background_(std::move(background)),
      deadline_(std::move(deadline)),
      language_(system.net(), hints_of(system, goal_), rich),
      solver_(deadline_, search_effort) {}

bool Learner::sample(const Sizes& sizes) {
  if (std::ranges::any_of(samples_, [&](const Sample& each) { return each.world().sizes() == sizes; }))
    return true;
  World world(system_.net().signature, sizes, deadline_);
  if (system_.cells(world) > most_cells) return true;
  Sample& added = samples_.emplace_back(std::move(world));
  const std::vector<State> starts = system_.starts(added.world(), sampled_starts, solver_).states;
  std::erase_if(background_, [&](const Expr& formula) {
    return !std::ranges::all_of(starts,
                                [&](const State& start) { return start.satisfies(added.world(), formula); });
  });
  return admit(added, starts, sampled_markings);
}

/// Whether the goal survives the new states.
bool Learner::admit(Sample& sample, std::span<const State> states, std::size_t count) {
  const std::size_t first = sample.states().size();
  sample.explore(system_.net(), states, count);
  if (std::erase_if(lemmas_, [&](const Expr& lemma) { return !sample.satisfies(lemma, first); }) > 0)
    checked_.clear();
  return sample.satisfies(goal_, first);
}

void Learner::ban(const Expr& lemma) {
  banned_.insert(lemma);
  std::erase(lemmas_, lemma);
  std::erase(background_, lemma);
}

std::vector<Expr> Learner::claims() const {
  std::vector<Expr> all = lemmas_;
  all.push_back(goal_);
  return all;
}

bool Learner::learn(const Sizes& sizes) {
  const auto sample =
      std::ranges::find(samples_, sizes, [](const Sample& each) { return each.world().sizes(); });
  if (sample == samples_.end()) return true;
  StepSearch search(system_, sample->world(), solver_);
  checked_.clear();
  for (Progress progress = Progress::Some; progress == Progress::Some;) {
    progress = check_starts(search, *sample);
    for (const TransitionId transition : system_.net().transition_ids()) {
      if (progress == Progress::Hopeless) return false;
      progress = std::max(progress, check_transition(search, *sample, transition));
    }
    if (progress == Progress::Hopeless) return false;
  }
  return true;
}

Learner::Progress Learner::check_starts(StepSearch& search, Sample& sample) {
  if (system_.unknowns().empty()) return Progress::None;
  const std::optional<State> start = search.find_start(build::conjunction(claims()));
  if (!start) return Progress::None;
  const bool goes_on =
      ++counterexamples_ <= most_counterexamples && admit(sample, {&*start, 1}, markings_after_surprise);
  return goes_on ? Progress::Some : Progress::Hopeless;
}

Learner::Progress Learner::check_transition(StepSearch& search, Sample& sample, TransitionId transition) {
  const std::vector<PlaceId> changed = changed_places(system_.net(), transition);
  for (Progress progress = Progress::None;; progress = Progress::Some) {
    std::vector<Expr> unchecked = claims();
    std::erase_if(unchecked, [&](const Expr& claim) {
      const std::vector<PlaceId> read = places_of(claim);
      return checked_[transition].contains(claim) || std::ranges::find_first_of(read, changed) == read.end();
    });
    if (unchecked.empty()) return progress;
    std::vector<Expr> hypotheses = claims();
    hypotheses.insert(hypotheses.end(), background_.begin(), background_.end());
    const std::optional<Step> step =
        search.find(transition, hypotheses, build::conjunction(unchecked), false);
    if (!step) {
      checked_[transition].insert(unchecked.begin(), unchecked.end());
      return progress;
    }
    if (++counterexamples_ > most_counterexamples) return Progress::Hopeless;
    if (const std::optional<Expr> lemma = exclude(sample, step->before)) {
      lemmas_.push_back(*lemma);
    } else if (!admit(sample, {&step->after, 1}, markings_after_surprise)) {
      return Progress::Hopeless;
    }
  }
}

Table& Learner::table(std::size_t scope) {
  if (!tables_.contains(scope)) {
    const Scope& classes = language_.scopes()[scope];
    tables_.emplace(scope, Table(classes, language_.atoms(classes, most_atoms)));
  }
  return tables_.at(scope);
}

std::optional<Expr> Learner::exclude(Sample& sample, const State& state) {
  std::map<std::size_t, std::vector<Separation>> problems;  // by scope
  for (std::size_t cost = 1; cost <= highest_cost; ++cost) {
    for (std::size_t scope = 0; scope < language_.scopes().size(); ++scope) {
      const std::size_t variables = language_.scopes()[scope].size();
      if (variables >= cost || cost - variables > most_literals) continue;
      Table& atoms = table(scope);
      if (const auto [entry, added] = problems.try_emplace(scope); added) {
        for (const Row& row : distinct(atoms.rows_of(sample, state))) {
          entry->second.emplace_back(row, atoms.rows(samples_), atoms.atoms().size());
        }
      }
      const auto clause = [&](const Cube& cube) {
        return language_.excluding(atoms.scope(), atoms.atoms(), cube);
      };
      for (Separation& problem : problems.at(scope)) {
        deadline_.check();
        if (!problem.is_possible()) continue;
        const auto cube =
            problem.find(cost - variables, [&](const Cube& each) { return !banned_.contains(clause(each)); });
        if (cube) return clause(*cube);
      }
    }
    if (cost != cost_of_trap) continue;
    if (std::optional<Expr> trap = exclude_by_trap(sample, state)) return trap;
  }
  return std::nullopt;
}

std::optional<Expr> Learner::exclude_by_trap(Sample& sample, const State& state) {
  for (std::size_t scope = 0; scope < language_.scopes().size() && language_.scopes()[scope].size() <= 2;
       ++scope) {
    Table& atoms = table(scope);
    Row marks;
    for (std::size_t a = 0; a < atoms.atoms().size(); ++a) marks[a] = atoms.atoms()[a].marks;
    for (const Row& row : distinct(atoms.rows_of(sample, state))) {
      const std::optional<Cube> cube =
          find_trap(marks & ~row, transfers(sample, atoms), atoms.rows(samples_));
      if (!cube) continue;
      const Expr clause = language_.excluding(atoms.scope(), atoms.atoms(), *cube);
      if (!banned_.contains(clause)) return clause;
    }
  }
  return std::nullopt;
}

const std::vector<Transfer>& Learner::transfers(Sample& sample, Table& table) {
  const auto [entry, added] = transfers_.try_emplace({&sample, &table});
  if (!added) return entry->second;
  const World& world = sample.world();
  for (const Transition& transition : system_.net().transitions) {
    if (world.size(transition.domain) > most_instances) continue;
    for (const Token& binding : world.points(transition.domain)) {
      if (!world.holds(transition.guard, binding)) continue;
      State taken = system_.state_of({});
      State given = taken;
      for (const Arc& arc : transition.arcs) {
        if (arc.kind != ArcKind::Input && arc.kind != ArcKind::Output) continue;
        (arc.kind == ArcKind::Input ? taken : given).marking[index_of(arc.place)] =
            world.value(arc.function, binding);
      }
      const std::vector<Row> takes = table.rows_of(sample, taken);
      const std::vector<Row> gives = table.rows_of(sample, given);
      for (std::size_t i = 0; i < takes.size(); ++i) entry->second.push_back({takes[i], gives[i]});
    }
  }
  return entry->second;
}

}  // namespace symprove::lemmas
