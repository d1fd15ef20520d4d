// The prove command and the command line, as whole processes.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

using namespace symprove::testing;
using Catch::Contains;

namespace {

/// `$0` is symprove.
Finished run_shell(const std::string& script, const Sandbox& sandbox) {
  return run_program({"bash", "-c", script, symprove_binary().string()}, "", sandbox.path());
}

}  // namespace

TEST_CASE("the exit status tells proved from not proved from bad input") {
  CHECK(run_symprove({"prove", "examples/weights.rules"}).status == 0);
  CHECK(run_symprove({"prove", "examples/false_claims.rules"}).status == 1);
  const Sandbox sandbox;
  const Finished bad =
      run_symprove({"prove", sandbox.write("bad.rules", "check a: true\ncheck b: tru\n"), "--json"});
  CHECK(bad.status == 2);
  CHECK(bad.out.empty());
  CHECK_THAT(bad.err, Contains("bad.rules:2:10: error: unknown name 'tru'\n  check b: tru\n"));
}

TEST_CASE("bad usage says what is wrong") {
  const auto complaint = [](const std::vector<std::string>& words) {
    const Finished run = run_symprove(words);
    CHECK(run.status == 2);
    return run.err;
  };
  const std::string file = "examples/flags.rules";
  CHECK_THAT(complaint({}), Contains("Examples:"));
  CHECK_THAT(complaint({"porve"}), Contains("did you mean 'prove'?"));
  CHECK_THAT(complaint({"prove"}), Contains("FILE is required"));
  CHECK_THAT(complaint({"prove", file, "--explian"}), Contains("did you mean '--explain'?"));
  CHECK_THAT(complaint({"prove", file, file}), Contains("no further operand"));
  CHECK_THAT(complaint({"prove", file, "--jobs", "0"}), Contains("from 1 up"));
  CHECK_THAT(complaint({"prove", file, "--timeout", "soon"}), Contains("number of seconds"));
  CHECK_THAT(complaint({"prove", file, "--set", "P"}), Contains("NAME=SIZE"));
  CHECK_THAT(complaint({"prove", file, "--set", "P=2", "--set", "P=3"}), Contains("two sizes"));
  CHECK_THAT(complaint({"prove", "examples/flags.toml"}), Contains("is a net, not a rule file"));
  CHECK_THAT(complaint({"prove", "examples"}), Contains("it is a folder"));
}

TEST_CASE("a repeatable option takes one value and leaves the operand") {
  CHECK(run_symprove({"prove", "--set", "P=2", "examples/semaphore.rules", "--set", "K=1"}).status == 0);
}

TEST_CASE("JSON gives the sizes, the initial marking and the trace") {
  const auto results =
      nlohmann::json::parse(run_symprove({"prove", "examples/false_claims.rules", "--json"}).out)["results"];
  CHECK(results[0]["sizes"] == nlohmann::json{{"P", 1}});
  CHECK(results[1]["node"] == "enter");
  CHECK(results[1]["residue"] == "-<p>");
  const auto& invariant = results[2];
  CHECK(invariant["verdict"] == "refuted");
  CHECK(invariant["sizes"] == nlohmann::json{{"P", 2}});
  CHECK(invariant["initial"][1] == nlohmann::json::parse(R"({"node": "idle", "colors": [1], "count": 1})"));
  CHECK(invariant["trace"].size() == 2);
  CHECK(invariant["trace"][0]["node"] == "raise");
}

TEST_CASE("the lemmas that are printed can be pasted") {
  const Sandbox sandbox;
  sandbox.write("goal.rules", "net \"" + example("flags.toml") + "\"\ninvariant mutex: |critical| <= 1\n");
  const Finished weak = run_shell("$0 prove goal.rules --no-infer", sandbox);
  CHECK_THAT(weak.out, Contains("mutex: not-inductive") && Contains("goal.rules:2: invariant mutex") &&
                           Contains("flags.toml:"));
  CHECK(run_shell("$0 prove goal.rules | grep ^invariant > found && cat found >> goal.rules && $0 prove "
                  "goal.rules --no-infer",
                  sandbox)
            .status == 0);
}

TEST_CASE("a timeout still reports every claim") {
  const Finished run =
      run_symprove({"prove", "examples/directory_cache.rules", "--json", "--timeout", "0.000001"});
  CHECK(run.status == 1);
  const auto results = nlohmann::json::parse(run.out)["results"];
  CHECK(results.size() == 4);
  for (const auto& result : results) CHECK(result["verdict"] == "unknown");
}

TEST_CASE("a full disk or a closed pipe damages no file") {
  const Sandbox sandbox;
  const std::string kept = sandbox.write("kept.html", "old");
  const std::string prove = "$0 prove '" + example("flags.rules") + "'";
  const Finished full = run_shell("ulimit -f 1; " + prove + " --html kept.html >/dev/null", sandbox);
  CHECK(full.status == 2);
  CHECK_THAT(full.err, Contains("cannot write kept.html"));
  CHECK(read_file(kept) == "old");
  CHECK(run_shell(prove + " > /dev/full", sandbox).status == 2);
  run_shell("exec > >(true); wait $!; " + prove + " --html kept.html", sandbox);
  CHECK(read_file(kept) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(sandbox.path()), {}) == 1);
}

TEST_CASE("input past a limit is refused under a cap of 2 GB") {
  const Sandbox sandbox;
  const auto refusal = [&](const std::string& script) {
    const Finished run = run_shell("ulimit -v 2000000; " + script, sandbox);
    CHECK(run.status == 2);
    return run.err;
  };
  CHECK_THAT(refusal("truncate -s 3G big.rules; $0 prove big.rules"), Contains("at most 256 MB"));
  CHECK_THAT(refusal("$0 prove /dev/zero"), Contains("at most 256 MB"));
  sandbox.write("deep.rules", "simplify " + std::string(1'000'000, '('));
  CHECK_THAT(refusal("$0 prove deep.rules"), Contains("nested more than 500"));
  CHECK_THAT(refusal("$0 convert '" + example("broadcast.toml") + "' --set N=100000 --unfold -o big.pnml"),
             Contains("unfolding"));
}
