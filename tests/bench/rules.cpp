// What the built-in rules cost: reading them, and a proof by rewriting.
#include "frontend/interpreter/session.hpp"
#include "frontend/rules/builtin.hpp"
#include "tests/support/benchmark.hpp"

int main() {
  namespace testing = symprove::testing;
  const double loading = testing::best_seconds([] { symprove::builtin_rules(); }, 20);
  testing::print_row("Reading the built-in rules", testing::duration_text(loading), "2 ms");

  symprove::Session session;
  session.read_file(testing::example("inhibitor.rules"));
  const double proving =
      testing::best_seconds([&] { symprove::Session(session).settle({.infer = false, .smt = false}); }, 20);
  testing::print_row("The inhibitor invariant by rewriting alone, in process",
                     testing::duration_text(proving), "");
}
