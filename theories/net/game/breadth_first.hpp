// Breadth-first search of the reachable markings, one marking at a time.
//
// Far fewer bags occur in one place than there are markings. So each bag is stored once, and a marking is
// the numbers of its bags. A successor then costs only the places that the firing changes.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "theories/net/exploration.hpp"
#include "theories/net/game/sequence_set.hpp"
#include "theories/net/game/simulator.hpp"

namespace symprove::game {

class BreadthFirst {
 public:
  /// Starts from the simulator's marking. From then on, only this search may change the simulator.
  BreadthFirst(Simulator simulator, ExplorationLimits limits);
  /// Starts from each of `starts`.
  BreadthFirst(const Net& net, const World& world, std::span<const Marking> starts, ExplorationLimits limits);

  /// Moves to the next marking that was found. False if there is none.
  bool next();
  /// Finds the successors of the current marking, as far as the limits allow, and counts its firings.
  std::uint64_t expand();

  /// Holds the current marking.
  Simulator& simulator() { return simulator_; }
  /// A number for the current bag of a place. Equal bags have equal numbers.
  std::uint64_t bag_number(std::size_t place) const { return current_[place]; }
  std::size_t found() const { return markings_.size(); }
  /// Exhausted, unless a limit has kept a marking out.
  SearchEnd end() const { return end_; }
  /// A shortest trace to the current marking.
  Trace trace();

 private:
  using Id = SequenceSet::Id;
  using Sequence = std::vector<std::uint64_t>;

  void add_start();
  void add(const Sequence& marking, Id parent);
  void load(Id id);
  Id number_bag(std::span<const Entry> bag, std::span<const Entry> change);
  const Sequence& successor(TransitionId id, const Token& binding);

  Simulator simulator_;
  ExplorationLimits limits_;
  SearchEnd end_ = SearchEnd::Exhausted;
  SequenceSet bags_;
  SequenceSet markings_;
  std::deque<Id> parents_;  // a start is its own parent
  Id visited_ = 0;
  Sequence current_;
  std::vector<Entries> current_bags_;  // sorted
  Sequence marking_buffer_;
  Sequence bag_buffer_;
  Entries change_buffer_;
};

}  // namespace symprove::game
