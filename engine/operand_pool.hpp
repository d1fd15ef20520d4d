// The operands of an associative-commutative term, laid out to be taken and put back.
//
// A match takes operands from the pool and returns them as it backtracks. A rewrite keeps them out and adds
// its result, so a long sum can go through many steps without being rebuilt for each. A small pool is
// searched from end to end. A large one chains its entries by whatever the matcher asks for, when it first
// asks, so that finding the partner `g(?x)` of an `f(?x)` takes one look-up.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "engine/hash.hpp"
#include "engine/key_table.hpp"
#include "engine/term.hpp"

namespace symprove::engine {

/// A hash of a term's operator and payload.
inline std::uint64_t symbol_key(const Store& store, Term term) {
  return mix(mix(1, static_cast<std::uint64_t>(store.head(term))), store.payload(term));
}

class OperandPool {
 public:
  /// An operand with its multiplicity. Entries are numbered as they arrive.
  using Entry = std::uint32_t;
  static constexpr Entry none = std::numeric_limits<Entry>::max();

  /// Selects entries, perhaps with a few too many.
  struct Query {
    std::uint32_t aspect = 0;
    std::uint64_t key = 0;
  };
  static Query everything() { return {}; }
  static Query equal_to(Term term) { return {by_identity, mix(1, static_cast<std::uint64_t>(term))}; }
  Query with_symbol_of(Term like) const { return {by_symbol, symbol_key(store_, like)}; }
  Query with_operand(Term like, std::uint32_t position, Term operand) const {
    return {by_operand + position, mix(symbol_key(store_, like), static_cast<std::uint64_t>(operand))};
  }

  OperandPool(Store& store, Term sum);

  /// The term that it was made from.
  Term origin() const { return origin_; }
  /// The operands not taken, repeats included.
  std::size_t size() const { return size_; }
  Entry entries() const { return static_cast<Entry>(entries_.size()); }
  Term term(Entry entry) const { return entries_[entry].term; }
  std::uint32_t count(Entry entry) const { return entries_[entry].count; }

  Entry first(Query query);
  Entry next(Query query, Entry entry);

  /// The operands taken, in order.
  std::span<const Term> taken() const { return taken_; }
  void take(Entry entry, std::uint32_t times = 1);
  /// Takes `part`, which may be a sum itself. If it is not all there, some of it may have been taken.
  bool take(Term part, std::uint32_t times = 1);
  /// Puts operands back, the latest first, until `keep` are left taken.
  void put_back(std::size_t keep);

  /// Drops the operands taken, for good.
  void commit();
  void add(Term part);
  /// The sum of the operands not taken, of which there must be one.
  Term sum();

 private:
  static constexpr std::uint32_t by_identity = 1;
  static constexpr std::uint32_t by_symbol = 2;
  static constexpr std::uint32_t by_operand = 3;  // and up, by position

  struct Operand {
    Term term{};
    std::uint32_t count = 0;
    bool gone = false;  // for good: an equal operand that arrives later gets a new entry
  };
  struct Chain {
    Entry first = none;
    Entry last = none;
  };
  /// The entries, chained by their keys under one aspect.
  struct Chains {
    KeyTable<Chain> by_key;
    std::vector<Entry> next;
  };

  std::uint64_t key(std::uint32_t aspect, Term term) const;
  Entry scan(Query query, Entry from) const;
  Chains& chains(std::uint32_t aspect);
  Entry skip_gone(const Chains& chained, Entry& link) const;

  Store& store_;
  Term origin_;
  std::size_t size_;
  bool large_ = false;
  std::vector<Operand> entries_;
  std::vector<Term> taken_;
  std::vector<Entry> taken_from_;
  std::vector<Chains> chains_;  // by aspect
};

}  // namespace symprove::engine
