// Sorts: words over an alphabet that the client chooses.
//
// A sort is a list of letters, so that a product's sort is the concatenation of its components' sorts. In a
// rule, a letter may be a sort variable, which stands for any word, the empty one included.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace symprove::engine {

/// Equal words are the same value.
enum class Sort : std::uint32_t { Empty };

class Sorts {
 public:
  Sorts();

  /// The word of one letter. The same name gives the same sort.
  Sort basic(std::string_view name);
  /// Likewise for a sort variable. Variables have a name space of their own.
  Sort variable(std::string_view name);
  Sort concatenate(std::span<const Sort> sorts);

  /// Each letter is itself a sort, basic or variable. The span stays valid.
  std::span<const Sort> letters(Sort sort) const { return entry(sort).letters; }
  bool is_variable(Sort sort) const { return !is_ground(sort) && letters(sort).size() == 1; }
  bool is_ground(Sort sort) const { return entry(sort).ground; }
  /// A letter's name; for a longer or empty word, `(C, D)`.
  const std::string& name(Sort sort) const { return entry(sort).name; }

 private:
  struct Entry {
    std::string name;
    std::vector<Sort> letters;
    bool ground = true;
  };
  const Entry& entry(Sort sort) const { return entries_[static_cast<std::size_t>(sort)]; }
  Sort letter(std::string_view name, bool ground);

  std::vector<Entry> entries_;
  std::map<std::pair<std::string, bool>, Sort> letters_;
  std::map<std::vector<Sort>, Sort> words_;
};

}  // namespace symprove::engine
