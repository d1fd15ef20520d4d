#include "frontend/reports/net_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/characters.hpp"
#include "frontend/reports/net_json.hpp"
#include "theories/net/arc_sizes.hpp"

namespace symprove {
namespace {

constexpr std::size_t kListedMembers = 12;
/// A longer cell does not widen its column.
constexpr std::size_t kWidestColumn = 44;

using Row = std::vector<std::string>;

std::string table(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      if (character_count(row[i]) <= kWidestColumn) widths[i] = std::max(widths[i], character_count(row[i]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += "  " + row[i] + std::string(widths[i] - std::min(widths[i], character_count(row[i])), ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

const char* kind_name(ArcKind kind) {
  constexpr std::array kNames{"input", "output", "inhibitor", "total_inhibitor"};
  return kNames.at(index_of(kind));
}

std::string members_text(const ColorClass& color_class) {
  const std::size_t count = color_class.members->size();
  std::vector<std::string> names;
  for (std::size_t m = 0; m < count; ++m) {
    if (count > kListedMembers && m == 3) {
      names.emplace_back("...");
      m = count - 1;
    }
    names.push_back(symprove::quoted(color_class.member(m).name));
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string class_description(const Signature& signature, ClassId id) {
  const ColorClass& color_class = signature[id];
  const std::optional<Integer> size = signature.size_of(id).constant();
  std::string text = size ? "size " + size->to_string() : "any size";
  const std::string open_size = to_text(signature, signature.size_of(id));
  if (!size && color_class.members->size() == 1 && !open_size.starts_with('|')) text = "size " + open_size;
  if (color_class.ordered) text += ", ordered";
  if (color_class.enumerated) {
    text += ", colours " + members_text(color_class);
  } else if (color_class.members->size() > 1) {
    text += ", subclasses " + members_text(color_class);
  }
  return text;
}

/// How far the net tells the named colours of a class apart, if that is worth saying.
std::string symmetry_note(const ColorClass& color_class) {
  if (!color_class.split_reason.empty()) return "split into its colours: " + color_class.split_reason;
  if (color_class.parts.size() == color_class.members->size()) return {};
  if (color_class.parts.size() == 1) return "symmetric: the net tells no two colours apart";
  return fmt::format("the net tells {} sets of colours apart", color_class.parts.size());
}

std::vector<Row> class_rows(const Signature& signature) {
  std::vector<Row> rows;
  for (std::size_t c = 0; c < signature.classes.size(); ++c) {
    rows.push_back({symprove::quoted(signature.classes[c].name), class_description(signature, ClassId(c))});
    if (std::string note = symmetry_note(signature.classes[c]); !note.empty()) rows.push_back({"", note});
  }
  return rows;
}

std::vector<Row> parameter_rows(const Signature& signature) {
  std::vector<Row> rows;
  for (const SizeVariable& size : signature.sizes) {
    if (!size.is_parameter) continue;
    rows.push_back({symprove::quoted(size.name), size.fixed
                                                     ? std::to_string(*size.fixed)
                                                     : fmt::format("any value from {}", size.minimum)});
  }
  return rows;
}

std::vector<Row> assumption_rows(const Signature& signature) {
  std::vector<Row> rows;
  rows.reserve(signature.assumptions.size());
  for (const Expr& assumption : signature.assumptions) rows.push_back({to_text(signature, assumption)});
  return rows;
}

std::vector<Row> place_rows(const Net& net) {
  std::vector<Row> rows;
  rows.reserve(net.places.size());
  for (const Place& place : net.places) {
    rows.push_back({symprove::quoted(place.name), to_text(net.signature, place.domain),
                    place.initial.is_null() ? "" : "initially " + to_text(net.signature, place.initial)});
  }
  return rows;
}

std::vector<Row> transition_rows(const Net& net) {
  std::vector<Row> rows;
  for (const Transition& transition : net.transitions) {
    const auto text = [&](const Expr& expr) { return to_text(net.signature, expr, transition.argument()); };
    rows.push_back({symprove::quoted(transition.name), variables_text(net.signature, transition)});
    if (!transition.guard.is(Op::True)) rows.push_back({"", "guard " + text(transition.guard)});
    if (transition.priority != 0) rows.push_back({"", fmt::format("priority {}", transition.priority)});
    for (const Arc& arc : transition.arcs) {
      if (!arc.inhibits()) continue;
      rows.push_back({"", fmt::format("inhibited by {} in {}{}", text(arc.function),
                                      symprove::quoted(net[arc.place].name),
                                      arc.kind == ArcKind::TotalInhibitor ? ", whatever the colours" : "")});
    }
  }
  return rows;
}

std::vector<Row> incidence_rows(const Net& net, const NetSummary& summary) {
  std::vector<Row> rows{{"transition", "place", "H", "H+", "H-"}};
  for (const TransitionId id : net.transition_ids()) {
    const auto text = [&](const Expr& expr) { return to_text(net.signature, expr, net[id].argument()); };
    std::string name = symprove::quoted(net[id].name);
    for (const IncidenceEntry& entry : summary.columns[index_of(id)]) {
      rows.push_back({std::exchange(name, ""), symprove::quoted(net[entry.place].name), text(entry.change),
                      text(entry.added), text(entry.removed)});
    }
  }
  return rows.size() > 1 ? rows : std::vector<Row>{{"all null"}};
}

std::vector<Row> uneven_rows(const Net& net, const NetSummary& summary) {
  std::vector<Row> rows;
  for (const auto& [id, arc, sizes] : summary.uneven_arcs) {
    const Argument argument = net[id].argument();
    rows.push_back(
        {fmt::format("{}({}, {}) = {}", kind_name(arc.kind), symprove::quoted(net[arc.place].name),
                     symprove::quoted(net[id].name), to_text(net.signature, arc.function, argument))});
    if (sizes.empty()) rows.push_back({"  its sizes have too many cases to compare"});
    for (const SizeCase& each : sizes) {
      rows.push_back({fmt::format("  size {} where {}", to_text(net.signature, each.size),
                                  to_text(net.signature, each.guard, argument))});
    }
  }
  return rows.empty() ? std::vector<Row>{{"none"}} : rows;
}

Json class_json(const Signature& signature, ClassId id) {
  const ColorClass& color_class = signature[id];
  const std::optional<Integer> size = signature.size_of(id).constant();
  Json::Object entries{{"name", color_class.name},
                       {"size", size ? Json(*size) : Json()},
                       {"ordered", color_class.ordered},
                       {"parts", color_class.parts.size()}};
  if (color_class.enumerated || color_class.members->size() > 1) {
    Json::Array members;
    for (const Member& member : *color_class.members) members.emplace_back(member.name);
    entries.emplace_back(color_class.enumerated ? "colors" : "subclasses", std::move(members));
  }
  if (!color_class.split_reason.empty()) entries.emplace_back("split_reason", color_class.split_reason);
  return entries;
}

Json transition_json(const Net& net, const Transition& transition) {
  const auto text = [&](const Expr& expr) { return to_text(net.signature, expr, transition.argument()); };
  Json::Array arcs;
  for (const Arc& arc : transition.arcs) {
    arcs.emplace_back(Json::Object{
        {"kind", kind_name(arc.kind)}, {"place", net[arc.place].name}, {"function", text(arc.function)}});
  }
  return Json::Object{{"name", transition.name},
                      {"domain", domain_json(net.signature, transition.domain)},
                      {"variables", Json::array(transition.variables)},
                      {"guard", text(transition.guard)},
                      {"priority", transition.priority},
                      {"arcs", std::move(arcs)}};
}

Json incidence_json(const Net& net, const NetSummary& summary) {
  Json::Array entries;
  for (const TransitionId id : net.transition_ids()) {
    const auto text = [&](const Expr& expr) { return to_text(net.signature, expr, net[id].argument()); };
    for (const IncidenceEntry& entry : summary.columns[index_of(id)]) {
      entries.emplace_back(Json::Object{{"place", net[entry.place].name},
                                        {"transition", net[id].name},
                                        {"change", text(entry.change)},
                                        {"adds", text(entry.added)},
                                        {"removes", text(entry.removed)}});
    }
  }
  return entries;
}

Json uneven_json(const Net& net, const UnevenArc& uneven) {
  const Transition& transition = net[uneven.transition];
  Json::Array sizes;
  for (const SizeCase& each : uneven.sizes) {
    sizes.emplace_back(Json::Object{{"size", to_text(net.signature, each.size)},
                                    {"where", to_text(net.signature, each.guard, transition.argument())}});
  }
  return Json::Object{{"kind", kind_name(uneven.arc.kind)},
                      {"place", net[uneven.arc.place].name},
                      {"transition", transition.name},
                      {"sizes", std::move(sizes)}};
}

std::optional<UnevenArc> uneven(Calculus& calculus, const Net& net, TransitionId id, const Arc& arc) {
  const bool is_costly =
      arc.function.contains(Op::Transpose) && compares_many_colors(net.signature, arc.function);
  if (is_costly) return UnevenArc{id, arc, {}};
  const auto weighed = [&]() -> std::optional<UnevenArc> {
    if (is_constant_size(calculus, net[id], arc)) return std::nullopt;
    return UnevenArc{id, arc, calculus.size_cases(arc.function, net[id].guard)};
  };
  return unless_undecided(weighed, [&](const Undecided&) { return UnevenArc{id, arc, {}}; });
}

}  // namespace

NetSummary summarise(const Net& net, const Deadline& deadline) {
  Calculus calculus(net.signature, deadline);
  NetSummary summary;
  for (const TransitionId id : net.transition_ids()) {
    deadline.check();
    summary.columns.push_back(incidence_column(calculus, net, id));
    for (const Arc& arc : net[id].arcs) {
      if (auto found = uneven(calculus, net, id, arc)) summary.uneven_arcs.push_back(std::move(*found));
    }
  }
  return summary;
}

std::string variables_text(const Signature& signature, const Transition& transition) {
  std::vector<std::string> declarations;
  declarations.reserve(transition.domain.size());
  for (std::size_t i = 0; i < transition.domain.size(); ++i) {
    declarations.push_back(symprove::quoted(transition.variables[i]) + ": " +
                           symprove::quoted(signature[transition.domain[i]].name));
  }
  return fmt::format("({})", fmt::join(declarations, ", "));
}

std::string summary_text(const Net& net, const NetSummary& summary, const Style& style) {
  std::string text = fmt::format("{}: {}, {}, {}\n", style.strong(net.name),
                                 counted(net.signature.classes.size(), "class", "classes"),
                                 counted(net.places.size(), "place", "places"),
                                 counted(net.transitions.size(), "transition", "transitions"));
  const auto section = [&](std::string_view title, const std::vector<Row>& rows) {
    if (!rows.empty()) text += "\n" + style.strong(title) + "\n" + table(rows);
  };
  section("Classes", class_rows(net.signature));
  section("Parameters", parameter_rows(net.signature));
  section("Assumptions", assumption_rows(net.signature));
  section("Places", place_rows(net));
  section("Transitions", transition_rows(net));
  section("Incidence matrix, where the guards hold", incidence_rows(net, summary));
  section("Arcs that are not constant-size", uneven_rows(net, summary));
  return text;
}

Json summary_json(const Net& net, const NetSummary& summary) {
  const Signature& signature = net.signature;
  const auto each = [](const auto& items, const auto& to_json) {
    Json::Array array;
    for (const auto& item : items) array.emplace_back(to_json(item));
    return array;
  };
  Json::Array classes;
  for (std::size_t c = 0; c < signature.classes.size(); ++c)
    classes.push_back(class_json(signature, ClassId(c)));
  Json::Array parameters;
  for (const SizeVariable& size : signature.sizes) {
    if (!size.is_parameter) continue;
    parameters.emplace_back(
        Json::Object{{"name", size.name}, {"value", size.fixed ? Json(*size.fixed) : Json()}});
  }
  const auto place_json = [&](const Place& place) {
    return Json::Object{{"name", place.name},
                        {"domain", domain_json(signature, place.domain)},
                        {"initial", to_text(signature, place.initial)}};
  };
  return Json::Object{
      {"name", net.name},
      {"classes", std::move(classes)},
      {"parameters", std::move(parameters)},
      {"assumptions", each(signature.assumptions, [&](const Expr& e) { return to_text(signature, e); })},
      {"places", each(net.places, place_json)},
      {"transitions", each(net.transitions, [&](const Transition& t) { return transition_json(net, t); })},
      {"incidence", incidence_json(net, summary)},
      {"not_constant_size",
       each(summary.uneven_arcs, [&](const UnevenArc& a) { return uneven_json(net, a); })}};
}

}  // namespace symprove
