// A net's summary as tables of text.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/characters.hpp"
#include "frontend/reports/net_summary.hpp"

namespace symprove {
namespace {

constexpr std::size_t listed_members = 12;
/// A longer cell does not widen its column.
constexpr std::size_t widest_column = 44;

using Row = std::vector<std::string>;

std::string table(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      if (character_count(row[i]) <= widest_column) widths[i] = std::max(widths[i], character_count(row[i]));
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

std::string members_text(const ColorClass& color_class) {
  const std::size_t count = color_class.members->size();
  std::vector<std::string> names;
  for (std::size_t m = 0; m < count; ++m) {
    if (count > listed_members && m == 3) {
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

/// `(p: P, q: P)`
std::string variables_text(const Signature& signature, const Transition& transition) {
  std::vector<std::string> declarations;
  declarations.reserve(transition.domain.size());
  for (std::size_t i = 0; i < transition.domain.size(); ++i) {
    declarations.push_back(symprove::quoted(transition.variables[i]) + ": " +
                           symprove::quoted(signature[transition.domain[i]].name));
  }
  return fmt::format("({})", fmt::join(declarations, ", "));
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
        {fmt::format("{}({}, {}) = {}", name_of(arc.kind), symprove::quoted(net[arc.place].name),
                     symprove::quoted(net[id].name), to_text(net.signature, arc.function, argument))});
    if (sizes.empty()) rows.push_back({"  its sizes have too many cases to compare"});
    for (const SizeCase& each : sizes) {
      rows.push_back({fmt::format("  size {} where {}", to_text(net.signature, each.size),
                                  to_text(net.signature, each.guard, argument))});
    }
  }
  return rows.empty() ? std::vector<Row>{{"none"}} : rows;
}

}  // namespace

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

}  // namespace symprove
