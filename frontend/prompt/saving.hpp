// Writes the work as a rule file, and makes sure of it by reading it back as `symprove prove` would.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "frontend/prompt/work.hpp"

namespace symprove {

class Saver {
 public:
  /// `flags` are those that `symprove prove` needs to reach the same verdicts.
  explicit Saver(std::vector<std::string> flags) : flags_(std::move(flags)) {}

  /// Without `force`, it overwrites only what it wrote itself and nobody has changed since. It never
  /// overwrites a file that the work needs. Throws Error, at `where`.
  void save(const Work& work, const std::filesystem::path& file, bool force, const Location& where);
  /// Empty before the first save.
  const std::filesystem::path& latest() const { return latest_; }
  std::string replay_command(const std::filesystem::path& file) const;

 private:
  void require_expendable(const std::filesystem::path& file, const Location& where) const;

  std::vector<std::string> flags_;
  std::filesystem::path latest_;
  std::map<std::filesystem::path, std::string> written_;
};

/// Proves the saved file afresh. One line for each claim whose verdict is not the one in `work`.
std::vector<std::string> replay_differences(Work work, const std::filesystem::path& file,
                                            const SessionOptions& session_options,
                                            const ProverOptions& options);

}  // namespace symprove
