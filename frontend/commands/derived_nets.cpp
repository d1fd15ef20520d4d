// `symprove split`, `dual` and `skeleton`: each reads a net and writes another.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/commands/commands.hpp"
#include "frontend/commands/net_output.hpp"
#include "frontend/formats/write.hpp"
#include "theories/net/dual.hpp"
#include "theories/net/skeleton.hpp"
#include "theories/net/split.hpp"

namespace symprove {
namespace {

/// A derived net, and what the user should know of it.
struct Derived {
  Net net;
  std::vector<std::string> notes;
};

bool has_arc(const Net& net, bool (*matches)(const Arc&)) {
  return std::ranges::any_of(net.transitions,
                             [&](const Transition& t) { return std::ranges::any_of(t.arcs, matches); });
}

bool inhibits_by_color(const Arc& arc) {
  return arc.inhibits() && (arc.function.uses_argument() || !arc.function.is_number());
}

Derived derive_split(const Net& net, const Deadline& deadline) {
  SplitNet split = split_transitions(net, deadline);
  Derived derived{std::move(split.net)};
  for (const TransitionId id : net.transition_ids()) {
    const auto parts = static_cast<std::size_t>(std::ranges::count(split.origins, id));
    if (parts > 1)
      derived.notes.push_back(fmt::format("{} is split in {}", symprove::quoted(net[id].name), parts));
  }
  if (derived.notes.empty()) derived.notes.emplace_back("every arc is constant-size already");
  return derived;
}

Derived derive_dual(const Net& net, const Deadline& deadline) {
  Derived derived{dual_net(net, deadline)};
  if (net.has_priorities()) derived.notes.emplace_back("priorities have no dual, and are left out");
  if (has_arc(net, [](const Arc& arc) { return arc.kind == ArcKind::TotalInhibitor; })) {
    derived.notes.emplace_back("inhibitors on a total count have no dual, and are left out");
  }
  return derived;
}

Derived derive_skeleton(const Net& net, const Deadline& deadline) {
  Derived derived{skeleton_net(net, deadline)};
  if (net.has_priorities()) derived.notes.emplace_back("priorities are left out, which only adds behaviour");
  if (has_arc(net, inhibits_by_color)) {
    derived.notes.emplace_back("inhibitor arcs that test colours are left out, which only adds behaviour");
  }
  return derived;
}

Command net_to_net(const std::string& name, std::string summary,
                   Derived (*derive)(const Net&, const Deadline&), const std::string& example) {
  const auto run = [derive](const Arguments& arguments, Console& console) {
    const std::string& input = arguments.operands[0];
    const auto file = arguments.has("--output") ? std::optional(arguments.value("--output")) : std::nullopt;
    const NetFormat format = file ? output_format(*file) : NetFormat::Toml;
    const Derived derived = derive(load_net(input, arguments.load_options()), arguments.deadline);
    deliver_net(derived.net, format, file, derived.notes, arguments, console);
    return 0;
  };
  return {.name = name,
          .summary = std::move(summary),
          .operands = {net_operand()},
          .flags = net_flags({{"-o,--output", "FILE",
                               "Write to this file, in the format of its extension (default: TOML on "
                               "standard output)"}}),
          .examples = {fmt::format("symprove {} {}", name, example),
                       fmt::format("symprove {0} {1} -o {0}.toml", name, example)},
          .run = run};
}

}  // namespace

Command split_command() {
  return net_to_net("split", "Split transitions until every arc is constant-size", derive_split,
                    "examples/broadcast.toml");
}

Command dual_command() {
  return net_to_net("dual", "Write the dual net: places and transitions swapped, arcs transposed",
                    derive_dual, "examples/ordered.toml");
}

Command skeleton_command() {
  return net_to_net("skeleton", "Write the net without colours whose weights are the sizes of the arcs",
                    derive_skeleton, "examples/broadcast.toml");
}

}  // namespace symprove
