#include "frontend/reports/html.hpp"

#include <fmt/core.h>

#include <array>

#include "frontend/reports/html_assets.hpp"

namespace symprove {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    switch (c) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      default: result += c;
    }
  }
  return result;
}

std::string code(std::string_view term) { return "<code>" + escaped(term) + "</code>"; }

std::string phrase_html(const Phrase& phrase) {
  std::string html;
  for (const Span& span : phrase) html += span.is_term ? code(span.text) : escaped(span.text);
  return html;
}

std::string paragraphs(const std::vector<Phrase>& phrases) {
  std::string html;
  for (const Phrase& phrase : phrases) html += "<p>" + phrase_html(phrase) + "</p>\n";
  return html;
}

std::string folded(const std::string& summary, const std::vector<Outline>& lines) {
  std::string html = "<details><summary>" + summary + "</summary><ul>\n";
  for (const Outline& line : lines) {
    const std::string phrase = phrase_html(line.phrase);
    html += "<li>" + (line.details.empty() ? phrase : folded(phrase, line.details)) + "</li>\n";
  }
  return html + "</ul></details>\n";
}

/// `kind` is that of the drawing's ids: `place` or `transition`.
template <typename Id>
std::string functions_table(const Net& net, std::string_view kind,
                            const std::map<Id, std::string>& functions) {
  std::string html = fmt::format("<table><tr><th>{}</th><th>function</th></tr>\n", kind);
  for (const auto& [id, function] : functions) {
    html += fmt::format("<tr data-node=\"{}-{}\" data-mark=\"flow\"><td>{}</td><td>{}</td></tr>\n", kind,
                        index_of(id), escaped(net[id].name), code(function));
  }
  return html + "</table>\n";
}

std::string tokens_row(const Net& net, const PlaceTokens& held) {
  std::string change;
  if (!held.removed.empty()) change += "<del>&minus; " + code(held.removed) + "</del> ";
  if (!held.added.empty()) change += "<ins>+ " + code(held.added) + "</ins>";
  return fmt::format(
      "<tr data-node=\"place-{}\" data-mark=\"{}\" "
      "data-count=\"{}\"><td>{}</td><td>{}</td><td>{}</td></tr>\n",
      index_of(held.place), change.empty() ? "held" : "changed", held.count, escaped(net[held.place].name),
      code(held.tokens), change);
}

std::string run_html(const Net& net, const std::vector<RunStep>& run) {
  std::string html =
      "<div class=\"run\">\n<div class=\"controls\" role=\"group\" aria-label=\"Steps of the "
      "counterexample\" hidden>"
      "<button data-move=\"Home\">First</button><button data-move=\"ArrowLeft\">Previous</button>"
      "<button data-move=\"ArrowRight\">Next</button><button data-move=\"End\">Last</button>"
      "<output></output></div>\n<div aria-live=\"polite\">\n";
  for (const RunStep& step : run) {
    const std::string fired = step.transition ? fmt::format(R"( data-node="transition-{}" data-mark="fired")",
                                                            index_of(*step.transition))
                                              : "";
    html += fmt::format("<div class=\"step\"><p{}>{}</p>\n", fired, phrase_html(step.caption));
    if (step.places.empty()) {
      html += "<p>Every place is empty.</p></div>\n";
      continue;
    }
    html += "<table><tr><th>place</th><th>tokens</th><th>change</th></tr>\n";
    for (const PlaceTokens& held : step.places) html += tokens_row(net, held);
    html += "</table></div>\n";
  }
  return html + "</div></div>\n";
}

std::string section_html(const Section& section, const Net* net) {
  constexpr std::array tones{"plain", "good", "bad", "doubtful"};
  std::string html = fmt::format("<section class=\"{}\" tabindex=\"0\">\n<h2><span class=\"name\">{}</span> ",
                                 tones.at(index_of(section.tone)), escaped(section.name));
  if (!section.kind.empty()) html += "<small>" + escaped(section.kind) + "</small> ";
  if (!section.verdict.empty()) html += "<b class=\"verdict\">" + escaped(section.verdict) + "</b>";
  html += "</h2>\n";
  if (!section.places.empty()) html += functions_table(*net, "place", section.places);
  if (!section.transitions.empty()) html += functions_table(*net, "transition", section.transitions);
  html += paragraphs(section.remarks);
  if (!section.run.empty()) html += run_html(*net, section.run);
  if (!section.proof.empty()) html += folded("Proof", section.proof);
  return html + "</section>\n";
}

std::string figure_html(const Drawing& drawing) {
  if (drawing.svg.empty()) return "<aside class=\"notice\"><p>" + escaped(drawing.problem) + "</p></aside>\n";
  return "<figure><figcaption><span></span><button id=\"zoom\" aria-pressed=\"false\" hidden>Full "
         "size</button>"
         "</figcaption>\n<div id=\"net\" tabindex=\"0\" role=\"img\" aria-label=\"The net\">\n" +
         drawing.svg + "</div></figure>\n";
}

}  // namespace

std::string to_html(const Document& document, const Drawing& drawing) {
  std::string html = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<header>
<h1>{0}</h1>
{2}<p id="keys" hidden><kbd>Tab</kbd> selects, <kbd>Enter</kbd> folds a proof open, and <kbd>&larr;</kbd> <kbd>&rarr;</kbd> step through a counterexample.</p>
</header>
<main>
)",
                                 escaped(document.title), page_style, paragraphs(document.summary));
  if (document.net != nullptr) html += figure_html(drawing);
  html += "<div id=\"sections\">\n";
  for (const Section& section : document.sections) html += section_html(section, document.net);
  return html + fmt::format("</div>\n</main>\n<script>{}</script>\n</body>\n</html>\n", page_script);
}

}  // namespace symprove
