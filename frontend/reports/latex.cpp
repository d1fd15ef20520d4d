#include "frontend/reports/latex.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/reports/latex_math.hpp"

namespace symprove {
namespace {

constexpr std::string_view preamble = "% Written by symprove. Needs \\usepackage{amsmath}.\n";

std::string phrase_latex(const Phrase& phrase) {
  std::string latex;
  for (const Span& span : phrase) {
    if (span.is_term) {
      latex += "\\(" + latex_math(span.text) + "\\)";
    } else {
      latex += span.text == " -> " ? R"( \(\to\) )" : latex_text(span.text);
    }
  }
  return latex;
}

/// LaTeX's lists nest only four deep, and proofs go deeper.
std::string indented(std::size_t depth, const std::string& latex) {
  return fmt::format("{{\\leftskip={}em \\hangindent=1em {}\\par}}\n", depth, latex);
}

std::string outline_latex(const std::vector<Outline>& lines, std::size_t depth) {
  std::string latex;
  for (const Outline& line : lines) {
    latex += indented(depth, phrase_latex(line.phrase)) + outline_latex(line.details, depth + 1);
  }
  return latex;
}

template <typename Id>
std::string functions_latex(const Net& net, const std::map<Id, std::string>& functions) {
  std::string latex = "\\[\\begin{array}{l@{\\quad}l}\n";
  for (const auto& [id, function] : functions) {
    latex += fmt::format("  {} & {} \\\\\n", latex_name(net[id].name), latex_math(function));
  }
  return latex + "\\end{array}\\]\n";
}

/// The whole marking at the start, and after that the places that change.
std::string run_latex(const Net& net, const std::vector<RunStep>& run) {
  std::string latex;
  for (const RunStep& step : run) {
    latex += indented(1, phrase_latex(step.caption));
    for (const PlaceTokens& held : step.places) {
      if (step.transition && held.added.empty() && held.removed.empty()) continue;
      latex += indented(
          2, fmt::format("\\({} = {}\\)", latex_name(net[held.place].name), latex_math(held.tokens)));
    }
  }
  return latex;
}

std::string section_latex(const Section& section, const Net* net) {
  std::string latex = "\n\\medskip\\textbf{" + latex_text(section.name) + "}";
  if (!section.kind.empty()) latex += " (" + latex_text(section.kind) + ")";
  if (!section.verdict.empty()) latex += ": \\emph{" + latex_text(section.verdict) + "}";
  latex += "\n";
  if (!section.places.empty()) latex += functions_latex(*net, section.places);
  if (!section.transitions.empty()) latex += functions_latex(*net, section.transitions);
  latex += "\\par\n";
  for (const Phrase& remark : section.remarks) latex += indented(1, phrase_latex(remark));
  if (!section.run.empty()) latex += run_latex(*net, section.run);
  if (!section.proof.empty()) latex += indented(1, "\\emph{Proof.}") + outline_latex(section.proof, 2);
  return latex;
}

std::string matrix_latex(const Net& net, const NetSummary& summary, std::string_view name,
                         Expr IncidenceEntry::*part) {
  std::string latex = fmt::format("\\[\\begin{{array}}{{l|{}}}\n  {}",
                                  std::string(std::max<std::size_t>(1, net.transitions.size()), 'c'), name);
  for (const Transition& transition : net.transitions) latex += " & " + latex_name(transition.name);
  latex += " \\\\ \\hline\n";
  for (const PlaceId place : net.place_ids()) {
    latex += "  " + latex_name(net[place].name);
    for (const TransitionId t : net.transition_ids()) {
      const std::vector<IncidenceEntry>& column = summary.columns[index_of(t)];
      const auto entry = std::ranges::find(column, place, &IncidenceEntry::place);
      latex += " & ";
      latex +=
          entry == column.end() ? "0" : latex_math(to_text(net.signature, *entry.*part, net[t].argument()));
    }
    latex += " \\\\\n";
  }
  return latex + "\\end{array}\\]\n";
}

}  // namespace

std::string to_latex(const Document& document) {
  std::string latex =
      fmt::format("{}\\begin{{flushleft}}\n\\textbf{{{}}}\\par\n", preamble, latex_text(document.title));
  for (const Phrase& phrase : document.summary) latex += phrase_latex(phrase) + "\\par\n";
  for (const Section& section : document.sections) latex += section_latex(section, document.net);
  return latex + "\\end{flushleft}\n";
}

std::string matrices_latex(const Net& net, const NetSummary& summary) {
  std::string latex = std::string(preamble) + matrix_latex(net, summary, "H", &IncidenceEntry::change) +
                      matrix_latex(net, summary, "H^{+}", &IncidenceEntry::added) +
                      matrix_latex(net, summary, "H^{-}", &IncidenceEntry::removed);
  for (const Transition& transition : net.transitions) {
    if (transition.guard.is(Op::True)) continue;
    latex += fmt::format("The column of \\({}\\) holds where \\({}\\).\n", latex_name(transition.name),
                         latex_math(to_text(net.signature, transition.guard, transition.argument())));
  }
  return latex;
}

}  // namespace symprove
