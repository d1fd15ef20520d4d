// `symprove flows`: a generating family of a net's flows, or its minimal semiflows.
#include "frontend/commands/commands.hpp"
#include "frontend/commands/report_flags.hpp"
#include "frontend/formats/resize.hpp"
#include "frontend/reports/flow_report.hpp"
#include "theories/flows/check.hpp"
#include "theories/flows/find.hpp"
#include "theories/functions/build.hpp"
#include "theories/net/skeleton.hpp"

namespace symprove {
namespace {

constexpr std::int64_t greatest_effort = 1'000'000;

FlowOptions flow_options(const Arguments& arguments, Console& console) {
  if (arguments.has("--semi") && arguments.has("--csemi")) throw Error("give only one of --semi and --csemi");
  return {.kind = arguments.value("--kind", "p") == "t" ? FlowKind::T : FlowKind::P,
          .strength = arguments.has("--semi")    ? FlowStrength::Semiflow
                      : arguments.has("--csemi") ? FlowStrength::Csemiflow
                                                 : FlowStrength::Flow,
          .effort = static_cast<std::uint64_t>(std::min(arguments.number("--effort", 1, 1), greatest_effort)),
          .deadline = arguments.deadline,
          .progress = [&console](std::string_view status) { console.progress(status); }};
}

std::vector<Expr> set_sizes(const Signature& signature, const LoadOptions& options) {
  std::vector<Expr> assumptions;
  for (const auto& [name, value] : options.sizes) {
    if (const auto id = signature.find_size(name))
      assumptions.push_back(build::equal(signature.to_expr(Polynomial::variable(*id)), build::number(value)));
  }
  return assumptions;
}

/// A P-flow of the skeleton is one of the net too, so its invariant is stated on the net's token counts.
void count_tokens(const Net& colored, FlowFamily& family) {
  for (FoundFlow& found : family.flows) {
    if (found.invariant)
      found.invariant = build::equal(weighted_marking(colored, found.flow), (*found.invariant)[1]);
  }
}

int run_flows(const Arguments& arguments, Console& console) {
  const FlowOptions options = flow_options(arguments, console);
  check_report_flags(arguments, {arguments.operands.at(0)});
  const LoadOptions load = arguments.load_options();
  const Net colored = load_net(arguments.operands.at(0), load);
  const std::optional<Net> skeleton =
      arguments.has("--skeleton") ? std::optional(skeleton_net(colored, arguments.deadline)) : std::nullopt;
  const Net& net = skeleton ? *skeleton : colored;
  FlowReport report{
      .net = &net, .of_skeleton = skeleton.has_value(), .assumptions = set_sizes(net.signature, load)};

  if (arguments.has("--expand")) {
    // The vectors of the flows found are listed even after the deadline: their number is limited.
    const Sizes sizes = formats::required_sizes(net.signature, "--expand", arguments.deadline);
    report.expansion = {World(net.signature, sizes), {}};
  }
  report.family = find_flows(net, options);
  if (skeleton && options.strength != FlowStrength::Csemiflow) count_tokens(colored, report.family);
  if (report.expansion) report.expansion->vectors = expand_flows(net, report.expansion->world, report.family);
  if (!arguments.has("--latex"))
    console.print(arguments.has("--json") ? to_json(report).dump() : to_text(report, console.style()));
  if (wants_document(arguments))
    deliver_document(to_document(report, arguments.operands.at(0)), arguments, console);
  return report.family.interrupted ? 1 : 0;
}

}  // namespace

Command flows_command() {
  return {
      .name = "flows",
      .summary = "Find a net's flows or semiflows, for every class size at once",
      .operands = {net_operand()},
      .flags = net_flags(
          {{"--kind", "KIND", "p for flows on places (the default), t for flows on transitions", {"p", "t"}},
           {"--semi", "", "List the minimal semiflows, with the bounds or the cycles that they give"},
           {"--csemi", "", "List the Csemiflows that are made of projections"},
           {"--skeleton", "", "Work on the skeleton, whose weights are the sizes of the arcs"},
           {"--expand", "", "Also list the ordinary vectors; needs fixed sizes, and at most 1000000 weights"},
           {"--effort", "N", "Allow N times the usual limit on work"},
           json_flag(),
           html_flag(),
           latex_flag()}),
      .examples = {"symprove flows examples/philosophers.toml",
                   "symprove flows examples/broadcast.toml --kind t --semi",
                   "symprove flows examples/ordered.toml --set C=3 --expand"},
      .run = run_flows};
}

}  // namespace symprove
