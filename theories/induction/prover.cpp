// Claims that need no induction: formulas, obligations and flows. Invariants are in invariants.cpp.
#include "theories/induction/prover.hpp"

#include <algorithm>

#include "theories/functions/evaluate.hpp"
#include "theories/functions/names.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/countermodel.hpp"
#include "theories/induction/counting/instance.hpp"
#include "theories/induction/fewest_axioms.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove {
namespace {

Witness color_witness(const std::string& name, ClassId id, Color color) {
  return {name, {id}, {{{color}, 1}}, true};
}

Refutation refutation_of(const ProofContext& context, const Expr& formula, const Argument& argument,
                         const Falsifier& falsifier, const Deadline& deadline) {
  Refutation refutation{.sizes = falsifier.sizes};
  for (std::size_t i = 0; i < std::min(falsifier.argument.size(), argument.source.size()); ++i) {
    const std::string name =
        argument.names.empty() ? position_stem(context.signature, argument.source, i) : argument.names[i];
    refutation.witnesses.push_back(color_witness(name, argument.source[i], falsifier.argument[i]));
  }
  Environment environment;
  for (const auto& [variable, color] : falsifier.variables) {
    refutation.witnesses.push_back(color_witness(variable.name(), variable.target()[0], color));
    environment.variables.emplace(variable.name(), color);
  }
  // At sizes too large to evaluate, the calculus's exact answer stands alone.
  if (unless_undecided([&] {
        return World(context.signature, falsifier.sizes, deadline)
            .holds(formula, falsifier.argument, environment);
      })) {
    throw Undecided("the calculus and the evaluator disagree; please report this");
  }
  return refutation;
}

/// The same obligation with the goal's outer `forall`s as free variables, so that a countermodel names them.
Obligation with_named_colors(Obligation obligation) {
  std::vector<Expr> taken = free_variables(obligation.goal);
  for (const Fact& fact : obligation.facts)
    std::ranges::copy(free_variables(fact.formula), std::back_inserter(taken));
  while (obligation.goal.is(Op::Forall)) {
    const Expr goal = obligation.goal;
    if (std::ranges::count(taken, goal[0].name(), &Expr::name) > 0) break;
    taken.push_back(goal[0]);
    obligation.facts.push_back({"range", build::less_equal(goal[0], goal[1])});
    obligation.goal = goal[2];
  }
  return obligation;
}

Obligation with_assumptions(const ProofContext& context, Obligation obligation) {
  obligation.facts.insert(obligation.facts.end(), context.assumptions.begin(), context.assumptions.end());
  return obligation;
}

std::optional<Refutation> refute(const ProofContext& context, const Obligation& obligation,
                                 const Deadline& deadline) {
  const std::optional<Countermodel> model = find_countermodel(
      context.signature, with_named_colors(with_assumptions(context, obligation)), deadline);
  if (!model) return std::nullopt;
  return Refutation{.sizes = model->sizes, .witnesses = model->witnesses()};
}

Outcome settle(const ProofContext& context, const Obligation& obligation, const ProofScript* script,
               const ProverOptions& options) {
  const auto attempt = [&](const AllowedAxioms& allowed) {
    return Kernel(context, options, allowed).discharge(obligation, script);
  };
  const Attempt first = attempt(std::nullopt);
  const auto* theorem = std::get_if<Theorem>(&first);
  if (theorem != nullptr && theorem->axioms().empty()) return *theorem;
  try {
    // A counterexample outweighs a proof from axioms.
    if (std::optional<Refutation> refutation = refute(context, obligation, options.deadline))
      return *refutation;
  } catch (const Interrupted& stop) {
    if (theorem == nullptr) return Unknown{stop.what(), std::get<Stuck>(first).unknown.goal};
  }
  if (theorem != nullptr) return with_fewest_axioms(*theorem, attempt);
  return std::get<Stuck>(first).unknown;
}

/// Whether the facts hold at the smallest sizes when each unknown is empty, or each is full. That is usual,
/// and far cheaper to see than setting up the solver.
bool is_plainly_satisfied(const Signature& signature, std::span<const Fact> facts, const Deadline& deadline) {
  constexpr std::int64_t most_witness_cells = 1000;
  std::vector<Expr> formulas;
  for (const Fact& fact : facts) formulas.push_back(fact.formula);
  const std::vector<Expr> leaves = counting::leaves_of(formulas);
  for (const Sizes& sizes : small_sizes(signature, 1, deadline)) {
    const World world(signature, sizes, deadline);
    for (const bool full : {false, true}) {
      if (full && !counting::is_small(world, leaves, most_witness_cells)) break;
      counting::Values values;
      for (const Expr& leaf : leaves) values[leaf] = full ? world.value(signature.all(leaf.target())) : Bag();
      if (counting::holds_at(world, build::conjunction(formulas), values)) return true;
    }
  }
  return false;
}

bool proves_false(const ProofContext& context, const Obligation& obligation, const Deadline& deadline) {
  const Obligation whole = with_assumptions(context, obligation);
  if (whole.facts.empty()) return false;
  try {
    if (unless_undecided([&] { return is_plainly_satisfied(context.signature, whole.facts, deadline); }))
      return false;
    return prove_by_smt(context.signature, whole, {.deadline = deadline, .quick = true}).proved;
  } catch (const Interrupted&) {
    return false;
  }
}

}  // namespace

Outcome prove_formula(const ProofContext& context, const Expr& formula, const Argument& argument,
                      const ProofScript* script, const ProverOptions& options) {
  if (!formula.has_symbols() && script == nullptr) {
    try {
      const auto decided = Kernel(context, options).calculate(formula, argument);
      if (const auto* theorem = std::get_if<Theorem>(&decided)) return *theorem;
      if (context.assumptions.empty()) {
        return refutation_of(context, formula, argument, std::get<Falsifier>(decided), options.deadline);
      }
    } catch (const Interrupted& stop) {
      return Unknown{stop.what(), close_over(context.signature, formula, argument)};
    } catch (const Undecided&) {
      // The user's rules or the solver may still settle it.
    }
  }
  return settle(context, {.goal = close_over(context.signature, formula, argument)}, script, options);
}

Outcome prove_obligation(const ProofContext& context, const Obligation& obligation,
                         const ProverOptions& options) {
  return settle(context, obligation, nullptr, options);
}

Outcome prove_flow(const ProofContext& context, const Flow& flow, FlowStrength strength,
                   const ProverOptions& options) {
  try {
    const auto decided = Kernel(context, options).balance(flow, strength);
    if (const auto* theorem = std::get_if<Theorem>(&decided)) return *theorem;
    const auto& failure = std::get<FlowFailure>(decided);
    const Signature failing = context.signature.at(failure.sizes);
    if (proves_false({failing, context.net, context.assumptions}, {.goal = build::truth(false)},
                     options.deadline)) {
      return Unknown{
          "the smallest sizes at which it fails are ruled out by the assumptions on symbols; "
          "assume what they imply for the sizes"};
    }
    Refutation refutation{.sizes = failure.sizes, .reason = failure.reason, .node = failure.node};
    if (failure.fault != FlowFault::AllNull) refutation.residue = Shown{failure.residue, failure.argument};
    return refutation;
  } catch (const Undecided& failure) {
    return Unknown{failure.what()};
  }
}

bool assumptions_contradict(const ProofContext& context, const Deadline& deadline) {
  try {
    if (!Calculus(context.signature, deadline).is_consistent()) return true;
  } catch (const Undecided&) {
    // Not knowing is no contradiction.
  }
  return proves_false(context, {.goal = build::truth(false)}, deadline);
}

bool initially_contradicts(const ProofContext& context, std::span<const Initially> initially,
                           const Deadline& deadline) {
  return proves_false(context, initial_obligation(*context.net, initially, build::truth(false)), deadline);
}

}  // namespace symprove
