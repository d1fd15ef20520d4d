// The exact meaning of a predicate. Every answer that rests on a marking is checked with `holds`.
#include "theories/induction/contest/question.hpp"

#include <algorithm>

namespace symprove::contest {

using Kind = Predicate::Kind;

bool Predicate::tests_transitions() const {
  return is_junction() ? std::ranges::any_of(operands, &Predicate::tests_transitions) : kind != Kind::AtMost;
}

Predicate negation(Predicate predicate) {
  for (Predicate& operand : predicate.operands) operand = negation(std::move(operand));
  switch (predicate.kind) {
    case Kind::AtMost:
      for (auto& entry : predicate.factors) entry.second = -entry.second;
      predicate.bound = -predicate.bound - 1;
      break;
    case Kind::Enabled: predicate.kind = Kind::Disabled; break;
    case Kind::Disabled: predicate.kind = Kind::Enabled; break;
    case Kind::All: predicate.kind = Kind::Any; break;
    case Kind::Any: predicate.kind = Kind::All; break;
  }
  return predicate;
}

bool holds(const Predicate& predicate, const Observation& marking) {
  const auto operand_holds = [&](const Predicate& operand) { return holds(operand, marking); };
  switch (predicate.kind) {
    case Kind::Enabled: return marking.enabled(predicate.transition);
    case Kind::Disabled: return !marking.enabled(predicate.transition);
    case Kind::All: return std::ranges::all_of(predicate.operands, operand_holds);
    case Kind::Any: return std::ranges::any_of(predicate.operands, operand_holds);
    case Kind::AtMost: break;
  }
  Integer sum;
  for (const auto& [place, factor] : predicate.factors) sum += marking.tokens(place) * factor;
  return sum <= predicate.bound;
}

}  // namespace symprove::contest
