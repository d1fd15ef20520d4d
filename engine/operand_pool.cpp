#include "engine/operand_pool.hpp"

namespace symprove::engine {

OperandPool::OperandPool(Store& store, Term sum)
    : store_(store), origin_(sum), size_(store.operands(sum).size()) {
  constexpr std::size_t longest_scan = 16;
  entries_.reserve(2 * size_);
  for (const Term operand : store.operands(sum)) {
    if (entries_.empty() || entries_.back().term != operand) entries_.push_back({operand});
    ++entries_.back().count;
  }
  taken_.reserve(longest_scan);
  taken_from_.reserve(longest_scan);
  large_ = size_ > longest_scan;
}

std::uint64_t OperandPool::key(std::uint32_t aspect, Term term) const {
  if (aspect == by_identity) return equal_to(term).key;
  if (aspect == by_symbol) return with_symbol_of(term).key;
  if (aspect < by_operand || aspect - by_operand >= store_.operands(term).size()) return everything().key;
  return with_operand(term, aspect - by_operand, store_.operands(term)[aspect - by_operand]).key;
}

OperandPool::Entry OperandPool::scan(Query query, Entry from) const {
  for (Entry entry = from; entry < entries(); ++entry) {
    if (entries_[entry].gone) continue;
    if (query.aspect == everything().aspect || key(query.aspect, term(entry)) == query.key) return entry;
  }
  return none;
}

/// Brings the chains up to date with the entries that arrived since they were last used.
OperandPool::Chains& OperandPool::chains(std::uint32_t aspect) {
  if (aspect >= chains_.size()) chains_.resize(aspect + 1);
  Chains& chained = chains_[aspect];
  if (chained.next.size() == entries_.size()) return chained;
  if (chained.next.empty() && (aspect == by_identity || aspect >= by_operand))
    chained.by_key.reserve(entries());
  auto entry = static_cast<Entry>(chained.next.size());
  chained.next.resize(entries(), none);
  for (; entry < entries(); ++entry) {
    Chain& chain = chained.by_key[key(aspect, term(entry))];
    (chain.last == none ? chain.first : chained.next[chain.last]) = entry;
    chain.last = entry;
  }
  return chained;
}

/// Moves `link` past the entries that are gone. It stops at the last, since new ones will be chained to it.
OperandPool::Entry OperandPool::skip_gone(const Chains& chained, Entry& link) const {
  if (link == none) return none;
  while (entries_[link].gone && chained.next[link] != none) link = chained.next[link];
  return entries_[link].gone ? none : link;
}

OperandPool::Entry OperandPool::first(Query query) {
  if (!large_) return scan(query, 0);
  Chains& chained = chains(query.aspect);
  Chain* chain = chained.by_key.find(query.key);
  return chain != nullptr ? skip_gone(chained, chain->first) : none;
}

OperandPool::Entry OperandPool::next(Query query, Entry entry) {
  if (!large_) return scan(query, entry + 1);
  Chains& chained = chains(query.aspect);
  return skip_gone(chained, chained.next[entry]);
}

void OperandPool::take(Entry entry, std::uint32_t times) {
  entries_[entry].count -= times;
  size_ -= times;
  for (; times > 0; --times) {
    taken_.push_back(term(entry));
    taken_from_.push_back(entry);
  }
}

bool OperandPool::take(Term part, std::uint32_t times) {
  for (const Term operand : store_.pieces(origin_, part)) {
    const Entry entry = first(equal_to(operand));
    if (entry == none || count(entry) < times) return false;
    take(entry, times);
  }
  return true;
}

void OperandPool::put_back(std::size_t keep) {
  for (; taken_.size() > keep; taken_.pop_back(), taken_from_.pop_back()) {
    ++entries_[taken_from_.back()].count;
    ++size_;
  }
}

void OperandPool::commit() {
  for (const Entry entry : taken_from_) entries_[entry].gone = count(entry) == 0;
  taken_.clear();
  taken_from_.clear();
}

void OperandPool::add(Term part) {
  for (const Term operand : store_.pieces(origin_, part)) {
    const Entry entry = first(equal_to(operand));
    if (entry == none) {
      entries_.push_back({operand, 1});
    } else {
      ++entries_[entry].count;
    }
    ++size_;
  }
}

Term OperandPool::sum() {
  std::vector<Term> operands;
  operands.reserve(size_);
  for (const Operand& operand : entries_) {
    for (std::uint32_t i = 0; i < operand.count; ++i) operands.push_back(operand.term);
  }
  return store_.with_operands(origin_, operands);
}

}  // namespace symprove::engine
