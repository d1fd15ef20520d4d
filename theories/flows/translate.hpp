// Reads a function as a sum of diagrams. Within one region of its source every membership is known, so each
// tuple of variables and sets is such a sum.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "theories/flows/diagram.hpp"
#include "theories/flows/regime.hpp"
#include "theories/flows/regions.hpp"

namespace symprove::flows {

/// A function, ready to be read in any region of its source.
class DiagramFunction {
 public:
  DiagramFunction(Regime& regime, Basis& basis, const Domain& source, const Expr& term);

  /// Within the region's guard. The slots are those of the source, then those of the target.
  DiagramSum in(const Region& region) const;
  /// The slots that it reads.
  std::set<std::size_t> positions() const;

 private:
  /// A position moved on by some steps, or else every colour of some parts.
  struct Component {
    std::optional<std::size_t> position;
    std::int64_t steps = 0;
    std::vector<PartId> parts;
    friend auto operator<=>(const Component&, const Component&) = default;
  };
  struct Summand {
    Polynomial factor = 1;
    std::vector<Component> components;
    std::vector<Expr> conditions;  ///< On all the slots.
  };

  std::vector<Summand> summands(Regime& regime, const Expr& term, std::size_t first_slot) const;
  void expand(const Summand& summand, Diagram diagram, std::size_t done, DiagramSum& result) const;

  Basis* basis_;
  std::vector<Summand> summands_;
};

}  // namespace symprove::flows
