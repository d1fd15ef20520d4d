#include "theories/induction/rewriting/rewrite_system.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace symprove {
namespace {

using engine::RuleId;
using engine::Term;

constexpr std::size_t base_steps = 2000;
constexpr std::size_t steps_per_node = 20;
constexpr std::size_t most_term_cells = 2'000'000;
constexpr std::size_t most_selections = 256;
constexpr std::size_t longest_trace = 500;

}  // namespace

void Reliance::add(const Reliance& other) {
  for (const std::string& rule : other.rules) {
    if (std::ranges::count(rules, rule) == 0) rules.push_back(rule);
  }
  facts.insert(other.facts.begin(), other.facts.end());
  axioms.insert(other.axioms.begin(), other.axioms.end());
  by_user_rules |= other.by_user_rules;
}

Reliance Reliance::behind(std::string rule) const {
  return {{std::move(rule)}, facts, axioms, by_user_rules};
}

std::string Reliance::text() const {
  return rules.empty() ? "by the calculus" : fmt::format("by {}", fmt::join(rules, ", "));
}

RewriteSystem::RewriteSystem(const Signature& signature, const RuleBase& rules, const Deadline& deadline)
    : deadline_(deadline),
      has_user_rules_(rules.has_user_rules()),
      encoding_(signature),
      normalizer_(encoding_, signature, deadline),
      rewriter_(encoding_.store(), normalizer_) {
  // A user's rules come first, so that the built-in ones do not take their left sides apart.
  for (const bool built_in : {false, true}) {
    for (const RuleBase::Entry& entry : rules.entries()) {
      if ((entry.rule->status == RuleStatus::BuiltIn) == built_in) add(entry);
    }
  }
}

bool RewriteSystem::is_full() { return encoding_.store().cells() > most_term_cells / 10; }

void RewriteSystem::add(const RuleBase::Entry& entry) {
  const Rule& rule = *entry.rule;
  const RuleId id = rewriter_.add(engine::Rule(encoding_.store(), encoding_.compile(rule)));
  if (!entry.active) rewriter_.enable(id, false);
  if (entry.active && !rule.left.has_symbols()) normalizer_.expose(rewriter_.rule(id).spec().left);
  const Reliance support{.rules = {rule.name},
                         .axioms = {rule.axioms.begin(), rule.axioms.end()},
                         .by_user_rules = rule.status != RuleStatus::BuiltIn};
  origins_.push_back({support, entry.rule});
  by_name_.emplace(rule.name, id);
}

RuleId RewriteSystem::add(const Expr& left, const Expr& right, const Reliance& support, bool active) {
  const engine::RuleSpec spec{support.rules.front(), encoding_.read(left), encoding_.read(right)};
  const RuleId id = rewriter_.add(engine::Rule(encoding_.store(), spec));
  if (!active) rewriter_.enable(id, false);
  origins_.push_back({support, nullptr});
  return id;
}

std::optional<RuleId> RewriteSystem::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

engine::Budget RewriteSystem::budget(const Expr& expr) const {
  return {.steps = base_steps + steps_per_node * std::min(expr.weight(), most_term_cells),
          .cells = most_term_cells,
          .selections = most_selections,
          .deadline = deadline_};
}

Rewriting RewriteSystem::result_of(const engine::Outcome& outcome, const Expr& input) {
  if (outcome.stop == engine::Stop::Deadline) deadline_.check();
  // A match that was given up leaves a term that is correct, if not as simple as it could be.
  if (outcome.stop != engine::Stop::NormalForm && outcome.stop != engine::Stop::Selections) {
    return {.result = input, .stopped = rewriter_.describe(outcome)};
  }
  Rewriting rewriting{encoding_.write(outcome.term)};
  for (const RuleId id : outcome.derivation.rules_used())
    rewriting.support.add(origins_[index_of(id)].support);
  return rewriting;
}

Rewriting RewriteSystem::normalize(const Expr& expr) {
  return result_of(rewriter_.normalize(encoding_.read(expr), budget(expr)), expr);
}

std::optional<Rewriting> RewriteSystem::apply_once(RuleId rule, const Expr& expr) {
  const std::optional<engine::Outcome> outcome =
      rewriter_.apply_once(rule, encoding_.read(expr), 0, budget(expr));
  deadline_.check();
  return outcome ? std::optional(result_of(*outcome, expr)) : std::nullopt;
}

Shown RewriteSystem::shown(Term term) {
  const Expr expr = encoding_.write(term);
  return {expr, {some_source(expr)}};
}

ProofLine RewriteSystem::unmet_condition(Term condition) {
  for (const Term part : encoding_.store().operands(condition)) {
    if (normalizer_.holds(part, rewriter_)) continue;
    const std::optional<Extra> test = encoding_.extra(part);
    if (!test) return proof_line("its condition ", shown(part), " could not be shown");
    if (test == Extra::Symbolic) return proof_line("that has no symbol, and is left to the calculus");
    if (test == Extra::OneClass) {
      return proof_line("it needs a single class where it names a position, and an ordered one to shift");
    }
    return proof_line("it cannot move ", shown(encoding_.store().operands(part)[0]),
                      test == Extra::KeepsTo ? ", which reads the argument" : ", which holds a bound colour");
  }
  return proof_line("its condition could not be shown");
}

ProofLine RewriteSystem::why_not(RuleId rule, const Expr& expr) {
  using Kind = engine::Diagnosis::Kind;
  const engine::Diagnosis found = rewriter_.diagnose(rule, encoding_.read(expr), budget(expr));
  const Origin& origin = origins_[index_of(rule)];
  const auto pattern = [&](Term part) -> std::variant<std::string, Shown> {
    if (origin.rule) return encoding_.pattern_text(*origin.rule, part);
    return shown(part);
  };
  const std::string& name = origin.support.rules.front();
  const std::string refusal = name + " does not apply: ";
  const Term left = rewriter_.rule(rule).spec().left;
  switch (found.kind) {
    case Kind::NoHead: return proof_line(refusal, "no part of the goal has the form ", pattern(left));
    case Kind::Shape:
    case Kind::Restriction:
      return proof_line(refusal, "nothing in the right place in ", shown(found.subject), " has the form ",
                        pattern(found.pattern));
    case Kind::Combination:
      return proof_line(refusal, "the parts of ", pattern(found.pattern), " fit ", shown(found.subject),
                        " one by one, but not together");
    case Kind::Sort: return proof_line(refusal, shown(found.subject), " has its form, but other types");
    case Kind::Selections:
      return proof_line(refusal, "there are too many ways to match ", shown(found.subject));
    case Kind::Unchanged: return proof_line(refusal, "it would leave ", shown(found.subject), " as it is");
    case Kind::Applies:
      return proof_line(name, " applies: ", shown(found.subject), " -> ", shown(found.detail));
    case Kind::Condition: break;
  }
  ProofLine line = proof_line(refusal, "it matches ", shown(found.subject), ", but ");
  std::ranges::copy(unmet_condition(found.detail).pieces, std::back_inserter(line.pieces));
  return line;
}

std::vector<ProofLine> RewriteSystem::trace(const Expr& expr, const std::string& only) {
  const engine::Outcome outcome = rewriter_.normalize(encoding_.read(expr), budget(expr));
  const std::string stopped = result_of(outcome, expr).stopped;
  std::vector<ProofLine> lines;
  for (const engine::Step& step :
       outcome.derivation.steps(encoding_.store(), stopped.empty() ? longest_trace : 10)) {
    const std::string name = step.rule ? origins_[index_of(*step.rule)].support.rules.front() : "calculus";
    const Shown before = shown(step.redex);
    const Shown after = shown(step.replacement);
    if ((only.empty() || only == name) && before.expr != after.expr) {
      lines.push_back(proof_line(name, ": ", before, " -> ", after));
    }
  }
  if (!stopped.empty()) lines.push_back(proof_line(stopped));
  return lines;
}

}  // namespace symprove
