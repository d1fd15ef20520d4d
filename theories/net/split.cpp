#include "theories/net/split.hpp"

#include "theories/net/arc_sizes.hpp"

namespace symprove {
namespace {

/// The term without the guards that the transition's own guard decides.
Expr specialised(Calculus& calculus, const Expr& guard, const Expr& term) {
  const auto follows = [&](const Expr& formula) { return calculus.holds(build::implies(guard, formula)); };
  if (term.is(Op::Guard)) {
    if (follows(build::negation(term[1]))) return build::null(term.target());
    const Expr inner = specialised(calculus, guard, term[0]);
    return follows(term[1]) ? inner : build::guard(inner, term[1]);
  }
  if (!term.is(Op::Sum) || !term.contains(Op::Guard)) return term;
  std::vector<Expr> summands;
  for (const Expr& operand : term.operands()) {
    if (Expr kept = specialised(calculus, guard, operand); !kept.is_null())
      summands.push_back(std::move(kept));
  }
  return build::sum(std::move(summands), term.target());
}

std::vector<InstanceCase> constant_size_cases(Calculus& calculus, const Transition& transition) {
  std::vector<InstanceCase> cases{{build::truth(true), {}}};
  for (std::size_t i = 0; i < transition.arcs.size(); ++i) {
    if (is_constant_size(calculus, transition, transition.arcs[i])) continue;
    cases = weigh_arc(calculus, transition, i, std::move(cases), max_split_parts);
  }
  return cases;
}

Transition part_of(Calculus& calculus, Transition part, const InstanceCase& instances) {
  if (instances.condition.is(Op::True)) return part;
  part.guard = instances.condition;
  for (const auto& [index, size] : instances.sizes) {
    Expr& function = part.arcs[index].function;
    function = size.is_zero() ? build::null(function.target()) : specialised(calculus, part.guard, function);
  }
  std::erase_if(part.arcs, [](const Arc& arc) { return arc.function.is_null(); });
  return part;
}

}  // namespace

SplitNet split_transitions(const Net& net, const Deadline& deadline) {
  Calculus calculus(net.signature, deadline);
  CaseNames case_names(net);
  SplitNet split{.net = {.name = net.name, .signature = net.signature, .places = net.places}};
  for (const TransitionId id : net.transition_ids()) {
    deadline.check();
    const std::vector<InstanceCase> cases = constant_size_cases(calculus, net[id]);
    const std::vector<std::string> names = case_names.of(net[id], cases.size());
    for (std::size_t i = 0; i < cases.size(); ++i) {
      split.net.transitions.push_back(part_of(calculus, net[id], cases[i]));
      split.net.transitions.back().name = names[i];
      split.origins.push_back(id);
    }
  }
  return split;
}

}  // namespace symprove
