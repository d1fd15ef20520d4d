#include "theories/induction/refutation/unrolling.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/refutation/steps.hpp"

namespace symprove {
namespace {

constexpr std::int64_t most_unrolled_cells = 1000;

/// One firing of the run. The unknown number `choice` says which transition it is.
struct Move {
  Expr choice;
  std::vector<std::vector<Expr>> bindings;  // by transition
};

class Unrolling {
 public:
  Unrolling(const System& system, const World& world, smt::Solver& solver)
      : system_(system),
        net_(system.net()),
        instance_(world, solver),
        leaves_(system.unknowns().begin(), system.unknowns().end()) {
    instance_.require(system.start_condition());
    for (const PlaceId place : net_.place_ids()) {
      const bool is_free = starts_freely(system.initially(), place);
      marking_.emplace(net_.marking(place), is_free ? net_.marking(place) : net_[place].initial);
    }
  }

  std::optional<ProposedRun> breaking(const Expr& invariant) {
    const smt::Term broken = smt::negation(instance_.formula(substitute(invariant, marking_)));
    const std::optional<counting::Values> values = instance_.smallest(leaves_, {broken});
    const std::optional<State> start = values ? system_.start_of(instance_.world(), *values) : std::nullopt;
    if (!start) return std::nullopt;
    ProposedRun run{*start};
    for (const Move& move : moves_) {
      const auto chosen = static_cast<std::size_t>(*token_count(values->at(move.choice)).to_int64());
      run.firings.push_back({TransitionId(chosen), binding_in(*values, move.bindings.at(chosen))});
    }
    return run;
  }

  void add_move() {
    const std::string stem = "#" + std::to_string(moves_.size()) + " ";
    Move& move = moves_.emplace_back(Move{build::symbol(stem, {})});
    std::map<Expr, Expr> next;
    for (const auto& [place, now] : marking_)
      next.emplace(place, build::symbol(stem + place.name(), place.target()));
    std::vector<Expr> choices;
    for (const TransitionId transition : net_.transition_ids()) {
      const Effect effect = effect_of(net_, transition, stem + std::to_string(choices.size()) + ".");
      std::vector<Expr> conditions{build::equal(move.choice, build::number(std::ssize(choices))),
                                   effect.concession, has_priority(transition)};
      for (const auto& [place, then] : next) {
        conditions.push_back(
            build::equal(then, effect.after.contains(place) ? effect.after.at(place) : place));
      }
      choices.push_back(substitute(build::conjunction(conditions), marking_));
      move.bindings.push_back(effect.binding);
      leaves_.insert(leaves_.end(), effect.binding.begin(), effect.binding.end());
    }
    leaves_.push_back(move.choice);
    instance_.require(build::disjunction(choices));
    marking_ = std::move(next);
  }

 private:
  Expr has_priority(TransitionId id) const {
    return net_.is_outranked(id) ? net_.enabled(id) : build::truth(true);
  }

  const System& system_;
  const Net& net_;
  counting::Instance instance_;
  std::vector<Expr> leaves_;
  std::map<Expr, Expr> marking_;  // after the moves so far
  std::vector<Move> moves_;
};

}  // namespace

std::optional<ProposedRun> unroll(const System& system, const World& world, const Expr& invariant,
                                  std::size_t depth, smt::Solver& solver) {
  if (system.cells(world) > most_unrolled_cells) throw Undecided("the marking is too large to write out");
  Unrolling unrolling(system, world, solver);
  for (std::size_t length = 0;; ++length) {
    if (std::optional<ProposedRun> run = unrolling.breaking(invariant)) return run;
    if (length == depth) return std::nullopt;
    unrolling.add_move();
  }
}

}  // namespace symprove
