// Finds the few rules that may apply to a term, however many there are.
//
// A path is a list of symbols from the root of a left side downwards, with the operand positions between
// them where order matters. A term that the rule matches has every one of its paths. Each rule is filed
// under just one, that under which the fewest rules are filed so far. A search walks the term only along
// paths that lead to some rule, so a rule about symbols that the term lacks is never seen.
#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "engine/key_table.hpp"
#include "engine/rule.hpp"

namespace symprove::engine {

class RuleIndex {
 public:
  explicit RuleIndex(const Store& store) : store_(store) {}

  void add(RuleId id, Term left);
  /// Does nothing if the rule is not there.
  void remove(RuleId id);

  bool is_unused() const { return shelf_of_.empty(); }

  /// Appends, once each, the rules that may match `term` or some of its operands.
  void collect(Term term, std::vector<RuleId>& rules);
  /// Appends the rules for which `sum` would become a candidate by having `operand`.
  void collect(Term sum, Term operand, std::vector<RuleId>& rules);

 private:
  using Path = std::uint64_t;  // a hash; a collision only adds candidates
  struct Place {
    std::uint32_t shelf = 0;  // 0 is the empty shelf
    bool leads_on = false;
  };
  struct Shelf {
    std::vector<RuleId> rules;
    std::uint64_t last_search = 0;
  };

  Path extend(Path path, Term parent, std::size_t position, Term operand) const;
  std::size_t load(Path path) const;
  void choose(Term term, std::vector<Path>& route, std::vector<Path>& best) const;
  void walk(Path path, Term term, std::vector<RuleId>& rules);

  const Store& store_;
  KeyTable<Place> places_;
  /// A bit for the hash of each place. Most paths of a term lead nowhere, and this says so more cheaply.
  std::bitset<1U << 16U> sieve_;
  std::vector<Shelf> shelves_{1};
  std::vector<std::uint32_t> shelf_of_;  // by rule
  std::uint64_t searches_ = 0;
};

}  // namespace symprove::engine
