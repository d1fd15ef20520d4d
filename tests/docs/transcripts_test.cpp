// Runs every command that the manual or the help shows, from a copy of the examples.
//
// In a `console` block, a line that starts with `$ ` is a command and what follows is its output, in which a
// line `...` stands for any lines. A command may have a here-document. Files stay for the rest of the page.
#include <algorithm>
#include <catch2/catch.hpp>
#include <span>
#include <sstream>

#include "frontend/commands/command.hpp"
#include "tests/support/sandbox.hpp"

using namespace symprove::testing;
namespace fs = std::filesystem;

namespace {

using Lines = std::vector<std::string>;

struct Exchange {
  std::string command;
  Lines output;
};

Lines lines_of(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);)
    lines.push_back(line.erase(line.find_last_not_of(' ') + 1));
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

std::string here_document_end(const std::string& command) {
  const std::size_t sign = command.find("<<");
  const std::size_t begin = command.find_first_not_of("<'\" ", sign);
  if (sign == std::string::npos || command[sign + 2] == '<') return {};
  return command.substr(begin, command.find_first_of("'\" ", begin) - begin);
}

std::vector<Exchange> exchanges(const Lines& page) {
  std::vector<Exchange> found;
  bool in_block = false;
  std::string awaited;
  for (const std::string& line : page) {
    if (!awaited.empty()) {
      found.back().command += "\n" + line;
      if (line == awaited) awaited.clear();
    } else if (line.starts_with("```")) {
      in_block = line == "```console";
    } else if (in_block && line.starts_with("$ ")) {
      found.push_back({line.substr(2)});
      awaited = here_document_end(line);
    } else if (in_block) {
      REQUIRE_FALSE(found.empty());
      found.back().output.push_back(line);
    }
  }
  return found;
}

bool fits(std::span<const std::string> expected, std::span<const std::string> actual) {
  if (expected.empty()) return actual.empty();
  if (expected[0].substr(std::min(expected[0].size(), expected[0].find_first_not_of(' '))) == "...") {
    return fits(expected.subspan(1), actual) || (!actual.empty() && fits(expected, actual.subspan(1)));
  }
  if (actual.empty()) return expected[0].empty() && fits(expected.subspan(1), actual);
  return expected[0] == actual[0] && fits(expected.subspan(1), actual.subspan(1));
}

/// Looks like the project's root after a build, with symprove on the PATH.
class Checkout : public Sandbox {
 public:
  Checkout() {
    fs::create_directories(path() / "tests/formats");
    for (const char* folder : {"examples", "rules", "tests/formats/nets"})
      fs::copy(source_dir() / folder, path() / folder, fs::copy_options::recursive);
    fs::create_directory(path() / "build");
    fs::create_symlink(symprove_binary(), path() / "build/symprove");
  }
  Finished run(const std::string& command) const {
    return run_program({"bash", "-c", "exec 2>&1; PATH=$PWD/build:$PATH\n" + command}, "", path());
  }
};

}  // namespace

TEST_CASE("the manual shows what its commands print") {
  std::vector<fs::path> pages{source_dir() / "README.md"};
  for (const auto& entry : fs::directory_iterator(source_dir() / "docs")) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  for (const fs::path& page : pages) {
    const Checkout checkout;
    for (const auto& [command, output] : exchanges(lines_of(read_file(page)))) {
      const std::string printed = checkout.run(command).out;
      INFO(page.filename().string() << ": $ " << command << "\n" << printed);
      CHECK(fits(output, lines_of(printed)));
    }
  }
}

TEST_CASE("every command has examples in its help, and they run") {
  for (const symprove::Command& command : symprove::all_commands()) {
    const Checkout checkout;
    const std::string help = checkout.run("symprove " + command.name + " --help").out;
    CHECK_FALSE(command.examples.empty());
    for (const std::string& example : command.examples) {
      const Finished run = checkout.run(example);
      INFO(example << "\n" << run.out);
      CHECK(run.status < 2);
      CHECK_THAT(help, Catch::Contains(example));
    }
  }
}
