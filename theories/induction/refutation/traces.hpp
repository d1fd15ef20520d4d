// The search for a run that breaks an invariant: breadth first at the smallest sizes, and by random walks
// where that does not end. Whatever proposed a run, it is replayed from a checked initial marking.
#pragma once

#include <cstdint>
#include <optional>

#include "theories/induction/evidence.hpp"
#include "theories/induction/refutation/system.hpp"

namespace symprove {

enum class Thoroughness : std::uint8_t { Quick, Full };

/// Both throw Interrupted. Finding nothing proves nothing.
std::optional<Refutation> find_violating_start(const System& system, const Expr& invariant,
                                               const Deadline& deadline);
std::optional<Refutation> find_violating_run(const System& system, const Expr& invariant,
                                             Thoroughness thoroughness, const Deadline& deadline);

}  // namespace symprove
