#include "frontend/reports/flow_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "theories/flows/check.hpp"
#include "theories/functions/build.hpp"

namespace symprove {
namespace {

constexpr std::size_t line_width = 100;

std::string statement(const Net& net, const FoundFlow& found, const Style& style) {
  const Flow& flow = found.flow;
  std::string head =
      fmt::format("{}{} {}:", to_text(flow.kind), to_text(found.strength), style.strong(found.name));
  if (flow.kind == FlowKind::T && !flow.common.empty()) head += " @" + to_text(net.signature, flow.common);
  std::vector<std::string> entries;
  for (const auto& [node, entry] : flow.entries)
    entries.push_back(symprove::quoted(node_name(net, flow.kind, node)) + " = " +
                      entry_text(net, flow, node));
  const std::string line = fmt::format("{} {}\n", head, fmt::join(entries, ", "));
  return line.size() <= line_width ? line : fmt::format("{}\n    {}\n", head, fmt::join(entries, ",\n    "));
}

std::string ratio_text(const Signature& signature, const PlaceBound& bound) {
  const auto operand = [&](const Polynomial& value) {
    const bool is_simple = value.terms().size() <= 1 && (value.degree() == 0 || &value == &bound.total);
    const std::string text = to_text(signature, value);
    return is_simple || text.find_first_of(" *") == std::string::npos ? text : "(" + text + ")";
  };
  return bound.weight == 1 ? to_text(signature, bound.total)
                           : operand(bound.total) + " / " + operand(bound.weight);
}

std::string bounds_text(const Net& net, const FlowFamily& family) {
  std::string text;
  for (const PlaceId id : net.place_ids()) {
    const Place& place = net[id];
    std::vector<std::string> parts;
    for (const PlaceBound& bound : family.bounds) {
      if (bound.place != id) continue;
      const std::string where =
          bound.colors.is(Op::True) ? "" : " where " + to_text(net.signature, bound.colors, {place.domain});
      parts.push_back(fmt::format("at most {}{}{} ({})", ratio_text(net.signature, bound),
                                  place.domain.empty() ? "" : " of each colour", where,
                                  fmt::join(bound.semiflows, ", ")));
    }
    if (std::ranges::find(family.bounded, id) == family.bounded.end())
      parts.emplace_back(parts.empty() ? "no bound" : "no bound otherwise");
    text += fmt::format("#   {}: {}\n", symprove::quoted(place.name), fmt::join(parts, "; "));
  }
  return "# Bounds that the semiflows give:\n" + text;
}

std::string cycles_text(const Net& net, const FlowFamily& family) {
  std::string text = "# Instances that the semiflows put on a cycle:\n";
  for (std::size_t t = 0; t < net.transitions.size(); ++t) {
    const auto cover = std::ranges::find(family.cycles, t, &CycleCover::transition);
    const std::string which =
        cover == family.cycles.end() ? "none"
        : cover->instances.is(Op::True)
            ? "all"
            : "those with " + to_text(net.signature, cover->instances, net.transitions[t].argument());
    text += fmt::format("#   {}: {}\n", symprove::quoted(net.transitions[t].name), which);
  }
  return text;
}

std::string completeness_text(const FlowReport& report, const Style& style) {
  const FlowFamily& family = report.family;
  if (!family.incomplete.empty())
    return fmt::format("# {}: {}.\n", style.doubtful("Not known to be complete"), family.incomplete);
  if (family.exceptions.empty()) {
    return fmt::format("# {} at {}.\n", style.good("Complete"),
                       report.net->signature.fixed_sizes() ? "these sizes" : "every allowed size");
  }
  std::string text =
      fmt::format("# {}, which --set examines:\n", style.doubtful("Complete except at these sizes"));
  for (const ExceptionalSizes& sizes : family.exceptions)
    text += fmt::format("#   {}: {}\n", sizes.description,
                        sizes.certain ? "there are more" : "there may be more");
  return text;
}

std::string expansion_text(const FlowReport& report) {
  const auto& [world, vectors] = *report.expansion;
  const FlowKind kind = report.family.kind;
  const auto at = [&, &w = world](const Domain& domain, const Token& token) {
    return domain.empty() ? "" : w.to_text(domain, token);
  };
  std::string text = fmt::format("# Ordinary vectors: {}\n", vectors.size());
  for (const OrdinaryFlow& vector : vectors) {
    const FoundFlow& origin = report.family.flows[vector.origin];
    text += fmt::format("#   {}{}:", origin.name, at(origin.flow.common, vector.color));
    for (bool is_first = true; const auto& [cell, weight] : vector.weights) {
      text += weight.sign() < 0 ? (is_first ? " -" : " - ") : (is_first ? " " : " + ");
      if (abs(weight) != 1) text += abs(weight).to_string() + "*";
      text += symprove::quoted(node_name(*report.net, kind, cell.first)) +
              at(node_domain(*report.net, kind, cell.first), cell.second);
      is_first = false;
    }
    text += '\n';
  }
  return text;
}

std::string heading(const FlowReport& report) {
  const FlowFamily& family = report.family;
  return fmt::format(
      "{}-{}s of the {}: {}", family.kind == FlowKind::P ? "P" : "T",
      family.strength == FlowStrength::Csemiflow ? "Csemiflow" : std::string(to_text(family.strength)),
      report.of_skeleton ? "skeleton" : "net", family.flows.size());
}

/// The lines of a comment in the text report, without their marks.
std::vector<Phrase> comment_lines(const std::string& comment) {
  std::vector<Phrase> lines;
  std::istringstream stream(comment);
  for (std::string line; std::getline(stream, line);)
    lines.push_back({{line.erase(0, line.find_first_not_of("# "))}});
  return lines;
}

Section comment_section(const std::string& comment) {
  const std::vector<Phrase> lines = comment_lines(comment);
  std::string name = lines.front().front().text;
  if (name.ends_with(':')) name.pop_back();
  return {.name = std::move(name), .remarks = {lines.begin() + 1, lines.end()}};
}

Section flow_section(const Net& net, const FoundFlow& found) {
  Section section{.name = found.name,
                  .kind = fmt::format("{}{}", to_text(found.flow.kind), to_text(found.strength)),
                  .tone = Tone::Good};
  section.show_flow(net, found.flow);
  if (found.invariant) {
    section.remarks.push_back({{"Invariant: "}, Span::term(to_text(net.signature, *found.invariant))});
  }
  return section;
}

}  // namespace

Document to_document(const FlowReport& report, const std::string& title) {
  const Net& net = *report.net;
  const FlowFamily& family = report.family;
  Document document{title, comment_lines(heading(report) + "\n" + completeness_text(report, {})), &net};
  for (const Expr& assumption : report.assumptions) {
    document.summary.push_back({{"Assuming "}, Span::term(to_text(net.signature, assumption))});
  }
  for (const FoundFlow& found : family.flows) document.sections.push_back(flow_section(net, found));
  if (report.has_conclusions()) {
    document.sections.push_back(
        comment_section(family.kind == FlowKind::P ? bounds_text(net, family) : cycles_text(net, family)));
  }
  if (report.expansion) document.sections.push_back(comment_section(expansion_text(report)));
  return document;
}

std::string to_text(const FlowReport& report, const Style& style) {
  const Net& net = *report.net;
  const FlowFamily& family = report.family;
  std::string text = "# " + heading(report) + "\n";
  for (const Expr& assumption : report.assumptions)
    text += "assume " + to_text(net.signature, assumption) + "\n";
  for (const FoundFlow& found : family.flows) {
    text += statement(net, found, style);
    if (found.invariant)
      text += fmt::format("invariant {}_holds: {}\n", found.name, to_text(net.signature, *found.invariant));
  }
  if (report.has_conclusions())
    text += family.kind == FlowKind::P ? bounds_text(net, family) : cycles_text(net, family);
  if (report.expansion) text += expansion_text(report);
  return text + completeness_text(report, style);
}

}  // namespace symprove
