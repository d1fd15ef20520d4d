#include "frontend/reports/result_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "frontend/reports/evidence_text.hpp"

namespace symprove {
namespace {

std::string painted(Verdict verdict, const Style& style) {
  const std::string_view text = to_text(verdict);
  if (verdict == Verdict::Proved) return style.good(text);
  return verdict == Verdict::Refuted ? style.bad(text) : style.doubtful(text);
}

std::string source_line(const Location& where) {
  constexpr std::size_t longest = 160;
  if (!where.known()) return "";
  std::string_view line = where.line_text();
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  return fmt::format("  {}:{}: {}\n", where.source->path, where.line(), line.size() > longest ? "..." : line);
}

std::string list_line(const std::string& label, const std::vector<std::string>& names) {
  return names.empty() ? "" : fmt::format("  {}: {}\n", label, fmt::join(names, ", "));
}

std::string theorem_text(const Result& result, const Theorem& theorem, bool with_proof) {
  std::vector<std::string> used = theorem.uses();
  for (const Lemma& lemma : theorem.lemmas()) used.push_back(lemma.name);
  return list_line("uses", used) +
         (with_proof ? proof_lines_text(result.net->signature, theorem.proof(), 2) : "");
}

std::string trace_text(const World& world, const Net& net, const Run& run) {
  std::string text = fmt::format("  initially: {}\n", marking_text(world, net, run.markings.front()));
  for (std::size_t i = 0; i < run.firings.size(); ++i) {
    text += fmt::format("  {}. {}: {}\n", i + 1, firing_text(world, net, run.firings[i]),
                        change_text(world, net, run.markings[i], run.markings[i + 1]));
  }
  if (run.firings.empty()) return text + "  which breaks it\n";
  return text + fmt::format("  it fails in: {}\n", marking_text(world, net, run.markings.back()));
}

std::string step_text(const World& world, const Net& net, const Run& run) {
  return fmt::format("  it holds in: {}\n  firing {}: {}\n  it fails in: {}\n",
                     marking_text(world, net, run.markings[0]), firing_text(world, net, run.firings[0]),
                     change_text(world, net, run.markings[0], run.markings[1]),
                     marking_text(world, net, run.markings[1]));
}

std::string failure_text(const Result& result) {
  const Net& net = *result.net;
  const auto* refutation = result.as<Refutation>();
  std::string text;
  if (refutation != nullptr && !refutation->reason.empty()) text += "  " + refutation->reason + "\n";
  if (refutation != nullptr && refutation->residue && !refutation->node.empty()) {
    text += fmt::format("  residue at {}: {}\n", symprove::quoted(refutation->node),
                        to_text(net.signature, refutation->residue->expr, refutation->residue->argument));
  }
  const std::optional<Counterexample> example = counterexample_of(result);
  if (!example) return text;
  if (example->run != nullptr) {
    text += refutation != nullptr ? trace_text(example->world, net, *example->run)
                                  : step_text(example->world, net, *example->run);
  }
  std::vector<std::string> values;
  for (const Witness& witness : *example->witnesses) values.push_back(witness_text(example->world, witness));
  text += list_line("with", values);
  if (refutation == nullptr && example->run != nullptr) {
    text += source_line(result.where) + source_line(net[example->run->firings[0].transition].where);
  }
  return text;
}

std::string unknown_text(const Result& result, const Unknown& unknown) {
  std::string text = "  " + unknown.reason + "\n";
  if (unknown.goal)
    text += "  remaining goal: " + to_text(result.net->signature, *unknown.goal, result.argument) + "\n";
  return text + source_line(unknown.where);
}

std::string answer_text(const Result& result, const Answer& answer) {
  const Signature& signature = result.net->signature;
  if (answer.lines.empty())
    return answer.whole ? "  = " + to_text(signature, *answer.whole, {answer.source}) + "\n" : "  none\n";
  std::string text;
  for (const Answer::Line& line : answer.lines) {
    const char* lead = !line.weight ? "" : text.empty() ? "= " : "+ ";
    text += fmt::format("  {}{}\n", lead, to_text(signature, answer, line));
  }
  return text;
}

}  // namespace

std::string result_text(const Result& result, const Style& style, bool with_proof) {
  const Verdict verdict = result.verdict();
  std::string text =
      result.is_query() ? result.kind + " " + result.text : style.strong(symprove::quoted(result.name));
  if (!result.is_query() || verdict != Verdict::Proved) text += ": " + painted(verdict, style);
  if (const auto [signature, sizes] = failing_sizes(result); sizes != nullptr && !sizes->empty()) {
    text += " at " + sizes_text(*signature, *sizes);
  }
  text += "\n" + list_line("rests on axioms", result.axioms());
  if (result.answer) return text + answer_text(result, *result.answer);
  if (const auto* theorem = result.as<Theorem>()) return text + theorem_text(result, *theorem, with_proof);
  if (const auto* unknown = result.as<Unknown>()) return text + unknown_text(result, *unknown);
  return text + failure_text(result);
}

std::string lemmas_text(std::span<const Result> results) {
  std::vector<std::string> statements;
  for (const Result& result : results) {
    const auto* theorem = result.as<Theorem>();
    if (theorem == nullptr) continue;
    for (const Lemma& lemma : theorem->lemmas()) {
      std::string statement = lemma_statement(result.net->signature, lemma);
      if (std::ranges::count(statements, statement) == 0) statements.push_back(std::move(statement));
    }
  }
  if (statements.empty()) return "";
  return fmt::format("# Lemmas found. Paste them into the file, and it proves under --no-infer.\n{}\n",
                     fmt::join(statements, "\n"));
}

std::string tally_text(std::span<const Result> results) {
  std::map<Verdict, int> counts;
  for (const Result& result : results) {
    if (!result.is_query()) ++counts[result.verdict()];
  }
  std::string text;
  for (const auto& [verdict, count] : counts)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, to_text(verdict));
  return text;
}

}  // namespace symprove
