#include "engine/sort.hpp"

namespace symprove::engine {

Sorts::Sorts() {
  entries_.push_back({"()", {}, true});
  words_.emplace(std::vector<Sort>{}, Sort::Empty);
}

Sort Sorts::basic(std::string_view name) { return letter(name, true); }

Sort Sorts::variable(std::string_view name) { return letter(name, false); }

Sort Sorts::letter(std::string_view name, bool ground) {
  const auto [place, fresh] =
      letters_.try_emplace({std::string(name), ground}, static_cast<Sort>(entries_.size()));
  const Sort sort = place->second;
  if (fresh) {
    entries_.push_back({std::string(name), {sort}, ground});
    words_.emplace(std::vector{sort}, sort);
  }
  return sort;
}

Sort Sorts::concatenate(std::span<const Sort> sorts) {
  Entry word;
  for (const Sort sort : sorts) {
    word.letters.insert(word.letters.end(), letters(sort).begin(), letters(sort).end());
    word.ground = word.ground && is_ground(sort);
  }
  const auto [place, fresh] = words_.try_emplace(word.letters, static_cast<Sort>(entries_.size()));
  if (fresh) {
    for (const Sort each : word.letters) word.name += (word.name.empty() ? "(" : ", ") + name(each);
    word.name += ')';
    entries_.push_back(std::move(word));
  }
  return place->second;
}

}  // namespace symprove::engine
