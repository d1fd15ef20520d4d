// Whole runs of `symprove flows`, beside 4ti2 on the unfolded matrix and beside `symprove info`.
#include <fmt/core.h>

#include "tests/support/benchmark.hpp"

namespace {

using namespace symprove::testing;

/// Processors that reach their own memories directly, and each other's over one bus.
const char* const shared_memory = R"(
[classes]
P = {}
[places]
active = { domain = ["P"], initial = "<All>" }
memory = { domain = ["P"], initial = "<All>" }
queue = { domain = ["P"] }
local = { domain = ["P"] }
remote = { domain = ["P", "P"] }
bus = { initial = "1" }
[transitions.request]
variables = ["x: P"]
in = { active = "<x>" }
out = { queue = "<x>" }
[transitions.begin_local]
variables = ["x: P"]
in = { active = "<x>" }
out = { local = "<x>" }
[transitions.end_local]
variables = ["x: P"]
in = { local = "<x>" }
read = { memory = "<x>" }
out = { active = "<x>" }
[transitions.begin_remote]
variables = ["x: P", "m: P"]
guard = "x != m"
in = { queue = "<x>", memory = "<m>", bus = "1" }
out = { remote = "<x, m>" }
[transitions.end_remote]
variables = ["x: P", "m: P"]
in = { remote = "<x, m>" }
out = { active = "<x>", memory = "<m>", bus = "1" }
)";

void against_4ti2(const std::string& symprove) {
  const std::string what = "flows of SharedMemory with 50 processors, against 4ti2-zbasis";
  const std::string target = "at least 200 times faster";
  if (run_program({"sh", "-c", "command -v 4ti2-zbasis"}).status != 0)
    return print_row(what, "skipped: no 4ti2", target);
  const Sandbox sandbox;
  const std::string net = sandbox.write("memory.toml", shared_memory);
  const std::string project = (sandbox.path() / "unfolded").string();
  best_run({symprove, "convert", net, "--set", "P=50", "--unfold", "-o", project + ".mat"}, 1, 0);
  const double theirs = best_run({"4ti2-zbasis", "-q", project}, 1, 0).cpu_seconds;
  const double ours = best_run({symprove, "flows", net, "--set", "P=50"}, 10, 0).cpu_seconds;
  print_row(what,
            fmt::format("{} against {}: {:.0f} times faster", duration_text(ours), duration_text(theirs),
                        theirs / ours),
            target);
}

void against_info(const std::string& symprove, const std::string& model) {
  const std::string what = fmt::format("flows of {} with 100,000 colours, against info", model);
  const std::string target = "at most twice the time, under 200 MB";
  const auto net = source_dir() / "../shared/models/contest" / (model + "-COL-100000") / "model.pnml";
  if (!std::filesystem::exists(net)) return print_row(what, "skipped: the contest's net is not here", target);
  const Finished info = best_run({symprove, "info", net.string()}, 5, 0);
  const Finished flows = best_run({symprove, "flows", net.string()}, 5, 0);
  print_row(what,
            fmt::format("{} against {}: {:.2f} times, {:.0f} MB", duration_text(flows.cpu_seconds),
                        duration_text(info.cpu_seconds), flows.cpu_seconds / info.cpu_seconds,
                        flows.peak_megabytes),
            target);
}

}  // namespace

int main() {
  const std::string symprove = symprove_binary().string();
  against_4ti2(symprove);
  against_info(symprove, "Philosophers");
  against_info(symprove, "SharedMemory");
}
