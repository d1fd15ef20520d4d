// The incidence matrix H = Out - In, and the supports H+ and H- of its positive and negative parts.
#pragma once

#include <vector>

#include "theories/functions/calculus.hpp"
#include "theories/net/net.hpp"

namespace symprove {

/// H+[p,t] = supp(Out \ In), restricted to the guard: the tokens that an instance adds. Not simplified.
Expr added_tokens(const Net& net, PlaceId place, TransitionId transition);
/// H-[p,t] = supp(In \ Out), likewise.
Expr removed_tokens(const Net& net, PlaceId place, TransitionId transition);

/// One entry of the three matrices, simplified. The functions hold where the transition's guard does.
struct IncidenceEntry {
  PlaceId place{};
  Expr change;
  Expr added;
  Expr removed;
};

/// The entries of one transition, by place, without those that are found to be null. Throws Interrupted.
std::vector<IncidenceEntry> incidence_column(Calculus& calculus, const Net& net, TransitionId transition);

/// Whether the term has an `x < y` whose normal form would list many pairs of colours.
bool compares_many_colors(const Signature& signature, const Expr& term);
/// The normal form; or the term itself, if that form is beyond the budget of the calculus or would spell out
/// the order of a large class. Throws Interrupted.
Expr simplified_if_possible(Calculus& calculus, const Expr& term);

}  // namespace symprove
