// Markings that every lemma must allow, and the truth of the atoms in them.
//
// A row is the truth of a scope's atoms in one marking, at one choice of distinct colours. Rows repeat a
// great deal, within an instance and across sizes, so only the distinct ones are kept.
#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "theories/induction/lemmas/language.hpp"
#include "theories/induction/refutation/system.hpp"

namespace symprove::lemmas {

inline constexpr std::size_t most_atoms = 512;
using Row = std::bitset<most_atoms>;

/// Reachable states at one choice of sizes.
class Sample {
 public:
  explicit Sample(World world) : world_(std::move(world)) {}

  const World& world() const { return world_; }
  const std::vector<const State*>& states() const { return order_; }
  /// Adds these states, and up to `count` that they lead to.
  void explore(const Net& net, std::span<const State> starts, std::size_t count);
  /// Whether the formula holds in every state from number `first` on.
  bool satisfies(const Expr& formula, std::size_t first = 0) const;

  /// What is remembered of one atom: its truth by the contents of its places, then by its colours.
  struct Memory {
    Expr formula;
    std::vector<PlaceId> places;
    std::vector<Expr> variables;
    std::unordered_map<std::size_t, std::vector<std::int8_t>> truth;
  };
  Memory& memory_of(const Expr& atom);

 private:
  World world_;
  std::set<State> states_;
  std::vector<const State*> order_;
  std::unordered_map<Expr, Memory> memories_;
};

/// The rows of one scope.
class Table {
 public:
  Table(Scope scope, std::vector<Atom> atoms);

  const Scope& scope() const { return scope_; }
  const std::vector<Atom>& atoms() const { return atoms_; }
  /// One row for each choice of distinct colours, in a fixed order. The state need not be one of the sample.
  std::vector<Row> rows_of(Sample& sample, const State& state);
  /// The distinct rows of all samples, as they are now.
  const std::vector<Row>& rows(std::deque<Sample>& samples);
  /// The state in which one of those rows was first seen.
  std::pair<Sample*, const State*> origin(const Row& row) const { return origins_.at(row); }
  /// The atoms that read no place but these, which are sorted.
  Row reading(std::span<const PlaceId> places) const;

 private:
  /// How the atoms are read in one sample.
  struct Reader {
    std::vector<Token> bindings;
    std::vector<Sample::Memory*> memories;        // by atom
    std::vector<std::vector<std::size_t>> cells;  // by atom and binding: the index in a truth table
    std::size_t states_read = 0;
  };
  Reader& reader_for(Sample& sample);

  Scope scope_;
  std::vector<Atom> atoms_;
  std::map<const Sample*, Reader> readers_;
  std::vector<Row> rows_;
  std::unordered_map<Row, std::pair<Sample*, const State*>> origins_;
  std::vector<std::vector<PlaceId>> places_;  // by atom
};

}  // namespace symprove::lemmas
