#include "frontend/interpreter/result.hpp"

namespace symprove {

std::string_view to_text(Verdict verdict) {
  switch (verdict) {
    case Verdict::Proved: return "proved";
    case Verdict::Conditional: return "conditional";
    case Verdict::Assumed: return "assumed";
    case Verdict::Refuted: return "refuted";
    case Verdict::NotInductive: return "not-inductive";
    default: return "unknown";
  }
}

Verdict Result::verdict() const {
  if (answer || as<Theorem>() != nullptr) return axioms().empty() ? Verdict::Proved : Verdict::Conditional;
  if (as<Refutation>() != nullptr) return Verdict::Refuted;
  if (as<Counterstep>() != nullptr) return Verdict::NotInductive;
  return outcome ? Verdict::Unknown : Verdict::Assumed;
}

std::vector<std::string> Result::axioms() const {
  if (const auto* theorem = as<Theorem>()) return theorem->axioms();
  return answer ? answer->axioms : std::vector<std::string>{};
}

}  // namespace symprove
