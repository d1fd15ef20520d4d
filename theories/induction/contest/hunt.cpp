// Distances only steer. Whether a target is met is for `holds`, and then for the referee.
#include "theories/induction/contest/hunt.hpp"

#include <algorithm>
#include <bit>

namespace symprove::contest {
namespace {

using Kind = Predicate::Kind;

constexpr double far = 1e18;

}  // namespace

Hunt::Hunt(const Task& task, Technique technique, std::uint64_t seed)
    : task_(task),
      technique_(technique),
      walk_(game::Simulator(task.net, task.world), seed),
      referee_(task),
      ever_changes_(task.net.places.size()) {
  game::Simulator& simulator = walk_.simulator();
  simulator.load_initial();
  for (const game::PlaceTokens& place : simulator.tokens()) initial_tokens_ += place.entries().size();
  for (const TransitionId id : task.net.transition_ids()) {
    for (const auto& change : simulator.changes(id)) ever_changes_[change.place] = true;
  }
}

std::uint64_t Hunt::some_length(std::uint64_t most) {
  return std::uint64_t{1} << below(std::bit_width(std::clamp<std::uint64_t>(most, 1, longest_walk)));
}

void Hunt::watch(std::span<const std::size_t> questions, Findings& findings) {
  watched_.clear();
  for (const std::size_t question : questions) watched_.push_back({question});
  findings_ = &findings;
}

void Hunt::look(bool at_all) {
  std::erase_if(watched_, [&](Watched& watched) {
    if (!at_all && watched.due > length()) return false;
    const Predicate& target = task_.questions[watched.question].target;
    const double away = distance(target);
    watched.due = length() + stride(away, length());
    if (away > 0 || !holds(target, observe(walk_.simulator()))) return false;
    findings_->answers[watched.question] = referee_.confirm(watched.question, walk_.firings(), technique_);
    return true;
  });
}

std::optional<TransitionId> Hunt::step() {
  const std::optional<TransitionId> fired = length() < longest_walk ? walk_.step() : std::nullopt;
  look(!fired);
  return fired;
}

void Hunt::rewind(std::size_t length) {
  referee_.forget_beyond(length);
  for (Watched& watched : watched_) watched.due = std::min(watched.due, length + 1);
  walk_.simulator().meter().spend(1);
  if (length > 0 || 4 * this->length() <= initial_tokens_) return walk_.rewind(length);
  walk_.simulator().load_initial();
  walk_.forget_firings();
}

std::size_t Hunt::stride(double distance, std::size_t walked) {
  return 1 + static_cast<std::size_t>(std::min(distance / 4, static_cast<double>(walked) / 8));
}

double Hunt::distance(const Predicate& predicate) {
  walk_.simulator().meter().spend(predicate.is_junction() ? 1 : 0);
  double result = predicate.kind == Kind::Any ? far : 0;
  switch (predicate.kind) {
    case Kind::Enabled: return distance_to_enable(predicate.transition);
    case Kind::Disabled: return distance_to_disable(predicate.transition);
    case Kind::All:
      for (const Predicate& operand : predicate.operands) result += distance(operand);
      return result;
    case Kind::Any:
      for (const Predicate& operand : predicate.operands) {
        if ((result = std::min(result, distance(operand))) == 0) break;
      }
      return result;
    case Kind::AtMost: break;
  }
  for (const auto& [place, factor] : predicate.factors) result += static_cast<double>(factor) * tokens(place);
  const std::optional<std::int64_t> bound = predicate.bound.to_int64();
  return std::max(0.0, result - (bound ? static_cast<double>(*bound) : predicate.bound.sign() * far));
}

double Hunt::distance_to_enable(TransitionId id) {
  if (walk_.simulator().is_enabled(id)) return 0;
  const auto is_starved = [&](const Arc& arc) {
    return arc.kind == ArcKind::Input && tokens(arc.place) == 0;
  };
  return 1 + static_cast<double>(std::ranges::count_if(task_.net[id].arcs, is_starved));
}

double Hunt::distance_to_disable(TransitionId id) {
  if (!walk_.simulator().is_enabled(id)) return 0;
  double fewest = far;
  for (const Arc& arc : task_.net[id].arcs) {
    if (arc.kind == ArcKind::Input && ever_changes_[index_of(arc.place)])
      fewest = std::min(fewest, tokens(arc.place));
  }
  return fewest == far ? 1 : std::max(fewest, 1.0);
}

}  // namespace symprove::contest
