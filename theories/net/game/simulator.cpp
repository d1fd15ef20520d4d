// More tokens help a transition that takes from the place and hinder one that it inhibits; fewer do the
// reverse.
#include "theories/net/game/simulator.hpp"

#include <algorithm>
#include <map>

#include "theories/functions/build.hpp"

namespace symprove::game {

Simulator::Simulator(const Net& net, const World& world)
    : net_(&net), world_(&world), meter_(world.deadline()), watchers_(net.places.size()) {
  for (const Place& place : net.places) tokens_.emplace_back(Numbering(place.domain, world));
  std::map<int, std::vector<TransitionId>, std::greater<>> by_priority;
  for (const TransitionId id : net.transition_ids()) {
    add_transition(id);
    by_priority[net[id].priority].push_back(id);
  }
  for (auto& level : by_priority) levels_.push_back(std::move(level.second));
}

void Simulator::add_transition(TransitionId id) {
  const Transition& transition = (*net_)[id];
  transitions_.push_back({Matcher(transition, *world_)});
  for (const Arc& arc : transition.arcs) {
    Watchers& watchers = watchers_[index_of(arc.place)];
    if (arc.kind == ArcKind::Input) watchers.takers.push_back(index_of(id));
    if (arc.inhibits()) watchers.inhibited.push_back(index_of(id));
  }
  for (const auto& [place, effect] : net_->effects(id)) {
    transitions_.back().changes.push_back({index_of(place), ArcFunction(effect, *world_)});
  }
}

Marking Simulator::marking() const {
  Marking marking;
  for (std::size_t place = 0; place < tokens_.size(); ++place) marking.push_back(bag(place));
  return marking;
}

void Simulator::load(std::size_t place, std::span<const Entry> entries) {
  meter_.spend(entries.size() / 4);
  distinct_tokens_ = distinct_tokens_ - tokens_[place].entries().size() + entries.size();
  check_distinct_tokens(distinct_tokens_);
  tokens_[place].assign(entries);
  note_change(place, true, true);
}

void Simulator::load(const Marking& marking) {
  for (std::size_t place = 0; place < tokens_.size(); ++place) {
    load(place, tokens_[place].numbering().encode(marking[place]));
  }
}

void Simulator::load_initial() {
  for (std::size_t place = 0; place < tokens_.size(); ++place) {
    if (place == initial_.size()) {
      ArcFunction(net_->places[place].initial, *world_).evaluate({}, effect_);
      initial_.push_back(effect_);
    }
    load(place, initial_[place]);
  }
}

bool Simulator::has_concession(TransitionId id) {
  TransitionState& transition = transitions_[index_of(id)];
  if (transition.status == Status::OnceWitnessed &&
      transition.matcher.accepts(tokens_, transition.witness, meter_)) {
    transition.status = Status::Witnessed;
  }
  return transition.status == Status::Witnessed || search(transition, nullptr);
}

bool Simulator::search(TransitionState& transition, Random* random) {
  if (transition.status == Status::Blocked) return false;
  transition.status = Status::Unknown;  // in case the search is interrupted
  const bool found = transition.matcher.find(tokens_, transition.witness, meter_, random);
  transition.status = found ? Status::Witnessed : Status::Blocked;
  return found;
}

bool Simulator::is_preempted(TransitionId id) {
  for (const std::vector<TransitionId>& level : levels_) {
    if ((*net_)[level.front()].priority <= (*net_)[id].priority) break;
    if (std::ranges::any_of(level, [&](TransitionId other) { return has_concession(other); })) return true;
  }
  return false;
}

bool Simulator::is_enabled(const Firing& firing) {
  return transitions_[index_of(firing.transition)].matcher.accepts(tokens_, firing.binding, meter_) &&
         !is_preempted(firing.transition);
}

bool Simulator::for_each_enabled(const FiringVisitor& visitor) {
  bool any = false;
  for (auto level = levels_.begin(); level != levels_.end() && !any; ++level) {
    for (const TransitionId id : *level) {
      TransitionState& transition = transitions_[index_of(id)];
      if (transition.status == Status::Blocked) continue;
      bool found = false;
      const auto visit = [&](const Token& binding) {
        found = true;
        return visitor(id, binding);
      };
      if (!transition.matcher.for_each(tokens_, meter_, std::cref(visit))) return false;
      if (!found) transition.status = Status::Blocked;
      any |= found;
    }
  }
  return true;
}

void Simulator::apply(TransitionId id, const Token& binding, Count sign) {
  ++clock_;
  for (const auto& [place, function] : changes(id)) {
    function.evaluate(binding, effect_);
    bool gained = false;
    bool lost = false;
    distinct_tokens_ -= tokens_[place].entries().size();
    for (const auto& [code, count] : effect_) {
      tokens_[place].add(code, checked_product(sign, count));
      (sign * count > 0 ? gained : lost) = true;
    }
    distinct_tokens_ += tokens_[place].entries().size();
    note_change(place, gained, lost);
    meter_.spend(effect_.size());
  }
  check_distinct_tokens(distinct_tokens_);
}

void Simulator::note_change(std::size_t place, bool gained, bool lost) {
  const auto& [takers, inhibited] = watchers_[place];
  if (gained) revise(takers, inhibited);
  if (lost) revise(inhibited, takers);
}

void Simulator::revise(std::span<const std::size_t> helped, std::span<const std::size_t> hindered) {
  for (const std::size_t index : helped) {
    transitions_[index].helped_at = clock_;
    if (transitions_[index].status == Status::Blocked) transitions_[index].status = Status::Unknown;
  }
  for (const std::size_t index : hindered) {
    if (transitions_[index].status == Status::Witnessed) transitions_[index].status = Status::OnceWitnessed;
  }
}

}  // namespace symprove::game
