// The stack of rule contexts, and the normal forms remembered in each.
//
// All contexts share one table of notes, indexed by term. A note counts only if it bears the edition of the
// innermost context, so forgetting everything is a matter of starting a new edition. A context keeps the
// notes of outer contexts that it overwrites, and restores them when it closes.
#pragma once

#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "engine/derivation.hpp"
#include "engine/rule_index.hpp"

namespace symprove::engine {

/// What is known of a term's normal form.
struct Note {
  enum class Kind : std::uint8_t { Unknown, UnderWay, Known };
  Kind kind = Kind::Unknown;
  Term result{};
  History history;
};

/// The rules that are tried before a term's operands are rewritten, or those tried after: all of them.
enum class Phase : std::uint8_t { Before, After };

class Contexts {
 public:
  explicit Contexts(const Store& store) : before_(store), after_(store) {}

  RuleId add(Rule rule);
  void enable(RuleId id, bool enabled);
  /// It outlasts its context, for the sake of derivations.
  const Rule& rule(RuleId id) const { return entry(id).rule; }
  bool has_outermost_rules() const { return !before_.is_unused(); }
  /// The active rules that may match `term`, in the order in which to try them.
  std::vector<RuleId> candidates(Term term, Phase phase);
  /// Adds those that a new operand of `sum` brings.
  void add_candidates(Term sum, Term operand, std::vector<RuleId>& rules);

  void push();
  void pop();
  void forget() { stack_.back().edition = ++editions_; }

  Note note(Term term) const {
    const auto index = static_cast<std::size_t>(term);
    return index < notes_.size() && notes_[index].edition == stack_.back().edition ? notes_[index].note
                                                                                   : Note{};
  }
  /// Whether it is known to be in normal form, with nothing to record.
  bool is_plainly_normal(Term term) const {
    const Note known = note(term);
    return known.kind == Note::Kind::Known && known.history.empty();
  }
  void set_note(Term term, const Note& note) {
    const auto index = static_cast<std::size_t>(term);
    if (index >= notes_.size() || notes_[index].edition < stack_.back().first_edition) make_room(term);
    notes_[index] = {note, stack_.back().edition};
  }

 private:
  struct Entry {
    Rule rule;
    std::size_t context = 0;
    bool enabled = true;
  };
  struct DatedNote {
    Note note;
    std::uint32_t edition = 0;
  };
  struct Context {
    std::uint32_t first_edition = 0;  // a note of an earlier edition belongs to an outer context
    std::uint32_t edition = 1;
    std::vector<RuleId> rules;
    std::vector<std::pair<Term, DatedNote>> overwritten;
  };

  const Entry& entry(RuleId id) const { return rules_.at(static_cast<std::size_t>(id)); }
  void make_room(Term term);
  void put_in_order(std::vector<RuleId>& rules) const;

  std::deque<Entry> rules_;
  RuleIndex before_;
  RuleIndex after_;
  std::vector<Context> stack_{1};
  std::vector<DatedNote> notes_;
  std::uint32_t editions_ = 1;
};

}  // namespace symprove::engine
