// Every claim under examples/ is proved, unless its line ends in a comment that names another verdict.
#include <catch2/catch.hpp>

#include "frontend/interpreter/session.hpp"
#include "tests/support/sandbox.hpp"

using namespace symprove;

TEST_CASE("the examples have the verdicts that they state") {
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(testing::source_dir() / "examples")) {
    if (entry.path().extension() != ".rules") continue;
    Session session;
    session.read_file(entry.path());
    session.settle({}, [](const Result& result) {
      Verdict expected = Verdict::Proved;
      for (const Verdict other : {Verdict::Conditional, Verdict::Assumed, Verdict::Refuted,
                                  Verdict::NotInductive, Verdict::Unknown}) {
        if (result.where.line_text().ends_with("# " + std::string(to_text(other)))) expected = other;
      }
      INFO(result.where.to_string());
      CHECK(to_text(result.verdict()) == to_text(expected));
    });
  }
}
