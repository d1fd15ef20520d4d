// `symprove info`: a net's classes, nodes and matrices.
#include "frontend/commands/commands.hpp"
#include "frontend/reports/net_summary.hpp"

namespace symprove {
namespace {

int run_info(const Arguments& arguments, Console& console) {
  const Net net = load_net(arguments.operands[0], arguments.load_options());
  const NetSummary summary = summarise(net, arguments.deadline);
  console.print(arguments.has("--json") ? summary_json(net, summary).dump()
                                        : summary_text(net, summary, console.style()));
  return 0;
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Show a net's classes, nodes and incidence matrix",
          .operands = {{"NET", "A net: TOML, PNML, PNPRO or .sn"}},
          .flags = net_flags({json_flag()}),
          .examples = {"symprove info examples/broadcast.toml"},
          .run = run_info};
}

}  // namespace symprove
