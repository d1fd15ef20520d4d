// The last resort: a question goes to the symbolic prover as the invariant that its target never holds. The
// prover finds flows and lemmas colour by colour without unfolding, so it serves where a class is large. Its
// work is not counted in steps, so this method alone is limited by time, and it joins late.
#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/induction/contest/method.hpp"
#include "theories/induction/prover.hpp"

namespace symprove::contest {
namespace {

constexpr unsigned first_symbolic_round = Options::default_rounds - 1;
constexpr double first_seconds = 1.0 / 64;  // as if in round 0, for one question
constexpr double questions_in_a_round = 2.5;

Expr formula_of(const Predicate& predicate, const Net& net) {
  std::vector<Expr> parts;
  for (const Predicate& operand : predicate.operands) parts.push_back(formula_of(operand, net));
  switch (predicate.kind) {
    case Predicate::Kind::Enabled: return net.enabled(predicate.transition);
    case Predicate::Kind::Disabled: return build::negation(net.enabled(predicate.transition));
    case Predicate::Kind::All: return build::conjunction(parts);
    case Predicate::Kind::Any: return build::disjunction(parts);
    case Predicate::Kind::AtMost: break;
  }
  for (const auto& [place, factor] : predicate.factors)
    parts.push_back(build::scale(build::number(factor), build::size(net.marking(place))));
  return build::less_equal(build::sum(parts, {}), build::number(predicate.bound));
}

class SymbolicProofs : public Method {
 public:
  explicit SymbolicProofs(const Task& task) : task_(task) {}

  void run(const Round& round, Findings& findings) override {
    if (round.number < first_symbolic_round) return;
    const double seconds = first_seconds * static_cast<double>(round.scaled(1));
    const Deadline end = task_.world.deadline().within(questions_in_a_round * seconds);
    for (std::size_t tried = 0; tried < round.open.size() && !end.expired(); ++tried) {
      const auto next = std::ranges::lower_bound(round.open, next_question_);
      const std::size_t question = next == round.open.end() ? round.open.front() : *next;
      next_question_ = question + 1;
      if (proves(task_.questions[question], end.within(seconds)))
        findings.answers[question] = {false, Technique::Induction};
    }
  }

 private:
  bool proves(const Question& question, const Deadline& deadline) const {
    const Invariant invariant{question.id, formula_of(negation(question.target), task_.net)};
    const std::vector<Outcome> outcomes =
        prove_invariants({task_.net.signature, &task_.net}, {}, {&invariant, 1}, {}, {.deadline = deadline});
    return std::holds_alternative<Theorem>(outcomes.front());
  }

  Task task_;
  std::size_t next_question_ = 0;  // the questions take turns
};

}  // namespace

std::unique_ptr<Method> symbolic_method(const Task& task) { return std::make_unique<SymbolicProofs>(task); }

}  // namespace symprove::contest
