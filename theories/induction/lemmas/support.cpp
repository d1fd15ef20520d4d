#include "theories/induction/lemmas/support.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "theories/induction/footprint.hpp"
#include "theories/induction/smt.hpp"

namespace symprove::lemmas {
namespace {

/// Formulas by index: the goal is 0, and the candidates follow.
using Selection = std::set<std::size_t>;

class SupportSearch {
 public:
  SupportSearch(const System& system, const Expr& goal, std::span<const Expr> known,
                std::span<const Expr> candidates, const Deadline& deadline)
      : system_(system),
        footprint_(system.net()),
        prover_(system.net().signature, {.deadline = deadline, .quick = true}),
        background_(system.assumptions().begin(), system.assumptions().end()),
        formulas_{goal} {
    for (const Expr& formula : known) background_.push_back({"invariant", formula});
    formulas_.insert(formulas_.end(), candidates.begin(), candidates.end());
  }

  Support run() {
    Support support;
    Selection available;
    for (std::size_t i = 0; i < formulas_.size(); ++i) available.insert(i);
    Closure closure = close(available);
    for (; closure.failed; closure = close(available)) {
      if (available.erase(*closure.failed) == 0) return support;
      if (*closure.failed > 0) support.dropped.push_back(formulas_[*closure.failed]);
    }
    Selection needed = closure.needed;
    for (std::size_t i = formulas_.size() - 1; i > 0; --i) {
      Selection fewer = needed;
      if (fewer.erase(i) == 0) continue;
      if (!available.contains(0)) fewer.erase(0);
      if (const Closure smaller = close(fewer); !smaller.failed) needed = smaller.needed;
    }
    support.found = true;
    for (const std::size_t i : needed) {
      if (i > 0) support.lemmas.push_back(formulas_[i]);
    }
    return support;
  }

 private:
  struct Closure {
    Selection needed;
    std::optional<std::size_t> failed;
  };
  /// What is known of one obligation: selections that were enough, and ones that were not.
  struct History {
    std::vector<Selection> enough;
    std::vector<Selection> too_few;
  };

  Closure close(const Selection& available) {
    Closure closure{{0}};
    for (std::vector<std::size_t> waiting{0}; !waiting.empty();) {
      const std::size_t i = waiting.back();
      waiting.pop_back();
      const std::optional<Selection> used = supports_of(i, available);
      if (!used) return {.failed = i};
      std::ranges::copy_if(*used, std::back_inserter(waiting),
                           [&](std::size_t k) { return closure.needed.insert(k).second; });
    }
    return closure;
  }

  /// A goal that is not available as a hypothesis is deduced from the lemmas.
  std::optional<Selection> supports_of(std::size_t i, const Selection& available) {
    if (!available.contains(i)) return prove(i, std::nullopt, available);
    if (i > 0 && !holds_initially(i)) return std::nullopt;
    Selection all;
    for (const TransitionId transition : footprint_.affecting(formulas_[i])) {
      const std::optional<Selection> used = prove(i, transition, available);
      if (!used) return std::nullopt;
      all.insert(used->begin(), used->end());
    }
    return all;
  }

  bool holds_initially(std::size_t i) {
    const auto [entry, added] = initially_.try_emplace(i);
    if (added) {
      entry->second =
          prover_.prove({{{"initially", system_.start_condition()}}, system_.at_start(formulas_[i])}).proved;
    }
    return entry->second;
  }

  /// The case of a transition, or without one, that the formula follows from the others.
  std::optional<Selection> prove(std::size_t i, std::optional<TransitionId> transition,
                                 const Selection& available) {
    History& history = histories_[{i, transition}];
    for (const Selection& enough : history.enough) {
      if (std::ranges::includes(available, enough)) return enough;
    }
    for (const Selection& too_few : history.too_few) {
      if (std::ranges::includes(too_few, available)) return std::nullopt;
    }
    const std::vector<std::size_t> indices(available.begin(), available.end());
    std::vector<Fact> facts;
    for (const std::size_t k : indices) facts.push_back({"lemma", formulas_[k]});
    facts.insert(facts.end(), background_.begin(), background_.end());
    const SmtResult result = prover_.prove(
        transition ? step_obligation(fire_symbolically(system_.net(), *transition), facts, formulas_[i])
                   : Obligation{facts, formulas_[i]});
    if (!result.proved) {
      history.too_few.push_back(available);
      return std::nullopt;
    }
    Selection& used = history.enough.emplace_back();
    for (const std::size_t k : result.used_facts) {
      if (k < indices.size()) used.insert(indices[k]);
    }
    return used;
  }

  const System& system_;
  Footprint footprint_;
  SmtProver prover_;
  std::vector<Fact> background_;
  std::vector<Expr> formulas_;
  std::map<std::size_t, bool> initially_;
  std::map<std::pair<std::size_t, std::optional<TransitionId>>, History> histories_;
};

}  // namespace

Support find_support(const System& system, const Expr& goal, std::span<const Expr> known,
                     std::span<const Expr> candidates, const Deadline& deadline) {
  return SupportSearch(system, goal, known, candidates, deadline).run();
}

}  // namespace symprove::lemmas
