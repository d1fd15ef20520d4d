// The door to Z3: answers, models, cores, the stack of assertions, and the ways in which it gives up.
#include "theories/sizes/solver.hpp"

#include <catch2/catch.hpp>

using namespace symprove;
using namespace symprove::smt;

TEST_CASE("a model satisfies the assertions, beyond 64 bits too") {
  const Term x = integer("x");
  const Integer huge = Integer::parse("100000000000000000000000").value();
  Solver solver;
  solver.add(equal(Term(2) * x + 6, Term(huge)));
  REQUIRE(solver.check() == Answer::Satisfiable);
  CHECK(solver.value(x) == huge / 2 - 3);
  CHECK(solver.holds(less(0, x)));
  CHECK(solver.value(modulo(-x, 10)) == 3);
}

TEST_CASE("pop drops what was added since the push, whether or not Z3 saw it") {
  const Term x = integer("x");
  Solver solver;
  solver.add(less(0, x));
  solver.push();
  solver.add(less(x, 5));
  solver.push();
  solver.add(less(x, 1));
  CHECK(solver.check() == Answer::Unsatisfiable);
  solver.pop();
  solver.push();
  solver.add(truth(false));
  CHECK(solver.check() == Answer::Unsatisfiable);
  solver.pop();
  solver.add(less(4, x));
  CHECK(solver.check() == Answer::Unsatisfiable);
  solver.pop();
  solver.add(less(7, x));
  CHECK(solver.check() == Answer::Satisfiable);
}

TEST_CASE("a core names the assumptions that clash") {
  const Term x = integer("x");
  const std::vector<Term> assumptions{less(x, 0), boolean("idle"), less(0, x)};
  Solver solver;
  REQUIRE(solver.check(assumptions) == Answer::Unsatisfiable);
  CHECK(solver.core() == std::vector<std::size_t>{0, 2});
  CHECK(solver.check() == Answer::Satisfiable);
}

TEST_CASE("names that differ only after a null character are different variables") {
  Solver solver;
  solver.add(unequal(integer(std::string("a\0b", 3)), integer(std::string("a\0c", 3))));
  CHECK(solver.check() == Answer::Satisfiable);
}

TEST_CASE("a spent effort gives no answer, and the solver stays usable") {
  const Term x = integer("x");
  const Term y = integer("y");
  Solver solver({}, 20'000);
  solver.add(less(0, y));
  solver.push();
  solver.add(equal(x * x, Term(2) * (y * y)));
  CHECK(solver.check() == Answer::Unknown);
  CHECK_FALSE(solver.reason().empty());
  solver.pop();
  solver.add(less(y, 1));
  CHECK(solver.check() == Answer::Unsatisfiable);
}

TEST_CASE("a stop flag interrupts a check") {
  Solver solver(Deadline(std::make_shared<std::atomic<bool>>(true)));
  CHECK_THROWS_AS(solver.check(), Interrupted);
}

TEST_CASE("the builders fold constants") {
  CHECK(modulo(-7, 3).number() == 2);
  CHECK(less(Term(2) * 3, 7).is(Kind::True));
  CHECK(conjunction({boolean("p"), truth(false)}).is(Kind::False));
  CHECK((Term(0) * integer("x")).number() == 0);
}

TEST_CASE("a script keeps a comment of several lines out of its commands") {
  Solver solver;
  solver.add(less(integer("assert"), -1));
  const std::string script = solver.to_smtlib({}, "first\n(exit)");
  CHECK_THAT(script,
             Catch::Contains("(check-sat)") && Catch::Contains("(- 1)") && !Catch::Contains("\n(exit)"));
}
