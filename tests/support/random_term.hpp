// Seeded random terms and formulas without symbols, over classes of every kind, and a shrinker for those
// that show a fault. They are small enough for brute force at sizes up to 5.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <vector>

#include "theories/functions/signature.hpp"

namespace symprove::testing {

class RandomTerms {
 public:
  /// Over a random signature of one or two classes, whose assumptions some small sizes satisfy.
  explicit RandomTerms(std::uint64_t seed);
  RandomTerms(std::uint64_t seed, Signature signature) : random_(seed), signature_(std::move(signature)) {}

  const Signature& signature() const { return signature_; }
  Domain domain(int longest);
  Expr term(const Domain& source, const Domain& target, int depth);
  Expr formula(const Domain& source, int depth);

 private:
  int below(int bound) { return static_cast<int>(random_() % static_cast<std::uint64_t>(bound)); }
  template <typename Item>
  Item one_of(const std::vector<Item>& items) {
    return items[random_() % items.size()];
  }
  void add_class(const std::string& name);
  void add_assumption();

  ClassId any_class() { return ClassId(random_() % signature_.classes.size()); }
  Expr colors(ClassId id);
  /// One colour if the source or a quantifier offers any, else a set of colours.
  Expr color(const Domain& source, ClassId id);
  Expr shifted(const Expr& term);
  Expr coefficient();
  Expr component(const Domain& source, ClassId id);
  Expr tuple(const Domain& source, const Domain& target, int depth);
  Expr number(const Domain& source, int depth);
  Expr atom(const Domain& source);
  Expr quantified(const Domain& source, int depth);

  std::mt19937_64 random_;
  Signature signature_;
  std::vector<Expr> variables_;  // in scope
};

/// An expression that still `fails`, and of which no part can be cut away so that it does.
Expr shrink(Expr expr, const std::function<bool(const Expr&)>& fails);

}  // namespace symprove::testing
