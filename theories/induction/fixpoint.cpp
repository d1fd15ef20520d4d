#include "theories/induction/fixpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "theories/induction/footprint.hpp"
#include "theories/induction/lanes.hpp"

namespace symprove {
namespace {

/// With more invariants than this, a case first tries those that share a place with it.
constexpr std::size_t few_hypotheses = 16;
constexpr std::size_t cases_per_lane_and_batch = 4;

using Indices = std::vector<std::size_t>;

struct CaseId {
  std::size_t invariant;
  std::size_t index;
};

ProofLine marking_line(const std::string& heading, const std::map<Expr, Expr>& marking) {
  ProofLine line{{heading}};
  for (const auto& [place, value] : marking) line.details.push_back({{Shown{place}, " = ", Shown{value}}});
  return line;
}

ProofLine step_line(const Net& net, const SymbolicFiring& firing, std::vector<ProofLine> proof) {
  ProofLine line{{"transition " + symprove::quoted(net[firing.transition].name)}};
  for (const Expr& variable : firing.binding) {
    line.pieces.insert(line.pieces.end(), {line.pieces.size() == 1 ? ", for any " : ", ", Shown{variable}});
  }
  if (!firing.before.empty()) line.details.push_back(marking_line("marking before firing", firing.before));
  if (!firing.after.empty()) line.details.push_back(marking_line("marking after firing", firing.after));
  std::ranges::move(proof, std::back_inserter(line.details));
  return line;
}

class Fixpoint {
 public:
  Fixpoint(const ProofContext& context, std::span<const Initially> initially,
           std::span<const Invariant> invariants, std::size_t given, const ProverOptions& options,
           const AllowedAxioms& allowed)
      : net_(*context.net),
        initially_(initially),
        invariants_(invariants),
        options_(options),
        states_(invariants.size()),
        readers_(net_.places.size()) {
    const Footprint footprint(net_);
    std::size_t count = 0;
    for (std::size_t i = 0; i < invariants.size(); ++i) {
      states_[i].places = places_of(invariants[i].formula);
      for (const PlaceId place : states_[i].places) readers_[index_of(place)].push_back(i);
      if (i < given) continue;
      open_cases(i, footprint);
      count += states_[i].cases.size();
    }
    while (lanes_.size() < lanes_for(count)) lanes_.emplace_back(context, options, allowed);
  }

  std::vector<Cases> run() {
    while (!waiting_.empty()) run_batch(next_batch());
    std::vector<Cases> result;
    result.reserve(states_.size());
    for (State& state : states_)
      result.push_back(state.stuck ? Cases(*state.stuck) : Cases(std::move(state.cases)));
    return result;
  }

 private:
  struct State {
    std::vector<PlaceId> places;
    std::vector<ProvedCase> cases;
    std::set<std::size_t> open;  // the cases that have no proof yet
    std::vector<CaseId> users;   // the cases whose proof has assumed it
    std::optional<Stuck> stuck;
  };

  void open_cases(std::size_t i, const Footprint& footprint) {
    const std::vector<TransitionId> affecting = footprint.affecting(invariants_[i].formula);
    std::set<TransitionId> transitions(affecting.begin(), affecting.end());
    if (const auto& script = invariants_[i].script) {
      for (const ProofCase& each : script->cases) {
        if (each.transition) transitions.insert(*each.transition);
      }
    }
    State& state = states_[i];
    state.cases.emplace_back();
    for (const TransitionId transition : transitions) {
      state.cases.push_back({transition});
      if (!firings_.contains(transition)) firings_.emplace(transition, fire_symbolically(net_, transition));
    }
    for (std::size_t index = 0; index < state.cases.size(); ++index) state.open.insert(index);
    waiting_.insert(i);
  }

  /// Whole invariants in file order, so that a timeout finds the first ones settled.
  std::vector<CaseId> next_batch() {
    std::vector<CaseId> batch;
    while (!waiting_.empty() && batch.size() <= (lanes_.size() - 1) * cases_per_lane_and_batch) {
      const std::size_t i = waiting_.extract(waiting_.begin()).value();
      if (options_.progress) options_.progress(fmt::format("proving {}", invariants_[i].name));
      for (const std::size_t index : std::exchange(states_[i].open, {})) batch.push_back({i, index});
    }
    return batch;
  }

  void run_batch(const std::vector<CaseId>& batch) {
    std::vector<std::optional<Stuck>> failures(batch.size());
    run_lanes(lanes_.size(), options_.jobs, [&](std::size_t lane) {
      std::set<std::size_t> failed;
      for (std::size_t k = lane; k < batch.size(); k += lanes_.size()) {
        if (failed.contains(batch[k].invariant)) continue;
        failures[k] = prove_case(lanes_[lane], batch[k].invariant, case_at(batch[k]));
        if (failures[k]) failed.insert(batch[k].invariant);
      }
    });
    for (const CaseId id : batch) {
      for (const std::size_t support : case_at(id).supports) states_[support].users.push_back(id);
    }
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (failures[k]) withdraw(batch[k].invariant, *failures[k]);
    }
  }

  ProvedCase& case_at(CaseId id) { return states_[id.invariant].cases[id.index]; }

  void withdraw(std::size_t i, const Stuck& stuck) {
    if (states_[i].stuck) return;
    states_[i].stuck = stuck;
    waiting_.erase(i);
    for (const CaseId user : states_[i].users) {
      if (states_[user.invariant].stuck || std::ranges::count(case_at(user).supports, i) == 0) continue;
      states_[user.invariant].open.insert(user.index);
      waiting_.insert(user.invariant);
    }
  }

  std::optional<Stuck> prove_case(Discharger& discharger, std::size_t i, ProvedCase& proved) const {
    const Invariant& invariant = invariants_[i];
    const ProofCase* steps = invariant.script ? invariant.script->find(proved.transition) : nullptr;
    proved.supports.clear();
    Discharged result = proved.transition
                            ? prove_step(discharger, i, steps, proved)
                            : discharger.discharge(initial_obligation(net_, initially_, invariant.formula),
                                                   steps, invariant.name + " initially");
    if (auto* stuck = std::get_if<Stuck>(&result)) {
      stuck->transition = proved.transition;
      if (!stuck->unknown.where.known()) {
        stuck->unknown.where = proved.transition ? net_[*proved.transition].where : invariant.where;
      }
      return *stuck;
    }
    proved.justification = std::get<Justification>(std::move(result));
    if (options_.explain) {
      std::vector<ProofLine>& lines = proved.justification.proof;
      lines = {proved.transition ? step_line(net_, firings_.at(*proved.transition), lines)
                                 : ProofLine{{"initial marking"}, lines}};
    }
    return std::nullopt;
  }

  Discharged prove_step(Discharger& discharger, std::size_t i, const ProofCase* steps,
                        ProvedCase& proved) const {
    const SymbolicFiring& firing = firings_.at(*proved.transition);
    const auto attempt = [&](const Indices& others) {
      std::vector<Fact> facts;
      facts.reserve(others.size());
      for (const std::size_t other : others) facts.push_back(as_fact(invariants_[other]));
      Discharged result =
          discharger.discharge(invariant_step(firing, as_fact(invariants_[i]), facts), steps,
                               invariants_[i].name + " after " + net_[firing.transition].name);
      if (const auto* proof = std::get_if<Justification>(&result)) {
        const std::size_t first = 1 + firing.facts.size();
        for (const std::size_t used : proof->used_facts) {
          if (used >= first && used - first < others.size()) proved.supports.push_back(others[used - first]);
        }
      }
      return result;
    };
    // The steps of a script do not say which facts they used, so it first goes without the others.
    if (steps == nullptr && invariants_.size() <= few_hypotheses) return attempt(standing(i));
    const Indices first = steps != nullptr ? Indices() : neighbors(i, firing.transition);
    Discharged result = attempt(first);
    if (std::holds_alternative<Justification>(result)) return result;
    const Indices all = standing(i);
    return all == first ? result : attempt(all);
  }

  Indices standing(std::size_t except) const {
    Indices found;
    for (std::size_t i = 0; i < states_.size(); ++i) {
      if (i != except && !states_[i].stuck) found.push_back(i);
    }
    return found;
  }

  /// The first few standing invariants that read a place of the transition, and then of this invariant.
  Indices neighbors(std::size_t i, TransitionId transition) const {
    std::vector<PlaceId> places;
    for (const Arc& arc : net_[transition].arcs) places.push_back(arc.place);
    places.insert(places.end(), states_[i].places.begin(), states_[i].places.end());
    std::set<std::size_t> found;
    for (const PlaceId place : places) {
      for (const std::size_t reader : readers_[index_of(place)]) {
        if (found.size() == few_hypotheses) break;
        if (reader != i && !states_[reader].stuck) found.insert(reader);
      }
    }
    return {found.begin(), found.end()};
  }

  const Net& net_;
  std::span<const Initially> initially_;
  std::span<const Invariant> invariants_;
  const ProverOptions& options_;
  std::vector<State> states_;
  std::vector<Indices> readers_;  // by place
  std::map<TransitionId, SymbolicFiring> firings_;
  std::set<std::size_t> waiting_;  // the invariants that stand and have open cases
  std::deque<Discharger> lanes_;
};

}  // namespace

Fact as_fact(const Invariant& invariant) {
  return {(invariant.inferred ? "lemma " : "invariant ") + invariant.name, invariant.formula};
}

std::vector<Cases> largest_inductive_set(const ProofContext& context, std::span<const Initially> initially,
                                         std::span<const Invariant> invariants, std::size_t given,
                                         const ProverOptions& options, const AllowedAxioms& allowed) {
  return Fixpoint(context, initially, invariants, given, options, allowed).run();
}

}  // namespace symprove
