#include "theories/flows/csemiflows.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "theories/flows/check.hpp"
#include "theories/flows/cone.hpp"
#include "theories/flows/express.hpp"

namespace symprove::flows {
namespace {

using Choice = std::set<Column>;

constexpr std::size_t most_choices = 200;
constexpr std::size_t most_projections = 5'000;

/// The ways to tie each common slot to its own slot of a node.
Ansatz projections(System& system, const Domain& common) {
  const Problem& problem = system.problem();
  Ansatz ansatz{common};
  for (std::size_t node = 0; node < problem.node_count(); ++node) {
    const Domain& own = problem.domain(node);
    std::vector<Diagram> shapes{untied(std::vector(own.size(), any_part))};
    for (const ClassId id : common) {
      const std::int32_t window =
          problem.shifted.contains(id) && system.basis().parts_in(id).size() == 1 ? problem.longest_shift : 0;
      std::vector<Diagram> longer;
      for (const Diagram& shape : shapes) {
        for (std::uint32_t root = 0; root < own.size(); ++root) {
          if (own[root] != id || std::ranges::count(shape, root, &Slot::root) > 1) continue;
          for (std::int32_t offset = -window; offset <= window; ++offset)
            longer.emplace_back(shape).push_back({any_part, root, offset});
        }
        if (longer.size() > most_projections) throw Undecided("a node has too many projections");
      }
      shapes = std::move(longer);
    }
    std::ranges::stable_sort(shapes, {},
                             [&](const Diagram& shape) { return complexity(shape, common.size()); });
    for (Diagram& shape : shapes) {
      NodeDiagram projection{node, std::move(shape)};
      Vector value = system.value(projection, common);
      if (value.empty() || std::ranges::find(ansatz.values, value) != ansatz.values.end()) continue;
      ansatz.values.push_back(std::move(value));
      ansatz.shapes.push_back(std::move(projection));
    }
  }
  return ansatz;
}

/// For each projection, the lists from each of which it needs one.
std::vector<std::set<Choice>> needs(System& system, const Ansatz& ansatz, const System::Matrix& gains,
                                    const System::Matrix& losses) {
  std::vector<Vector> images;
  for (const Vector& value : ansatz.values) {
    images.push_back(system.image(gains, value));
    images.push_back(system.image(losses, value));
  }
  images = on_cells(system.basis(), images);
  std::map<Column, std::array<Choice, 2>> sides;
  for (Column i = 0; i < images.size(); ++i) {
    for (const auto& [cell, value] : images[i]) sides[cell].at(i % 2).insert(i / 2);
  }
  std::vector<std::set<Choice>> result(ansatz.values.size());
  for (const auto& [cell, side] : sides) {
    for (const Column gainer : side[0]) result[gainer].insert(side[1]);
    for (const Column loser : side[1]) result[loser].insert(side[0]);
  }
  return result;
}

class Closure {
 public:
  Closure(std::vector<std::set<Choice>> needs, Meter& meter) : needs_(std::move(needs)), meter_(&meter) {}

  std::vector<Choice> minimal_choices() {
    Choice banned;
    for (Column first = 0; first < needs_.size(); ++first) {
      extend({first}, banned);
      banned.insert(first);
    }
    return found_;
  }

 private:
  /// Of the needs that the choice does not meet, the one with the fewest options left.
  std::optional<Choice> tightest_need(const Choice& choice, const Choice& banned) const {
    std::optional<Choice> tightest;
    for (const Column chosen : choice) {
      for (const Choice& need : needs_[chosen]) {
        meter_->charge(1 + need.size());
        if (std::ranges::any_of(need, [&](Column option) { return choice.contains(option); })) continue;
        Choice options;
        std::ranges::set_difference(need, banned, std::inserter(options, options.end()));
        if (!tightest || options.size() < tightest->size()) tightest = std::move(options);
      }
    }
    return tightest;
  }

  void extend(const Choice& choice, Choice banned) {
    const auto is_within = [&](const Choice& other) { return std::ranges::includes(choice, other); };
    meter_->charge(found_.size());
    if (found_.size() >= most_choices || std::ranges::any_of(found_, is_within)) return;
    const std::optional<Choice> options = tightest_need(choice, banned);
    if (!options) {
      std::erase_if(found_, [&](const Choice& other) { return std::ranges::includes(other, choice); });
      found_.push_back(choice);
      return;
    }
    for (const Column option : *options) {
      Choice larger = choice;
      larger.insert(option);
      extend(larger, banned);
      banned.insert(option);
    }
  }

  std::vector<std::set<Choice>> needs_;
  Meter* meter_;
  std::vector<Choice> found_;
};

/// The same for choices that differ by a shift or a permutation of the common positions.
std::multiset<std::pair<ClassId, std::vector<std::tuple<std::size_t, std::uint32_t, std::int32_t>>>> pattern(
    const Ansatz& ansatz, const Choice& choice) {
  decltype(pattern(ansatz, choice)) positions;
  for (std::size_t i = 0; i < ansatz.common.size(); ++i) {
    std::vector<std::tuple<std::size_t, std::uint32_t, std::int32_t>> ties;
    for (const Column shape : choice) {
      const Slot& slot = std::span(ansatz.shapes[shape].diagram).last(ansatz.common.size())[i];
      ties.emplace_back(ansatz.shapes[shape].node, slot.root, slot.offset);
    }
    std::ranges::sort(ties);
    const std::int32_t origin = std::get<2>(ties.front());
    for (auto& tie : ties) std::get<2>(tie) -= origin;
    positions.emplace(ansatz.common[i], std::move(ties));
  }
  return positions;
}

}  // namespace

void find_csemiflows(System& system, Certifier& certifier, FlowFamily& family) {
  const System::Matrix gains = system.matrix(gained);
  const System::Matrix losses = system.matrix(lost);
  for (const Domain& common : system.problem().subdomains()) {
    const Ansatz ansatz = projections(system, common);
    std::vector<Vector> combinations;
    std::set<decltype(pattern(ansatz, {}))> seen;
    for (const Choice& choice :
         Closure(needs(system, ansatz, gains, losses), system.basis().meter()).minimal_choices()) {
      if (!common.empty() && !seen.insert(pattern(ansatz, choice)).second) continue;
      Vector& combination = combinations.emplace_back();
      for (const Column shape : choice) combination.emplace_back(shape, 1);
    }
    for (Draft& draft : express(system, ansatz, combinations)) {
      for (auto& [node, entry] : draft.flow.entries) {
        if (entry.contains(Op::Sum)) entry = build::support(entry);
      }
      if (auto found = certifier.certify(system, draft.flow)) family.flows.push_back(std::move(*found));
    }
  }
}

}  // namespace symprove::flows
