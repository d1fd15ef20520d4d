// A name means what its scope says, whatever names the prover uses inside.
#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <array>
#include <functional>
#include <map>
#include <random>

#include "tests/support/sandbox.hpp"
#include "tests/support/scripts.hpp"

using namespace symprove;

namespace {

constexpr int colors_in_class = 3;
using Bound = std::map<std::string, int>;

/// A formula as text, and its meaning by the usual rules of scope.
struct Scoped {
  std::string text;
  std::function<bool(const Bound&)> holds;
};

/// Its few names are those that renaming a variable would choose.
Scoped random_scoped(std::mt19937& random, std::vector<std::string> visible, int depth) {
  const auto any_visible = [&] { return visible[random() % visible.size()]; };
  if (depth == 0) {
    const std::string a = any_visible();
    const std::string b = any_visible();
    return {a + " == " + b, [=](const Bound& bound) { return bound.at(a) == bound.at(b); }};
  }
  const std::string name = std::array{"x", "x1", "x2"}[random() % 3];
  const std::string pivot = visible.empty() || random() % 3 == 0 ? "" : any_visible();
  const bool universal = random() % 2 == 0;
  const bool at_pivot = random() % 2 == 0;
  visible.push_back(name);
  const Scoped body = random_scoped(random, visible, depth - 1);
  const std::string range = pivot.empty() ? "C" : at_pivot ? "<" + pivot + ">" : "<C - " + pivot + ">";
  return {fmt::format("{} {} in {}: {}", universal ? "forall" : "exists", name, range, body.text),
          [=](const Bound& outer) {
            for (int color = 0; color < colors_in_class; ++color) {
              if (!pivot.empty() && (color == outer.at(pivot)) != at_pivot) continue;
              Bound inner = outer;
              inner[name] = color;
              if (body.holds(inner) != universal) return !universal;
            }
            return universal;
          }};
}

}  // namespace

TEST_CASE("a quantifier captures no other variable") {
  CHECK(testing::verdicts("class C\ncheck a: forall x1 in C: forall x in C: forall x in <x>: x == x1\n"
                          "check b: forall x in C: forall x in <x>: forall x1 in C: x == x1") ==
        "a refuted, b refuted");
}

TEST_CASE("nested quantifiers with clashing names mean what their scopes say") {
  std::mt19937 random(1);
  for (int i = 0; i < testing::case_count(400); ++i) {
    const Scoped formula = random_scoped(random, {}, 2 + i % 4);
    INFO(formula.text);
    REQUIRE(testing::verdicts("class C = {r, g, b}\ncheck a: " + formula.text) ==
            (formula.holds({}) ? "a proved" : "a refuted"));
  }
}

TEST_CASE("a quantifier in a guard captures no variable of the transition") {
  const testing::Sandbox sandbox;
  const std::string net = sandbox.write("net.toml", R"([classes]
C = {}
[places]
done = { domain = ["C", "C"] }
[transitions.t]
variables = ["x: C", "x1: C"]
guard = "exists x in <x> . 1: |<x1> . 1 & <x>| == 0"
out = { done = "<x, x1>" }
)");
  CHECK(testing::verdicts("net \"" + net + "\"\ninvariant never: done == 0") == "never refuted");
}

TEST_CASE("a quantifier in a proof step captures no variable of the marking") {
  // Here `idle` is `rest_idle + <p>`, which holds the binding's p but not every colour.
  CHECK(testing::verdicts("net \"flags.toml\"\ninvariant a: |idle| <= |P|\nproof a\n  case raise\n"
                          "    lemma full: forall p in P: idle(p) >= 1\n",
                          {.infer = false}) == "a unknown");
}

TEST_CASE("a colour that a step names is never taken for a bound one") {
  CHECK(testing::verdicts("class C\nsymbol Z: (C)\n"
                          "check a: forall x in C: Z(x) == 0 implies forall y in C: Z(y) == 0\n"
                          "proof a\n  intro \"\\n1\" in C\n  infer\n  rewrite\n"
                          "check b: forall x in C: Z(x) == 0 implies (forall y in C: Z(y) == 0) and Z >= 0\n"
                          "proof b\n  intro \"\\n1\" in C\n  infer\n  rewrite\n") == "a refuted, b refuted");
}

TEST_CASE("a pattern variable is not the symbol of the same name") {
  CHECK(testing::verdicts("class C\nsymbol A: (C)\naxiom a: ?A & A -> A") == "a refuted");
}
