// The list of constant-size functions: what it holds, and that brute force finds its sizes right and no two
// of its functions equal.
#include "theories/functions/constant_size.hpp"

#include <catch2/catch.hpp>

#include <set>

#include "tests/support/brute_force.hpp"

using namespace symprove;

namespace {

struct Classes {
  Signature signature;
  ClassId c = signature.add_open_class("C");
  ClassId r = signature.add_open_class("R", true);
  ClassId f = signature.add_class("F", {{"on"}, {"off"}}, false);
  Polynomial n = signature.size_of(c);

  std::vector<Expr> list(const Domain& source, const Domain& target, const Polynomial& size) const {
    Calculus calculus(signature);
    return constant_size_functions(calculus, source, target, size);
  }

  std::vector<std::string> texts(const Domain& source, const Domain& target, const Polynomial& size) const {
    std::vector<std::string> result;
    for (const Expr& term : list(source, target, size)) result.push_back(to_text(signature, term, {source}));
    return result;
  }
};

using Texts = std::vector<std::string>;

}  // namespace

TEST_CASE_METHOD(Classes, "the functions of a size are listed with the fewest tuples first") {
  CHECK(texts({c, c}, {c}, 1) == Texts{"<c1>", "<c2>"});
  CHECK(texts({c, c}, {c}, 2) == Texts{"2*<c1>", "2*<c2>", "<c1 + c2>"});
  CHECK(texts({c}, {c}, n) == Texts{"<C>"});
  CHECK(texts({c}, {c, c}, n - 1) == Texts{"<c, C - c>", "<C - c, c>"});
  CHECK(texts({r}, {r}, 1) == Texts{"<r>", "<!r>", "<!^-1 r>"});
  CHECK(texts({f}, {f}, 1) == Texts{"<f>", "<F - f>", "<on>", "<off>"});
  CHECK(texts({c}, {}, 3) == Texts{"3"});
  CHECK(texts({c}, {c}, 0) == Texts{"0"});
  CHECK(texts({}, {c}, 1).empty());
  CHECK(texts({c}, {c}, -1).empty());
}

TEST_CASE_METHOD(Classes, "listed functions have the size asked for, and differ from each other") {
  const auto [source, target, size] = GENERATE_COPY(table<Domain, Domain, Polynomial>(
      {{{c, c}, {c}, n + 1}, {{c, c}, {c, c}, n}, {{c, f}, {f, c}, 2}, {{r}, {r, r}, 2}, {{f, f}, {f}, 3}}));
  const testing::BruteForce world(signature, {4, 5});
  const std::vector<Expr> functions = list(source, target, size);
  std::set<std::vector<Bag>> tables;
  for (const Expr& function : functions) {
    std::vector<Bag> values;
    for (const Token& argument : world.points(source)) {
      values.push_back(world.value(function, argument));
      REQUIRE((world.value(build::size(function), argument).at({}) == size.evaluate(world.sizes())));
    }
    tables.insert(values);
  }
  CHECK(functions.size() > 3);
  CHECK(tables.size() == functions.size());
}

TEST_CASE_METHOD(Classes, "a list that would be too long is refused") {
  CHECK_THROWS_WITH(list({c, c, c}, {c, c, c}, 9), Catch::Contains("too many"));
}
