// Formulas at fixed sizes, where every sum and quantifier is written out and the solver's models are real.
// This serves the searches for counterexamples, whose results are checked by evaluation.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "theories/functions/evaluate.hpp"
#include "theories/induction/counting/encoding.hpp"
#include "theories/sizes/solver.hpp"

namespace symprove::counting {

/// The values of free variables, places, symbols and patterns.
using Values = std::map<Expr, Bag>;

/// Borrows a solver, and leaves it as it was. Throws Undecided if the formulas grow too large.
class Instance {
 public:
  Instance(const World& world, smt::Solver& solver);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() { solver_.pop(); }

  const World& world() const { return world_; }
  /// Of a formula that does not use the argument.
  smt::Term formula(const Expr& closed);
  void require(const Expr& closed) { solver_.add(formula(closed)); }
  /// The number of tokens in the leaves, negative ones too.
  smt::Term tokens(std::span<const Expr> leaves);
  /// Rules out these values.
  void exclude(const Values& values);

  /// Values of the leaves at which the requirements and `assumptions` hold. Nothing if there are none; throws
  /// Undecided if the solver cannot tell.
  std::optional<Values> any(std::span<const Expr> leaves, std::span<const smt::Term> assumptions = {});
  /// The same, with as few tokens as can be.
  std::optional<Values> smallest(std::span<const Expr> leaves, std::vector<smt::Term> assumptions = {});

 private:
  using Cells = std::vector<std::pair<Token, smt::Term>>;
  const Cells& cells(const Expr& leaf);
  Values read(std::span<const Expr> leaves);
  void declare(Id id);

  const World& world_;
  Signature signature_;
  smt::Solver& solver_;
  Encoding encoding_;
  std::set<Id> declared_;
  std::map<Expr, Cells> cells_;
};

/// The free variables, places, symbols and patterns of the formulas, once each.
std::vector<Expr> leaves_of(std::span<const Expr> formulas);
/// Whether the formula holds at those values, by evaluation.
bool holds_at(const World& world, const Expr& closed, const Values& values);
/// The values of the symbols, patterns and variables.
Environment environment_of(const Values& values);
/// Whether the leaves have few enough cells for an Instance.
bool is_small(const World& world, std::span<const Expr> leaves, std::int64_t most_cells);

}  // namespace symprove::counting
