// The token game: one marking that changes in place, and the instances that it enables.
//
// It remembers for each transition a binding with concession, or that there is none, until a firing changes
// a place in the direction that could alter that. The net and the World must outlive it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "theories/net/game/matcher.hpp"

namespace symprove::game {

/// Returns whether to go on.
using FiringVisitor = std::function<bool(TransitionId, const Token&)>;

class Simulator {
 public:
  /// Output minus input, at a place where they are not the same term.
  struct Change {
    std::size_t place;
    ArcFunction function;
  };

  /// Starts with no token.
  Simulator(const Net& net, const World& world);

  const Net& net() const { return *net_; }
  const Tokens& tokens() const { return tokens_; }
  Meter& meter() { return meter_; }
  Bag bag(std::size_t place) const { return tokens_[place].numbering().decode(tokens_[place].entries()); }
  Marking marking() const;

  void load(std::size_t place, std::span<const Entry> entries);
  void load(const Marking& marking);
  void load_initial();

  /// The transitions by priority, highest first.
  const std::vector<std::vector<TransitionId>>& levels() const { return levels_; }
  /// Whether some instance has concession. Ignores priorities.
  bool has_concession(TransitionId id);
  /// Whether it is known, without a search, that none has.
  bool is_blocked(TransitionId id) const { return transitions_[index_of(id)].status == Status::Blocked; }
  /// Whether a transition of a higher priority has concession.
  bool is_preempted(TransitionId id);
  bool is_enabled(TransitionId id) { return has_concession(id) && !is_preempted(id); }
  bool is_enabled(const Firing& firing);
  /// After `has_concession` or `draw` said yes: such a binding.
  const Token& witness(TransitionId id) const { return transitions_[index_of(id)].witness; }
  /// Like `has_concession`, and finds the witness anew: at random, or else among the newest tokens.
  bool draw(TransitionId id, Random* random) { return search(transitions_[index_of(id)], random); }
  /// Whether the last firing changed a place in the transition's favour.
  bool was_just_helped(TransitionId id) const { return transitions_[index_of(id)].helped_at == clock_; }
  /// The instances that may fire, priorities respected. False if the visitor stopped.
  bool for_each_enabled(const FiringVisitor& visitor);

  std::span<const Change> changes(TransitionId id) const { return transitions_[index_of(id)].changes; }
  /// With no check.
  void fire(TransitionId id, const Token& binding) { apply(id, binding, 1); }
  void undo(TransitionId id, const Token& binding) { apply(id, binding, -1); }

 private:
  enum class Status : std::uint8_t { Unknown, Blocked, Witnessed, OnceWitnessed };
  struct TransitionState {
    Matcher matcher;
    std::vector<Change> changes;
    Status status = Status::Unknown;
    Token witness;
    std::uint64_t helped_at = 0;
  };
  /// The transitions that test a place.
  struct Watchers {
    std::vector<std::size_t> takers;
    std::vector<std::size_t> inhibited;
  };

  void add_transition(TransitionId id);
  void apply(TransitionId id, const Token& binding, Count sign);
  bool search(TransitionState& transition, Random* random);
  void revise(std::span<const std::size_t> helped, std::span<const std::size_t> hindered);
  void note_change(std::size_t place, bool gained, bool lost);

  const Net* net_;
  const World* world_;
  Meter meter_;
  Tokens tokens_;
  std::size_t distinct_tokens_ = 0;
  std::vector<TransitionState> transitions_;
  std::vector<Watchers> watchers_;
  std::vector<std::vector<TransitionId>> levels_;
  std::uint64_t clock_ = 0;       // counts firings
  std::vector<Entries> initial_;  // by place, once it has been loaded
  Entries effect_;
};

}  // namespace symprove::game
