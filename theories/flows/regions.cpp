#include "theories/flows/regions.hpp"

#include <algorithm>
#include <map>

#include "theories/flows/guards.hpp"

namespace symprove::flows {
namespace {

/// A region takes about as much memory as this many steps take time.
constexpr std::uint64_t steps_for_region = 100;

/// Puts the positions into parts one by one, those of the guard first, and gives up as soon as it fails.
class Placement {
 public:
  Placement(Basis& basis, const Domain& source, const std::set<std::size_t>& idle)
      : basis_(&basis), source_(&source), idle_(&idle), parts_(source.size(), any_part) {}

  std::vector<Region> run(const Expr& guard) {
    place(guard);
    return std::move(found_);
  }

 private:
  /// What the idle positions can do for the rest of a guard.
  struct Outcome {
    bool is_possible = false;
    std::optional<std::vector<PartId>> witness;  ///< Parts in which the guard holds outright.
  };

  Expr settled(const Expr& guard) const { return settled_by_parts(*basis_, parts_, guard); }

  std::optional<std::size_t> next_position(const Expr& guard, bool idle) const {
    std::vector<std::size_t> positions;
    list_positions(guard, positions);
    for (std::size_t i = 0; i < parts_.size(); ++i) positions.push_back(i);
    const auto found = std::ranges::find_if(
        positions, [&](std::size_t i) { return parts_[i] == any_part && idle_->contains(i) == idle; });
    return found == positions.end() ? std::nullopt : std::optional(*found);
  }

  Outcome outcome(const Expr& guard) {
    if (guard.is(Op::False)) return {};
    const auto next = next_position(guard, true);
    if (!next) return {true, guard.is(Op::True) ? std::optional(parts_) : std::nullopt};
    // The outcome depends only on the positions that the guard still reads.
    std::vector<std::size_t> read;
    list_positions(guard, read);
    std::pair<Expr, std::vector<PartId>> key{guard, {}};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const bool matters = std::ranges::find(read, i) != read.end();
      key.second.push_back(matters || parts_[i] == any_part ? parts_[i] : 0);
    }
    basis_->meter().charge(10);
    if (const auto known = outcomes_.find(key); known != outcomes_.end()) return known->second;
    Outcome result;
    for (const PartId part : basis_->parts_in((*source_)[*next])) {
      parts_[*next] = part;
      Outcome inner = outcome(settled(guard));
      result = {result.is_possible || inner.is_possible, std::move(inner.witness)};
      if (result.witness) break;
    }
    parts_[*next] = any_part;
    return outcomes_.emplace(std::move(key), std::move(result)).first->second;
  }

  void add(std::vector<PartId> parts, const Expr& guard) {
    basis_->meter().charge(steps_for_region);
    DiagramSum sum = where(*basis_, {{untied(parts), 1}}, guard);
    if (!sum.empty()) found_.push_back({std::move(parts), std::move(sum)});
  }

  void place(const Expr& guard) {
    if (guard.is(Op::False)) return;
    auto next = next_position(guard, false);
    if (!next) next = next_position(guard, true);
    if (!next) return add(parts_, guard);
    if (idle_->contains(*next)) {
      auto [is_possible, witness] = outcome(guard);
      if (!is_possible) return;
      if (witness) {
        for (std::size_t i = 0; i < parts_.size(); ++i)
          (*witness)[i] = parts_[i] == any_part ? (*witness)[i] : parts_[i];
        return add(std::move(*witness), build::truth(true));
      }
    }
    for (const PartId part : basis_->parts_in((*source_)[*next])) {
      parts_[*next] = part;
      place(settled(guard));
    }
    parts_[*next] = any_part;
  }

  Basis* basis_;
  const Domain* source_;
  const std::set<std::size_t>* idle_;
  std::vector<PartId> parts_;

  std::map<std::pair<Expr, std::vector<PartId>>, Outcome> outcomes_;
  std::vector<Region> found_;
};

}  // namespace

std::vector<Region> regions(Regime& regime, Basis& basis, const Domain& source, const Expr& guard,
                            const std::set<std::size_t>& idle) {
  const Expr plain = settled_by_sizes(regime, made_readable(regime, guard));
  return Placement(basis, source, idle).run(plain);
}

}  // namespace symprove::flows
