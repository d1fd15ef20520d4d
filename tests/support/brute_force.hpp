// The meaning of terms, formulas and nets at fixed sizes, by plain enumeration. It shares only the
// expression and net types with the prover, and none of its algorithms.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove::testing {

struct Valuation {
  Marking marking;
  std::map<std::string, Bag> symbols;  ///< Symbols and patterns, by name.
  std::map<std::string, Color> variables;
};

class BruteForce {
 public:
  BruteForce(Signature signature, Sizes sizes);
  const Sizes& sizes() const { return sizes_; }

  std::vector<Token> points(const Domain& domain) const;
  Bag value(const Expr& term, const Token& argument = {}, const Valuation& valuation = {}) const;
  bool holds(const Expr& formula, const Token& argument = {}, const Valuation& valuation = {}) const;

  Marking initial(const Net& net) const;
  /// Every binding that satisfies its transition's guard.
  std::vector<Firing> instances(const Net& net) const;
  /// Ignores priorities.
  bool has_concession(const Net& net, const Marking& marking, const Firing& firing) const;
  Marking fire(const Net& net, Marking marking, const Firing& firing) const;
  /// Breadth first, with priorities; at most `limit` markings.
  std::vector<Marking> reachable(const Net& net, const std::vector<Marking>& starts, std::size_t limit) const;

 private:
  Color class_size(ClassId id) const { return starts_[index_of(id)].back(); }

  Signature signature_;
  Sizes sizes_;
  std::vector<std::vector<Color>> starts_;  // for each class, each member's first colour, then the size
};

/// Every choice of sizes up to `largest` that the signature allows, smallest first.
std::vector<BruteForce> small_worlds(const Signature& signature, std::int64_t largest);

}  // namespace symprove::testing
