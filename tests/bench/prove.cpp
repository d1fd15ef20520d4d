// Whole runs of `symprove prove`: the examples, the protocols with and without their lemmas, and how the cost
// grows with the number of transitions and with the size of a class.
#include <fmt/core.h>

#include <sstream>
#include <string>
#include <vector>

#include "tests/support/benchmark.hpp"

namespace {

using namespace symprove::testing;

/// A run that does not prove every claim measures nothing, so it throws.
Finished timed(std::vector<std::string> arguments, int repeats) {
  arguments.insert(arguments.begin(), {symprove_binary().string(), "prove"});
  return best_run(arguments, repeats, 0);
}

std::string without_lemmas(const std::string& rules) {
  std::istringstream lines(rules);
  std::string kept;
  bool in_lemma = false;
  for (std::string line; std::getline(lines, line);) {
    in_lemma = line.starts_with("invariant lemma_") || (in_lemma && line.starts_with(' '));
    if (!in_lemma) kept += line + "\n";
  }
  return kept;
}

/// Processes go round a cycle of stages in the critical section, under one lock.
std::string staged_net(int transitions) {
  constexpr int stages = 5;
  std::string net =
      "[classes]\nP = {}\n[places]\nlock = { initial = \"1\" }\nidle = { domain = [\"P\"], initial = "
      "\"<All>\" }\n";
  for (int i = 0; i < stages; ++i) net += fmt::format("s{} = {{ domain = [\"P\"] }}\n", i);
  for (int i = 0; i < transitions; ++i) net += fmt::format("log{} = {{ domain = [\"P\"] }}\n", i);
  for (int i = 0; i < transitions; ++i) {
    const int from = i % (stages + 1);
    net += fmt::format("[transitions.t{0}]\nvariables = [\"p: P\"]\nout.log{0} = \"<p>\"\n", i);
    net += from == 0 ? "in.idle = \"<p>\"\nin.lock = \"1\"\n" : fmt::format("in.s{} = \"<p>\"\n", from - 1);
    net +=
        from == stages ? "out.idle = \"<p>\"\nout.lock = \"1\"\n" : fmt::format("out.s{} = \"<p>\"\n", from);
  }
  return net;
}

Finished prove_staged(const Sandbox& folder, int transitions) {
  folder.write("staged.toml", staged_net(transitions));
  return timed({folder.write("staged.rules",
                             "net \"staged.toml\"\n"
                             "invariant locked: lock + |s0 + s1 + s2 + s3 + s4| == 1\n"
                             "invariant apart: forall p, q in P: s0(p) + s4(q) <= 1\n")},
               2);
}

}  // namespace

int main() {
  for (const std::string name :
       {"production_line", "broadcast", "ordered", "weights", "split_class", "inhibitor"}) {
    const Finished run = best_run({symprove_binary().string(), "prove", example(name + ".rules")});
    print_row("prove " + name, duration_text(run.seconds), "under 50 ms");
  }
  const Sandbox folder;
  for (const std::string name :
       {"directory_cache", "flags", "majority", "permissions", "peterson", "philosophers", "readers_writers",
        "semaphore", "sharded_store", "token_ring", "two_phase_commit"}) {
    const std::string rules = example(name + ".rules");
    print_row("prove " + name + " with its lemmas", duration_text(timed({rules, "--no-infer"}, 3).seconds),
              "under 300 ms");
    folder.write(name + ".toml", read_file(example(name + ".toml")));
    const std::string goals = folder.write(name + ".rules", without_lemmas(read_file(rules)));
    print_row("prove " + name + " without lemmas", duration_text(timed({goals}, 1).seconds), "under 10 s");
  }
  const Finished small = prove_staged(folder, 200);
  const Finished large = prove_staged(folder, 2000);
  print_row(
      "prove, 2,000 against 200 transitions: time",
      fmt::format("{:.1f}x ({})", large.cpu_seconds / small.cpu_seconds, duration_text(large.cpu_seconds)),
      "at most 12x");
  print_row(
      "prove, 2,000 against 200 transitions: memory",
      fmt::format("{:.1f}x ({:.0f} MB)", large.peak_megabytes / small.peak_megabytes, large.peak_megabytes),
      "at most 12x");
  const auto philosophers = [](const std::string& count) {
    return timed({example("philosophers.rules"), "--no-infer", "--set", "P=" + count}, 3).cpu_seconds;
  };
  print_row("prove, 1,000,000 against 100 philosophers",
            fmt::format("{:.1f}x", philosophers("1000000") / philosophers("100")), "about 1x");
}
