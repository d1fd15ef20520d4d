// `symprove contest` and `symprove explore` as users run them.
#include <catch2/catch.hpp>
#include <string>

#include "tests/support/sandbox.hpp"

namespace symprove::testing {
namespace {

using Catch::Contains;
using Catch::StartsWith;

const std::string ferry = "examples/contest/ferry.pnml";
const std::string ferry_questions = "examples/contest/questions.xml";

/// `even` holds an even number of tokens, which the state equation sees. That `gap` stays empty it does not.
const std::string endless = R"(
  places = { even = {}, gap = {} }
  transitions.add = { out = { even = "2" } }
  transitions.probe = { read = { even = "1" }, inhibit = { even = "2" }, out = { gap = "1" } })";

std::string element(const std::string& tag, const std::string& content) {
  return "<" + tag + ">" + content + "</" + tag + ">";
}
std::string tokens(const std::string& place) { return element("tokens-count", element("place", place)); }
std::string constant(const std::string& value) { return element("integer-constant", value); }
std::string property(const std::string& id, const std::string& formula) {
  return element("property", element("id", id) + element("formula", formula));
}
std::string eventually(const std::string& condition, const std::string& id = "q") {
  return property(id, element("exists-path", element("finally", condition)));
}

Finished ask(const std::string& net, const std::string& properties, std::vector<std::string> flags = {}) {
  const Sandbox sandbox;
  flags.insert(flags.begin(), {"contest", net, sandbox.write("q.xml", element("property-set", properties))});
  return run_symprove(flags);
}

TEST_CASE("the answers are the same on any number of threads") {
  const Finished one = run_symprove({"contest", ferry, ferry_questions, "--traces", "--json", "--jobs", "1"});
  CHECK(one.status == 0);
  CHECK_THAT(one.out, Contains(R"("id": "never-overloaded", "answer": true, "by": "proof")"));
  CHECK_THAT(one.out, Contains(R"("trace_length": 3, "trace": [{"node": "board", "colors": [0]})"));
  CHECK(run_symprove({"contest", ferry, ferry_questions, "--traces", "--json", "--jobs", "4"}).out ==
        one.out);
}

TEST_CASE("every form of condition has its meaning") {
  const std::string two_places =
      element("tokens-count", element("place", "east") + element("place", "aboard"));
  const auto [condition, reachable] = GENERATE_COPY(table<std::string, bool>({
      {"<true/>", true},
      {"<false/>", false},
      {"<deadlock/>", false},
      {element("integer-gt", tokens("aboard") + constant("2")), false},
      {element("integer-ge", tokens("aboard") + constant("2")), true},
      {element("integer-lt", tokens("aboard") + constant("0")), false},
      {element("integer-eq", two_places + constant("4")), true},
      {element("integer-eq", two_places + constant("5")), false},
      {element("integer-ne", element("integer-sum", tokens("seats") + tokens("aboard")) + constant("2")),
       false},
      {element("integer-le", element("integer-difference", tokens("west") + tokens("east")) + constant("-4")),
       true},
      {element("integer-le", constant("99999999999999999999999") + tokens("west")), false},
      {element("integer-le", tokens("west") + constant("99999999999999999999999")), true},
      {element("negation",
               element("is-fireable", element("transition", "cross") + element("transition", "return"))),
       false},
  }));
  CAPTURE(condition);
  CHECK_THAT(ask(ferry, eventually(condition)).out,
             StartsWith(reachable ? "FORMULA q TRUE " : "FORMULA q FALSE "));
}

TEST_CASE("a bad question is refused at its position") {
  std::string deep = "<true/>";
  for (int i = 0; i < 600; ++i) deep = element("negation", deep);
  const auto [properties, message] = GENERATE_COPY(table<std::string, std::string>({
      {eventually(element("integer-le", tokens("abord") + constant("1"))), "did you mean 'aboard'?"},
      {eventually(element("is-fireable", element("transition", "west"))), "unknown transition 'west'"},
      {eventually(element("integer-le", constant("1"))), "takes 2 operands, not 1"},
      {eventually(element("integer-le", constant("1.5") + constant("1"))), "'1.5' is not a whole number"},
      {eventually(element("conjunction", "<true/><name/>")), "<name> cannot stand here"},
      {eventually("<conjunction/>"), "<conjunction> is empty"},
      {eventually(element("all-paths", element("globally", "<true/>"))), "<all-paths> cannot stand here"},
      {property("q", element("all-paths", element("finally", "<true/>"))), "<finally> cannot stand here"},
      {property("q", element("place-bound", element("place", "west"))), "<place-bound> cannot stand here"},
      {eventually("<true/>") + eventually("<true/>"), "two questions have the id 'q'"},
      {eventually("<true/>", "q TRUE"), "an id must be one word"},
      {element("property", element("id", "q")), "has no <formula>"},
      {eventually(deep), "nests more than"},
  }));
  const Finished run = ask(ferry, properties);
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains("q.xml:1:") && Contains(message));
}

TEST_CASE("a question that stays open gets no line, and sinks no other") {
  const Sandbox sandbox;
  const std::string net = sandbox.write("net.toml", endless);
  const std::string properties = eventually(element("integer-ge", tokens("gap") + constant("1")), "open") +
                                 eventually(element("integer-eq", tokens("even") + constant("7")), "odd");
  const Finished run = ask(net, properties, {"--rounds", "1"});
  CHECK(run.status == 1);
  CHECK(run.out == "FORMULA odd FALSE TECHNIQUES SAT_SMT STATE_EQUATION SKELETON\n");
  CHECK_THAT(run.err, Contains("no answer: open"));

  const Finished stopped = ask(net, properties, {"--rounds", "1000", "--timeout", "1", "--json"});
  CHECK(stopped.status == 1);
  CHECK_THAT(stopped.out,
             Contains(R"({"id": "open", "answer": null})") && Contains(R"("interrupted": true)"));
}

TEST_CASE("explore says when its counts are not whole") {
  const Sandbox sandbox;
  const std::string net = sandbox.write("net.toml", endless);
  const Finished limited = run_symprove({"explore", net, "--limit", "100", "--json"});
  CHECK(limited.status == 1);
  CHECK_THAT(limited.out, Contains(R"("states": 100,)") && Contains(R"("complete": false)"));
  const Finished full = run_symprove({"explore", net, "--memory", "1"});
  CHECK(full.status == 1);
  CHECK_THAT(full.out, StartsWith("states:    at least "));
  CHECK_THAT(full.err, Contains("--memory"));
  CHECK(run_symprove({"explore", net, "--limit", "0"}).status == 2);
}

TEST_CASE("explore needs sizes, and matches tokens whatever they are") {
  const Sandbox sandbox;
  const std::string net = sandbox.write("net.toml", R"(
    classes = { R = { ordered = true } }
    places = { start = { initial = "1" }, link = { domain = ["R", "R"] } }
    transitions.begin = { variables = ["x: R"], in = { start = "1" }, out = { link = "<x, !x>" } }
    [transitions.move]
    variables = ["x: R", "y: R", "z: R"]
    guard = "z == !y"
    in = { link = "<x, y>" }
    out = { link = "<y, z>" })");
  const Finished open = run_symprove({"explore", net});
  CHECK(open.status == 2);
  CHECK_THAT(open.err, Contains("--set R=SIZE"));
  // Trying every binding would take 10^16 steps.
  CHECK(run_symprove({"explore", net, "--set", "R=10000"}).out ==
        "states:    10001\nfirings:   20000\ndeadlocks: 0\n");
}

TEST_CASE("explore gives no count beyond what it can hold") {
  const Sandbox sandbox;
  const auto [toml, message] = GENERATE(table<std::string, std::string>({
      {R"(places.p = { initial = "9223372036854775807" }
          transitions.t = { out = { p = "1" } })",
       "does not fit in 63 bits"},
      {R"(classes.C = { size = 100000 }
          places.p = { domain = ["C", "C"], initial = "<All, All>" })",
       "distinct tokens"},
      {R"(classes.C = { size = 100000 }
          places.p = { domain = ["C", "C", "C", "C"] })",
       "2^64"},
  }));
  const Finished run = run_symprove({"explore", sandbox.write("net.toml", toml)});
  CHECK(run.status == 1);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains(message));
}

}  // namespace
}  // namespace symprove::testing
