#include "theories/flows/translate.hpp"

#include <algorithm>
#include <map>

#include "theories/flows/guards.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::flows {

DiagramFunction::DiagramFunction(Regime& regime, Basis& basis, const Domain& source, const Expr& term)
    : basis_(&basis), summands_(summands(regime, made_readable(regime, term), source.size())) {
  // Tokens that a transition takes and gives back cancel here, once for all regions.
  std::map<std::pair<std::vector<Component>, std::vector<Expr>>, Polynomial> totals;
  for (Summand& summand : summands_)
    totals[{std::move(summand.components), std::move(summand.conditions)}] += summand.factor;
  summands_.clear();
  for (const auto& [key, factor] : totals) {
    if (!factor.is_zero()) summands_.push_back({factor, key.first, key.second});
  }
}

std::vector<DiagramFunction::Summand> DiagramFunction::summands(Regime& regime, const Expr& term,
                                                                std::size_t first_slot) const {
  const Signature& signature = regime.signature();
  std::vector<Summand> result;
  switch (term.op()) {
    case Op::Null: return {};
    case Op::Number: return {{term.number()}};
    case Op::Parameter: return {{signature.size_of(term.size_id())}};
    case Op::Size: return {{signature.size_of(term[0].target()[0], term[0].colors())}};
    case Op::Colors: return {{1, {{.parts = basis_->parts_in(term.target()[0], term.colors())}}}};
    case Op::Sum:
      for (const Expr& operand : term.operands())
        std::ranges::move(summands(regime, operand, first_slot), std::back_inserter(result));
      return result;
    case Op::Tuple:
    case Op::Scale:
      result.emplace_back();
      for (const Expr& operand : term.operands()) {
        std::vector<Summand> longer;
        for (const Summand& tail : summands(regime, operand, first_slot)) {
          basis_->meter().charge(20 * result.size());
          for (Summand head : result) {
            head.factor *= tail.factor;
            std::ranges::copy(tail.components, std::back_inserter(head.components));
            std::ranges::copy(tail.conditions, std::back_inserter(head.conditions));
            longer.push_back(std::move(head));
          }
        }
        result = std::move(longer);
        first_slot += operand.target().size();
      }
      return result;
    case Op::Guard:
    case Op::Filter: {
      Expr condition = settled_by_sizes(regime, term[1]);
      if (term.is(Op::Filter)) {
        std::vector<Expr> slots;
        for (const ClassId id : term.target())
          slots.push_back(build::position(first_slot + slots.size(), id));
        condition = symprove::apply(condition, slots);
      }
      result = summands(regime, term[0], first_slot);
      for (Summand& summand : result) summand.conditions.push_back(condition);
      return result;
    }
    default: {
      const auto [position, steps] = unshifted(term);
      return {{1, {{position, steps}}}};
    }
  }
}

void DiagramFunction::expand(const Summand& summand, Diagram diagram, std::size_t done,
                             DiagramSum& result) const {
  basis_->meter().charge(2);
  for (; done < summand.components.size(); ++done) {
    const Component& component = summand.components[done];
    const std::size_t slot = diagram.size();
    diagram.push_back({any_part, static_cast<std::uint32_t>(slot), 0});
    if (!component.position) {
      for (const PartId part : component.parts) {
        diagram[slot].part = part;
        expand(summand, diagram, done + 1, result);
      }
      return;
    }
    diagram[slot].part = basis_->moved(diagram[*component.position].part, component.steps);
    basis_->tie(diagram, slot, *component.position, component.steps);
  }
  if (summand.conditions.empty()) {
    result.emplace_back(std::move(diagram), summand.factor);
    return;
  }
  const std::vector<PartId> parts = parts_of(diagram);
  const Expr condition = settled_by_parts(*basis_, parts, build::conjunction(summand.conditions));
  std::ranges::move(where(*basis_, {{std::move(diagram), summand.factor}}, condition),
                    std::back_inserter(result));
}

std::set<std::size_t> DiagramFunction::positions() const {
  std::vector<std::size_t> read;
  for (const Summand& summand : summands_) {
    for (const Component& component : summand.components) {
      if (component.position) read.push_back(*component.position);
    }
    for (const Expr& condition : summand.conditions) list_positions(condition, read);
  }
  return {read.begin(), read.end()};
}

DiagramSum DiagramFunction::in(const Region& region) const {
  DiagramSum result;
  for (const Summand& summand : summands_) expand(summand, untied(region.parts), 0, result);
  return product(*basis_, result, region.guard);
}

}  // namespace symprove::flows
