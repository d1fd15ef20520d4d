#include "theories/induction/footprint.hpp"

#include <algorithm>
#include <set>

#include "theories/functions/substitute.hpp"
#include "theories/induction/symbolic_firing.hpp"

namespace symprove {

std::vector<PlaceId> places_of(const Expr& formula) {
  std::vector<PlaceId> places;
  for (const Expr& place : collect(formula, Op::Place)) places.push_back(place.place());
  std::ranges::sort(places);
  return places;
}

Footprint::Footprint(const Net& net) : changers_(net.places.size()) {
  for (const TransitionId transition : net.transition_ids()) {
    for (const PlaceId place : changed_places(net, transition))
      changers_[index_of(place)].push_back(transition);
  }
}

std::vector<TransitionId> Footprint::affecting(const Expr& formula) const {
  std::set<TransitionId> found;
  for (const PlaceId place : places_of(formula)) {
    found.insert(changers_[index_of(place)].begin(), changers_[index_of(place)].end());
  }
  return {found.begin(), found.end()};
}

}  // namespace symprove
