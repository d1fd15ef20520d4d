#include "theories/functions/bag.hpp"

namespace symprove {

void add_tokens(Bag& bag, const Token& token, const Integer& count) {
  if (count.is_zero()) return;
  const auto entry = bag.try_emplace(token).first;
  entry->second += count;
  if (entry->second.is_zero()) bag.erase(entry);
}

Integer token_count(const Bag& bag) {
  Integer total;
  for (const auto& entry : bag) total += entry.second;
  return total;
}

}  // namespace symprove
