#include "theories/induction/evidence.hpp"

namespace symprove {

std::string to_text(const Signature& signature, const ProofLine& line) {
  std::string text;
  for (const auto& piece : line.pieces) {
    const auto* shown = std::get_if<Shown>(&piece);
    text +=
        shown == nullptr ? std::get<std::string>(piece) : to_text(signature, shown->expr, shown->argument);
  }
  return text;
}

}  // namespace symprove
