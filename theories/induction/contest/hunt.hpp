// A walk from the initial marking that watches for the targets of the open questions.
//
// The distance of a predicate is 0 where it holds, and otherwise guesses how many tokens must move. A far
// target is looked at less often, which lets a walk of a million firings run at the token game's own speed.
#pragma once

#include <cstdint>
#include <vector>

#include "theories/induction/contest/referee.hpp"
#include "theories/net/game/walk.hpp"

namespace symprove::contest {

class Hunt {
 public:
  static constexpr std::size_t longest_walk = std::size_t{1} << 21U;

  Hunt(const Task& task, Technique technique, std::uint64_t seed);

  game::Walk& walk() { return walk_; }
  std::size_t length() const { return walk_.firings().size(); }
  std::uint64_t spent() { return walk_.simulator().meter().spent(); }
  /// From 0 up to, but not including, `bound`.
  std::uint64_t below(std::uint64_t bound) { return walk_.random()() % bound; }
  /// A power of two from 1 up to `most`, each as likely as the others.
  std::uint64_t some_length(std::uint64_t most);

  /// From now on, a target of these questions that the walk meets is answered in `findings`.
  void watch(std::span<const std::size_t> questions, Findings& findings);
  bool is_watching() const { return !watched_.empty(); }
  /// Looks at the targets that are due, or at all of them.
  void look(bool at_all = false);
  /// Takes a random step and looks. Nothing if the walk cannot go on.
  std::optional<TransitionId> step();
  void rewind(std::size_t length);

  double distance(const Predicate& predicate);
  /// How many firings a walk may take before it looks again at a target this far away.
  static std::size_t stride(double distance, std::size_t walked);

 private:
  struct Watched {
    std::size_t question;
    std::size_t due = 0;
  };

  double tokens(PlaceId id) { return static_cast<double>(walk_.simulator().tokens()[index_of(id)].total()); }
  double distance_to_enable(TransitionId id);
  double distance_to_disable(TransitionId id);

  Task task_;
  Technique technique_;
  game::Walk walk_;
  Referee referee_;
  std::vector<bool> ever_changes_;  // by place
  std::size_t initial_tokens_ = 0;
  std::vector<Watched> watched_;
  Findings* findings_ = nullptr;
};

}  // namespace symprove::contest
