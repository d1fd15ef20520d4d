// The bare engine beside Maude, on the same associative-commutative rules and the same terms.
//
// A job is a list of sums of one length, 10,000 or 20,000 operands in all. No two sums share a constant and
// every run has a fresh store, so remembered normal forms give the engine nothing. Both sides are timed on
// building the terms and normalising them; Maude by its own report, which leaves out parsing. Maude also
// confirms the results.
#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <csignal>
#include <numeric>
#include <random>
#include <sstream>

#include "tests/engine/algebra.hpp"
#include "tests/support/benchmark.hpp"

namespace symprove::engine {
namespace {

constexpr std::size_t operands_in_job = 20'000;
constexpr int runs = 9;
constexpr int maude_patience = 3;  // seconds of CPU time

/// An operand: an operator, or none, on constants given by number.
struct Operand {
  std::string wrapper;
  std::vector<std::size_t> constants;
};

struct Workload {
  std::string name;
  std::vector<std::pair<std::string, std::string>> rules;
  /// The operand number `i` of a sum, with constants counted from 0.
  Operand (*operand)(std::size_t i);
  std::string around;  ///< An operator on the whole sum, or none.
};

std::vector<Workload> workloads() {
  return {
      {"cancelling",
       {{"plus(?x, neg(?x))", "zero"}, {"plus(zero, ?x)", "?x"}},
       [](std::size_t i) {
         return Operand{i % 2 == 0 ? "" : "neg", {i / 2}};
       }},
      {"removing repeats",
       {{"plus(?x, ?x)", "?x"}},
       [](std::size_t i) {
         return Operand{"", {i / 3}};
       }},
      {"joining",
       {{"plus(f(?x), g(?x))", "h(?x)"}},
       [](std::size_t i) {
         return Operand{i % 2 == 0 ? "f" : "g", {i / 2}};
       }},
      {"following a path",
       {{"plus(f(?x), edge(?x, ?y))", "f(?y)"}},
       [](std::size_t i) {
         return i == 0 ? Operand{"f", {0}} : Operand{"edge", {i - 1, i}};
       }},
      {"distributing",
       {{"h(plus(?x, ?y))", "plus(h(?x), h(?y))"}},
       [](std::size_t i) {
         return Operand{"", {i}};
       },
       "h"},
  };
}

using Job = std::vector<std::vector<Operand>>;

Job make_job(const Workload& workload, std::size_t length) {
  std::mt19937 random(1);
  Job job(length < 1000 ? operands_in_job / length : operands_in_job / 2 / length);
  std::vector<std::size_t> names(length);
  for (std::size_t sum = 0; sum < job.size(); ++sum) {
    std::iota(names.begin(), names.end(), 1 + sum * length);
    std::ranges::shuffle(names, random);
    for (std::size_t i = 0; i < length; ++i) {
      for (std::size_t& constant : job[sum].emplace_back(workload.operand(i)).constants)
        constant = names[constant];
    }
    std::ranges::shuffle(job[sum], random);
  }
  return job;
}

/// The empty theory, over the tests' way of writing terms.
struct Bare : Algebra {
  Term simplify(Term term) override { return term; }
};

Term build(Bare& t, const Workload& workload, const Job& job) {
  const Head constant = t.head("c");
  std::map<std::string_view, Head> wrappers;
  for (const char* name : {"neg", "f", "g", "edge"}) wrappers[name] = t.head(name);
  const Head plus = t.head("plus");
  std::vector<Term> sums;
  std::vector<Term> operands;
  std::vector<Term> constants;
  for (const std::vector<Operand>& sum : job) {
    operands.clear();
    for (const Operand& operand : sum) {
      constants.clear();
      for (const std::size_t number : operand.constants)
        constants.push_back(t.store.apply(constant, {}, number));
      operands.push_back(operand.wrapper.empty() ? constants[0]
                                                 : t.store.apply(wrappers[operand.wrapper], constants));
    }
    sums.push_back(t.store.apply(plus, operands));
    if (!workload.around.empty()) sums.back() = t.store.apply(t.head(workload.around), {sums.back()});
  }
  return sums.size() == 1 ? sums[0] : t.store.apply(t.head("all"), sums);
}

/// Idle rules look like the busy ones, but each needs a symbol that no term has.
void add_rules(Bare& t, const Workload& workload, int idle) {
  for (const auto& [left, right] : workload.rules) t.add("busy", left, right);
  const std::vector<std::string> shapes{"plus(f(?x), idle{}(?x))", "plus(neg(idle{}), ?x)", "h(idle{}(?x))",
                                        "plus(edge(?x, idle{}), g(?x))", "idle{}(plus(?x, ?y))"};
  for (int i = 0; i < idle; ++i) {
    t.add("idle", fmt::format(fmt::runtime(shapes[static_cast<std::size_t>(i) % shapes.size()]), i), "?x");
  }
}

Term solve(Bare& t, const Workload& workload, const Job& job) {
  const Outcome outcome = t.rewriter.normalize(build(t, workload, job));
  if (outcome.stop != Stop::NormalForm) throw std::runtime_error(t.rewriter.describe(outcome));
  return outcome.term;
}

double engine_seconds(const Workload& workload, const Job& job, int idle) {
  Bare t;
  add_rules(t, workload, idle);
  return testing::best_seconds([&] { solve(t, workload, job); }, 1);
}

std::string maude_text(const Store& store, Term term);

/// A long list goes as a balanced tree, which Maude parses far faster, and flattens before it is timed.
std::string maude_text(const Store& store, const std::string& name, std::span<const Term> operands) {
  if (operands.size() == 1) return maude_text(store, operands[0]);
  const std::size_t half = operands.size() / 2;
  return fmt::format("{}({}, {})", name, maude_text(store, name, operands.first(half)),
                     maude_text(store, name, operands.subspan(half)));
}

std::string maude_text(const Store& store, Term term) {
  if (store.is_variable(term)) return store.description(term).name + ":S";
  const std::string& name = store[store.head(term)].name;
  const std::span<const Term> operands = store.operands(term);
  if (operands.empty()) return store.payload(term) != 0 ? name + std::to_string(store.payload(term)) : name;
  return operands.size() == 1 ? name + "(" + maude_text(store, operands[0]) + ")"
                              : maude_text(store, name, operands);
}

std::string maude_program(const Workload& workload, const Job& job) {
  Bare t;
  std::string text = "set show command off .\nfmod JOB is sort S .\nops";
  for (std::size_t i = 1; i <= operands_in_job; ++i) text += fmt::format(" c{}", i);
  text += " zero job result : -> S .\nops neg f g h : S -> S .\nop edge : S S -> S .\n";
  text +=
      "op plus : S S -> S [assoc comm] .\nop all : S S -> S [assoc] .\nop done : S -> Bool .\neq done(x:S) = "
      "true .\n";
  for (const auto& [left, right] : workload.rules) {
    text += fmt::format("eq {} = {} .\n", maude_text(t.store, t(left)), maude_text(t.store, t(right)));
  }
  add_rules(t, workload, 0);
  text += fmt::format("eq job = {} .\n", maude_text(t.store, build(t, workload, job)));
  text += fmt::format("eq result = {} .\nendfm\n", maude_text(t.store, solve(t, workload, job)));
  return text;
}

double median(std::vector<double> times) {
  std::ranges::sort(times);
  return times[times.size() / 2];
}

/// The times in Maude's lines `rewrites: 20002 in 12ms cpu ...`; none if it ran out of time. Each command
/// must give `true`.
std::vector<double> run_maude(const std::string& program, const std::string& command, int count) {
  const testing::Sandbox folder;
  std::string text = program;
  for (int i = 0; i < count; ++i) text += "red " + command + " .\n";
  const testing::Finished run =
      testing::run_program({"prlimit", fmt::format("--cpu={}", maude_patience), "maude", "-no-banner",
                            "-no-advise", folder.write("job.maude", text + "quit\n")});
  std::vector<double> times;
  if (run.status == 128 + SIGKILL) return times;
  int confirmed = 0;
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("rewrites:")) times.push_back(std::stod(line.substr(line.find(" in ") + 4)) / 1000);
    confirmed += line == "result Bool: true" ? 1 : 0;
  }
  if (confirmed != count)
    throw std::runtime_error("Maude does not confirm the result: " + run.err.substr(0, 500));
  return times;
}

/// The first run confirms the result, and is timing enough if it is long. Maude's clock ticks coarsely, so
/// short runs are repeated, and their mean is taken.
std::string beside_maude(double ours, const Workload& workload, const Job& job) {
  constexpr double long_enough = 0.1;
  const std::string program = maude_program(workload, job);
  std::vector<double> times = run_maude(program, "job == result", 1);
  if (!times.empty() && times[0] < long_enough) times = run_maude(program, "done(job)", runs);
  if (times.empty()) return fmt::format("Maude was stopped after {} s", maude_patience);
  const double theirs = std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
  return fmt::format("{:.2g} times Maude's {}", ours / theirs, testing::duration_text(theirs));
}

void compare(const Workload& workload, bool has_maude) {
  std::vector<double> slowdowns;  // of runs taken back to back, since the machine's speed drifts
  for (const std::size_t length : {10U, 100U, 1000U, 10'000U}) {
    const Job job = make_job(workload, length);
    std::vector<double> times;
    for (int run = 0; run < runs; ++run) {
      times.push_back(engine_seconds(workload, job, 0));
      slowdowns.push_back(engine_seconds(workload, job, 1000) / times.back());
    }
    const double ours = median(times);
    testing::print_row(fmt::format("engine, {}, sums of {} (x{})", workload.name, length, job.size()),
                       testing::duration_text(ours) + "; " +
                           (has_maude ? beside_maude(ours, workload, job) : "maude is not installed"),
                       "at most 2 times");
  }
  testing::print_row(fmt::format("engine, {}, with 1,000 idle rules", workload.name),
                     fmt::format("{:+.0f}%", 100 * (median(slowdowns) - 1)), "under +20%");
}

}  // namespace
}  // namespace symprove::engine

int main() {
  // Maude's repeated runs reuse its heap. Keep ours too, or each run would time the kernel's page faults.
  constexpr int plenty = 32 << 20;
  mallopt(M_MMAP_THRESHOLD, plenty);
  mallopt(M_TRIM_THRESHOLD, 16 * plenty);
  const bool has_maude = symprove::testing::run_program({"sh", "-c", "command -v maude"}).status == 0;
  for (const auto& workload : symprove::engine::workloads()) symprove::engine::compare(workload, has_maude);
}
