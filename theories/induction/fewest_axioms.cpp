#include "theories/induction/fewest_axioms.hpp"

#include "theories/induction/needless_axioms.hpp"

namespace symprove {

Theorem with_fewest_axioms(Theorem theorem, const std::function<Attempt(const AllowedAxioms&)>& prove) {
  const auto proved_with = [&](const std::vector<std::string>& axioms) -> std::optional<Theorem> {
    Attempt attempt = prove(axioms);
    if (auto* proved = std::get_if<Theorem>(&attempt)) return std::move(*proved);
    return std::nullopt;
  };
  if (theorem.axioms().size() > 1) {
    if (std::optional<Theorem> outright = proved_with({})) return std::move(*outright);
  }
  return without_needless_axioms(std::move(theorem), &Theorem::axioms, proved_with);
}

}  // namespace symprove
