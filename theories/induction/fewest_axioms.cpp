#include "theories/induction/fewest_axioms.hpp"

namespace symprove {

Theorem with_fewest_axioms(Theorem theorem, const std::function<Attempt(const AllowedAxioms&)>& prove) {
  const std::vector<std::string> at_first = theorem.axioms();
  if (at_first.size() > 1) {
    if (Attempt outright = prove(std::vector<std::string>()); std::holds_alternative<Theorem>(outright)) {
      return std::get<Theorem>(std::move(outright));
    }
  }
  for (const std::string& axiom : at_first) {
    std::vector<std::string> fewer = theorem.axioms();
    if (std::erase(fewer, axiom) == 0) continue;
    if (Attempt attempt = prove(fewer); std::holds_alternative<Theorem>(attempt)) {
      theorem = std::get<Theorem>(std::move(attempt));
    }
  }
  return theorem;
}

}  // namespace symprove
