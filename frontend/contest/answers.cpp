// A technique is named with the contest's words where it has some, followed by one of ours.
#include "frontend/contest/answers.hpp"

#include <fmt/format.h>

#include "frontend/reports/evidence_text.hpp"
#include "frontend/reports/net_json.hpp"

namespace symprove::contest {
namespace {

std::vector<std::string> words_for(Technique technique) {
  switch (technique) {
    case Technique::Skeleton: return {"SAT_SMT", "STATE_EQUATION", "SKELETON"};
    case Technique::Folding: return {"SAT_SMT", "STATE_EQUATION", "PARTIAL_UNFOLDING"};
    case Technique::Unfolding: return {"SAT_SMT", "STATE_EQUATION", "UNFOLDING_TO_PT"};
    case Technique::Induction: return {"SAT_SMT", "SYMBOLIC_INDUCTION"};
    case Technique::Exploration: return {"EXPLICIT", "BREADTH_FIRST"};
    case Technique::RandomWalk: return {"EXPLICIT", "RANDOM_WALK"};
    case Technique::GuidedWalk: return {"EXPLICIT", "GUIDED_WALK"};
  }
  return {};
}

Json trace_json(const Net& net, std::span<const Firing> firings) {
  Json::Array steps;
  for (const Firing& firing : firings) steps.push_back(firing_json(net, firing));
  return steps;
}

}  // namespace

std::string answers_text(const Net& net, const World& world, std::span<const Question> questions,
                         const Results& results) {
  std::string text;
  for (std::size_t i = 0; i < questions.size(); ++i) {
    const std::optional<Answer>& answer = results.answers[i];
    if (!answer) continue;
    text += fmt::format("FORMULA {} {} TECHNIQUES {}\n", questions[i].id,
                        verdict(questions[i], *answer) ? "TRUE" : "FALSE",
                        fmt::join(words_for(answer->technique), " "));
    for (const Firing& firing : answer->trace)
      text += "  " + net[firing.transition].name + binding_text(world, net, firing) + "\n";
  }
  return text;
}

Json answers_json(const Net& net, std::span<const Question> questions, const Results& results,
                  bool with_traces) {
  Json::Array entries;
  for (std::size_t i = 0; i < questions.size(); ++i) {
    const std::optional<Answer>& answer = results.answers[i];
    Json::Object entry{{"id", questions[i].id},
                       {"answer", answer ? Json(verdict(questions[i], *answer)) : Json()}};
    if (answer) {
      entry.emplace_back("by", answer->reachable ? "trace" : "proof");
      entry.emplace_back("techniques", Json::array(words_for(answer->technique)));
      if (answer->reachable) entry.emplace_back("trace_length", answer->trace_length);
      if (answer->reachable && with_traces) entry.emplace_back("trace", trace_json(net, answer->trace));
    }
    entries.emplace_back(std::move(entry));
  }
  return Json::Object{{"results", std::move(entries)}, {"interrupted", results.interrupted}};
}

}  // namespace symprove::contest
