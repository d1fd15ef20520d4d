#include "frontend/reports/result_document.hpp"

#include <fmt/format.h>

#include "frontend/reports/evidence_text.hpp"
#include "frontend/reports/result_text.hpp"

namespace symprove {
namespace {

std::vector<Outline> proof_outline(const Signature& signature, const std::vector<ProofLine>& lines) {
  std::vector<Outline> outline;
  for (const ProofLine& line : lines) {
    Phrase phrase;
    for (const auto& piece : line.pieces) {
      const auto* shown = std::get_if<Shown>(&piece);
      phrase.push_back(shown == nullptr ? Span{std::get<std::string>(piece)}
                                        : Span::term(to_text(signature, shown->expr, shown->argument)));
    }
    outline.push_back({std::move(phrase), proof_outline(signature, line.details)});
  }
  return outline;
}

std::vector<PlaceTokens> held_tokens(const World& world, const Net& net, const Marking& before,
                                     const Marking& now) {
  std::vector<PlaceTokens> held;
  for (const PlaceId place : net.place_ids()) {
    const Bag& old = before[index_of(place)];
    const Bag& bag = now[index_of(place)];
    if (old.empty() && bag.empty()) continue;
    const auto change = [&](const Bag& tokens) -> std::string {
      if (tokens.empty()) return "";
      const std::string text = bag_text(world, net[place].domain, tokens);
      return tokens.size() > 1 ? "(" + text + ")" : text;
    };
    held.push_back({place, token_count(bag).to_string(), bag_text(world, net[place].domain, bag),
                    change(surplus(old, bag)), change(surplus(bag, old))});
  }
  return held;
}

std::vector<RunStep> run_steps(const World& world, const Net& net, const Run& run, std::string start) {
  std::vector<RunStep> steps;
  steps.push_back({{}, {{std::move(start)}}, held_tokens(world, net, run.markings[0], run.markings[0])});
  for (std::size_t i = 0; i < run.firings.size(); ++i) {
    steps.push_back({run.firings[i].transition,
                     {{fmt::format("Step {}: {} fires.", i + 1, firing_text(world, net, run.firings[i]))}},
                     held_tokens(world, net, run.markings[i], run.markings[i + 1])});
  }
  steps.back().caption.push_back({" The claim fails here."});
  return steps;
}

void remark_on_names(Section& section, std::string_view label, const std::vector<std::string>& names) {
  if (!names.empty()) section.remarks.push_back({{fmt::format("{}: {}", label, fmt::join(names, ", "))}});
}

void show_theorem(Section& section, const Signature& signature, const Theorem& theorem) {
  remark_on_names(section, "Uses", theorem.uses());
  for (const Lemma& lemma : theorem.lemmas()) {
    section.remarks.push_back(
        {{"Found " + lemma.name + ": "}, Span::term(to_text(signature, lemma.formula))});
  }
  section.proof = proof_outline(signature, theorem.proof());
}

void show_failure(Section& section, const Result& result) {
  const Net& net = *result.net;
  if (const auto [signature, sizes] = failing_sizes(result); !sizes->empty()) {
    section.remarks.push_back({{"Fails at "}, Span::term(sizes_text(*signature, *sizes))});
  }
  const auto* refutation = result.as<Refutation>();
  if (refutation != nullptr && !refutation->reason.empty())
    section.remarks.push_back({{"Reason: " + refutation->reason}});
  if (refutation != nullptr && refutation->residue && !refutation->node.empty()) {
    section.remarks.push_back(
        {{"Residue at " + refutation->node + ": "},
         Span::term(to_text(net.signature, refutation->residue->expr, refutation->residue->argument))});
  }
  const std::optional<Counterexample> example = counterexample_of(result);
  if (!example) return;
  for (const Witness& witness : *example->witnesses) {
    section.remarks.push_back({{"With "}, Span::term(witness_text(example->world, witness))});
  }
  if (example->run == nullptr) return;
  section.run =
      run_steps(example->world, net, *example->run,
                refutation != nullptr ? "The initial marking."
                                      : "The claim holds in this marking, which may not be reachable.");
}

void show_unknown(Section& section, const Result& result, const Unknown& unknown) {
  section.remarks.push_back({{"Reason: " + unknown.reason}});
  if (!unknown.goal) return;
  section.remarks.push_back(
      {{"Remaining goal: "}, Span::term(to_text(result.net->signature, *unknown.goal, result.argument))});
}

void show_answer(Section& section, const Signature& signature, const Answer& answer) {
  if (answer.lines.empty()) {
    section.remarks.push_back({answer.whole
                                   ? Span::term("= " + to_text(signature, *answer.whole, {answer.source}))
                                   : Span{"None."}});
  }
  for (const Answer::Line& line : answer.lines) {
    const char* lead = !line.weight ? "" : &line == &answer.lines.front() ? "= " : "+ ";
    section.remarks.push_back({Span::term(lead + to_text(signature, answer, line))});
  }
}

Section result_section(const Result& result) {
  const Verdict verdict = result.verdict();
  Section section{.name = result.is_query() ? result.kind : result.name,
                  .kind = result.is_query() ? "" : result.kind};
  if (!result.is_query() || verdict != Verdict::Proved) {
    section.verdict = to_text(verdict);
    section.tone = verdict == Verdict::Proved    ? Tone::Good
                   : verdict == Verdict::Refuted ? Tone::Bad
                                                 : Tone::Doubtful;
  }
  if (result.flow) {
    section.show_flow(*result.net, *result.flow);
  } else {
    section.remarks.push_back({Span::term(result.text)});
  }
  remark_on_names(section, "Rests on axioms", result.axioms());
  if (result.answer) {
    show_answer(section, result.net->signature, *result.answer);
  } else if (const auto* theorem = result.as<Theorem>()) {
    show_theorem(section, result.net->signature, *theorem);
  } else if (const auto* unknown = result.as<Unknown>()) {
    show_unknown(section, result, *unknown);
  } else if (result.outcome) {
    show_failure(section, result);
  }
  return section;
}

}  // namespace

Document results_document(const std::string& title, std::span<const Result> results) {
  Document document{.title = title};
  if (std::string tally = tally_text(results); !tally.empty())
    document.summary.push_back({{std::move(tally)}});
  for (const Result& result : results) {
    if (!result.net->places.empty() || !result.net->transitions.empty()) document.net = result.net.get();
    document.sections.push_back(result_section(result));
  }
  return document;
}

}  // namespace symprove
