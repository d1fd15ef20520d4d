// The statements of a session as the user wrote them, from which a rule file is made.
//
// A path in a rule file is relative to that file. So the transcript knows which file each `net` and `include`
// found, and spells the path anew for the folder in which it is saved.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/syntax/statements.hpp"

namespace symprove {

/// A value. Copies share their entries.
class Transcript {
 public:
  /// `above` holds the comments and blank lines before the statement, and `file` what it names, if anything.
  /// A `proof` takes the place of an earlier one for the same claim.
  void add(const Statement& statement, std::string above, const std::filesystem::path& file = {});
  /// Comments that belong to no statement.
  void add_comments(std::string lines);

  std::string text(const std::filesystem::path& folder) const;

 private:
  struct Entry {
    std::string above;
    std::string text;            // without the path, if there is one
    std::filesystem::path file;  // absolute
    std::size_t file_at = 0;     // where its path goes in the text
    std::string proves;
  };

  std::vector<std::shared_ptr<const Entry>> entries_;
};

}  // namespace symprove
