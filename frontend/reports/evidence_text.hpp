// Evidence in words, with colours by name. The text, JSON, HTML and LaTeX reports share these.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "frontend/interpreter/result.hpp"
#include "theories/functions/evaluate.hpp"

namespace symprove {

/// The concrete part of a result that is refuted or not inductive. It refers to the result.
struct Counterexample {
  World world;
  const std::vector<Witness>* witnesses;
  const Run* run;  ///< May be null.
};
/// Nothing if the result has none, or if its sizes are too large to name colours at.
std::optional<Counterexample> counterexample_of(const Result& result);

/// Every parameter, subclass and unsplit class whose colours are not named.
std::vector<std::pair<std::string, std::int64_t>> named_sizes(const Signature& signature, const Sizes& sizes);
/// The sizes of a result that is refuted or not inductive, and their signature; else null.
std::pair<const Signature*, const Sizes*> failing_sizes(const Result& result);

/// The tokens that `a` has more of than `b`.
Bag surplus(const Bag& a, const Bag& b);
/// A long bag is cut short.
std::string bag_text(const World& world, const Domain& domain, const Bag& bag);
/// `x = P0`, `Z = 2*<P1>`
std::string witness_text(const World& world, const Witness& witness);
/// `(p = P0, q = P1)`; empty if the transition has no variable.
std::string binding_text(const World& world, const Net& net, const Firing& firing);
/// `enter(p = P0, q = P1)`
std::string firing_text(const World& world, const Net& net, const Firing& firing);
/// `idle = <P1>, lock = 1`, without the empty places.
std::string marking_text(const World& world, const Net& net, const Marking& marking);
/// `idle - <P0>, critical + <P0>`
std::string change_text(const World& world, const Net& net, const Marking& before, const Marking& after);

/// The lines and their details, each indented below its parent and ended by a line break.
std::string proof_lines_text(const Signature& signature, const std::vector<ProofLine>& lines,
                             std::size_t indent);
/// `invariant lemma_1: ...`
std::string lemma_statement(const Signature& signature, const Lemma& lemma);
/// One line of an answer: `2*<c>`, or `|C| - 1  if c1 == c2`.
std::string to_text(const Signature& signature, const Answer& answer, const Answer::Line& line);

}  // namespace symprove
