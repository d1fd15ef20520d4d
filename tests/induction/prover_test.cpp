// The prover as users meet it: counting arguments, mutual support, axioms, counterexamples and lemmas.
#include <catch2/catch.hpp>

#include <filesystem>

#include "tests/induction/proving.hpp"

using namespace symprove::testing;
using nlohmann::json;

namespace {

const std::vector<std::string> no_infer{"--no-infer"};

/// Two counters that grow together, and a third that follows them.
const std::string counters = R"(
[places]
a = {}
b = {}
c = {}
[transitions.both]
out = { a = "1", b = "1" }
[transitions.follow]
read = { a = "1" }
inhibit = { c = "1" }
out = { c = "1" }
)";

std::string pasted(const json& result) {
  std::string text;
  for (const json& lemma : result.at("lemmas")) text += lemma.get<std::string>() + "\n";
  return text;
}

}  // namespace

TEST_CASE("counting arguments need no axioms") {
  const Results results = prove(R"(class C
parameter K
symbol X: (C)
symbol Y: (C)
symbol R: (C, C)
assume X <= <C> and Y <= <C> and R <= <C, C>
check majorities: 2*|X| > |C| and 2*|Y| > |C| implies X & Y != 0
check quorums: |X| >= K and |Y| >= K and 2*K > |C| implies (exists c in C: X(c) + Y(c) == 2)
check halves: 2*|X| >= |C| and 2*|Y| >= |C| implies X & Y != 0
check union: |supp(X + Y)| == |X| + |Y| - |X & Y|
check implied: (forall c in C: X(c) >= 1 implies Y(c) >= 1) implies |X| <= |Y|
check handshake: |<c1> . R| == |<c2> . R|
check pigeons: (forall c in C: R(c, _) <= 1) implies |R| <= |C|
check injection: (forall c in C: R(c, _) == X(c) and R(_, c) <= Y(c)) implies |X| <= |Y|
check full: |X| == |C| implies X == <C>
)");
  CHECK(verdicts(results) ==
        "full proved, halves refuted, handshake proved, implied proved, injection proved, majorities proved, "
        "pigeons proved, quorums proved, union proved");
  CHECK(results.at("halves")["sizes"]["C"] == 2);
}

TEST_CASE("a claim that fails only at a large size is refuted there") {
  const Results results = prove("class C\nsymbol X: (C)\nassume X <= <C>\ncheck few: |X| < 70\n");
  CHECK(results.at("few")["sizes"] == json{{"C", 70}});
}

TEST_CASE("rings, subclasses and named colours are counted exactly") {
  const Results results = prove(R"(class R ordered
class M = A + B
class F = {on, off}
symbol X: (R)
symbol Y: (M)
symbol Z: (F, M)
check turn: |<!r> . X| == |X|
check apart: X <= <R> and X & <!r> . X == 0 implies 2*|X| <= |R|
check parts: |Y| == Y(A) + Y(B)
check colours: |Z| == Z(on, _) + Z(off, _)
check only_a: Y <= <A> implies |Y| < |M|
check two_steps: X & <!^2 r> . X == 0 or |X| >= 2
)");
  CHECK(verdicts(results) ==
        "apart proved, colours proved, only_a proved, parts proved, turn proved, two_steps refuted");
}

TEST_CASE("the size of a class does not matter to a proof") {
  const std::string claims = example_net("philosophers") + "invariant half: 2*|eating| <= |P|\n";
  CHECK(verdicts(prove(claims, {"--set", "P=1000000000"})) == "half proved");
}

TEST_CASE("invariants support each other, and one that fails supports nothing") {
  const Results results = prove(example_net("flags") + R"(invariant nobody_enters: critical == 0
invariant nobody_tries: trying == 0
invariant mutex: |critical| <= 1
invariant flagged: flag == trying + critical
invariant one_state: idle + trying + critical == <P>
)",
                                no_infer);
  CHECK(verdicts(results) ==
        "flagged proved, mutex proved, nobody_enters refuted, nobody_tries refuted, one_state proved");
  CHECK(results.at("nobody_enters")["trace"].size() == 2);
  CHECK(results.at("mutex")["uses"].front() == "flagged");
}

TEST_CASE("a weak invariant comes with a smallest step that breaks it") {
  const json result =
      prove(example_net("semaphore") + "invariant bounded: |critical| <= K\n", no_infer).at("bounded");
  CHECK(result["verdict"] == "not-inductive");
  CHECK(result["sizes"] == json{{"K", 0}, {"P", 1}});
  CHECK(result["before"].size() == 2);
  CHECK(result["firing"]["node"] == "enter");
  CHECK(result.contains("transition_line"));
}

TEST_CASE("a trace is a shortest one over all symbolic initial markings") {
  const Results results =
      prove("initially a: a <= 1000\ninvariant small: a <= 1000\ninvariant at_once: a < 900\n", {}, counters);
  CHECK(results.at("small")["trace"].size() == 1);
  CHECK(results.at("small")["initial"][0]["count"] == 1000);
  CHECK(results.at("at_once")["trace"].empty());
}

TEST_CASE("a trace respects priorities") {
  const std::string net = R"(
[places]
start = { initial = "1" }
detour = {}
end = {}
[transitions.shortcut]
in = { start = "1" }
out = { end = "1" }
[transitions.leave]
priority = 1
in = { start = "1" }
out = { detour = "1" }
[transitions.arrive]
in = { detour = "1" }
out = { end = "1" }
)";
  for (const std::string initially : {"", "initially start: start >= 1\n"}) {
    const json trace = prove(initially + "invariant never: end == 0\n", {}, net).at("never")["trace"];
    REQUIRE(trace.size() == 2);
    CHECK(trace[0]["node"] == "leave");
  }
}

TEST_CASE("a run that only a walk finds is cut down to what it needs") {
  const json result =
      prove(example_net("semaphore") + "invariant few: |critical| < 20\n", no_infer).at("few");
  CHECK(result["sizes"] == json{{"K", 20}, {"P", 20}});
  CHECK(result["trace"].size() == 20);
}

TEST_CASE("a sum that can only fall serves as a lemma") {
  const std::string net = R"(
parameters = ["K"]
[places]
stock = { initial = "K" }
sent = {}
received = {}
[transitions.send]
in = { stock = "1" }
out = { sent = "1" }
[transitions.lose]
in = { sent = "1" }
[transitions.receive]
in = { sent = "1" }
out = { received = "1" }
)";
  const json result = prove("invariant bounded: received <= K\n", {}, net).at("bounded");
  CHECK(pasted(result) == "invariant bounded_lemma_1: stock + sent + received <= K\n");
}

TEST_CASE("freedom from deadlock is proved or refuted") {
  CHECK(verdicts(prove(example_net("readers_writers") +
                       "invariant live: enabled(start_read) or enabled(end_read) or enabled(end_write)\n")) ==
        "live proved");
  CHECK(verdicts(prove(example_net("philosophers") +
                       "invariant live: enabled(take_left) or enabled(take_right) or enabled(put_down)\n")) ==
        "live refuted");
}

TEST_CASE("inferred lemmas can be pasted, and then nothing is left to infer") {
  const auto [net, goal] = GENERATE(table<std::string, std::string>(
      {{"peterson", "initially turn: |turn| == 1\ninvariant goal: |critical| <= 1\n"},
       {"permissions", "invariant goal: |holds| <= 1\n"},
       {"majority", "assume 2*K > |N|\ninvariant goal: |decided| <= 1\n"},
       {"two_phase_commit", "invariant goal: committed == 0 or aborted == 0\n"}}));
  INFO(net);
  const json result = prove(example_net(net) + goal).at("goal");
  REQUIRE(result["verdict"] == "proved");
  CHECK(!result["lemmas"].empty());
  CHECK(result["lemmas"].size() <= 10);
  CHECK(run_prove(example_net(net) + goal + pasted(result), no_infer).status == 0);
}

TEST_CASE("lemmas for a large fixed class are learnt on small ones") {
  CHECK(verdicts(prove(example_net("permissions") + "invariant mutex: |holds| <= 1\n",
                       {"--set", "N=5000"})) == "mutex proved");
}

TEST_CASE("a long trap is found where no flow helps") {
  std::string net = "[classes]\nP = {}\n[places]\n";
  constexpr int stages = 8;
  for (int i = 0; i < stages; ++i) {
    net +=
        "s" + std::to_string(i) + " = { domain = [\"P\"]" + (i == 0 ? ", initial = \"<All>\"" : "") + " }\n";
  }
  net += "lost = {}\n[transitions.lose]\nvariables = [\"p: P\"]\nout = { lost = \"1\" }\n";
  for (int i = 0; i < stages; ++i) net += "inhibit.s" + std::to_string(i) + " = \"<p>\"\n";
  for (int i = 0; i < stages; ++i) {
    net += "[transitions.t" + std::to_string(i) + "]\nvariables = [\"p: P\"]\nin.s" + std::to_string(i) +
           " = \"<p>\"\nout.s" + std::to_string((i + 1) % stages) + " = \"" + (i == stages - 1 ? "2*" : "") +
           "<p>\"\n";
  }
  const json result = prove("invariant kept: lost == 0\n", {}, net).at("kept");
  CHECK(result["verdict"] == "proved");
  CHECK(result["lemmas"].size() == 1);
}

TEST_CASE("an axiom taints what rests on it, through other invariants too, and nothing else") {
  const std::string net = R"(
[classes]
C = {}
[places]
first = {}
second = {}
spare = {}
[transitions.pass]
in = { first = "1" }
out = { second = "1" }
)";
  const Results results = prove(R"(symbol X: (C)
symbol Y: (C)
axiom overlap: 2*|X & Y| <= |X| + |Y| + |C| -> true
invariant direct: first == 0 and 2*|X & Y| <= |X| + |Y| + |C|
invariant indirect: second == 0
invariant apart: spare == 0
)",
                                {"--no-smt", "--no-infer"}, net);
  CHECK(verdicts(results) == "apart proved, direct conditional, indirect conditional, overlap assumed");
  CHECK(results.at("indirect")["axioms"] == json{"overlap"});
}

TEST_CASE("the number of threads does not change the output") {
  const std::string file = example("directory_cache.rules");
  const Finished alone = run_symprove({"prove", file, "--explain", "--jobs", "1"});
  CHECK(alone.out.find("proved") != std::string::npos);
  CHECK(run_symprove({"prove", file, "--explain", "--jobs", "4"}).out == alone.out);
}

TEST_CASE("cvc5 confirms every certificate") {
  const Sandbox folder;
  for (const std::string name : {"philosophers", "permissions", "majority"}) {
    const std::string file = example(name + ".rules");
    REQUIRE(run_symprove({"prove", file, "--certificate", (folder.path() / name).string()}).status == 0);
  }
  int confirmed = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
    if (!entry.is_regular_file()) continue;
    INFO(entry.path());
    CHECK(run_program({"cvc5", entry.path().string()}).out == "unsat\n");
    ++confirmed;
  }
  CHECK(confirmed >= 3);
}
