// `symprove contest`: the Model Checking Contest's reachability questions.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/commands/commands.hpp"
#include "frontend/contest/answers.hpp"
#include "frontend/contest/questions.hpp"
#include "frontend/formats/resize.hpp"
#include "frontend/formats/text_file.hpp"

namespace symprove {
namespace {

/// Each round doubles the work, so no run gets this far.
constexpr std::int64_t most_rounds = 1000;

void note_open_questions(std::span<const contest::Question> questions, const contest::Results& results,
                         Console& console) {
  for (std::size_t i = 0; i < questions.size(); ++i) {
    if (!results.answers[i]) console.note("no answer: " + questions[i].id);
  }
  for (const std::string& note : results.notes) console.note("note: " + note);
  console.note(results.interrupted ? "note: the search was stopped early"
                                   : "note: a larger --rounds searches longer");
}

int run_contest(const Arguments& arguments, Console& console) {
  contest::Options options{
      .jobs = arguments.jobs(),
      .rounds = static_cast<unsigned>(
          std::min(most_rounds, arguments.number("--rounds", contest::Options::default_rounds, 1))),
      .keep_traces = arguments.has("--traces")};
  const Net net = load_net(arguments.operands[0], arguments.load_options());
  const std::vector<contest::Question> questions =
      contest::read_questions(read_source(arguments.operands[1]), net);
  const World world(net.signature, formats::required_sizes(net.signature, "contest", arguments.deadline),
                    arguments.deadline);
  options.progress = [&](unsigned round, std::size_t settled) {
    console.progress(
        fmt::format("round {}: {} of {} questions settled", round + 1, settled, questions.size()));
  };
  const contest::Results results = contest::answer_questions(net, world, questions, options);
  console.print(arguments.has("--json")
                    ? contest::answers_json(net, questions, results, options.keep_traces).dump()
                    : contest::answers_text(net, world, questions, results));
  if (std::ranges::all_of(results.answers, [](const auto& answer) { return answer.has_value(); })) return 0;
  note_open_questions(questions, results, console);
  return 1;
}

}  // namespace

Command contest_command() {
  return {.name = "contest",
          .summary = "Answer the Model Checking Contest's reachability questions",
          .operands = {{"NET", "A net at fixed sizes: PNML, TOML, PNPRO or .sn"},
                       {"QUESTIONS", "A ReachabilityCardinality or ReachabilityFireability XML file"}},
          .flags = net_flags(
              {{.name = "--rounds",
                .value = "N",
                .help = fmt::format(
                    "Search for at least this many rounds, each twice as long as the last; by default {}",
                    contest::Options::default_rounds)},
               {.name = "--traces", .help = "Print the firings that reach each marking found"},
               jobs_flag(),
               json_flag()}),
          .examples = {"symprove contest examples/contest/ferry.pnml examples/contest/questions.xml"},
          .run = run_contest};
}

}  // namespace symprove
