// A symmetric net with filters, inhibitor arcs and priorities, whose class sizes may be open.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/error.hpp"
#include "theories/functions/bag.hpp"
#include "theories/functions/notation.hpp"
#include "theories/functions/signature.hpp"

namespace symprove {

enum class TransitionId : std::uint32_t {};

struct Place {
  std::string name;
  Domain domain;
  Expr initial;  ///< Over `domain`; null if the place starts empty.
  Location where;
};

enum class ArcKind : std::uint8_t {
  Input,
  Output,
  Inhibitor,       ///< Colour by colour: where the weight w is positive, the place holds fewer than w.
  TotalInhibitor,  ///< The function is a number w: if positive, the place holds fewer than w tokens in all.
};

struct Arc {
  ArcKind kind = ArcKind::Input;
  PlaceId place{};
  /// From the transition's domain to the place's. It is not negative where the guard holds.
  Expr function;
  Location where;

  bool inhibits() const { return kind == ArcKind::Inhibitor || kind == ArcKind::TotalInhibitor; }
};

struct Transition {
  std::string name;
  Domain domain;
  std::vector<std::string> variables;  ///< The names of the domain's positions.
  Expr guard;                          ///< A formula on the positions; `true` if there is none.
  std::vector<Arc> arcs;               ///< At most one of each kind for each place.
  int priority = 0;                    ///< Only the highest enabled level fires.
  Location where;

  Argument argument() const { return {domain, variables}; }
  /// Adds an arc, or adds its function to the arc of that kind and place.
  void add_arc(Arc arc);
};

struct Net {
  std::string name;
  /// Has admitted every guard, arc and initial marking.
  Signature signature;
  std::vector<Place> places;
  std::vector<Transition> transitions;

  const Place& operator[](PlaceId id) const { return places[index_of(id)]; }
  const Transition& operator[](TransitionId id) const { return transitions[index_of(id)]; }
  std::vector<PlaceId> place_ids() const;
  std::vector<TransitionId> transition_ids() const;
  std::optional<PlaceId> find_place(std::string_view place) const;
  std::optional<TransitionId> find_transition(std::string_view transition) const;
  /// Also declares the name in the signature.
  PlaceId add_place(Place place);

  /// The place's current marking, as a term.
  Expr marking(PlaceId id) const;
  /// The arc's function, without the guard; null if there is no such arc.
  Expr arc(ArcKind kind, PlaceId place, TransitionId transition) const;
  /// Output minus input, without the guard; null if they are the same term.
  Expr effect(PlaceId place, TransitionId transition) const;
  /// The effects that are not null.
  std::map<PlaceId, Expr> effects(TransitionId transition) const;
  /// H[p,t]: the effect, restricted to the guard.
  Expr incidence(PlaceId place, TransitionId transition) const;
  bool has_priorities() const;
  /// Whether some transition has a higher priority.
  bool is_outranked(TransitionId id) const;
  /// For each inhibitor arc, a formula on the transition's positions: the arc does not block the instance.
  std::vector<Expr> uninhibited(TransitionId id) const;
  /// A formula on the transition's positions: the guard, inputs and inhibitors allow the instance.
  Expr has_concession(TransitionId id) const;
  /// A closed formula: some instance has concession, and none of a higher priority has.
  Expr enabled(TransitionId id) const;
};

/// A bag for each place, by its PlaceId.
using Marking = std::vector<Bag>;

/// A transition instance.
struct Firing {
  TransitionId transition{};
  Token binding;
  friend auto operator<=>(const Firing&, const Firing&) = default;
};

}  // namespace symprove
