// From the lines and columns that TOML++ reports, and from offsets in the strings that it has unescaped,
// back to bytes of the file.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "engine/error.hpp"

namespace symprove::formats {

class TomlPositions {
 public:
  explicit TomlPositions(std::shared_ptr<const Source> source);
  /// Both count from 1, and the column in characters.
  Location at(std::size_t line, std::size_t column) const;

 private:
  struct Line {
    std::size_t start = 0;
    bool ascii = true;
  };
  std::shared_ptr<const Source> source_;
  std::vector<Line> lines_;
};

/// Where byte `offset` of the value is written, in the string whose opening quote is at `quote`.
Location inside_string(const Location& quote, std::size_t offset);

/// Throws Error if a dotted key nests tables too deep, which TOML++ does not limit.
void check_key_depth(const std::shared_ptr<const Source>& source);

}  // namespace symprove::formats
