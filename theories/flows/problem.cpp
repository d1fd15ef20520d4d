#include "theories/flows/problem.hpp"

#include <algorithm>

#include "theories/functions/substitute.hpp"

namespace symprove::flows {
namespace {

/// Of one node.
constexpr std::size_t most_subdomains = 5'000;

}  // namespace

Problem::Problem(const Net& whole, FlowKind flow_kind)
    : net(&whole), kind(flow_kind), signature(whole.signature) {
  for (ColorClass& color_class : signature.classes) {
    if (!color_class.enumerated) continue;
    color_class.parts = {color_class.all()};
    color_class.cyclic |= color_class.ordered;
    color_class.ordered = false;
  }
  const auto admit = [&](const Expr& expr) {
    signature.admit(expr, "the net");
    for (const Expr& shift : collect(expr, Op::Shift)) {
      shifted.insert(shift.target()[0]);
      const std::int64_t steps = std::abs(std::clamp<std::int64_t>(shift.steps(), -64, 64));
      longest_shift = std::max(longest_shift, static_cast<std::int32_t>(steps));
    }
  };
  for (const Expr& assumption : whole.signature.assumptions) admit(assumption);
  for (const TransitionId id : whole.transition_ids()) {
    effects.push_back(whole.effects(id));
    if (kind == FlowKind::T || !effects.back().empty()) admit(whole[id].guard);
    for (const auto& [place, effect] : effects.back()) admit(effect);
  }
}

const Domain& Problem::domain(std::size_t node) const { return node_domain(*net, kind, node); }

std::vector<Domain> Problem::subdomains() const {
  std::vector<Domain> result{{}};
  std::set<std::multiset<ClassId>> seen{{}};
  for (std::size_t node = 0; node < node_count(); ++node) {
    std::vector<Domain> choices{{}};
    std::set<std::multiset<ClassId>> own;
    for (const ClassId id : domain(node)) {
      for (std::size_t i = 0, count = choices.size(); i < count && count < most_subdomains; ++i) {
        Domain longer = choices[i];
        longer.push_back(id);
        if (!own.emplace(longer.begin(), longer.end()).second) continue;
        if (seen.emplace(longer.begin(), longer.end()).second) result.push_back(longer);
        choices.push_back(std::move(longer));
      }
    }
  }
  std::ranges::stable_sort(result, {}, &Domain::size);
  return result;
}

}  // namespace symprove::flows
