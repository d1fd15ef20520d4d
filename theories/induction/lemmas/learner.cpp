#include "theories/induction/lemmas/learner.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "theories/functions/build.hpp"
#include "theories/induction/footprint.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove::lemmas {
namespace {

constexpr std::int64_t most_cells = 700;
/// An instance with more cells gets fewer markings in proportion.
constexpr std::size_t usual_cells = 48;
constexpr std::size_t sampled_starts = 12;
constexpr std::size_t sampled_markings = 1500;
constexpr std::size_t markings_after_surprise = 300;
constexpr std::size_t most_counterexamples = 400;
constexpr std::array<std::size_t, 3> times_to_deepen{30, 50, 90};  // in counterexamples
constexpr std::size_t restarts = 200;
constexpr std::size_t most_new_markings = 6000;
constexpr std::size_t most_setbacks = 30;
constexpr std::size_t nearest_states = 2;      // for each scope and choice of colours
constexpr std::int64_t most_instances = 2000;  // of one transition, for traps

/// A clause costs what its literals do, what its variables do, and one if it reads a place that is not to
/// blame.
constexpr std::size_t highest_cost = 8;
constexpr std::array<std::size_t, 5> cost_of_variables{0, 1, 2, 4, 5};  // by their number
constexpr std::size_t highest_cost_without_blame = 5;
/// A trap is preferred to a dearer clause.
constexpr std::size_t cost_of_trap = 5;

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
  const auto cells = static_cast<std::size_t>(*system_.cells(sample.world()).to_int64());
  sample.explore(system_.net(), states, count * usual_cells / std::max(cells, usual_cells));
  if (std::erase_if(lemmas_, [&](const Expr& lemma) { return !sample.satisfies(lemma, first); }) > 0)
    checked_.clear();
  return sample.satisfies(goal_, first);
}

void Learner::ban(const Expr& lemma) {
  banned_.insert(lemma);
  std::erase(lemmas_, lemma);
  std::erase(background_, lemma);
  checked_.clear();
}

std::vector<Expr> Learner::claims() const {
  std::vector<Expr> all = lemmas_;
  all.insert(all.begin(), goal_);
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
    const auto broken = std::ranges::find_if(
        unchecked, [&](const Expr& claim) { return !step->after.satisfies(sample.world(), claim); });
    if (++counterexamples_ > most_counterexamples || !answer(sample, *step, *broken))
      return Progress::Hopeless;
    if (std::ranges::count(times_to_deepen, counterexamples_) > 0 && !deepen()) return Progress::Hopeless;
  }
}

/// Excludes the step, or gives up the lemma that it breaks. False if neither can be done.
bool Learner::answer(Sample& sample, const Step& step, const Expr& broken) {
  const Net& net = system_.net();
  Problem problem{sample, step.before,
                  places_of(build::conjunction({broken, net.has_concession(step.firing.transition)}))};
  std::optional<Expr> lemma;
  for (std::size_t cost = 1; !lemma && cost <= highest_cost; ++cost) {
    lemma = exclude(problem, cost, true);
    if (!lemma && (cost <= highest_cost_without_blame || broken == goal_))
      lemma = exclude(problem, cost - 1, false);
    if (!lemma && cost == cost_of_trap) lemma = exclude_by_trap(sample, step.before);
  }
  if (lemma) {
    lemmas_.push_back(*lemma);
    return true;
  }
  if (broken == goal_ || ++setbacks_ > most_setbacks) return false;
  ban(broken);
  return sample_near(problem);
}

/// A protocol that needs many lemmas has many markings, and thin samples would pass false ones.
bool Learner::deepen() {
  return std::ranges::all_of(samples_, [&](Sample& sample) {
    std::vector<State> starts;
    const std::size_t count = sample.states().size();
    for (std::size_t i = 0; i < count; i += 1 + count / restarts) starts.push_back(*sample.states()[i]);
    return admit(sample, starts, std::min(2 * count, most_new_markings));
  });
}

bool Learner::sample_near(Problem& problem) {
  std::vector<std::vector<State>> near(samples_.size());
  for (const auto& [key, separations] : problem.separations) {
    if (!key.second) continue;
    for (const Separation& separation : separations) {
      for (const Row* row :
           separation.nearest().first(std::min(nearest_states, separation.nearest().size()))) {
        const auto [sample, state] = table(key.first).origin(*row);
        for (std::size_t i = 0; i < samples_.size(); ++i) {
          if (&samples_[i] == sample) near[i].push_back(*state);
        }
      }
    }
  }
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    if (!near[i].empty() && !admit(samples_[i], near[i], markings_after_surprise)) return false;
  }
  return true;
}

Table& Learner::table(std::size_t scope) {
  if (!tables_.contains(scope)) {
    const Scope& classes = language_.scopes()[scope];
    tables_.emplace(scope, Table(classes, language_.atoms(classes, most_atoms)));
  }
  return tables_.at(scope);
}

std::vector<Separation>& Learner::separations(Problem& problem, std::size_t scope, bool blamed_only) {
  const auto [entry, added] = problem.separations.try_emplace({scope, blamed_only});
  if (!added) return entry->second;
  Table& atoms = table(scope);
  const Row usable = blamed_only ? atoms.reading(problem.blamed) : ~Row();
  std::vector<Row> bad = atoms.rows_of(problem.sample, problem.state);
  for (Row& row : bad) row &= usable;
  for (const Row& row : distinct(bad))
    entry->second.emplace_back(row, atoms.rows(samples_), atoms.atoms(), usable);
  return entry->second;
}

std::optional<Expr> Learner::exclude(Problem& problem, std::size_t cost, bool blamed_only) {
  for (std::size_t scope = 0; scope < language_.scopes().size(); ++scope) {
    const Scope& classes = language_.scopes()[scope];
    const std::size_t cost_of_scope = cost_of_variables.at(classes.size());
    if (cost_of_scope >= cost) break;
    const auto clause = [&](const Cube& cube) {
      return language_.excluding(classes, table(scope).atoms(), cube);
    };
    const auto is_allowed = [&](const Cube& cube) { return !banned_.contains(clause(cube)); };
    for (Separation& separation : separations(problem, scope, blamed_only)) {
      deadline_.check();
      if (const std::optional<Cube> cube = separation.find(cost - cost_of_scope, is_allowed))
        return clause(*cube);
    }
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
        if (arc.inhibits()) continue;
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
