// `symprove flows` as a user meets it.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {
namespace {

using Catch::Contains;
using Flags = std::vector<std::string>;

Finished flows(const std::string& net, Flags flags = {}) {
  flags.insert(flags.begin(), {"flows", net});
  return run_symprove(flags);
}

nlohmann::json report(const std::string& net, Flags flags = {}) {
  flags.emplace_back("--json");
  return nlohmann::json::parse(flows(net, flags).out);
}

/// One place over the class C, and one transition with the variables x and y.
std::string small_net(const Sandbox& sandbox, const std::string& color_class, const std::string& transition,
                      const std::string& preamble = "") {
  return sandbox.write("net.toml",
                       preamble + "\n[classes]\nC = {" + color_class +
                           "}\n[places]\np = { domain = ['C'], initial = '<All>' }\nq = { domain = ['C'] }\n"
                           "[transitions.t]\nvariables = ['x: C', 'y: C']\n" +
                           transition);
}

std::vector<std::string> exceptions(const nlohmann::json& family) {
  std::vector<std::string> sizes;
  for (const auto& exception : family["exceptions"])
    sizes.push_back(exception["sizes"].get<std::string>() + (exception["certain"] == true ? "" : "?"));
  return sizes;
}

}  // namespace

TEST_CASE("the flows of the six examples read as they are published") {
  const auto [net, flags, flow] = GENERATE(table<std::string, Flags, std::string>({
      {"production_line", {}, "start = <l>, line = <l>, ass = <l>"},
      {"production_line", {}, "ok = <pl>, focc = -<pl>"},
      {"production_line", {"--kind", "t"}, "@(PL) load = <pl>, work = <pl, L>, assembly = <pl>"},
      {"broadcast", {"--kind", "t"}, "acknowledge = <n, N - n>,\n    complete = <n>"},
      {"broadcast", {"--semi"}, "en_route = <n1>[n1 == n2 and l == ack]"},
      {"ordered", {}, "p1 = <c2>, p2 = |C|*<c>, p3 = <c1>"},
      {"ordered", {}, "p1 = <c1>, p2 = <C>, p3 = <c2>"},
      {"ordered", {"--kind", "t"}, "@(C) t1 = <c>, t2 = <c>, t3 = <c, C - !c>"},
      {"weights", {}, "p1 = <c1 + c2>, p2 = <c>"},
      {"weights", {"--kind", "t"}, "@(C) t1 = <c, c>, t2 = <c>"},
      {"split_class", {}, "p1 = 2, p2 = 1, p3 = 3"},
      {"split_class", {"--csemi"}, "p1 = <c1>, p3 = <c>"},
      {"inhibitor", {}, "p1 = <c1>"},
      {"production_line", {"--skeleton", "--semi"}, "start = 1, line = 1, ass = 1"},
      {"production_line", {"--skeleton"}, "ok = 1, focc = -1"},
      {"production_line", {"--skeleton", "--semi", "--kind", "t"}, "load = 1, work = |L|, assembly = 1\n"},
      {"broadcast", {"--skeleton", "--semi"}, "P-semiflows of the skeleton: 0"},
      {"broadcast",
       {"--skeleton", "--semi", "--kind", "t"},
       "broadcast = |N|,\n    deliver = |N|*(|N| - 1),\n    acknowledge = |N| - 1,\n    complete = 1"},
      {"ordered", {"--skeleton", "--semi"}, "p1 = 1, p2 = |C|, p3 = 1"},
      {"ordered", {"--skeleton", "--semi", "--kind", "t"}, "t1 = 1, t2 = 1, t3 = |C| - 1"},
      {"split_class", {"--skeleton", "--semi"}, "p1 = 2, p2 = 1, p3 = 3"},
  }));
  CAPTURE(net, flags);
  CHECK_THAT(flows(example(net + ".toml"), flags).out, Contains(flow));
}

TEST_CASE("the output proves when it is pasted into a rule file") {
  const std::string net =
      example(GENERATE("production_line.toml", "broadcast.toml", "ordered.toml", "split_class.toml"));
  std::string rules = "net \"" + net + "\"\n";
  for (const Flags& flags : {Flags{}, Flags{"--kind", "t"}, Flags{"--csemi"}, Flags{"--semi", "--kind", "t"}})
    rules += flows(net, flags).out;
  const Sandbox sandbox;
  const Finished proof = run_symprove({"prove", sandbox.write("pasted.rules", rules), "--no-infer"});
  CAPTURE(rules, proof.out, proof.err);
  CHECK(proof.status == 0);
}

TEST_CASE("a ring has further flows at every even size, and --set finds them") {
  const Sandbox sandbox;
  const std::string net =
      small_net(sandbox, "ordered = true", "in = { p = '<x + !x>', q = '<y>' }\nout = { q = '<x>' }");
  const nlohmann::json open = report(net);
  CHECK(open["complete"] == false);
  CHECK_THAT(exceptions(open), Catch::VectorContains(std::string("|C| is a multiple of 2")));
  for (const int size : {6, 7, 40, 41}) {
    const nlohmann::json fixed = report(net, {"--set", "C=" + std::to_string(size)});
    CHECK(fixed["complete"] == true);
    CHECK(fixed["flows"].size() == (size % 2 == 0 ? 2 : 1));
  }
  CHECK(report(net, {"--set", "C=100001"})["complete"] == true);
  CHECK(report(net, {"--set", "C=100000"})["complete"] == false);
  const std::string rules = "net \"net.toml\"\n" + flows(net, {"--set", "C=4"}).out;
  CHECK(run_symprove({"prove", sandbox.write("pasted.rules", rules)}).status == 0);
}

TEST_CASE("exceptional sizes are those at which there are more flows") {
  using List = std::vector<std::string>;
  const auto [transition, preamble, expected] = GENERATE(table<std::string, std::string, List>({
      {"guard = 'x != y'\nin = { p = '<x>' }\nout = { q = '<x>' }", "", {"|C| == 1"}},
      {"guard = 'x != y'\nin = { p = '<x>' }\nout = { q = '<x>' }", "assume = ['|C| >= 2']", {}},
      {"in = { p = '17*<x>' }\nout = { p = '<All>' }", "", {"|C| == 17"}},
      {"in = { p = 'K*<x>' }\nout = { p = '<All>' }", "parameters = ['K']", {"K == |C|", "K == 0"}},
      {"guard = '|C| >= 3'\nin = { p = '<x>' }", "", {"|C| == 1", "|C| == 2"}},
  }));
  const Sandbox sandbox;
  const nlohmann::json family = report(small_net(sandbox, "", transition, preamble));
  CAPTURE(transition, family.dump());
  CHECK(family["complete"] == expected.empty());
  CHECK_THAT(exceptions(family), Catch::UnorderedEquals(expected));
}

TEST_CASE("a flow that holds on one side of a size guard carries that guard") {
  const Sandbox sandbox;
  const std::string net = small_net(sandbox, "", "guard = '|C| <= 2'\nin = { p = '<x>' }");
  CHECK_THAT(flows(net).out, Contains("p = <c>[|C| >= 3]") && Contains("Complete at every allowed size"));
}

TEST_CASE("flows that differ only in a named colour are written once") {
  const Sandbox sandbox;
  const std::string net = small_net(sandbox, "colors = ['a', 'b', 'd', 'e', 'f']",
                                    "guard = 'x < y'\nin = { p = '<x>' }\nout = { q = '<x>' }");
  const nlohmann::json family = report(net);
  CHECK(family["flows"].size() == 2);
  CHECK(family["flows"][1]["entries"] == nlohmann::json{{"p", "<c>"}, {"q", "<c>"}});
}

TEST_CASE("columns that are equal up to sign give a cycle, and mixed signs are kept") {
  const Sandbox sandbox;
  const std::string net =
      sandbox.write("net.toml",
                    "[places]\na = {}\nb = {}\n[transitions.give]\nout = { a = '1', b = '1' }\n"
                    "[transitions.take]\nin = { a = '1', b = '1' }\n");
  CHECK_THAT(flows(net).out, Contains("pflow flow_1: a = 1, b = -1"));
  CHECK(report(net, {"--semi"})["flows"].empty());
  CHECK_THAT(flows(net, {"--semi", "--kind", "t"}).out, Contains("give = 1, take = 1"));
}

TEST_CASE("semiflows on a ring are not repeated at other shifts") {
  CHECK(report(example("philosophers.toml"), {"--semi"})["flows"].size() == 2);
}

TEST_CASE("the invariants of the skeleton count the tokens of the net itself") {
  CHECK(report(example("split_class.toml"), {"--skeleton"})["flows"][0]["invariant"] ==
        "2*|p1| + |p2| + 3*|p3| == 2*|A|*|A| + 2*|A| + 2*|B|");
}

TEST_CASE("semiflows give bounds by colour, and cycles") {
  const nlohmann::json bounds = report(example("production_line.toml"), {"--semi"});
  CHECK(bounds["bounded"] == nlohmann::json{"start", "line", "ass"});
  CHECK(bounds["bounds"][0]["total"] == "batches");
  CHECK_THAT(flows(example("split_class.toml"), {"--semi"}).out,
             Contains("p2: at most 2 of each colour where c in B"));
  CHECK_THAT(flows(example("broadcast.toml"), {"--semi", "--kind", "t"}).out,
             Contains("deliver: those with n1 != n2") && Contains("complete: all"));
}

TEST_CASE("--expand lists ordinary vectors, and needs sizes within its limit") {
  const nlohmann::json vectors =
      report(example("weights.toml"), {"--set", "C=2", "--kind", "t", "--expand"})["vectors"];
  CHECK(vectors ==
        nlohmann::json::parse(
            R"([[{"node": "t1", "colors": [0, 0], "count": 1}, {"node": "t2", "colors": [0], "count": 1}],
                                             [{"node": "t1", "colors": [1, 1], "count": 1}, {"node": "t2", "colors": [1], "count": 1}]])"));
  const Finished open = flows(example("weights.toml"), {"--expand"});
  CHECK(open.status == 2);
  CHECK_THAT(open.err, Contains("--set"));
  const Finished large = flows(example("weights.toml"), {"--set", "C=100000", "--expand"});
  CHECK(large.status == 2);
  CHECK(large.out.empty());
  CHECK_THAT(large.err, Contains("1000000"));
}

TEST_CASE("flags that exclude each other are refused") {
  CHECK(flows(example("weights.toml"), {"--semi", "--csemi"}).status == 2);
  CHECK(flows(example("weights.toml"), {"--effort", "0"}).status == 2);
}

}  // namespace symprove::testing
