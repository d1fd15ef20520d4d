// What some flows generate: their compositions with functions on the common domain, and the sums of those.
//
// A flow is cut into pieces, one for each way to put its common positions into parts. At any level, the
// pieces composed with the diagrams from their level to that one span all that the flows generate there.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "theories/flows/system.hpp"

namespace symprove::flows {

struct Piece {
  Level level;
  Vector value;
};

/// The pieces, none null, of a function whose common domain has that many positions.
std::vector<Piece> pieces(Basis& basis, const Vector& value, std::size_t common_size);
/// The diagrams from one level to another.
std::vector<Diagram> maps_between(const Basis& basis, const Level& from, const Level& to,
                                  std::int32_t window);
/// The piece composed with each of the maps.
std::vector<Vector> compositions(Basis& basis, const Piece& piece, const std::vector<Diagram>& maps);

class Span {
 public:
  /// With `of_rays`, the pieces are semiflows and only minimal semiflows are asked about. Such a one is a sum
  /// of others only if it is a multiple of each, so it is enough to list the compositions.
  Span(Basis& basis, std::int32_t window, bool of_rays)
      : basis_(&basis), window_(window), of_rays_(of_rays) {}

  void add(const std::vector<Piece>& more) { pieces_.insert(pieces_.end(), more.begin(), more.end()); }
  bool contains(const Piece& piece);
  bool contains(const std::vector<Piece>& all);
  /// Whether the span has this dimension at the level, which must be that of all the flows there.
  bool fills(const Level& level, std::size_t dimension);
  /// The answers so far hold at all sizes at which none of these vanishes.
  std::set<Polynomial> pivots() const;

 private:
  struct Layer {
    Echelon echelon;
    std::set<Vector> rays;
    std::size_t pieces_seen = 0;
    std::size_t dimension = Echelon::unbounded;
  };

  Layer& layer(const Level& level);
  Layer& updated(const Level& level);
  void add_rays(Layer& layer, std::vector<Vector> images, const std::vector<Diagram>& maps);

  Basis* basis_;
  std::int32_t window_;
  bool of_rays_;
  std::vector<Piece> pieces_;
  std::map<Level, Layer> layers_;
  std::set<Polynomial> contents_;
};

/// The same for all multiples of a vector.
Vector direction(Vector vector);

}  // namespace symprove::flows
