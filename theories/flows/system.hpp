// The equations of a net's flows, in the basis of diagrams.
//
// A function between a node and a common domain is a Vector over diagrams whose slots are the node's and then
// the common domain's, whichever way it points.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "theories/flows/flow.hpp"
#include "theories/flows/problem.hpp"
#include "theories/flows/translate.hpp"
#include "theories/net/net.hpp"

namespace symprove::flows {

/// A common domain, given by the parts of its positions in order. A single colour needs no position, and a
/// ring of fixed size needs one at most.
using Level = std::vector<PartId>;

/// The functions among which flows are sought: the combinations of some independent shapes.
struct Ansatz {
  Domain common;
  std::vector<NodeDiagram> shapes;  ///< Simplest first. A slot may be in `any_part`.
  std::vector<Vector> values;       ///< Of each shape, within its node's guard.

  Vector value(const Vector& combination) const;
};

/// How much a reader has to take in.
std::size_t complexity(const Diagram& shape, std::size_t common_size);

class System {
 public:
  /// For each node and choice of parts, diagrams over the slots of a balance and then the node's.
  using Matrix =
      std::map<std::pair<std::size_t, std::vector<PartId>>, std::vector<std::pair<NodeDiagram, Polynomial>>>;

  /// `signature` is the problem's, perhaps with further sizes fixed or assumptions made.
  System(const Problem& problem, Signature signature, std::size_t longest_ring, Meter& meter);

  const Problem& problem() const { return *problem_; }
  Regime& regime() { return regime_; }
  Basis& basis() { return basis_; }
  /// The matrix whose entries are `entry` of each effect, within the guards.
  Matrix matrix(const std::function<Expr(const Expr&)>& entry);
  const Matrix& incidence();

  /// The levels that together span every flow, smallest first.
  std::vector<Level> levels() const;
  std::vector<PartId> lines() const;
  /// Whether no node has two positions on one line, so that the offsets of a flow are those of a polynomial.
  bool has_simple_lines() const;

  /// Every function at the level, with offsets on a line up to `window`.
  Ansatz whole_ansatz(const Level& level, std::int32_t window);
  /// The functions that treat all colours of a class alike. None if there would be too many.
  Ansatz uniform_ansatz(const Domain& common, std::int32_t window);
  /// The shape, in every part that it ranges over.
  Vector value(const NodeDiagram& shape, const Domain& common);
  Vector value(const Flow& flow);

  /// What a function contributes to the balances.
  Vector image(const Matrix& matrix, const Vector& value);
  /// The equations that a combination of functions with these images must meet.
  Echelon equations(std::vector<Vector> images);
  Echelon equations(const Ansatz& ansatz);

 private:
  void add_value(Vector& entries, const NodeDiagram& shape, const Domain& common, const Region& region,
                 std::vector<PartId>& parts);
  Ansatz independent(Ansatz ansatz) const;

  const Problem* problem_;
  Regime regime_;
  Basis basis_;
  std::vector<std::vector<Region>> regions_;  // by node
  std::optional<Matrix> incidence_;
};

}  // namespace symprove::flows
