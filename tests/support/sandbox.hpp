// Scratch files and whole runs of programs, for tests and benchmarks.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace symprove::testing {

std::filesystem::path source_dir();
std::filesystem::path symprove_binary();
/// The path of a file under examples/.
std::string example(const std::string& name);
std::string read_file(const std::filesystem::path& path);
/// How many cases a property test tries: `usual`, or the environment variable SYMPROVE_CASES.
int case_count(int usual);

/// A fresh folder, removed with all it holds when the object dies.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();
  const std::filesystem::path& path() const { return path_; }
  /// Returns the file's whole path.
  std::string write(const std::string& name, const std::string& text) const;

 private:
  std::filesystem::path path_;
};

struct Finished {
  int status = 0;  ///< 128 plus the signal, if one ended it.
  std::string out;
  std::string err;
  double seconds = 0;
  double cpu_seconds = 0;
  double peak_megabytes = 0;
};

/// Runs a program found on PATH, in `folder`, with `input` as its standard input.
Finished run_program(const std::vector<std::string>& command, const std::string& input = {},
                     const std::filesystem::path& folder = source_dir());
Finished run_symprove(std::vector<std::string> arguments, const std::string& input = {});

}  // namespace symprove::testing
