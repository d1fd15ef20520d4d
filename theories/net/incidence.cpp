#include "theories/net/incidence.hpp"

#include <algorithm>

#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

/// A guard or arc with more nodes than this lists colours one by one, and simplifies to nothing shorter.
constexpr std::size_t max_simplified_weight = 200;

/// The colours of which `more` has more than `less`, where neither is negative.
Expr excess(const Expr& more, const Expr& less) {
  if (more.is_null() || more == less) return build::null(more.target());
  return build::support(less.is_null() ? more : build::monus(more, less));
}

Expr on_instances(const Expr& term, const Transition& transition) {
  return build::guard_unless_null(term, transition.guard);
}

/// A short term that equals `term` wherever the guard holds.
Expr shortened(Calculus& calculus, const Expr& term, const Transition& transition) {
  if (term.is_null() || term.weight() > max_simplified_weight) return term;
  const Expr plain = simplified_if_possible(calculus, term);
  if (transition.guard.is(Op::True) || transition.guard.weight() > max_simplified_weight) return plain;
  Expr guarded = simplified_if_possible(calculus, on_instances(term, transition));
  if (guarded.is(Op::Guard)) {
    const Expr rest = build::minus(guarded[0], term);
    if (simplified_if_possible(calculus, on_instances(rest, transition)).is_null()) {
      guarded = Expr(guarded[0]);
    }
  }
  return guarded.is_null() || guarded.weight() < plain.weight() ? guarded : plain;
}

}  // namespace

Expr added_tokens(const Net& net, PlaceId place, TransitionId transition) {
  return on_instances(
      excess(net.arc(ArcKind::Output, place, transition), net.arc(ArcKind::Input, place, transition)),
      net[transition]);
}

Expr removed_tokens(const Net& net, PlaceId place, TransitionId transition) {
  return on_instances(
      excess(net.arc(ArcKind::Input, place, transition), net.arc(ArcKind::Output, place, transition)),
      net[transition]);
}

std::vector<IncidenceEntry> incidence_column(Calculus& calculus, const Net& net, TransitionId transition) {
  const auto shorten = [&](const Expr& term) { return shortened(calculus, term, net[transition]); };
  std::vector<IncidenceEntry> column;
  for (const auto& [place, effect] : net.effects(transition)) {
    const Expr in = net.arc(ArcKind::Input, place, transition);
    const Expr out = net.arc(ArcKind::Output, place, transition);
    const Expr change = shorten(effect);
    if (change.is_null()) continue;
    column.push_back({place, change, shorten(excess(out, in)), shorten(excess(in, out))});
  }
  return column;
}

bool compares_many_colors(const Signature& signature, const Expr& term) {
  constexpr std::size_t few_colors = 8;
  return std::ranges::any_of(collect(term, Op::Before), [&](const Expr& comparison) {
    return !comparison[0].is(Op::Colors) && !comparison[1].is(Op::Colors) &&
           signature[comparison[0].target()[0]].members->size() > few_colors;
  });
}

Expr simplified_if_possible(Calculus& calculus, const Expr& term) {
  if (compares_many_colors(calculus.signature(), term)) return term;
  return unless_undecided([&] { return calculus.simplify(term); }, [&](const Undecided&) { return term; });
}

}  // namespace symprove
