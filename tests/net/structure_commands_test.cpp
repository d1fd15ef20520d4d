// `info`, `split`, `dual`, `skeleton` and `relations`, and the net functions of rule files, as users meet
// them.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {
namespace {

using Catch::Contains;

/// `t` takes one token or two, and `t_1` has the name that its first part would like.
struct UnevenNet {
  Sandbox sandbox;
  std::string net = sandbox.write("net.toml", R"(
[classes]
C = {}
[places]
p = { domain = ["C"], initial = "<All>" }
q = { domain = ["C"] }
[transitions.t]
variables = ["x: C", "y: C"]
in = { p = "<x> + <y>[x != y]" }
out = { q = "<x> + <y>[x != y]" }
[transitions.t_1]
variables = ["x: C", "y: C"]
guard = "x != y"
in = { q = "<All - x - y> + <x>[x != y]" }
inhibit = { p = "<x>" }
out = { p = "<All - y>" }
)");

  std::string derived(const std::string& command, const std::string& input) const {
    std::string output = input + "." + command + ".toml";
    const Finished run = run_symprove({command, input, "-o", output});
    INFO(run.err);
    REQUIRE(run.status == 0);
    return output;
  }

  static nlohmann::json json_of(std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    const Finished run = run_symprove(arguments);
    INFO(run.err);
    REQUIRE(run.status == 0);
    return nlohmann::json::parse(run.out);
  }

  Finished prove(const std::string& file, const std::string& statements) const {
    return run_symprove({"prove", sandbox.write("claims.rules", "net \"" + file + "\"\n" + statements)});
  }
};

}  // namespace

TEST_CASE_METHOD(UnevenNet, "info names the arcs whose size varies among the instances, and no other") {
  const nlohmann::json uneven = json_of({"info", net})["not_constant_size"];
  REQUIRE(uneven.size() == 2);
  CHECK(uneven[0]["transition"] == "t");
  CHECK(uneven[1]["transition"] == "t");
  CHECK_THAT(run_symprove({"info", net}).out,
             Contains("size 1 where x == y") && Contains("size 2 where x != y"));
}

TEST_CASE_METHOD(UnevenNet, "info names the parameter that is a class's size") {
  sandbox.write("net.toml", "parameters = [\"K\"]\n[classes]\nC = { size = \"K\" }\n[places]\np = {}\n");
  CHECK_THAT(run_symprove({"info", net}).out, Contains("C  size K"));
}

TEST_CASE_METHOD(UnevenNet, "the split net reads back with the same states and only constant-size arcs") {
  const std::string split = derived("split", net);
  const nlohmann::json info = json_of({"info", split});
  CHECK(info["not_constant_size"].empty());
  CHECK(info["transitions"].size() == 3);
  CHECK(json_of({"explore", split, "--set", "C=4"})["states"] ==
        json_of({"explore", net, "--set", "C=4"})["states"]);
}

TEST_CASE_METHOD(UnevenNet, "a P-flow is a T-flow of the dual, and a P-flow of the dual's dual") {
  const std::string dual = derived("dual", net);
  CHECK(prove(dual, "tsemiflow kept: @(C) p = <c>, q = <c>\n").status == 0);
  CHECK(prove(dual, "tsemiflow kept: @(C) p = <c>\n").status == 1);
  CHECK(prove(derived("dual", dual), "psemiflow kept: p = <c>, q = <c>\n").status == 0);
}

TEST_CASE_METHOD(UnevenNet, "the skeleton reads back with its parametric weights") {
  CHECK(prove(derived("skeleton", net),
              "invariant kept: p + q == |C|\n"
              "check weight: input(q, t_1) == (|C| - 1)[|C| >= 2]\n")
            .status == 0);
}

TEST_CASE_METHOD(UnevenNet, "a derived net never replaces its input") {
  const std::string before = read_file(net);
  CHECK(run_symprove({GENERATE("split", "dual", "skeleton"), net, "-o", net}).status == 2);
  CHECK(read_file(net) == before);
}

TEST_CASE_METHOD(UnevenNet, "each printed relation reads back as the net function of its name") {
  std::istringstream lines(run_symprove({"relations", net}).out);
  std::string claims;
  int count = 0;
  for (std::string line; std::getline(lines, line);) {
    const std::size_t sign = line.find(" = ");
    claims += "check r" + std::to_string(++count) + ": " + line.substr(sign + 3) +
              " == " + line.substr(0, sign) + "\n";
  }
  CHECK(count > 8);
  const Finished run = prove(net, claims);
  INFO(claims << run.out << run.err);
  CHECK(run.status == 0);
}

TEST_CASE_METHOD(UnevenNet, "arc functions and relations combine as terms") {
  const Finished run = prove(net, R"(
check change: incidence(q, t_1) == output(q, t_1) - input(q, t_1)
check transposed: added_by(q, t) == adds(q, t)' and removed_by(q, t) == removes(q, t)'
check symmetric: mutual_exclusion(t, t_1) == mutual_exclusion(t_1, t)'
check enables: causal_connection(t, t_1) == supp(added_by(q, t) . input(q, t_1) + removed_by(p, t) . inhibitor(p, t_1))
check allowed: |instances(t_1)| == |C|*(|C| - 1)
)");
  INFO(run.out << run.err);
  CHECK(run.status == 0);
}

TEST_CASE_METHOD(UnevenNet, "one pair gives its null relations too") {
  const nlohmann::json found = json_of({"relations", net, "q", "t"})["relations"];
  REQUIRE(found.size() == 2);
  CHECK(found[1] ==
        nlohmann::json{{"relation", "removed_by"}, {"from", "q"}, {"to", "t"}, {"function", "0"}});
}

TEST_CASE_METHOD(UnevenNet, "wrong nodes are named") {
  CHECK_THAT(run_symprove({"relations", net, "t", "t_2"}).err, Contains("no transition 't_2'"));
  CHECK_THAT(run_symprove({"relations", net, "t", "p"}).err, Contains("a place goes first"));
  CHECK_THAT(run_symprove({"relations", net, "p", "t", "--kind", "conflict"}).err,
             Contains("two transitions"));
  CHECK(run_symprove({"relations", net, "t"}).status == 2);
  CHECK_THAT(prove(net, "simplify input(t, p)\n").err,
             Contains("claims.rules:2:16") && Contains("input(p, t)"));
  CHECK_THAT(prove(net, "simplify conflict(t)\n").err, Contains("takes two transitions"));
}

}  // namespace symprove::testing
