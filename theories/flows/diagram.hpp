// Diagrams: the basis in which the finder writes every function.
//
// A diagram is a condition on a row of colour variables, its slots. It puts each slot in one part of its
// class, and ties some slots together, with an offset in a ring. Tied slots form a block. The product of two
// diagrams is a diagram or nothing, and summing over a slot that is tied to no other multiplies by the size
// of its part, so composition needs no case analysis.
//
// Diagrams are linearly independent while each part has at least as many colours as it has blocks. In a part
// of fixed size, one with more blocks is rewritten into ones with fewer, so that the basis is exact there.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "theories/flows/echelon.hpp"
#include "theories/functions/signature.hpp"

namespace symprove::flows {

using PartId = std::uint32_t;
/// In a shape, a slot that ranges over its whole class.
inline constexpr PartId any_part = ~PartId{0};

enum class PartKind : std::uint8_t {
  Single,     ///< One colour. Its slots are never tied, since they are equal anyway.
  Symmetric,  ///< Interchangeable colours.
  Ring,       ///< A ring of fixed size. All its slots form one block, with offsets modulo the size.
  Line,       ///< A ring that is taken to be so long that no offset wraps round.
};

struct Part {
  ClassId color_class{};
  ColorSet members;
  Polynomial size;
  PartKind kind = PartKind::Symmetric;
  std::size_t fixed = 0;  ///< The size, or 0 if it is open.
};

/// The colour is that of slot `root`, the first of its block, moved on by `offset`.
struct Slot {
  PartId part = 0;
  std::uint32_t root = 0;
  std::int32_t offset = 0;
  friend auto operator<=>(const Slot&, const Slot&) = default;
};

using Diagram = std::vector<Slot>;
using DiagramSum = std::vector<std::pair<Diagram, Polynomial>>;

/// An index as slots and columns hold it.
inline std::uint32_t narrow(std::size_t index) { return static_cast<std::uint32_t>(index); }

/// The diagram with no tie.
Diagram untied(std::span<const PartId> parts);
std::vector<PartId> parts_of(std::span<const Slot> slots);
/// The listed slots in that order, with the ties among them.
Diagram selected(const Diagram& diagram, std::span<const std::size_t> slots);
/// The first `count` slots moved to the end.
Diagram rotated(const Diagram& diagram, std::size_t count);

/// How one slot may be tied when diagrams are listed.
struct SlotRule {
  PartId part = 0;
  std::size_t group = 0;        ///< Only slots of one group are tied.
  std::size_t most_blocks = 0;  ///< Of its group. With 0, the slot is never tied.
  std::int32_t least_offset = 0;
  std::int32_t greatest_offset = 0;
};

/// Every diagram that the rules allow; nothing if there are more than `limit`.
std::optional<std::vector<Diagram>> list_diagrams(std::span<const SlotRule> rules, std::size_t limit);

/// A diagram over the variables of a place or a transition, followed by those of a common domain.
struct NodeDiagram {
  std::size_t node = 0;
  Diagram diagram;
  friend auto operator<=>(const NodeDiagram&, const NodeDiagram&) = default;
};

/// The parts of a signature, the operations on their diagrams, and a column for each diagram of the basis.
class Basis {
 public:
  /// `shifted` are the classes to treat as rings. One of fixed size up to `longest_ring` is treated exactly.
  Basis(const Signature& signature, const std::set<ClassId>& shifted, std::size_t longest_ring, Meter& meter);

  Meter& meter() const { return *meter_; }
  const std::vector<Part>& parts() const { return parts_; }
  const Part& operator[](PartId id) const { return parts_[id]; }
  const std::vector<PartId>& parts_in(ClassId id) const { return parts_in_[index_of(id)]; }
  /// The parts that make up a set of colours. Throws Undecided if it cuts through one.
  std::vector<PartId> parts_in(ClassId id, const ColorSet& members) const;
  /// The part that holds the colours of `id` moved on by `steps`.
  PartId moved(PartId id, std::int64_t steps) const;

  /// Adds the condition that slot `a` is slot `b` moved on by `steps`. False if that cannot be.
  bool tie(Diagram& diagram, std::size_t a, std::size_t b, std::int64_t steps);
  /// The product with a diagram over the first slots. False if it is null.
  bool multiply(Diagram& diagram, const Diagram& other, std::size_t first_slot = 0);
  /// The sum, over the last `shared` slots of `left` and the first of `right`, of their product. Multiplies
  /// `factor` by the sizes that the sum brings.
  std::optional<Diagram> compose(const Diagram& left, const Diagram& right, std::size_t shared,
                                 Polynomial& factor);
  /// The basis over slots in these parts, with offsets on a line up to `window`. Throws Undecided if large.
  std::vector<Diagram> diagrams(std::span<const PartId> parts, std::int32_t window) const;

  /// Appends a multiple of any diagram, written in the basis, to entries that are still to be collected.
  void append(Vector& entries, NodeDiagram term, const Polynomial& factor);
  const NodeDiagram& at(Column column) const { return *terms_[column]; }

  /// The most blocks that an open part has had in one diagram. Below that size the basis may be dependent.
  std::size_t most_blocks(PartId id) const { return most_blocks_[id]; }
  /// The offsets on a line that were taken not to lead back to the start.
  const std::set<std::int64_t>& wraps(PartId id) const { return wraps_[id]; }

 private:
  struct Hash {
    std::size_t operator()(const NodeDiagram& term) const;
  };

  std::int32_t offset_in(const Part& part, std::int64_t offset) const;
  std::optional<Vector> rewritten(const NodeDiagram& term);
  void merge_blocks(Vector& entries, const NodeDiagram& term, std::span<const std::size_t> roots,
                    std::vector<std::pair<std::size_t, std::int64_t>> groups, const Integer& factor);

  Meter* meter_;
  std::vector<Part> parts_;
  std::vector<std::vector<PartId>> parts_in_;
  std::unordered_map<NodeDiagram, Column, Hash> columns_;
  std::vector<const NodeDiagram*> terms_;
  std::unordered_map<Column, Vector> rewritten_;
  std::vector<std::size_t> most_blocks_;
  std::vector<std::set<std::int64_t>> wraps_;
};

}  // namespace symprove::flows
