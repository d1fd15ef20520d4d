// Seeded random closed formulas on a net's marking, from the whole language of invariants.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove::testing {

class RandomInvariants {
 public:
  /// The net must outlive it.
  RandomInvariants(const Net& net, std::uint64_t seed) : net_(net), random_(seed) {}
  /// It mentions a place. Most such formulas are false, so callers pick among many.
  Expr next();

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool one_in(std::size_t odds) { return below(odds) == 0; }
  PlaceId any_place() { return PlaceId(below(net_.places.size())); }
  ClassId any_class() { return ClassId(below(net_.signature.classes.size())); }

  Expr colors(ClassId id);
  Expr pattern(const Domain& domain);
  Expr marginal(const Domain& domain);
  Expr bag(const Domain& domain);
  Domain some_domain();
  Expr token_count();
  Expr bound();
  Expr atom();
  Expr formula(int depth);

  const Net& net_;
  std::mt19937_64 random_;
  std::vector<Expr> variables_;
};

}  // namespace symprove::testing
