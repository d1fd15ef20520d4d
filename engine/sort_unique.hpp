// A sorted vector as a set.
#pragma once

#include <algorithm>
#include <vector>

namespace symprove {

template <typename Item>
void sort_unique(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace symprove
