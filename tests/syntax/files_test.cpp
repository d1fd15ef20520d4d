#include <catch2/catch.hpp>

#include "frontend/formats/text_file.hpp"
#include "frontend/syntax/statements.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/scripts.hpp"

using namespace symprove;
using namespace std::string_literals;

namespace {

std::vector<std::string> statement_texts(const std::string& text) {
  std::vector<std::string> texts;
  for (const Statement& statement : split_statements(std::make_shared<const Source>(Source{"", text}))) {
    texts.emplace_back(statement.text);
  }
  return texts;
}

}  // namespace

TEST_CASE("an indented line continues a statement, across comments") {
  using Texts = std::vector<std::string>;
  CHECK(statement_texts("a\n  b\n# c\n\td\ne") == Texts{"a\n  b\n# c\n\td", "e"});
  CHECK(statement_texts("  class C\n\n  class D\n") == Texts{"class C", "class D"});
  CHECK(statement_texts("proof p\n\n  axiom a: x\n") == Texts{"proof p\n\n  axiom a: x"});
  CHECK(statement_texts("# nothing\n\n").empty());
}

TEST_CASE("every common encoding decodes to the same text") {
  const std::string clean = "é\nb";
  CHECK(decode_text("\xEF\xBB\xBF\xC3\xA9\r\nb") == clean);
  CHECK(decode_text("\xE9\rb") == clean);
  CHECK(decode_text("\xFF\xFE\xE9\0\r\0\n\0b\0"s) == clean);
  CHECK(decode_text("\0\xE9\0\n\0b"s) == clean);
  CHECK(decode_text("\xFF\xFE\0\0\xE9\0\0\0\n\0\0\0b\0\0\0"s) == clean);
  CHECK(decode_text("\xC3\xA9 \xE8 \xED\xA0\x80") == "é è í\u00A0€");
  CHECK(decode_text("\x80") == "€");
  CHECK_THAT(decode_text("<?xml encoding='ISO-8859-2'?>\xB3"), Catch::EndsWith("ł"));
  CHECK_THROWS_AS(decode_text("\xFF\xFE\xE9"), Error);
}

TEST_CASE("hard spaces, curly quotes and a # in a name read as people mean them") {
  CHECK(testing::verdicts("class\u00A0C\ncheck \u201Ca #1\u201D: |C| >= 1  # so") == "a #1 proved");
}

TEST_CASE("a write that fails leaves the old file and nothing else") {
  const testing::Sandbox sandbox;
  const std::string file = sandbox.write("kept", "old");
  CHECK_THROWS_AS(write_file(file, [](std::ostream& stream) { stream << "new", throw Error("stop"); }),
                  Error);
  CHECK(testing::read_file(file) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(sandbox.path()), {}) == 1);
  CHECK_THROWS_AS(write_file(sandbox.path() / "missing/file", "new"), Error);
  CHECK_THROWS_WITH(write_file("/dev/full", "new"), Catch::Contains("No space left"));
}

TEST_CASE("a write goes through a link and keeps the permissions") {
  namespace fs = std::filesystem;
  const testing::Sandbox sandbox;
  const std::string file = sandbox.write("real", "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink(file, sandbox.path() / "link");
  write_file(sandbox.path() / "link", "new");
  CHECK(testing::read_file(file) == "new");
  CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  CHECK_THROWS_AS(refuse_overwriting(file, sandbox.path() / "link"), Error);
}
