// Small nets from text, and what they mean by brute force.
#pragma once

#include <fmt/format.h>

#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "frontend/formats/load.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/sandbox.hpp"

namespace symprove::testing {

inline Net net_from(const std::string& text, NetFormat format, const LoadOptions& options = {}) {
  return read_net(std::make_shared<const Source>(Source{"net", text}), format, options);
}

/// The error as a user sees it, or `loaded`.
inline std::string refusal_of(const std::string& text, NetFormat format, const LoadOptions& options = {}) {
  try {
    net_from(text, format, options);
    return "loaded";
  } catch (const Error& error) {
    return error.render();
  }
}

inline std::string sample(const std::string& name) {
  return (source_dir() / "tests/formats/nets" / name).string();
}

inline BruteForce at_fixed_sizes(const Net& net) {
  return {net.signature, net.signature.fixed_sizes().value_or(Sizes{})};
}

inline std::size_t state_count(const Net& net) {
  const BruteForce world = at_fixed_sizes(net);
  return world.reachable(net, {world.initial(net)}, 100'000).size();
}

/// `2*0,1 + 1*2,2`: each token's count and colours.
inline std::string bag_text(const Bag& bag) {
  std::vector<std::string> tokens;
  for (const auto& [token, count] : bag)
    tokens.push_back(fmt::format("{}*{}", count.to_string(), fmt::join(token, ",")));
  return fmt::format("{}", fmt::join(tokens, " + "));
}

/// The value of the first transition's first arc at a binding.
inline std::string first_arc_at(const Net& net, const Token& binding) {
  return bag_text(at_fixed_sizes(net).value(net.transitions.at(0).arcs.at(0).function, binding));
}

/// `0,1 2,2`: the bindings that the guards allow.
inline std::string bindings_of(const Net& net) {
  std::vector<std::string> bindings;
  for (const Firing& firing : at_fixed_sizes(net).instances(net))
    bindings.push_back(fmt::format("{}", fmt::join(firing.binding, ",")));
  return fmt::format("{}", fmt::join(bindings, " "));
}

/// The whole unfolding as text, without names: two nets with equal texts behave alike.
inline std::string unfolding_text(const Net& net, const BruteForce& world) {
  std::string text;
  for (const Bag& bag : world.initial(net)) text += bag_text(bag) + "\n";
  for (const Firing& firing : world.instances(net)) {
    const Transition& transition = net[firing.transition];
    std::multiset<std::tuple<PlaceId, ArcKind, std::string>> arcs;
    for (const Arc& arc : transition.arcs) {
      const bool plain = arc.kind == ArcKind::TotalInhibitor && net[arc.place].domain.empty();
      arcs.emplace(arc.place, plain ? ArcKind::Inhibitor : arc.kind,
                   bag_text(world.value(arc.function, firing.binding)));
    }
    text += fmt::format("t{} at {}, priority {}:", index_of(firing.transition),
                        fmt::join(firing.binding, ","), transition.priority);
    for (const auto& [place, kind, bag] : arcs) {
      if (!bag.empty()) text += fmt::format(" p{} kind {} [{}]", index_of(place), index_of(kind), bag);
    }
    text += "\n";
  }
  return text;
}

}  // namespace symprove::testing
