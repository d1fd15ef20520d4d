// One long walk often meets several targets, so the replay goes on from where the last one ended.
#include "theories/induction/contest/referee.hpp"

namespace symprove::contest {

Observation observe(game::Simulator& simulator) {
  return {[&simulator](PlaceId id) { return Integer(simulator.tokens()[index_of(id)].total()); },
          [&simulator](TransitionId id) { return simulator.is_enabled(id); }};
}

Answer Referee::confirm(std::size_t question, std::span<const Firing> firings, Technique technique) {
  if (!replay_) replay_.emplace(task_.net, task_.world, initial_marking(task_.net, task_.world));
  for (const Firing& firing : firings.subspan(replay_->length())) replay_->step(firing);
  const Predicate& target = task_.questions[question].target;
  if (target.tests_transitions()) {
    if (!matcher_) matcher_.emplace(task_.net, task_.world);
    matcher_->load(replay_->marking());
  }
  const Observation end{[&](PlaceId id) { return token_count(replay_->marking()[index_of(id)]); },
                        [&](TransitionId id) { return is_enabled(id); }};
  if (!holds(target, end)) throw Undecided("a trace missed its target when replayed");
  Answer answer{true, technique, firings.size()};
  if (task_.keep_traces) answer.trace.assign(firings.begin(), firings.end());
  return answer;
}

bool Referee::is_enabled(TransitionId id) {
  if (!matcher_->is_enabled(id)) return false;
  if (has_concession(task_.net, task_.world, replay_->marking(), {id, matcher_->witness(id)})) return true;
  throw Undecided("a binding that was found had no concession when checked");
}

void Referee::forget_beyond(std::size_t length) {
  if (replay_ && replay_->length() > length) replay_.reset();
}

}  // namespace symprove::contest
