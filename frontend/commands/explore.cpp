// `symprove explore`: counts the reachable markings at fixed sizes.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/commands/commands.hpp"
#include "frontend/formats/resize.hpp"
#include "frontend/reports/json.hpp"
#include "theories/net/exploration.hpp"

namespace symprove {
namespace {

constexpr unsigned megabyte_bits = 20;
constexpr std::int64_t most_megabytes = std::int64_t{1} << 40U;

ExplorationLimits limits_from(const Arguments& arguments) {
  const auto flag = [&](const std::string& name, std::size_t otherwise, std::int64_t most) {
    return static_cast<std::size_t>(
        std::min(most, arguments.number(name, static_cast<std::int64_t>(otherwise), 1)));
  };
  const ExplorationLimits usual;
  return {.markings = flag("--limit", usual.markings, ExplorationLimits::most_markings),
          .bytes = flag("--memory", usual.bytes >> megabyte_bits, most_megabytes) << megabyte_bits};
}

std::string why_incomplete(SearchEnd end, const ExplorationLimits& limits) {
  if (end == SearchEnd::MarkingLimit)
    return fmt::format("stopped at {} markings; --limit allows more", limits.markings);
  if (end == SearchEnd::Interrupted) return "stopped by --timeout or Ctrl-C";
  return fmt::format("stopped at {} MB of markings; --memory allows more", limits.bytes >> megabyte_bits);
}

Json space_json(const StateSpace& space, const ExplorationLimits& limits) {
  Json::Object report{{"states", space.markings},
                      {"firings", space.firings},
                      {"deadlocks", space.deadlocks},
                      {"complete", space.end == SearchEnd::Exhausted}};
  if (space.end != SearchEnd::Exhausted) report.emplace_back("reason", why_incomplete(space.end, limits));
  return report;
}

std::string space_text(const StateSpace& space) {
  return fmt::format("states:    {0}{1}\nfirings:   {0}{2}\ndeadlocks: {0}{3}\n",
                     space.end == SearchEnd::Exhausted ? "" : "at least ", space.markings, space.firings,
                     space.deadlocks);
}

int run_explore(const Arguments& arguments, Console& console) {
  ExplorationLimits limits = limits_from(arguments);
  limits.progress = [&](std::size_t found, std::size_t waiting) {
    console.progress(fmt::format("{} markings found, {} waiting", found, waiting));
  };
  const Net net = load_net(arguments.operands[0], arguments.load_options());
  const World world(net.signature, formats::required_sizes(net.signature, "explore", arguments.deadline),
                    arguments.deadline);
  const StateSpace space = count_markings(net, world, limits);
  console.print(arguments.has("--json") ? space_json(space, limits).dump() : space_text(space));
  if (space.end == SearchEnd::Exhausted) return 0;
  console.note("note: " + why_incomplete(space.end, limits));
  return 1;
}

}  // namespace

Command explore_command() {
  const ExplorationLimits usual;
  return {.name = "explore",
          .summary = "Count the reachable markings at fixed sizes",
          .operands = {net_operand()},
          .flags = net_flags(
              {{.name = "--limit",
                .value = "N",
                .help = fmt::format("Stop after this many markings; by default {}", usual.markings)},
               {.name = "--memory",
                .value = "MB",
                .help = fmt::format("Stop when the markings take this much memory; by default {}",
                                    usual.bytes >> megabyte_bits)},
               json_flag()}),
          .examples = {"symprove explore examples/contest/ferry.pnml"},
          .run = run_explore};
}

}  // namespace symprove
