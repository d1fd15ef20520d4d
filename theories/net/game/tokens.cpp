// The entries lie packed in a vector, so that one can be drawn at random. Removing an entry moves the last
// into its slot, in the vector and in each index alike.
#include "theories/net/game/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace symprove::game {
namespace {

constexpr Code largest_dense_domain = Code{1} << 17U;

}  // namespace

void count_overflows() { throw Undecided("a token count does not fit in 63 bits"); }

void check_distinct_tokens(std::size_t tokens) {
  if (tokens <= max_distinct_tokens) return;
  throw Undecided(fmt::format("a marking or an arc has more than {} distinct tokens", max_distinct_tokens));
}

Count to_count(const Integer& value) {
  const std::optional<Count> count = value.to_int64();
  if (!count) count_overflows();
  return *count;
}

void normalize(Entries& entries, std::size_t from) {
  const auto first = entries.begin() + static_cast<std::ptrdiff_t>(from);
  const auto by_code = [](const Entry& a, const Entry& b) { return a.code < b.code; };
  const auto unsorted = std::is_sorted_until(first, entries.end(), by_code);
  if (unsorted - first > 16) {  // a whole class and a few more tokens, as in `All - x`
    std::sort(unsorted, entries.end(), by_code);
    std::inplace_merge(first, unsorted, entries.end(), by_code);
  } else if (unsorted != entries.end()) {
    std::sort(first, entries.end(), by_code);
  }
  auto kept = first;
  for (auto next = first; next != entries.end();) {
    Entry merged = *next++;
    for (; next != entries.end() && next->code == merged.code; ++next) {
      merged.count = checked_sum(merged.count, next->count);
    }
    if (merged.count != 0) *kept++ = merged;
  }
  entries.erase(kept, entries.end());
}

Numbering::Numbering(const Domain& domain, const World& world)
    : radices_(domain.size()), strides_(domain.size()) {
  for (std::size_t i = domain.size(); i-- > 0;) {
    radices_[i] = world.size(domain[i]);
    strides_[i] = size_;
    if (__builtin_mul_overflow(size_, radices_[i], &size_)) {
      throw Undecided("a place's domain has 2^64 tuples or more at these sizes");
    }
  }
}

Code Numbering::encode(const Token& token) const {
  Code code = 0;
  for (std::size_t i = 0; i < arity(); ++i) code += token[i] * strides_[i];
  return code;
}

Token Numbering::decode(Code code) const {
  Token token(arity());
  for (std::size_t i = 0; i < arity(); ++i) token[i] = color(code, i);
  return token;
}

Entries Numbering::encode(const Bag& bag) const {
  Entries entries;
  entries.reserve(bag.size());
  for (const auto& [token, count] : bag) entries.push_back({encode(token), to_count(count)});
  return entries;
}

Bag Numbering::decode(std::span<const Entry> entries) const {
  Bag bag;
  for (const auto& [code, count] : entries) bag.emplace_hint(bag.end(), decode(code), count);
  return bag;
}

PlaceTokens::PlaceTokens(Numbering numbering) : numbering_(std::move(numbering)) {
  if (numbering_.size() <= largest_dense_domain) dense_slots_.assign(numbering_.size(), absent);
  for (std::size_t i = 0; i < numbering_.arity() && numbering_.arity() > 1; ++i) {
    if (numbering_.radix(i) > largest_dense_domain) break;
    indexes_.emplace_back().slots.resize(numbering_.radix(i));
  }
}

void PlaceTokens::add(Code code, Count count) {
  total_ = checked_sum(total_, count);
  const std::uint32_t slot = slot_of(code);
  if (slot == absent) {
    insert({code, count});
  } else if ((entries_[slot].count += count) == 0) {
    erase(slot);
  }
}

void PlaceTokens::assign(std::span<const Entry> entries) {
  for (const Entry& entry : entries_) {
    set_slot(entry.code, absent);
    for (std::size_t i = 0; i < indexes_.size(); ++i)
      indexes_[i].slots[numbering_.color(entry.code, i)].clear();
  }
  for (Index& index : indexes_) index.ranks.clear();
  entries_.clear();
  total_ = 0;
  for (const auto& [code, count] : entries) add(code, count);
}

void PlaceTokens::set_slot(Code code, std::uint32_t slot) {
  if (!dense_slots_.empty()) {
    dense_slots_[code] = slot;
  } else if (slot == absent) {
    sparse_slots_.erase(code);
  } else {
    sparse_slots_[code] = slot;
  }
}

void PlaceTokens::insert(Entry entry) {
  const auto slot = static_cast<std::uint32_t>(entries_.size());
  entries_.push_back(entry);
  set_slot(entry.code, slot);
  for (std::size_t i = 0; i < indexes_.size(); ++i) {
    std::vector<std::uint32_t>& slots = indexes_[i].slots[numbering_.color(entry.code, i)];
    indexes_[i].ranks.push_back(static_cast<std::uint32_t>(slots.size()));
    slots.push_back(slot);
  }
}

void PlaceTokens::erase(std::uint32_t slot) {
  const Code gone = entries_[slot].code;
  const Entry last = entries_.back();
  for (std::size_t i = 0; i < indexes_.size(); ++i) {
    auto& [slots, ranks] = indexes_[i];
    std::vector<std::uint32_t>& alike = slots[numbering_.color(gone, i)];
    ranks[alike.back()] = ranks[slot];
    alike[ranks[slot]] = alike.back();
    alike.pop_back();
    if (last.code != gone) {
      slots[numbering_.color(last.code, i)][ranks.back()] = slot;
      ranks[slot] = ranks.back();
    }
    ranks.pop_back();
  }
  entries_[slot] = last;
  entries_.pop_back();
  set_slot(last.code, slot);
  set_slot(gone, absent);
}

}  // namespace symprove::game
