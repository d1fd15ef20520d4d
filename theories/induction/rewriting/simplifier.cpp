#include "theories/induction/rewriting/simplifier.hpp"

#include <algorithm>
#include <utility>

#include "theories/functions/substitute.hpp"
#include "theories/induction/needless_axioms.hpp"
#include "theories/induction/rewriting/goal_rewriting.hpp"
#include "theories/induction/rewriting/pointwise.hpp"

namespace symprove {
namespace {

/// How often one obligation may take premises or quantified colours over into its facts.
constexpr std::size_t most_introductions = 32;

/// Rewrites a goal, and goes on inside the quantifiers and implications that remain.
class GoalSearch {
 public:
  GoalSearch(const Signature& signature, RewriteSystem& system) : signature_(signature), system_(system) {}

  Progress run(const Obligation& obligation) {
    if (system_.normalize(obligation.goal).result.is(Op::True)) return rewrite_goal(system_, obligation, {});
    std::vector<Consequence> inferences = infer_rules(system_, obligation.facts);
    Progress progress = rewrite_goal(system_, obligation, inferences);
    std::erase_if(inferences,
                  [&](const Consequence& each) { return !progress.support.facts.contains(each.fact); });
    const std::vector<ProofLine> lines = inference_lines(obligation.facts, inferences);
    progress.lines.insert(progress.lines.begin(), lines.begin(), lines.end());
    while (!progress.open.empty() && close_inside({obligation.facts, progress.open.front()}, progress)) {
      progress.open.erase(progress.open.begin());
    }
    return progress;
  }

 private:
  bool close_inside(const Obligation& part, Progress& progress) {
    if (introductions_++ >= most_introductions) return false;
    const std::optional<Introduction> inside = introduce(signature_, part);
    if (!inside) return false;
    Progress inner = run(inside->obligation);
    if (!inner.open.empty()) return false;
    std::erase_if(inner.support.facts, [&](std::size_t fact) { return fact >= part.facts.size(); });
    progress.support.add(inner.support);
    progress.lines.push_back(proof_line("to show ", part.goal));
    progress.lines.back().details = std::move(inner.lines);
    return true;
  }

  const Signature& signature_;
  RewriteSystem& system_;
  std::size_t introductions_ = 0;
};

/// Adds the facts as a user's rules leave them, which a solver could not find out by itself.
void add_rewritten_facts(RewriteSystem& system, Obligation& rest, Reliance& support) {
  for (const Consequence& inference : infer_rules(system, rest.facts)) {
    if (!inference.support.by_user_rules) continue;
    rest.facts.push_back({rest.facts[inference.fact].origin, inference.formula});
    support.add(inference.support);
  }
}

/// A rule's own obligation, if it holds at each colour.
std::optional<Rewritten> as_pointwise_law(const Signature& signature, const Obligation& obligation,
                                          const Deadline& deadline) {
  if (!obligation.goal.contains(Op::Pattern) || !holds_pointwise(signature, obligation, deadline)) {
    return std::nullopt;
  }
  Rewritten result{.closed = true};
  for (std::size_t i = 0; i < obligation.facts.size(); ++i) result.used_facts.push_back(i);
  result.proof = {proof_line("goal ", obligation.goal, "  holds colour by colour, as it does for integers")};
  return result;
}

}  // namespace

Simplifier::Simplifier(const Signature& signature, RuleBase rules, Deadline deadline)
    : signature_(&signature), rules_(std::move(rules)), deadline_(std::move(deadline)) {}
Simplifier::Simplifier(Simplifier&&) noexcept = default;
Simplifier::~Simplifier() = default;

Rewritten Simplifier::attempt(const Obligation& obligation, const RuleBase& rules, bool explain) {
  // Which match is found first depends on what a system has seen, so what a user may notice gets a new one.
  const bool share = !explain && !rules_.has_user_rules();
  std::unique_ptr<RewriteSystem> system = share ? std::move(shared_) : nullptr;
  if (!system) system = std::make_unique<RewriteSystem>(*signature_, rules, deadline_);
  Progress progress = GoalSearch(*signature_, *system).run(obligation);
  Rewritten result{.closed = progress.open.empty(), .stopped = progress.stopped};
  if (!result.closed) {
    result.rest = {obligation.facts, build::conjunction(progress.open)};
    if (rules.has_user_rules()) add_rewritten_facts(*system, result.rest, progress.support);
  }
  result.by_user_rules = progress.support.by_user_rules;
  result.used_facts = {progress.support.facts.begin(), progress.support.facts.end()};
  result.axioms = {progress.support.axioms.begin(), progress.support.axioms.end()};
  result.proof = std::move(progress.lines);
  if (share && !system->is_full()) shared_ = std::move(system);
  return result;
}

Rewritten Simplifier::discharge(const Obligation& obligation, bool explain) {
  const bool has_axioms = !rules_.axioms().empty();
  Rewritten result = attempt(obligation, has_axioms ? rules_.resting_on({}) : rules_, explain);
  if (!result.closed) {
    if (std::optional<Rewritten> law = as_pointwise_law(*signature_, obligation, deadline_))
      result = std::move(*law);
  }
  if (!result.closed && has_axioms) {
    result = attempt(obligation, rules_, explain);
    const auto closed_with = [&](const std::vector<std::string>& fewer) {
      Rewritten without = attempt(obligation, rules_.resting_on(fewer), explain);
      return without.closed ? std::optional(std::move(without)) : std::nullopt;
    };
    if (result.closed) result = without_needless_axioms(std::move(result), &Rewritten::axioms, closed_with);
  }
  if (explain) {
    show_in_scope_of(obligation, result.proof);
  } else {
    result.proof.clear();
  }
  return result;
}

Simplified Simplifier::simplify(const Expr& expr, std::span<const Fact> facts) {
  const auto with = [&](const RuleBase& rules) {
    RewriteSystem system(*signature_, rules, deadline_);
    Hypotheses hypotheses(system, infer_rules(system, facts), free_variables(expr));
    const Rewriting normal = expr.is_formula() ? hypotheses.reduce(expr) : system.normalize(expr);
    if (!normal.stopped.empty()) throw Undecided(normal.stopped);
    return Simplified{normal.result, {normal.support.axioms.begin(), normal.support.axioms.end()}};
  };
  const Simplified first = with(rules_);
  return without_needless_axioms(first, &Simplified::axioms, [&](const std::vector<std::string>& fewer) {
    Simplified without = with(rules_.resting_on(fewer));
    return without.result == first.result ? std::optional(std::move(without)) : std::nullopt;
  });
}

}  // namespace symprove
