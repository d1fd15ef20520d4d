// The record of how a term was rewritten.
//
// The rewriter writes a journal in which a subterm's history is kept once, however often the subterm recurs.
// A remembered normal form therefore still knows the rules that it rests on. Positions and whole terms cost
// more, and are worked out by replaying the journal when someone asks for the steps.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/rule.hpp"
#include "engine/term.hpp"

namespace symprove::engine {

/// Operand indices, from the root down.
using Position = std::vector<std::uint32_t>;

struct Step {
  std::optional<RuleId> rule;  ///< Nothing for the theory's normaliser.
  /// The subterm of `before` that is the redex, or has the redex's operands among its own.
  Position position;
  Term redex{};
  Term replacement{};
  Term before{};  ///< The whole term.
  Term after{};
};

/// Consecutive events of a journal.
struct History {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  bool empty() const { return first == last; }
};

struct Event {
  enum class Kind : std::uint8_t {
    Rule,       ///< `rule` turned `part` into `result`.
    Theory,     ///< The normaliser did.
    Inside,     ///< The events of `inner` did.
    Condition,  ///< The events of `inner` helped to establish the next rule's condition.
    Abandoned,  ///< The search for a match of `rule` was cut short.
  };
  Kind kind = Kind::Rule;
  RuleId rule{};
  Term part{};  ///< The term at hand, one of its operands, or several of them under its operator.
  Term result{};
  History inner;
  std::uint32_t at = 0;  ///< Where `part` starts among the operands, if their order matters.
};

using Journal = std::vector<Event>;

class Derivation {
 public:
  Derivation() = default;
  Derivation(std::shared_ptr<const Journal> journal, Term start, History history);

  /// Every rule that the result rests on, those used for conditions included, once each, by first use.
  std::vector<RuleId> rules_used() const { return rules_of(Event::Kind::Rule); }
  /// The rules whose search for a match was cut short.
  std::vector<RuleId> rules_abandoned() const { return rules_of(Event::Kind::Abandoned); }
  /// The first `limit` steps, without those taken for conditions. Each starts where the last one ended.
  std::vector<Step> steps(Store& store, std::size_t limit = 10'000) const;

 private:
  std::vector<RuleId> rules_of(Event::Kind kind) const;

  std::shared_ptr<const Journal> journal_;
  Term start_{};
  History history_;
};

/// The rules of the events of one kind, among `events` and all that they refer to, by first use.
std::vector<RuleId> rules_in(const Journal& journal, std::span<const Event> events, Event::Kind kind);

/// `term` with `part` replaced once. `part` and `at` are as in Event.
Term replace_part(Store& store, Term term, Term part, Term replacement, std::size_t at);

}  // namespace symprove::engine
