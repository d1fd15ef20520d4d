// The writer of each format, and what they share.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/formats/write.hpp"

namespace symprove::formats {

WrittenNet write_toml(const Net& net);
WrittenNet write_pnml(const Net& net, const Deadline& deadline);
WrittenNet write_pnpro(const Net& net, const Deadline& deadline);
WrittenNet write_matrix(const Net& net, const Deadline& deadline);

/// Hands out names, no two alike.
class UniqueNames {
 public:
  /// Whether a name starts with `prefix` and a digit.
  bool has_numbered(const std::string& prefix) const;
  /// `wanted` if it is free, else `wanted` with a number.
  std::string take(const std::string& wanted);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> last_number_;
};

/// The name with `_` for each character that is no ASCII letter or digit, and `prefix` before a first digit.
std::string as_identifier(std::string_view name, std::string_view prefix);

/// What a format that has one space of names calls each node, and the nodes that lost their own name.
struct NodeNames {
  std::vector<std::string> places;
  std::vector<std::string> transitions;
  std::vector<std::string> renamed;  ///< `'old' is 'new'`
};
/// `spelled` turns a name into one that the format allows.
NodeNames name_nodes(const Net& net, UniqueNames& names,
                     const std::function<std::string(const std::string&)>& spelled);
/// One note for all that was renamed, if anything was.
void note_renaming(const std::vector<std::string>& renamed, std::vector<std::string>& notes);

/// Both XML formats declare variables for the whole net, and order a transition's variables as declared.
struct VariableTable {
  std::vector<std::pair<std::string, ClassId>> declared;
  std::vector<std::vector<std::size_t>> of_transition;  ///< Rising indices into `declared`.
};
VariableTable declare_variables(const Net& net);
/// There a transition has only the variables that it mentions, so the guard gains `x == x` for any other.
Expr with_idle_variables(const Expr& guard, const Domain& domain, std::set<std::size_t> mentioned);

}  // namespace symprove::formats
