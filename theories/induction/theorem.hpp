// A theorem: the only value that is ever reported as `proved` or `conditional`. Only the kernel can make
// one, so search, inference and heuristics can propose but never conclude.
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "theories/induction/evidence.hpp"

namespace symprove {

/// An auxiliary invariant that the prover found: paste it as `invariant name: formula`.
struct Lemma {
  std::string name;
  Expr formula;
};

/// What a proof rests on and how it goes.
struct Grounds {
  std::vector<std::string> axioms;        ///< Sorted. With any, the verdict is `conditional`.
  std::vector<std::string> uses;          ///< The user's other invariants that the proof assumes.
  std::vector<Lemma> lemmas;              ///< The inferred invariants that it needs, directly or not.
  std::vector<ProofLine> proof;           ///< Empty unless an explanation was asked for.
  std::vector<Certificate> certificates;  ///< Empty unless they were asked for.
};

class Theorem {
 public:
  const std::vector<std::string>& axioms() const { return grounds_.axioms; }
  const std::vector<std::string>& uses() const { return grounds_.uses; }
  const std::vector<Lemma>& lemmas() const { return grounds_.lemmas; }
  const std::vector<ProofLine>& proof() const { return grounds_.proof; }
  const std::vector<Certificate>& certificates() const { return grounds_.certificates; }

 private:
  friend class Kernel;
  explicit Theorem(Grounds grounds) : grounds_(std::move(grounds)) {}

  Grounds grounds_;
};

using Outcome = std::variant<Theorem, Refutation, Counterstep, Unknown>;

}  // namespace symprove
