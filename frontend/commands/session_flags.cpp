#include "frontend/commands/session_flags.hpp"

#include <cstdlib>
#include <sstream>

namespace symprove {

std::vector<Flag> session_flags(std::vector<Flag> more) {
  more.insert(more.begin(),
              {{.name = "-I,--include-path",
                .value = "DIR",
                .help = "A folder in which include looks",
                .repeatable = true},
               {.name = "--no-infer", .help = "Add no auxiliary invariant"},
               {.name = "--no-smt", .help = "Prove by rewriting alone, with Z3 only for conditions on sizes"},
               {.name = "--explain", .help = "Print each proof"},
               jobs_flag()});
  return net_flags(std::move(more));
}

SessionOptions session_options(const Arguments& arguments) {
  SessionOptions options{arguments.load_options()};
  for (const std::string& folder : arguments.values("--include-path"))
    options.search_path.emplace_back(folder);
  const char* listed = std::getenv("SYMPROVE_PATH");
  std::istringstream folders(listed == nullptr ? "" : listed);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (!folder.empty()) options.search_path.emplace_back(folder);
  }
  std::error_code failure;
  const std::filesystem::path binary = std::filesystem::read_symlink("/proc/self/exe", failure);
  if (!failure) options.search_path.push_back(binary.parent_path().parent_path() / "share/symprove/examples");
  return options;
}

ProverOptions prover_options(const Arguments& arguments, Console& console) {
  return {.infer = !arguments.has("--no-infer"),
          .smt = !arguments.has("--no-smt"),
          .explain = arguments.has("--explain"),
          .jobs = arguments.jobs(),
          .deadline = arguments.deadline,
          .progress = [&console](std::string_view status) { console.progress(status); }};
}

}  // namespace symprove
