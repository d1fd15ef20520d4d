#include "theories/flows/certifier.hpp"

#include <algorithm>

#include "theories/flows/check.hpp"

namespace symprove::flows {
namespace {

/// A longer term is a listing of named colours, which the calculus would not shorten.
constexpr std::size_t longest_tidied = 400;
constexpr std::uint64_t steps_for_entry = 1'000;

/// Conditions on the sizes, weakest first, the last of which keeps within the regime.
std::vector<Expr> size_guards(System& system) {
  std::vector<Expr> guards{build::truth(true)};
  const std::vector<Expr> conditions = system.regime().conditions();
  guards.insert(guards.end(), conditions.begin(), conditions.end());
  if (conditions.size() > 1) guards.push_back(build::conjunction(conditions));
  std::set<std::int64_t> wraps;
  for (const PartId line : system.lines())
    wraps.insert(system.basis().wraps(line).begin(), system.basis().wraps(line).end());
  for (const std::int64_t wrap : wraps) {
    std::vector<Expr> all;
    for (const PartId line : system.lines()) {
      const Part& part = system.basis()[line];
      if (part.fixed == 0)
        all.push_back(build::less(build::number(wrap), system.regime().signature().to_expr(part.size)));
    }
    guards.push_back(build::conjunction(all));
    all.insert(all.end(), conditions.begin(), conditions.end());
    if (!conditions.empty()) guards.push_back(build::conjunction(all));
  }
  return guards;
}

}  // namespace

Certifier::Certifier(const Problem& problem, FlowStrength strength, const Deadline& deadline)
    : problem_(&problem),
      strength_(strength),
      on_effects_(problem.signature, deadline),
      on_markings_(problem.net->signature, deadline) {}

Expr Certifier::tidied(const Expr& entry, const Domain& source) {
  if (entry.weight() > longest_tidied || entry.weight() <= entry.target().size() + 1) return entry;
  const Expr simple = on_effects_.simplify(entry);
  const auto length = [&](const Expr& term) { return to_text(problem_->signature, term, {source}).size(); };
  return length(simple) <= length(entry) ? simple : entry;
}

std::optional<FlowStrength> Certifier::judge(const Flow& flow) {
  if (!is_flow(on_effects_, *problem_->net, flow, strength_)) return std::nullopt;
  const auto is_nonnegative = [&](const auto& entry) { return on_effects_.is_nonnegative(entry.second); };
  const bool is_stronger =
      strength_ == FlowStrength::Flow && std::ranges::all_of(flow.entries, is_nonnegative);
  return is_stronger ? FlowStrength::Semiflow : strength_;
}

Expr Certifier::invariant(const Flow& flow) {
  Expr now = weighted_marking(*problem_->net, flow);
  Expr start = weighted_initial_marking(*problem_->net, flow);
  if (strength_ == FlowStrength::Csemiflow) {
    now = build::support(now);
    start = build::support(start);
  }
  return build::equal(now, start.is_null() ? start : on_markings_.simplify(start));
}

std::optional<FoundFlow> Certifier::certify(System& system, const Flow& draft) {
  system.basis().meter().deadline().check();
  for (const Expr& guard : size_guards(system)) {
    Flow flow{draft.kind, draft.common};
    for (const auto& [node, entry] : draft.entries) {
      system.basis().meter().charge(steps_for_entry + 10 * entry.weight());
      const Expr simple =
          tidied(build::guard(entry, guard), entry_argument(*problem_->net, draft, node).source);
      if (!simple.is_null()) flow.entries.emplace(node, simple);
    }
    if (const auto strength = judge(flow)) {
      FoundFlow found{{}, flow, *strength};
      if (flow.kind == FlowKind::P) found.invariant = invariant(flow);
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace symprove::flows
