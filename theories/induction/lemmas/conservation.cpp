#include "theories/induction/lemmas/conservation.hpp"

#include <algorithm>
#include <array>

#include "theories/flows/check.hpp"
#include "theories/flows/find.hpp"
#include "theories/induction/footprint.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove::lemmas {
namespace {

/// Large enough that a value of 1 or 2 is not mistaken for the size of a class.
constexpr std::int64_t guessing_size = 3;

/// `a + b == c + 1` for `a + b - c == 1`, with `p` for `<x> . p`.
Expr balanced(const Expr& law) {
  const Domain& domain = law[0].target();
  std::array<std::vector<Expr>, 2> sides;
  for (const Expr& term : law[0].operands_under(Op::Sum)) {
    const Expr& weight = term.is(Op::Compose) ? term[0] : term;
    const bool is_negative = weight.is(Op::Scale) && weight[0].is(Op::Number) && weight[0].number() < 0;
    Expr shown = is_negative ? build::negative(weight) : weight;
    if (term.is(Op::Compose))
      shown = shown == build::identity(term[1].target()) ? term[1] : build::compose(shown, term[1]);
    sides[is_negative ? 1 : 0].push_back(shown);
  }
  if (!law[1].is_null()) sides[1].push_back(law[1]);
  return build::equal(build::sum(sides[0], domain), build::sum(sides[1], domain));
}

/// What the term may equal in every initial marking, judged by one.
std::vector<Expr> guesses(const System& system, const World& world, const State& start, const Expr& term) {
  const Signature& signature = system.net().signature;
  const Bag value = world.value(term, {}, {.marking = start.marking});
  const Integer count = value.empty() ? Integer() : value.begin()->second;
  std::vector<Expr> factors{build::number(count)};
  for (std::size_t i = 0; i < signature.sizes.size(); ++i) {
    if (count == world.sizes()[i] && !signature.sizes[i].fixed)
      factors.push_back(signature.to_expr(signature.size_of(SizeId(i))));
  }
  std::vector<Expr> laws;
  for (const Expr& factor : factors) {
    const Expr uniform = term.is_number() ? factor : build::scale(factor, signature.all(term.target()));
    laws.push_back(balanced(build::equal(term, count.is_zero() ? build::null(term.target()) : uniform)));
  }
  std::erase_if(laws, [&](const Expr& law) { return !start.satisfies(world, law); });
  return laws;
}

std::vector<Expr> guessed_laws(const System& system, std::span<const Expr> terms, const Deadline& deadline) {
  const std::optional<Sizes> sizes =
      sizes_from(system.net().signature, guessing_size, guessing_size + 1, deadline);
  if (!sizes) return {};
  const World world(system.net().signature, *sizes, deadline);
  smt::Solver solver(deadline, search_effort);
  std::vector<Expr> laws;
  for (const State& start : system.starts(world, 1, solver).states) {
    for (const Expr& term : terms)
      std::ranges::copy(guesses(system, world, start, term), std::back_inserter(laws));
  }
  return laws;
}

/// The equations of the flows of `net`, which has the system's places.
std::vector<Expr> equations(const System& system, const Net& net, FlowStrength strength,
                            const Deadline& deadline) {
  const FlowFamily family = find_flows(net, {.strength = strength, .quick = true, .deadline = deadline});
  deadline.check();
  std::vector<Expr> laws;
  std::vector<Expr> unknown_values;
  for (const FoundFlow& found : family.flows) {
    const auto is_free = [&](const auto& entry) {
      return starts_freely(system.initially(), PlaceId(entry.first));
    };
    if (std::ranges::any_of(found.flow.entries, is_free)) {
      unknown_values.push_back(weighted_marking(system.net(), found.flow));
    } else if (found.invariant) {
      laws.push_back(balanced(*found.invariant));
    }
  }
  if (unknown_values.empty()) return laws;
  std::ranges::copy(unless_undecided([&] { return guessed_laws(system, unknown_values, deadline); }),
                    std::back_inserter(laws));
  return laws;
}

/// The net without the transitions that change places by arcs of this kind alone.
Net without_one_way(const Net& net, ArcKind kind) {
  const ArcKind opposite = kind == ArcKind::Input ? ArcKind::Output : ArcKind::Input;
  Net rest = net;
  rest.transitions.clear();
  for (const TransitionId id : net.transition_ids()) {
    const std::vector<PlaceId> changed = changed_places(net, id);
    const auto is_one_way = [&](PlaceId place) { return net.arc(opposite, place, id).is_null(); };
    if (changed.empty() || !std::ranges::all_of(changed, is_one_way)) rest.transitions.push_back(net[id]);
  }
  return rest;
}

}  // namespace

std::vector<Expr> conservation_laws(const System& system, const Deadline& deadline) {
  std::vector<Expr> laws = equations(system, system.net(), FlowStrength::Flow, deadline);
  const Footprint footprint(system.net());
  for (const ArcKind kind : {ArcKind::Input, ArcKind::Output}) {
    const Net rest = without_one_way(system.net(), kind);
    if (rest.transitions.size() == system.net().transitions.size()) continue;
    const auto is_left_out = [&](TransitionId id) { return !rest.find_transition(system.net()[id].name); };
    for (const Expr& law : equations(system, rest, FlowStrength::Semiflow, deadline)) {
      if (std::ranges::none_of(footprint.affecting(law), is_left_out)) continue;
      if (kind == ArcKind::Input) {
        laws.push_back(build::less_equal(law[0], law[1]));
      } else if (!law[1].is_null()) {
        laws.push_back(build::less_equal(law[1], law[0]));
      }
    }
  }
  return laws;
}

}  // namespace symprove::lemmas
