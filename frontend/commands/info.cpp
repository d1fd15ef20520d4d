// `symprove info`: a net's classes, nodes and matrices.
#include "frontend/commands/commands.hpp"
#include "frontend/commands/report_flags.hpp"
#include "frontend/reports/latex.hpp"
#include "frontend/reports/net_summary.hpp"

namespace symprove {
namespace {

int run_info(const Arguments& arguments, Console& console) {
  check_report_flags(arguments);
  const Net net = load_net(arguments.operands[0], arguments.load_options());
  const NetSummary summary = summarise(net, arguments.deadline);
  if (arguments.has("--json")) {
    console.print(summary_json(net, summary).dump());
  } else if (arguments.has("--latex")) {
    console.print(matrices_latex(net, summary));
  } else {
    console.print(summary_text(net, summary, console.style()));
  }
  return 0;
}

}  // namespace

Command info_command() {
  return {
      .name = "info",
      .summary = "Show a net's classes, nodes and incidence matrix",
      .operands = {net_operand()},
      .flags = net_flags({json_flag(), latex_flag()}),
      .examples = {"symprove info examples/broadcast.toml", "symprove info examples/ordered.toml --latex"},
      .run = run_info};
}

}  // namespace symprove
