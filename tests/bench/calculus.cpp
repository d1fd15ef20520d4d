// Compositions with multiplicities, from the typed term to its printed normal form, each with a new Calculus.
// The targets are a twentieth of SNexpression's times for the supports alone.
#include "theories/functions/calculus.hpp"

#include <fmt/core.h>

#include "frontend/syntax/parse.hpp"
#include "tests/support/benchmark.hpp"

using namespace symprove;
using namespace symprove::testing;

namespace {

/// `outer . [filter]<C - c, ..., C - c>`, whose positions differ pairwise or round a cycle.
std::string distinct_positions(const std::string& outer, int count, bool pairwise) {
  std::string filter;
  std::string tuple;
  for (int i = 1; i <= count; ++i) {
    tuple += i == 1 ? "C - c" : ", C - c";
    for (int j = 1; j < i; ++j) {
      if (!pairwise && j != i - 1 && (j != 1 || i != count)) continue;
      filter += fmt::format("{}c{} != c{}", filter.empty() ? "" : " and ", j, i);
    }
  }
  return fmt::format("{} . [{}]<{}>", outer, filter, tuple);
}

void measure(const Signature& signature, const std::string& what, const Domain& source,
             const std::string& text, const std::string& target) {
  constexpr int rounds = 20;
  const Expr term = parse_term(text, {}, {&signature}, {source}, std::nullopt);
  const double seconds = best_seconds([&] {
    for (int i = 0; i < rounds; ++i) Calculus(signature).simplify(term);
  });
  print_row("simplify: " + what, duration_text(seconds / rounds), target);
}

}  // namespace

int main() {
  Signature signature;
  const Domain source{signature.add_open_class("C")};
  signature.add_class("M", {{"data"}, {"ack"}}, false);
  measure(signature, "the broadcast composition", source, "<c, C - c, m> . <C - c, ack>", "0.05-0.1 ms");
  measure(signature, "7 positions pairwise different", source, distinct_positions("<c1>", 7, true), "21 ms");
  measure(signature, "8 positions round a cycle", source, distinct_positions("<c1, c3>", 8, false), "2 ms");
  measure(signature, "12 positions pairwise different", source, distinct_positions("<c1>", 12, true), "1 s");
  measure(signature, "12 positions round a cycle", source, distinct_positions("<c1, c3>", 12, false), "1 s");
}
