// A hash table from 64-bit keys to small values, in one block of memory.
//
// The indexes of rules and of operands look up a key for every operand that they see, and never remove one.
// Open addressing makes that several times cheaper than std::unordered_map does.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace symprove::engine {

template <typename Value>
class KeyTable {
 public:
  /// Makes room for `count` keys.
  void reserve(std::size_t count) {
    if (2 * count <= slots_.size()) return;
    std::vector<Slot> old(std::bit_ceil(std::max<std::size_t>(2 * count, 16)));
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.used) slots_[place(slot.key)] = slot;
    }
  }

  /// Adds the key if it is new. The reference lasts until the next addition.
  Value& operator[](std::uint64_t key) {
    reserve(size_ + 1);
    Slot& slot = slots_[place(key)];
    if (!slot.used) {
      slot = {key, {}, true};
      ++size_;
    }
    return slot.value;
  }

  const Value* find(std::uint64_t key) const {
    if (size_ == 0) return nullptr;
    const Slot& slot = slots_[place(key)];
    return slot.used ? &slot.value : nullptr;
  }
  Value* find(std::uint64_t key) { return const_cast<Value*>(std::as_const(*this).find(key)); }

 private:
  struct Slot {
    std::uint64_t key = 0;
    Value value{};
    bool used = false;
  };

  /// Keys are results of `mix`, so their low bits serve as they are.
  std::size_t place(std::uint64_t key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = key & mask;
    while (slots_[at].used && slots_[at].key != key) at = (at + 1) & mask;
    return at;
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace symprove::engine
