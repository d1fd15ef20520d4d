// Proofs by state equations, from the coarsest to the finest.
//
// The skeleton's comes first, and costs the same at every size. Then come foldings of the live unfolding,
// which keep the colours of no class, of one, of all but one, and of all. Each joins in the round that can
// afford its size. An equation that has a solution for a target is not asked again, and the solution becomes
// a hint.
#include <algorithm>
#include <set>

#include "theories/induction/contest/live_unfolding.hpp"
#include "theories/induction/contest/state_equation.hpp"
#include "theories/net/game/matcher.hpp"

namespace symprove::contest {
namespace {

constexpr std::uint64_t first_effort = 50'000;
constexpr std::uint64_t most_effort = 1'000'000'000;
constexpr std::uint64_t first_moves = 100;
constexpr std::uint64_t first_arcs = 10'000;
constexpr std::uint64_t most_arcs = 1'500'000;
constexpr std::uint64_t steps_for_an_arc = 30;

/// An equation, and the questions that it is known not to settle.
class Prover {
 public:
  Prover(const Task& task, CounterNet counters, Technique technique)
      : task_(task), equation_(task.net, std::move(counters), task.world.deadline()), technique_(technique) {}

  bool has_solution(std::size_t question) const { return solvable_.contains(question); }

  void attempt(std::size_t question, std::uint64_t effort, unsigned cuts, Findings& findings) {
    const smt::Answer answer = solve(question, task_.questions[question].target, effort, cuts, findings);
    if (answer == smt::Answer::Unsatisfiable) findings.answers[question] = {false, technique_};
    if (answer == smt::Answer::Satisfiable) solvable_.insert(question);
  }

  smt::Answer solve(std::size_t question, const Predicate& target, std::uint64_t effort, unsigned cuts,
                    Findings& findings) {
    auto [answer, hint] =
        equation_.solve(target, static_cast<std::uint32_t>(std::min(effort, most_effort)), cuts);
    if (hint && answer != smt::Answer::Unsatisfiable) findings.hints[question].push_back(std::move(*hint));
    return answer;
  }

 private:
  Task task_;
  StateEquation equation_;
  Technique technique_;
  std::set<std::size_t> solvable_;
};

/// Implies the predicate: some of its disjunctions are cut down to one operand.
Predicate narrowed(Predicate predicate, game::Random& random) {
  if (predicate.kind == Predicate::Kind::Any && !predicate.operands.empty() && random() % 2 == 0) {
    return narrowed(predicate.operands[random() % predicate.operands.size()], random);
  }
  for (Predicate& operand : predicate.operands) operand = narrowed(std::move(operand), random);
  return predicate;
}

class SkeletonProofs : public Method {
 public:
  explicit SkeletonProofs(const Task& task) : task_(task) {}

  void run(const Round& round, Findings& findings) override {
    constexpr unsigned cuts = 20;
    if (!prover_)
      prover_.emplace(task_, skeleton_counters(task_.net, task_.world, task_.world.deadline()),
                      Technique::Skeleton);
    const std::uint64_t effort = round.scaled(4 * first_effort);
    for (const std::size_t question : round.open) {
      if (!prover_->has_solution(question)) {
        prover_->attempt(question, effort, cuts, findings);
        continue;
      }
      for (unsigned hints = 0; hints < round.number; ++hints) {
        prover_->solve(question, narrowed(task_.questions[question].target, random_), 4 * first_effort, cuts,
                       findings);
      }
    }
  }

 private:
  Task task_;
  std::optional<Prover> prover_;
  game::Random random_;
};

class FoldingProofs : public Method {
 public:
  explicit FoldingProofs(const Task& task) : task_(task) {}

  void run(const Round& round, Findings& findings) override {
    if (round.number == 0) return;  // most questions fall to the other methods at once
    if (!unfolded_) unfold(std::min(round.scaled(first_arcs), most_arcs));
    while (!waiting_.empty() && waiting_.back().moves.size() <= round.scaled(first_moves)) {
      const Technique technique = waiting_.back().is_unfolding ? Technique::Unfolding : Technique::Folding;
      provers_.emplace_back(task_, std::move(waiting_.back()), technique);
      waiting_.pop_back();
    }
    const std::uint64_t effort = round.scaled(2 * first_effort) / round.open.size();
    for (const std::size_t question : round.open) {
      for (Prover& prover : provers_) {
        if (prover.has_solution(question)) continue;
        prover.attempt(question, effort, 2 * round.number, findings);
        if (!prover.has_solution(question)) break;
      }
    }
  }

 private:
  std::set<std::vector<bool>> choices_of_classes() const {
    const std::size_t classes = task_.net.signature.classes.size();
    std::set<std::vector<bool>> choices;
    for (const bool others : {false, true}) {
      choices.emplace(classes, others);
      for (std::size_t i = 0; i < classes; ++i) {
        std::vector<bool> kept(classes, others);
        kept[i] = !others;
        choices.insert(kept);
      }
    }
    return choices;
  }

  void unfold(std::uint64_t arcs) {
    const std::optional<Unfolding> unfolding =
        live_unfolding(task_.net, task_.world, steps_for_an_arc * arcs, arcs);
    if (!unfolding && arcs == most_arcs) throw Undecided("the unfolding is too large for its state equation");
    if (!unfolding) return;
    unfolded_ = true;
    for (const std::vector<bool>& kept : choices_of_classes()) {
      CounterNet folded = fold(task_.net, *unfolding, kept, task_.world.deadline());
      const auto is_alike = [&](const CounterNet& other) {
        return other.counters.size() == folded.counters.size() && other.moves.size() == folded.moves.size();
      };
      if (std::ranges::none_of(waiting_, is_alike)) waiting_.push_back(std::move(folded));
    }
    std::ranges::stable_sort(waiting_, std::greater(),
                             [](const CounterNet& net) { return net.moves.size(); });
  }

  Task task_;
  bool unfolded_ = false;
  std::vector<CounterNet> waiting_;  // largest first
  std::vector<Prover> provers_;      // smallest first
};

}  // namespace

std::unique_ptr<Method> skeleton_method(const Task& task) { return std::make_unique<SkeletonProofs>(task); }
std::unique_ptr<Method> folding_method(const Task& task) { return std::make_unique<FoldingProofs>(task); }

}  // namespace symprove::contest
