#include "theories/net/arc_sizes.hpp"

#include <fmt/core.h>

namespace symprove {
namespace {

std::optional<Polynomial> plain_size_of_operands(const Signature& signature, const Expr& term) {
  const bool adds = term.is(Op::Sum);
  Polynomial result = adds ? 0 : 1;
  for (const Expr& operand : term.operands()) {
    const std::optional<Polynomial> size = plain_size(signature, operand);
    if (!size) return std::nullopt;
    result = adds ? result + *size : result * *size;
  }
  return result;
}

/// Whether two different cases have an instance each at the same sizes, with arcs of different sizes.
bool sizes_can_differ(Calculus& calculus, const Domain& domain, const std::vector<SizeCase>& cases) {
  const Signature& signature = calculus.signature();
  std::vector<Expr> inhabited;
  inhabited.reserve(cases.size());
  for (const SizeCase& each : cases) {
    inhabited.push_back(build::less(Expr(), build::size(build::filter(signature.all(domain), each.guard))));
  }
  for (std::size_t i = 0; i < cases.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Expr same = build::equal(signature.to_expr(cases[i].size), signature.to_expr(cases[j].size));
      if (!calculus.holds(build::implies(build::conjunction({inhabited[i], inhabited[j]}), same)))
        return true;
    }
  }
  return false;
}

}  // namespace

std::optional<Polynomial> plain_size(const Signature& signature, const Expr& term) {
  switch (term.op()) {
    case Op::Number: return term.number();
    case Op::Null: return Polynomial();
    case Op::Parameter: return signature.size_of(term.size_id());
    case Op::Colors: return signature.size_of(term.target()[0], term.colors());
    case Op::Position:
    case Op::Variable: return Polynomial(1);
    case Op::Sum:
    case Op::Tuple:
    case Op::Scale:
    case Op::Shift:
    case Op::Size: return plain_size_of_operands(signature, term);
    default: return std::nullopt;
  }
}

bool is_constant_size(Calculus& calculus, const Transition& transition, const Arc& arc) {
  if (!arc.function.uses_argument() || plain_size(calculus.signature(), arc.function)) return true;
  if (calculus.to_polynomial(build::size(arc.function))) return true;
  return !sizes_can_differ(calculus, transition.domain, calculus.size_cases(arc.function, transition.guard));
}

std::vector<InstanceCase> weigh_arc(Calculus& calculus, const Transition& transition, std::size_t arc,
                                    std::vector<InstanceCase> cases, std::size_t limit) {
  const Expr& function = transition.arcs[arc].function;
  std::optional<Polynomial> uniform = plain_size(calculus.signature(), function);
  if (!uniform) uniform = calculus.to_polynomial(build::size(function));
  if (uniform) {
    for (InstanceCase& each : cases) each.sizes[arc] = *uniform;
    return cases;
  }
  std::vector<InstanceCase> finer;
  for (const InstanceCase& each : cases) {
    const Expr& where = each.condition.is(Op::True) ? transition.guard : each.condition;
    const std::vector<SizeCase> parts = calculus.size_cases(function, where);
    for (const SizeCase& part : parts) {
      finer.push_back({parts.size() == 1 ? each.condition : part.guard, each.sizes});
      finer.back().sizes[arc] = part.size;
    }
    if (finer.size() > limit) {
      throw Undecided(fmt::format("the arcs of {} have more than {} combinations of sizes",
                                  symprove::quoted(transition.name), limit));
    }
  }
  return finer;
}

CaseNames::CaseNames(const Net& net) {
  for (const Transition& transition : net.transitions) taken_.insert(transition.name);
  // Some formats keep places and transitions in one name space.
  for (const Place& place : net.places) taken_.insert(place.name);
}

std::vector<std::string> CaseNames::of(const Transition& transition, std::size_t cases) {
  if (cases == 1) return {transition.name};
  std::vector<std::string> names;
  for (std::size_t n = 1; names.size() < cases; ++n) {
    std::string name = fmt::format("{}_{}", transition.name, n);
    if (taken_.insert(name).second) names.push_back(std::move(name));
  }
  return names;
}

}  // namespace symprove
