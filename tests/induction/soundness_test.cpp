// Random invariants of random nets. Whatever is proved must hold in every marking that brute force reaches at
// several sizes, and every counterexample must replay on brute force.
//
// Only a false claim can expose an unsound step, and only one that is nearly true will. So claims are picked
// to hold initially, and then to hold everywhere, to fail at the larger sizes only, or to fail late. Most go
// straight to the kernel, where no search for a counterexample can hide a wrong proof; the rest go through
// the whole prover. SYMPROVE_CASES is the number of claims, and SYMPROVE_SEED the first net.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <condition_variable>
#include <cstdlib>
#include <ctime>
#include <thread>

#include "frontend/formats/write.hpp"
#include "frontend/rules/builtin.hpp"
#include "tests/induction/random_invariant.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/random_net.hpp"
#include "tests/support/sandbox.hpp"
#include "theories/induction/kernel.hpp"

namespace symprove::testing {
namespace {

constexpr std::size_t claims_per_net = 4;
constexpr std::size_t markings_per_size = 60;

/// How a claim fares on the markings explored, from the least telling to the most.
enum class Truth : std::uint8_t { FailsInitially, FailsWhenSmallest, FailsWhenLarger, Holds };
constexpr std::array truth_names{"false initially", "false when smallest", "false at larger sizes", "true"};

/// A net, perhaps with one place that starts with any one token, and what it reaches at several sizes.
class Explored {
 public:
  explicit Explored(std::uint64_t seed)
      : net(random_net(seed, {.classes = seed % 3 == 0 ? 2 : 1,
                              .places = 3,
                              .transitions = 3,
                              .variables = 2,
                              .total_inhibitors = seed % 5 == 0,
                              .priorities = seed % 11 == 0,
                              .conservative = seed % 2 == 0})) {
    if (seed % 7 == 0) open_place = PlaceId(1);
    std::vector<BruteForce> worlds = small_worlds(net.signature, net.signature.sizes.size() > 1 ? 2 : 4);
    if (worlds.size() > 4) worlds.erase(worlds.begin() + 2, worlds.end() - 2);
    if (net.signature.sizes.size() > 1)
      worlds.emplace_back(net.signature, Sizes(net.signature.sizes.size(), 3));
    for (const BruteForce& world : worlds) {
      std::vector<Valuation> reached;
      const std::vector<Marking> initial = starts(world);
      for (const Marking& marking : world.reachable(net, initial, initial.size() + markings_per_size)) {
        reached.push_back({marking});
      }
      instances_.push_back({world, initial.size(), std::move(reached)});
    }
  }

  std::vector<Marking> starts(const BruteForce& world) const {
    if (!open_place) return {world.initial(net)};
    std::vector<Marking> markings;
    for (const Token& token : world.points(net[*open_place].domain)) {
      markings.push_back(world.initial(net));
      markings.back()[index_of(*open_place)] = {{token, 1}};
    }
    return markings;
  }

  std::vector<Initially> initially() const {
    if (!open_place) return {};
    return {{{*open_place}, build::equal(build::size(net.marking(*open_place)), build::number(1))}};
  }

  Truth judge(const Expr& formula) const {
    for (const Instance& instance : instances_) {
      if (!instance.satisfies(formula, instance.starts)) return Truth::FailsInitially;
    }
    for (const Instance& instance : instances_) {
      if (instance.satisfies(formula, instance.reached.size())) continue;
      return &instance == &instances_.front() ? Truth::FailsWhenSmallest : Truth::FailsWhenLarger;
    }
    return Truth::Holds;
  }

  /// Whether some marking, reachable or not, is seen to break the formula. A tautology tests little.
  bool is_contingent(const Expr& formula) const {
    const BruteForce& world = instances_[instances_.size() / 2].world;
    std::mt19937_64 random(formula.weight());
    for (int attempt = 0; attempt < 8; ++attempt) {
      Valuation scrambled{Marking(net.places.size())};
      for (std::size_t p = 0; p < net.places.size(); ++p) {
        if (random() % 3 == 0) continue;
        for (const Token& token : world.points(net.places[p].domain)) {
          if (const auto count = static_cast<std::int64_t>(random() % 4)) scrambled.marking[p][token] = count;
        }
      }
      if (!world.holds(formula, {}, scrambled)) return true;
    }
    return false;
  }

  Net net;
  std::optional<PlaceId> open_place;

 private:
  struct Instance {
    BruteForce world;
    std::size_t starts;
    std::vector<Valuation> reached;  ///< The initial markings come first.

    bool satisfies(const Expr& formula, std::size_t first) const {
      return std::ranges::all_of(std::span(reached).first(std::min(first, reached.size())),
                                 [&](const Valuation& marking) { return world.holds(formula, {}, marking); });
    }
  };
  std::vector<Instance> instances_;
};

struct Claim {
  Expr formula;
  Truth truth;
};

/// A claim that fares as `wanted` if one turns up soon, else the most telling one that did.
Claim pick_claim(const Explored& explored, RandomInvariants& random, Truth wanted) {
  std::optional<Claim> best;
  for (int attempt = 0; attempt < 16; ++attempt) {
    const Expr formula = random.next();
    const Truth truth = explored.judge(formula);
    if (truth == wanted && (truth != Truth::Holds || explored.is_contingent(formula)))
      return {formula, truth};
    const bool is_false_later = truth == Truth::FailsWhenSmallest || truth == Truth::FailsWhenLarger;
    if (!best || best->truth == Truth::FailsInitially || is_false_later) best = Claim{formula, truth};
  }
  return *best;
}

void check_run(const Net& net, const BruteForce& world, const Run& run, bool with_priorities) {
  REQUIRE(run.markings.size() == run.firings.size() + 1);
  const std::vector<Firing> instances = world.instances(net);
  for (std::size_t i = 0; i < run.firings.size(); ++i) {
    const auto outranks = [&](const Firing& other) {
      return net[other.transition].priority > net[run.firings[i].transition].priority &&
             world.has_concession(net, run.markings[i], other);
    };
    REQUIRE(std::ranges::count(instances, run.firings[i]) == 1);
    REQUIRE(world.has_concession(net, run.markings[i], run.firings[i]));
    REQUIRE((!with_priorities || std::ranges::none_of(instances, outranks)));
    REQUIRE((world.fire(net, run.markings[i], run.firings[i]) == run.markings[i + 1]));
  }
}

void check_theorem(const Explored& explored, const Claim& claim, const Theorem& theorem) {
  REQUIRE(claim.truth == Truth::Holds);
  for (const Lemma& lemma : theorem.lemmas()) {
    INFO("lemma " << to_text(explored.net.signature, lemma.formula));
    REQUIRE(explored.judge(lemma.formula) == Truth::Holds);
  }
}

/// Returns the verdict.
std::string check_outcome(const Explored& explored, const Claim& claim, const Outcome& outcome) {
  const Net& net = explored.net;
  if (const auto* theorem = std::get_if<Theorem>(&outcome)) {
    check_theorem(explored, claim, *theorem);
    return "proved";
  }
  if (const auto* refutation = std::get_if<Refutation>(&outcome)) {
    const BruteForce world(net.signature, refutation->sizes);
    REQUIRE(refutation->run.has_value());
    check_run(net, world, *refutation->run, true);
    REQUIRE(std::ranges::count(explored.starts(world), refutation->run->markings.front()) == 1);
    REQUIRE(!world.holds(claim.formula, {}, {refutation->run->markings.back()}));
    return "refuted";
  }
  const auto* step = std::get_if<Counterstep>(&outcome);
  if (step == nullptr) return "unknown";
  const BruteForce world(net.signature, step->sizes);
  check_run(net, world, step->step, false);
  REQUIRE(world.holds(claim.formula, {}, {step->step.markings.front()}));
  REQUIRE(!world.holds(claim.formula, {}, {step->step.markings.back()}));
  return "not-inductive";
}

/// A few random claims keep the solver busy for minutes. This stops the prover after some processor time,
/// which can turn a verdict into `unknown` and nothing else, and does not depend on the machine's load.
class CpuLimit {
 public:
  explicit CpuLimit(double seconds)
      : watcher_([stop = stop_, end = std::clock() + static_cast<std::clock_t>(seconds * CLOCKS_PER_SEC)](
                     const std::stop_token& done) {
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any pause;
          while (!done.stop_requested() && std::clock() < end) {
            pause.wait_for(lock, done, std::chrono::milliseconds(20), [] { return false; });
          }
          *stop = std::clock() >= end;
        }) {}
  Deadline deadline() const { return Deadline(stop_); }

 private:
  std::shared_ptr<std::atomic<bool>> stop_ = std::make_shared<std::atomic<bool>>(false);
  std::jthread watcher_;
};

using Tally = std::map<std::string, int>;

void check_net(std::uint64_t seed, const RuleBase& rules, Tally& tally) {
  constexpr std::array<Truth, claims_per_net> wanted_truths{Truth::Holds, Truth::FailsWhenLarger,
                                                            Truth::Holds, Truth::FailsWhenSmallest};
  Explored explored(seed);
  RandomInvariants random(explored.net, seed);
  std::vector<Claim> claims;
  std::vector<Invariant> invariants;
  for (const Truth wanted : wanted_truths) {
    claims.push_back(pick_claim(explored, random, wanted));
    invariants.push_back({"claim_" + std::to_string(claims.size()), claims.back().formula});
    explored.net.signature.admit(claims.back().formula, "a claim");
    ++tally[truth_names.at(index_of(claims.back().truth))];
  }
  INFO(write_net(explored.net, NetFormat::Toml).text);
  std::string all_claims;
  for (const Claim& claim : claims) all_claims += to_text(explored.net.signature, claim.formula) + "\n";
  INFO(all_claims);
  const ProofContext context{explored.net.signature, &explored.net, {}, &rules};
  const auto told = [&](std::size_t i) {
    return fmt::format("seed {}: {}", seed, to_text(explored.net.signature, claims[i].formula));
  };
  const auto use_prover = [&](std::size_t first, bool infer) {
    const CpuLimit limit(0.5);
    const std::vector<Outcome> outcomes =
        prove_invariants(context, explored.initially(), std::span(invariants).subspan(first), {},
                         {.infer = infer, .deadline = limit.deadline()});
    for (std::size_t i = first; i < claims.size(); ++i) {
      INFO(told(i));
      ++tally["prover: " + check_outcome(explored, claims[i], outcomes[i - first])];
    }
  };
  if (seed % 17 == 0) return use_prover(0, true);
  if (seed % 5 == 2) use_prover(claims.size() - 1, false);

  const CpuLimit limit(0.15);
  const ProverOptions options{.smt = seed % 3 != 1, .deadline = limit.deadline()};
  const std::vector<Attempt> attempts = Kernel(context, options).induct(explored.initially(), invariants, {});
  if (options.deadline.expired()) ++tally["kernel: nets cut short"];
  for (std::size_t i = 0; i < claims.size(); ++i) {
    INFO(told(i));
    if (const auto* theorem = std::get_if<Theorem>(&attempts[i])) {
      check_theorem(explored, claims[i], *theorem);
      ++tally["kernel: proved"];
    }
  }
}

}  // namespace

TEST_CASE("proved invariants hold in every explored marking, and counterexamples replay", "[soundness]") {
  constexpr int usual = 160;
  constexpr int nets_per_report = 50;
  const char* first = std::getenv("SYMPROVE_SEED");
  const RuleBase rules = builtin_rules();
  const int nets = case_count(usual) / static_cast<int>(claims_per_net);
  Tally tally;
  for (int i = 1; i <= nets; ++i) {
    check_net((first == nullptr ? 0 : std::stoull(first)) + static_cast<std::uint64_t>(i - 1), rules, tally);
    if (i % nets_per_report != 0) continue;
    std::string report = fmt::format("after {} nets:", i);
    for (const auto& [what, count] : tally) report += fmt::format(" {} {};", count, what);
    fmt::print(stderr, "{}\n", report);
  }
  CHECK(tally["kernel: proved"] >= nets / 2);
  CHECK(tally["false at larger sizes"] >= nets / 8);
  CHECK(tally["prover: refuted"] > 0);
}

TEST_CASE("a false invariant that makes a step impossible supports nothing") {
  const Sandbox sandbox;
  sandbox.write("net.toml", R"(
[classes]
C = {}
[places]
fuel = { domain = ["C"], initial = "<All>" }
pass = { domain = ["C"] }
done = { domain = ["C"] }
[transitions.start]
variables = ["x: C"]
in = { fuel = "<x>" }
out = { pass = "<x>" }
[transitions.work]
variables = ["x: C", "y: C"]
in = { fuel = "<y>", pass = "<x>" }
out = { done = "<x>", pass = "<y>" }
)");
  const Finished run = run_symprove({"prove", "--no-infer", sandbox.write("net.rules", R"(net "net.toml"
invariant behind: |done| <= |pass|
invariant never: forall x in C: <c, c> . pass + <c, c> . pass & <c, c> . pass <= <c, c> . pass \ <x, x>
)")});
  CHECK_THAT(run.out, Catch::Contains("behind: refuted") && Catch::Contains("never: refuted"));
}

}  // namespace symprove::testing
