#include "engine/derivation.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_set>
#include <utility>

namespace symprove::engine {
namespace {

std::span<const Event> events_of(const Journal& journal, History history) {
  return std::span(journal).subspan(history.first, history.last - history.first);
}

/// One level of a replay: a term, and what is yet to happen to it. The first event is under way.
struct Level {
  Term term{};
  std::span<const Event> events;
};

/// The term at each level, and last `inmost`, if that were the part that the innermost level works on.
std::vector<Term> terms_around(Store& store, std::span<const Level> levels, Term inmost) {
  std::vector<Term> terms(levels.size() + 1, inmost);
  for (std::size_t i = levels.size(); i-- > 0;) {
    const Event& event = levels[i].events.front();
    terms[i] = replace_part(store, levels[i].term, event.part, terms[i + 1], event.at);
  }
  return terms;
}

/// A part that merges with the term around it has no position of its own; it only shifts those inside it.
Position position_of(const Store& store, std::span<const Level> levels, std::span<const Term> terms) {
  Position position;
  Term whole = terms[0];
  std::uint32_t shift = 0;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const Term part = terms[i + 1];
    shift += levels[i].events.front().at;
    if (part == whole || store.merges(whole, part)) continue;
    const std::span<const Term> operands = store.operands(whole);
    if (is_commutative(store.laws(whole))) {
      shift = static_cast<std::uint32_t>(std::ranges::find(operands, part) - operands.begin());
    }
    position.push_back(std::exchange(shift, 0));
    whole = part;
  }
  return position;
}

}  // namespace

Derivation::Derivation(std::shared_ptr<const Journal> journal, Term start, History history)
    : journal_(std::move(journal)), start_(start), history_(history) {}

std::vector<RuleId> Derivation::rules_of(Event::Kind kind) const {
  if (history_.empty()) return {};
  return rules_in(*journal_, events_of(*journal_, history_), kind);
}

std::vector<Step> Derivation::steps(Store& store, std::size_t limit) const {
  std::vector<Step> steps;
  if (history_.empty()) return steps;
  std::vector<Level> levels{{start_, events_of(*journal_, history_)}};
  const auto finish_event = [&](Level& level) {
    const Event& event = level.events.front();
    if (event.part != event.result)
      level.term = replace_part(store, level.term, event.part, event.result, event.at);
    level.events = level.events.subspan(1);
  };
  while (!levels.empty() && steps.size() < limit) {
    if (levels.back().events.empty()) {
      levels.pop_back();
      if (!levels.empty()) finish_event(levels.back());
      continue;
    }
    const Event& event = levels.back().events.front();
    if (event.kind == Event::Kind::Inside && event.part != event.result) {
      levels.push_back({event.part, events_of(*journal_, event.inner)});
      continue;
    }
    if (event.kind == Event::Kind::Rule || event.kind == Event::Kind::Theory) {
      const std::vector<Term> before = terms_around(store, levels, event.part);
      steps.push_back({event.kind == Event::Kind::Rule ? std::optional(event.rule) : std::nullopt,
                       position_of(store, levels, before), event.part, event.result, before[0],
                       terms_around(store, levels, event.result)[0]});
    }
    finish_event(levels.back());
  }
  return steps;
}

std::vector<RuleId> rules_in(const Journal& journal, std::span<const Event> events, Event::Kind kind) {
  std::vector<RuleId> rules;
  std::unordered_set<const Event*> visited;
  std::vector<std::span<const Event>> unread{events};
  while (!unread.empty()) {
    const std::span<const Event> rest = unread.back();
    unread.pop_back();
    // Histories that share an event share all that follows it.
    if (rest.empty() || !visited.insert(rest.data()).second) continue;
    const Event& event = rest.front();
    if (event.kind == kind && std::ranges::find(rules, event.rule) == rules.end())
      rules.push_back(event.rule);
    unread.push_back(rest.subspan(1));
    unread.push_back(events_of(journal, event.inner));
  }
  return rules;
}

Term replace_part(Store& store, Term term, Term part, Term replacement, std::size_t at) {
  if (part == term) return replacement;
  const std::span<const Term> operands = store.operands(term);
  const std::span<const Term> removed = store.pieces(term, part);
  std::vector<Term> result;
  if (is_commutative(store.laws(term))) {
    std::ranges::set_difference(operands, removed, std::back_inserter(result));
    result.push_back(replacement);
  } else {
    std::ranges::copy(operands.first(at), std::back_inserter(result));
    result.push_back(replacement);
    std::ranges::copy(operands.subspan(at + removed.size()), std::back_inserter(result));
  }
  return store.with_operands(term, result);
}

}  // namespace symprove::engine
