// `symprove convert`: writes a net, or its unfolding, in another format.
#include "frontend/commands/commands.hpp"
#include "frontend/commands/net_output.hpp"
#include "frontend/formats/unfolded.hpp"
#include "frontend/formats/write.hpp"

namespace symprove {
namespace {

/// `--to`, else the extension of the output, else TOML for standard output.
NetFormat target_format(const Arguments& arguments, const std::string& output) {
  if (const auto chosen = format_named(arguments.value("--to"))) return *chosen;
  if (output != "-") return output_format(output);
  return arguments.has("--unfold") ? NetFormat::Pnml : NetFormat::Toml;
}

int convert(const Arguments& arguments, Console& console) {
  const std::string& input = arguments.operands[0];
  const std::string output = arguments.value("--output", "-");
  const NetFormat format = target_format(arguments, output);
  Net net = load_net(input, arguments.load_options());
  if (arguments.has("--unfold")) {
    net = unfolded_net(net, format == NetFormat::Matrix ? TotalInhibitors::LeftOut : TotalInhibitors::Counted,
                       arguments.deadline);
  }
  deliver_net(net, format, output == "-" ? std::nullopt : std::optional(output), {}, arguments, console);
  return 0;
}

}  // namespace

Command convert_command() {
  return {.name = "convert",
          .summary = "Write a net as TOML, PNML, PNPRO or DOT, or its unfolding as PNML or a 4ti2 matrix",
          .operands = {net_operand()},
          .flags = net_flags(
              {{"-o,--output", "FILE",
                "Write to this file, in the format of its extension (default: standard output)"},
               {"--to",
                "FORMAT",
                "Write this format, whatever the extension",
                {"toml", "pnml", "pnpro", "dot", "mat"}},
               {"--unfold", "", "Write the place/transition net that the net stands for at fixed sizes"}}),
          .examples = {"symprove convert examples/philosophers.toml -o philosophers.PNPRO",
                       "symprove convert examples/philosophers.toml --set P=5 -o philosophers.pnml",
                       "symprove convert examples/philosophers.toml --set P=5 --unfold -o philosophers.mat",
                       "symprove convert examples/philosophers.toml --to dot"},
          .run = convert};
}

}  // namespace symprove
