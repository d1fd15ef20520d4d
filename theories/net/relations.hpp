// The structural relations between the instances of a net's nodes, as terms of the calculus.
//
// Each is a set-valued function into the instances of a transition t. The first two start from a token of a
// place, and the others from an instance of a transition u. A binding that its guard forbids is related to
// nothing. Priorities play no part. The terms are built from the arcs, and are not simplified.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "theories/net/net.hpp"

namespace symprove {

enum class Relation : std::uint8_t {
  AddedBy,           ///< (H+)': the instances of t that put the token.
  RemovedBy,         ///< (H-)': those that take it.
  Conflict,          ///< Those that remove an input of u's instance, or add to an inhibitor; never itself.
  CausalConnection,  ///< Those that add one of its inputs, or remove from an inhibitor.
  MutualExclusion,   ///< One of the two needs at least w tokens where the other is inhibited by weight w.
};

inline constexpr std::array all_relations{Relation::AddedBy, Relation::RemovedBy, Relation::Conflict,
                                          Relation::CausalConnection, Relation::MutualExclusion};

/// Its name in rule files, such as `added_by`.
std::string_view name_of(Relation relation);
constexpr bool starts_from_place(Relation relation) { return relation <= Relation::RemovedBy; }

/// From the domain of node `from`, a place or a transition as the relation requires, to that of `t`. The
/// result is plainly null if the two share no arcs of the right kinds.
Expr relation_term(const Net& net, Relation relation, std::size_t from, TransitionId t);

}  // namespace symprove
