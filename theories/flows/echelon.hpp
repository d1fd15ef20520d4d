// Sparse, fraction-free linear algebra over polynomials in the sizes.
//
// Rows are kept in reduced echelon form and free of common factors. Ranks are those over the field of
// fractions. They also hold at any sizes at which no pivot vanishes, so the pivots are remembered.
#pragma once

#include <cstdint>
#include <limits>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "theories/flows/meter.hpp"
#include "theories/sizes/polynomial.hpp"

namespace symprove::flows {

using Column = std::uint32_t;
/// Sorted by column, with no zero.
using Vector = std::vector<std::pair<Column, Polynomial>>;

/// The steps that one multiplication by the value is charged: more for long polynomials and large numbers.
std::size_t effort(const Polynomial& value);
/// The sum of entries that are in any order.
Vector collected(Vector entries);
/// Appends `factor * vector` to entries that are still to be collected.
void append(Vector& entries, const Polynomial& factor, const Vector& vector);
/// Nothing if the entry is zero.
const Polynomial* entry_at(const Vector& vector, Column column);
/// Divides by the greatest common divisor of the entries, which it returns.
Polynomial make_primitive(Vector& vector);
void negate(Vector& vector);
/// The primitive combination of the two that is zero at `column`, where neither is.
Vector cancelled(Vector a, const Vector& b, Column column);

class Echelon {
 public:
  struct Row {
    Column pivot;
    Vector entries;
  };
  static constexpr std::size_t unbounded = std::numeric_limits<std::size_t>::max();

  /// Columns from `carried` up are carried along and never chosen as pivots.
  explicit Echelon(Meter& meter, std::size_t carried = unbounded) : meter_(&meter), carried_(carried) {}

  /// Whether the rank grew.
  bool insert(const Vector& vector);
  /// Prefers constant pivots, and stops once the rank is `enough`.
  void insert_all(std::vector<Vector> vectors, std::size_t enough = unbounded);
  bool contains(const Vector& vector) const { return reduced(vector).empty(); }

  std::size_t rank() const { return rows_.size(); }
  const std::vector<Row>& rows() const { return rows_; }
  /// A basis of the vectors over `columns` columns that every row sends to zero.
  std::vector<Vector> null_space(std::size_t columns) const;
  /// The pivots that were not constant.
  const std::set<Polynomial>& pivots() const { return pivots_; }

 private:
  Vector reduced(const Vector& vector) const;
  bool adopt(Vector vector);
  const Vector::value_type* choose_pivot(const Vector& vector) const;
  void eliminate(std::size_t row, const Row& by);

  Meter* meter_;
  std::size_t carried_;
  std::vector<Row> rows_;
  std::unordered_map<Column, std::size_t> row_of_pivot_;
  std::unordered_map<Column, std::vector<std::size_t>> rows_with_;  // may list rows that have lost the column
  std::set<Polynomial> pivots_;
};

}  // namespace symprove::flows
