// The tokens of one place, as the token game holds them: each tuple of colours is one machine word. Adding,
// removing and looking up a token take constant time, and so does listing those with a given colour.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "theories/functions/evaluate.hpp"

namespace symprove::game {

/// A tuple's rank in its domain, in lexicographic order.
using Code = std::uint64_t;
using Count = std::int64_t;

struct Entry {
  Code code = 0;
  Count count = 0;
};
using Entries = std::vector<Entry>;

/// The most distinct tokens that an arc may move or a marking may hold.
inline constexpr std::size_t max_distinct_tokens = 4'000'000;

/// These throw Undecided.
[[noreturn]] void count_overflows();
void check_distinct_tokens(std::size_t tokens);
Count to_count(const Integer& value);

inline Count checked_sum(Count a, Count b) {
  Count sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) count_overflows();
  return sum;
}

inline Count checked_product(Count a, Count b) {
  Count product = 0;
  if (__builtin_mul_overflow(a, b, &product)) count_overflows();
  return product;
}

/// Sorts the entries from index `from` on, merges those of one code, and drops the zeros.
void normalize(Entries& entries, std::size_t from = 0);

/// Converts between the tuples of a domain and their codes.
class Numbering {
 public:
  Numbering() = default;
  /// Throws Undecided if the codes do not fit a machine word.
  Numbering(const Domain& domain, const World& world);

  Code size() const { return size_; }
  std::size_t arity() const { return radices_.size(); }
  Color radix(std::size_t position) const { return radices_[position]; }
  Color color(Code code, std::size_t position) const {
    return static_cast<Color>(arity() == 1 ? code : code / strides_[position] % radices_[position]);
  }
  Code encode(const Token& token) const;
  Token decode(Code code) const;
  Entries encode(const Bag& bag) const;
  Bag decode(std::span<const Entry> entries) const;

 private:
  std::vector<Color> radices_;
  std::vector<Code> strides_;
  Code size_ = 1;
};

class PlaceTokens {
 public:
  explicit PlaceTokens(Numbering numbering);

  const Numbering& numbering() const { return numbering_; }
  /// In no particular order, and none with the count 0.
  std::span<const Entry> entries() const { return entries_; }
  Count total() const { return total_; }
  Count count(Code code) const {
    const std::uint32_t slot = slot_of(code);
    return slot == absent ? 0 : entries_[slot].count;
  }
  /// The indices of the entries with that colour at that position; null if the position has no index.
  const std::vector<std::uint32_t>* with_color(std::size_t position, Color color) const {
    return position < indexes_.size() ? &indexes_[position].slots[color] : nullptr;
  }

  void add(Code code, Count count);
  void assign(std::span<const Entry> entries);

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;

  struct Index {
    std::vector<std::vector<std::uint32_t>> slots;  // by colour
    std::vector<std::uint32_t> ranks;               // by slot: where its colour's list has it
  };

  std::uint32_t slot_of(Code code) const {
    if (!dense_slots_.empty()) return dense_slots_[code];
    const auto found = sparse_slots_.find(code);
    return found == sparse_slots_.end() ? absent : found->second;
  }
  void set_slot(Code code, std::uint32_t slot);
  void insert(Entry entry);
  void erase(std::uint32_t slot);

  Numbering numbering_;
  Entries entries_;
  Count total_ = 0;
  std::vector<std::uint32_t> dense_slots_;  // by code, in a small domain
  std::unordered_map<Code, std::uint32_t> sparse_slots_;
  std::vector<Index> indexes_;  // by position, in a domain of several
};

/// By PlaceId.
using Tokens = std::vector<PlaceTokens>;

}  // namespace symprove::game
