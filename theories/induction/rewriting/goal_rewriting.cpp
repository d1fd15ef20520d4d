#include "theories/induction/rewriting/goal_rewriting.hpp"

#include <algorithm>

#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

ProofLine outcome_line(const Expr& part, const Rewriting& reduced) {
  const std::string by = reduced.support.text();
  if (reduced.result.is(Op::True)) return proof_line(part, "  closed ", by);
  if (reduced.result == part) return proof_line(part, "  stays open");
  return proof_line(part, "  becomes  ", reduced.result, "  ", by);
}

void hide_names(const std::vector<std::string>& names, std::vector<ProofLine>& lines) {
  for (ProofLine& line : lines) {
    for (auto& piece : line.pieces) {
      auto* shown = std::get_if<Shown>(&piece);
      if (shown != nullptr && shown->argument.source.empty()) shown->argument.names = names;
    }
    hide_names(names, line.details);
  }
}

Expr opposite(const Expr& formula) { return formula.is(Op::Not) ? formula[0] : build::negation(formula); }

class Introducer {
 public:
  Introducer(const Signature& signature, Obligation obligation, std::span<const Expr> wanted)
      : signature_(signature),
        wanted_(wanted),
        taken_(colors_of(obligation)),
        result_{std::move(obligation)} {}

  bool step() {
    const Expr goal = result_.obligation.goal;
    if (goal.is(Op::Forall)) {
      result_.obligation.goal = name_color(goal);
    } else if (goal.is(Op::Or)) {
      for (const Expr& part : goal.operands().first(goal.operands().size() - 1)) assume(opposite(part));
      result_.obligation.goal = goal.operands().back();
    } else if (goal.is(Op::Not)) {
      assume(goal[0]);
      result_.obligation.goal = build::truth(false);
    } else {
      return false;
    }
    return true;
  }

  Introduction result() && { return std::move(result_); }

 private:
  void assume(const Expr& formula) {
    if (formula.is(Op::Exists)) return assume(name_color(formula));
    result_.obligation.facts.push_back({"premise", formula});
  }

  /// The quantifier's body, at a new colour of its range.
  Expr name_color(const Expr& quantifier) {
    const ClassId color_class = quantifier[0].target()[0];
    const std::size_t index = result_.colors.size();
    const bool named = index < wanted_.size() && wanted_[index].target()[0] == color_class;
    const Expr color =
        build::variable(fresh_name((named ? wanted_[index] : quantifier[0]).name(), taken_), color_class);
    taken_.push_back(color);
    result_.colors.push_back(color);
    if (quantifier[1] != signature_.all(color_class)) assume(build::less_equal(color, quantifier[1]));
    return substitute(quantifier[2], {{quantifier[0], color}});
  }

  const Signature& signature_;
  std::span<const Expr> wanted_;
  std::vector<Expr> taken_;
  Introduction result_;
};

}  // namespace

Progress rewrite_goal(RewriteSystem& system, const Obligation& obligation,
                      std::span<const Consequence> inferences) {
  const Expr& goal = obligation.goal;
  const Rewriting split = system.normalize(goal);
  Progress progress{.support = split.support, .stopped = split.stopped};
  if (split.result.is(Op::True)) {
    progress.lines = {proof_line("goal ", goal, "  closed ", split.support.text())};
    return progress;
  }
  Hypotheses hypotheses(system, inferences, colors_of(obligation));
  const std::vector<Expr> parts = parts_of(split.result);
  const bool by_rules = !split.support.rules.empty();
  ProofLine heading = proof_line(split.support.text(), parts.size() > 1 ? " it splits into" : " it is");
  for (const Expr& part : parts) {
    const Rewriting reduced = hypotheses.reduce(part);
    heading.details.push_back(outcome_line(part, reduced));
    std::ranges::copy(parts_of(reduced.result), std::back_inserter(progress.open));
    progress.support.add(reduced.support);
    if (progress.stopped.empty()) progress.stopped = reduced.stopped;
  }
  progress.lines = {proof_line("goal ", goal)};
  progress.lines[0].details = by_rules ? std::vector{heading} : heading.details;
  if (parts == std::vector{goal}) {
    progress.lines = heading.details;
    progress.lines[0].pieces.emplace(progress.lines[0].pieces.begin(), "goal ");
  }
  if (progress.open.empty() || inferences.empty() || !system.has_user_rules()) return progress;
  // A user's rule may need a fact for its condition, and the goal as it was for its left side.
  const Rewriting whole = hypotheses.reduce(goal);
  if (!whole.result.is(Op::True)) return progress;
  return {.support = whole.support, .lines = {proof_line("goal ", goal, "  closed ", whole.support.text())}};
}

std::vector<ProofLine> inference_lines(std::span<const Fact> facts, std::span<const Consequence> inferences) {
  std::vector<ProofLine> lines;
  std::optional<std::size_t> last;
  for (const Consequence& inference : inferences) {
    if (std::exchange(last, inference.fact) != inference.fact) {
      const Fact& fact = facts[inference.fact];
      lines.push_back(proof_line(fact.origin, ": ", fact.formula));
      const Reliance& support = inference.support;
      lines.back().details = {proof_line(support.rules.empty() ? "" : support.text() + " ", "it gives")};
    }
    lines.back().details[0].details.push_back(
        proof_line(inference.citation(), " ", inference.left, " -> ", inference.right));
  }
  return lines;
}

void show_in_scope_of(const Obligation& obligation, std::vector<ProofLine>& lines) {
  std::vector<std::string> names;
  for (const Expr& color : colors_of(obligation)) names.push_back(color.name());
  hide_names(names, lines);
}

std::optional<Introduction> introduce(const Signature& signature, const Obligation& obligation,
                                      std::span<const Expr> colors) {
  Introducer introducer(signature, obligation, colors);
  if (!introducer.step()) return std::nullopt;
  while (introducer.step()) {
  }
  return std::move(introducer).result();
}

}  // namespace symprove
