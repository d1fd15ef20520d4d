// The writer of each format, and what they share.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "frontend/formats/write.hpp"

namespace symprove::formats {

WrittenNet write_toml(const Net& net);
WrittenNet write_pnml(const Net& net, const Deadline& deadline);
WrittenNet write_pnpro(const Net& net, const Deadline& deadline);
WrittenNet write_matrix(const Net& net, const Deadline& deadline);

/// Hands out names, no two alike.
class UniqueNames {
 public:
  bool is_free(const std::string& name) const { return !taken_.contains(name); }
  /// `wanted` if it is free, else `wanted` with a number.
  std::string take(const std::string& wanted);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> last_number_;
};

/// The name with `_` for each character that is no ASCII letter or digit, and `prefix` before a first digit.
std::string as_identifier(std::string_view name, std::string_view prefix);

}  // namespace symprove::formats
