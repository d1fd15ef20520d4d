// Writes the incidence matrix of a net without colours, in 4ti2's format.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "frontend/formats/resize.hpp"
#include "frontend/formats/writers.hpp"
#include "theories/functions/evaluate.hpp"

namespace symprove::formats {
namespace {

constexpr std::size_t max_matrix_entries = 100'000'000;

}  // namespace

WrittenNet write_matrix(const Net& net, const Deadline& deadline) {
  const auto has_colors = [](const auto& node) { return !node.domain.empty(); };
  if (std::ranges::any_of(net.places, has_colors) || std::ranges::any_of(net.transitions, has_colors)) {
    throw Error("a matrix cannot express colours", {},
                "write the matrix of the unfolding: symprove convert --unfold");
  }
  if (net.places.size() * net.transitions.size() > max_matrix_entries) {
    throw Error(fmt::format("a matrix may have at most {} entries, and this one has {} rows and {} columns",
                            max_matrix_entries, net.transitions.size(), net.places.size()));
  }
  const World world(net.signature, required_sizes(net.signature, "a matrix", deadline), deadline);
  std::string text = fmt::format("{} {}\n", net.transitions.size(), net.places.size());
  for (const Transition& transition : net.transitions) {
    deadline.check();
    std::map<std::size_t, Integer> row;
    for (const Arc& arc : transition.arcs) {
      const int sign = arc.kind == ArcKind::Input ? -1 : arc.kind == ArcKind::Output ? 1 : 0;
      if (world.holds(transition.guard)) row[index_of(arc.place)] += world.number(arc.function) * sign;
    }
    auto entry = row.begin();
    for (std::size_t p = 0; p < net.places.size(); ++p) {
      if (p > 0) text += ' ';
      if (entry != row.end() && entry->first == p) {
        text += (entry++)->second.to_string();
      } else {
        text += '0';
      }
    }
    text += '\n';
  }
  return {
      std::move(text),
      {"the matrix has a row for each transition and a column for each place, so its kernel is the P-flows; "
       "it leaves out names, the initial marking, inhibitor arcs and priorities"}};
}

}  // namespace symprove::formats
