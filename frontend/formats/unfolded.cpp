#include "frontend/formats/unfolded.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "frontend/formats/resize.hpp"
#include "frontend/formats/writers.hpp"
#include "theories/functions/build.hpp"
#include "theories/net/unfolding.hpp"

namespace symprove {
namespace {

constexpr std::size_t max_arcs = 2'000'000;

Unfolding unfold_within_limits(const Net& net, const World& world) {
  return unless_undecided([&] { return unfold(net, world, {.arcs = max_arcs}); },
                          [](const Undecided& limit) -> Unfolding {
                            throw Error(limit.what(), {}, "choose smaller sizes with --set");
                          });
}

class Unfolder {
 public:
  Unfolder(const Net& net, const World& world)
      : net_(net), world_(world), unfolding_(unfold_within_limits(net, world)) {}

  Net build(TotalInhibitors totals) {
    result_.name = net_.name;
    for (const Cell& cell : unfolding_.cells) {
      result_.places.push_back(
          {.name = place_names_.take(name_at(net_[cell.place].name, net_[cell.place].domain, cell.token))});
    }
    for (const Transition& transition : net_.transitions) {
      for (const Arc& arc : transition.arcs) {
        if (arc.kind == ArcKind::TotalInhibitor && totals == TotalInhibitors::Counted) add_counter(arc.place);
      }
    }
    for (const auto& [place, count] : with_totals(unfolding_.initial))
      result_.places[place].initial = number(count);
    for (const Instance& instance : unfolding_.instances) add_transition(instance);
    return std::move(result_);
  }

 private:
  std::string name_at(std::string name, const Domain& domain, const Token& colors) const {
    for (std::size_t i = 0; i < domain.size(); ++i) name += "_" + world_.color_name(domain[i], colors[i]);
    return name;
  }

  /// Equal weights share one term.
  const Expr& number(const Integer& value) {
    if (!numbers_.contains(value)) numbers_.emplace(value, build::number(value));
    return numbers_.at(value);
  }

  void add_counter(PlaceId place) {
    if (!counters_.emplace(place, result_.places.size()).second) return;
    result_.places.push_back({.name = place_names_.take(net_[place].name + "_total")});
  }

  CellWeights with_totals(CellWeights weights) const {
    std::map<std::size_t, Integer> totals;
    for (const auto& [cell, weight] : weights) {
      if (const auto counter = counters_.find(unfolding_.cells[cell].place); counter != counters_.end())
        totals[counter->second] += weight;
    }
    weights.insert(weights.end(), totals.begin(), totals.end());
    return weights;
  }

  void add_transition(const Instance& instance) {
    const Transition& origin = net_[instance.firing.transition];
    Transition transition{
        .name = transition_names_.take(name_at(origin.name, origin.domain, instance.firing.binding)),
        .guard = always_,
        .priority = origin.priority};
    CellWeights inhibitors = instance.inhibitor;
    for (const auto& [place, bound] : instance.total_inhibitor) {
      if (counters_.contains(place)) inhibitors.emplace_back(counters_.at(place), bound);
    }
    for (const auto& [kind, weights] : {std::pair{ArcKind::Input, with_totals(instance.input)},
                                        {ArcKind::Inhibitor, inhibitors},
                                        {ArcKind::Output, with_totals(instance.output)}}) {
      for (const auto& [place, weight] : weights)
        transition.arcs.push_back({kind, PlaceId(place), number(weight)});
    }
    result_.transitions.push_back(std::move(transition));
  }

  const Net& net_;
  const World& world_;
  Unfolding unfolding_;
  Net result_;
  formats::UniqueNames place_names_;
  formats::UniqueNames transition_names_;
  std::map<PlaceId, std::size_t> counters_;
  std::map<Integer, Expr> numbers_;
  Expr always_ = build::truth(true);
};

}  // namespace

Net unfolded_net(const Net& net, TotalInhibitors totals, const Deadline& deadline) {
  const World world(net.signature, formats::required_sizes(net.signature, "unfolding", deadline), deadline);
  return Unfolder(net, world).build(totals);
}

}  // namespace symprove
