// What earlier releases wrote still opens, and what they offered is still there. `record` made each folder.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

std::vector<fs::path> releases() {
  std::vector<fs::path> folders;
  for (const auto& entry : fs::directory_iterator(source_dir() / "tests/releases")) {
    if (entry.is_directory()) folders.push_back(entry.path());
  }
  REQUIRE_FALSE(folders.empty());
  return folders;
}

std::string output_of(const std::string& command, const fs::path& folder) {
  std::vector<std::string> words{symprove_binary().string()};
  std::istringstream stream(command);
  for (std::string word; stream >> word;) words.push_back(word);
  const Finished run = run_program(words, "", folder);
  INFO(run.err);
  REQUIRE(run.status < 2);
  return run.out;
}

/// Wording, proofs and the choice of a counterexample may change. Keys, their types and the results may not.
void check_kept(const json& then, const json& now, const std::string& key) {
  static const std::set<std::string> results{"verdict", "answer",  "complete",
                                             "states",  "firings", "deadlocks"};
  static const std::set<std::string> whole_lists{"results", "places", "transitions", "classes"};
  CAPTURE(key);
  REQUIRE(std::string(now.type_name()) == then.type_name());
  if (results.contains(key)) CHECK(now == then);
  if (whole_lists.contains(key)) CHECK(now.size() == then.size());
  if (then.is_array()) {
    for (std::size_t i = 0; i < std::min(then.size(), now.size()); ++i)
      check_kept(then[i], now[i], key + "[]");
  } else if (then.is_object()) {
    for (const auto& item : then.items()) check_kept(item.value(), now.at(item.key()), item.key());
  }
}

TEST_CASE("the files of each release open, with the same results under the same JSON keys") {
  for (const fs::path& release : releases()) {
    const json offered = json::parse(read_file(release / "offered.json"));
    for (const auto& answer : offered.at("answers").items()) {
      CAPTURE(release, answer.key());
      check_kept(answer.value(), json::parse(output_of(answer.key() + " --json", release)), "");
    }
  }
}

TEST_CASE("the commands and flags of each release are still offered") {
  for (const fs::path& release : releases()) {
    const json offered = json::parse(read_file(release / "offered.json"));
    for (const auto& command : offered.at("flags").items()) {
      const std::string help = output_of(command.key() + " --help", release);
      for (const json& flag : command.value()) CHECK_THAT(help, Catch::Contains(flag.get<std::string>()));
    }
  }
}

}  // namespace
}  // namespace symprove::testing
