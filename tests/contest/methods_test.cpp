// Each method of the portfolio by itself: against exhaustive exploration on seeded random nets and questions,
// and on small nets that only it can settle.
#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "frontend/formats/load.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_net.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/induction/contest/method.hpp"
#include "theories/net/firing.hpp"

namespace symprove::contest {
namespace {

using Kind = Predicate::Kind;
using testing::BruteForce;
using MakeMethod = std::unique_ptr<Method> (*)(const Task&);

Predicate random_predicate(const Net& net, std::mt19937_64& random, int depth) {
  Predicate predicate{random() % 2 == 0 ? Kind::Enabled : Kind::AtMost};
  if (depth > 0) {
    predicate.kind = random() % 3 == 0 ? Kind::Any : Kind::All;
    for (int i = 0; i < 2; ++i) predicate.operands.push_back(random_predicate(net, random, depth - 1));
    return predicate;
  }
  predicate.transition = static_cast<TransitionId>(random() % net.transitions.size());
  predicate.bound = static_cast<std::int64_t>(random() % 4);
  predicate.factors[static_cast<PlaceId>(random() % net.places.size())] += 1;
  if (random() % 3 == 0) predicate.factors[static_cast<PlaceId>(random() % net.places.size())] -= 1;
  return random() % 2 == 0 ? predicate : negation(predicate);
}

Observation observe_by_brute_force(const Net& net, const BruteForce& brute, const Marking& marking) {
  std::vector<bool> concession(net.transitions.size());
  int highest = 0;
  for (const Firing& firing : brute.instances(net)) {
    if (!brute.has_concession(net, marking, firing)) continue;
    concession[index_of(firing.transition)] = true;
    highest = std::max(highest, net[firing.transition].priority);
  }
  return {[marking](PlaceId id) { return token_count(marking[index_of(id)]); },
          [&net, concession, highest](TransitionId id) {
            return concession[index_of(id)] && net[id].priority == highest;
          }};
}

/// Runs the first rounds. The hints of one method go to the next.
std::map<std::size_t, Answer> run_alone(MakeMethod make, const Task& task, std::vector<std::size_t> open,
                                        Hints& hints, unsigned rounds = 2) {
  const std::unique_ptr<Method> method = make(task);
  Findings findings;
  for (unsigned number = 0; number < rounds; ++number) {
    std::erase_if(open, [&](std::size_t question) { return findings.answers.contains(question); });
    if (!open.empty()) method->run({number, open, hints}, findings);
  }
  hints.merge(findings.hints);
  return findings.answers;
}

TEST_CASE("no method contradicts exhaustive exploration") {
  constexpr std::size_t most_markings = 150;
  std::map<Technique, int> answered;
  for (int seed = 0; seed < testing::case_count(40); ++seed) {
    CAPTURE(seed);
    const Net net = testing::random_net(
        seed, {.total_inhibitors = true, .priorities = true, .conservative = seed % 3 != 0});
    std::mt19937_64 random(seed);
    const std::vector<BruteForce> worlds = testing::small_worlds(net.signature, 3);
    const BruteForce& brute = worlds[random() % worlds.size()];
    std::vector<Observation> markings;
    for (const Marking& marking : brute.reachable(net, {brute.initial(net)}, most_markings)) {
      markings.push_back(observe_by_brute_force(net, brute, marking));
    }
    std::vector<Question> questions;
    std::vector<std::size_t> all;
    std::vector<std::size_t> reached;
    for (std::size_t i = 0; i < 12; ++i) {
      questions.push_back({.target = random_predicate(net, random, static_cast<int>(i % 3))});
      all.push_back(i);
      if (std::ranges::any_of(markings, [&](const Observation& m) { return holds(questions[i].target, m); }))
        reached.push_back(i);
    }
    const World world(net.signature, brute.sizes());
    const Task task{net, world, questions, true};
    Hints hints;
    const auto check = [&](MakeMethod make, const std::vector<std::size_t>& open) {
      for (const auto& [question, answer] : run_alone(make, task, open, hints)) {
        CAPTURE(question, answer.technique);
        ++answered[answer.technique];
        REQUIRE(answer.reachable == std::ranges::binary_search(reached, question));
        if (!answer.reachable) continue;
        const Marking end = replay(net, world, {brute.initial(net), answer.trace});
        REQUIRE(holds(questions[question].target, observe_by_brute_force(net, brute, end)));
      }
    };
    check(folding_method, all);
    check(skeleton_method, all);
    check(exploration_method, markings.size() < most_markings ? all : reached);
    check(random_walk_method, reached);
    check(guided_walk_method, reached);
  }
  for (const Technique technique : {Technique::Skeleton, Technique::Folding, Technique::Unfolding,
                                    Technique::Exploration, Technique::RandomWalk, Technique::GuidedWalk}) {
    CHECK(answered[technique] > 10);
  }
}

/// A net in TOML, and what single methods make of one target.
class Trial {
 public:
  explicit Trial(const std::string& toml)
      : net_(load_net(testing::Sandbox().write("net.toml", toml))),
        world_(net_.signature, net_.signature.fixed_sizes().value()) {}

  Predicate at_least(const std::string& place, std::int64_t count) const {
    return negation({Kind::AtMost, {{net_.find_place(place).value(), 1}}, count - 1});
  }
  Predicate enabled(const std::string& transition) const {
    return {.kind = Kind::Enabled, .transition = net_.find_transition(transition).value()};
  }

  std::string outcome(MakeMethod make, std::vector<Predicate> conjuncts, unsigned rounds = 2) {
    const std::vector<Question> questions{{.target = {.kind = Kind::All, .operands = std::move(conjuncts)}}};
    const auto answers = run_alone(make, {net_, world_, questions}, {0}, hints_, rounds);
    if (answers.empty()) return "open";
    return answers.at(0).reachable ? "reachable" : "unreachable";
  }

  /// In a round so late that the prover has all the time that it wants.
  std::string symbolic_outcome(std::vector<Predicate> conjuncts) {
    const std::vector<Question> questions{{.target = {.kind = Kind::All, .operands = std::move(conjuncts)}}};
    Findings findings;
    symbolic_method({net_, world_, questions})->run({20, {0}, hints_}, findings);
    return findings.answers.empty() ? "open" : "unreachable";
  }

 private:
  Net net_;
  World world_;
  Hints hints_;
};

TEST_CASE("a trap cuts off a solution that is no run") {
  Trial trial(R"(
    places = { left = { initial = "1" }, right = { initial = "1" }, met = {} }
    transitions.meet = { in = { left = "2" }, out = { left = "1", met = "1" } }
    transitions.join = { in = { right = "1" }, out = { left = "1" } })");
  CHECK(trial.outcome(skeleton_method, {trial.at_least("met", 2)}) == "unreachable");
  CHECK(trial.outcome(skeleton_method, {trial.at_least("met", 1)}) == "open");
}

TEST_CASE("a cycle cannot borrow its first token") {
  Trial trial(R"(
    places = { here = {}, there = {}, laps = {} }
    transitions.go = { in = { here = "1" }, out = { there = "1" } }
    transitions.back = { in = { there = "1" }, out = { here = "1", laps = "1" } })");
  CHECK(trial.outcome(skeleton_method, {trial.at_least("laps", 1)}) == "unreachable");
}

TEST_CASE("colours settle what token counts cannot") {
  Trial trial(R"(
    classes = { C = { size = 30 } }
    places = { idle = { domain = ["C"], initial = "<All>" }, busy = { domain = ["C"] } }
    transitions.start = { variables = ["x: C"], in = { idle = "<x>" }, out = { busy = "<x>" } }
    transitions.clash = { variables = ["x: C"], read = { idle = "<x>", busy = "<x>" } })");
  CHECK(trial.outcome(skeleton_method, {trial.enabled("clash")}) == "open");
  CHECK(trial.symbolic_outcome({trial.enabled("clash")}) == "unreachable");
  CHECK(trial.symbolic_outcome({trial.at_least("busy", 31)}) == "unreachable");
  CHECK(trial.symbolic_outcome({trial.at_least("busy", 2), trial.enabled("start")}) == "open");
  CHECK(trial.outcome(folding_method, {trial.enabled("clash")}, 3) == "unreachable");
  CHECK(trial.outcome(skeleton_method, {trial.at_least("idle", 1), negation(trial.enabled("start"))}) ==
        "unreachable");
}

TEST_CASE("a guided walk follows the state equation to one far marking") {
  Trial trial(R"(
    classes = { C = { size = 5000 } }
    places = { undecided = { domain = ["C"], initial = "<All>" }, yes = { domain = ["C"] }, no = { domain = ["C"] } }
    transitions.agree = { variables = ["x: C"], in = { undecided = "<x>" }, out = { yes = "<x>" } }
    transitions.object = { variables = ["x: C"], in = { undecided = "<x>" }, out = { no = "<x>" } })");
  const std::vector<Predicate> tally{trial.at_least("yes", 3777), trial.at_least("no", 1223)};
  CHECK(trial.outcome(skeleton_method, tally) == "open");
  CHECK(trial.outcome(guided_walk_method, tally) == "reachable");
}

}  // namespace
}  // namespace symprove::contest
