#include "theories/induction/refutation/steps.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/footprint.hpp"
#include "theories/induction/small_sizes.hpp"
#include "theories/net/firing.hpp"

namespace symprove {
namespace {

constexpr std::int64_t most_step_cells = 3000;
/// The transitions that compete for the smallest marking, beside the one whose case failed.
constexpr std::size_t most_rivals = 24;

Integer tokens_in(const Marking& marking) {
  Integer total;
  for (const Bag& bag : marking) total += token_count(bag);
  return total;
}

}  // namespace

Effect effect_of(const Net& net, TransitionId transition, const std::string& prefix) {
  Effect effect;
  for (const ClassId id : net[transition].domain) {
    effect.binding.push_back(build::variable(prefix + std::to_string(effect.binding.size()), id));
  }
  effect.concession = symprove::apply(net.has_concession(transition), effect.binding);
  for (const auto& [place, change] : net.effects(transition)) {
    effect.after.emplace(net.marking(place),
                         build::plus(net.marking(place), symprove::apply(change, effect.binding)));
  }
  return effect;
}

Token binding_in(const counting::Values& values, std::span<const Expr> variables) {
  Token binding;
  for (const Expr& variable : variables) binding.push_back(values.at(variable).begin()->first.front());
  return binding;
}

StepSearch::StepSearch(const System& system, const World& world, smt::Solver& solver)
    : system_(system), world_(world), instance_(world, solver) {
  for (const Fact& assumption : system.assumptions()) instance_.require(assumption.formula);
}

std::optional<Step> StepSearch::find(TransitionId transition, std::span<const Expr> hypotheses,
                                     const Expr& claim, bool smallest) {
  const Net& net = system_.net();
  if (!effects_.contains(transition)) effects_.emplace(transition, effect_of(net, transition, "#"));
  const Effect& effect = effects_.at(transition);
  std::vector<Expr> demands(hypotheses.begin(), hypotheses.end());
  demands.push_back(effect.concession);
  std::vector<Expr> broken;
  for (const Expr& part : claim.operands_under(Op::And)) {
    broken.push_back(substitute(part, effect.after));
  }
  std::vector<Expr> mentioned = demands;
  mentioned.push_back(claim);
  mentioned.insert(mentioned.end(), effect.binding.begin(), effect.binding.end());
  mentioned.insert(mentioned.end(), system_.symbols().begin(), system_.symbols().end());
  const std::vector<Expr> leaves = counting::leaves_of(mentioned);
  if (!counting::is_small(world_, leaves, most_step_cells))
    throw Undecided("the marking is too large to write out");

  std::vector<smt::Term> assumptions;
  for (const Expr& part : broken) assumptions.push_back(instance_.formula(part));
  assumptions = {smt::negation(smt::conjunction(assumptions))};
  for (const Expr& demand : demands) assumptions.push_back(instance_.formula(demand));
  const std::optional<counting::Values> values =
      smallest ? instance_.smallest(leaves, assumptions) : instance_.any(leaves, assumptions);
  if (!values) return std::nullopt;

  Step step{system_.state_of(*values), {transition, binding_in(*values, effect.binding)}};
  const auto holds = [&](const Expr& formula) { return step.before.satisfies(world_, formula); };
  if (std::ranges::all_of(hypotheses, holds) &&
      std::ranges::all_of(system_.assumptions(), holds, &Fact::formula) &&
      has_concession(net, world_, step.before.marking, step.firing)) {
    step.after = step.before;
    fire(net, world_, step.after.marking, step.firing);
    if (!step.after.satisfies(world_, claim)) return step;
  }
  throw Undecided("the solver's model is no step of the net");
}

std::optional<State> StepSearch::find_start(const Expr& claim) {
  const std::vector<smt::Term> assumptions{instance_.formula(system_.start_condition()),
                                           smt::negation(instance_.formula(system_.at_start(claim)))};
  const std::optional<counting::Values> values = instance_.smallest(system_.unknowns(), assumptions);
  return values ? system_.start_of(world_, *values) : std::nullopt;
}

std::optional<Counterstep> find_counterstep(const System& system, const Expr& invariant,
                                            std::span<const Expr> known, TransitionId suspect,
                                            const Deadline& deadline) {
  const Net& net = system.net();
  std::vector<Expr> hypotheses(known.begin(), known.end());
  hypotheses.push_back(invariant);
  std::vector<Fact> facts(system.assumptions().begin(), system.assumptions().end());
  for (const Expr& hypothesis : hypotheses) facts.push_back({"invariant", hypothesis});
  std::vector<TransitionId> transitions = Footprint(net).affecting(invariant);
  std::erase(transitions, suspect);
  transitions.resize(std::min(transitions.size(), most_rivals));
  transitions.insert(transitions.begin(), suspect);

  smt::Solver solver(deadline, search_effort);
  std::optional<Counterstep> best;
  const auto search_at = [&](const Sizes& sizes) {
    const World world(net.signature, sizes, deadline);
    if (!world.allowed()) return true;
    StepSearch search(system, world, solver);
    for (const TransitionId transition : transitions) {
      const std::optional<Step> step = search.find(transition, hypotheses, invariant, true);
      if (!step || (best && tokens_in(best->step.markings.front()) <= tokens_in(step->before.marking)))
        continue;
      best = {sizes, {{step->before.marking, step->after.marking}, {step->firing}}, step->before.witnesses()};
    }
    return true;
  };
  search_sizes(net.signature, step_obligation(fire_symbolically(net, suspect), facts, invariant), deadline,
               [&](const Sizes& sizes) {
                 // Larger sizes would only be harder.
                 const bool decided = unless_undecided([&] { return search_at(sizes); });
                 return best.has_value() || !decided;
               });
  return best;
}

}  // namespace symprove
