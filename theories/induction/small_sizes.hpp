// The sizes at which counterexamples are sought.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/functions/signature.hpp"
#include "theories/induction/obligation.hpp"

namespace symprove {

/// The solver's limit on work for one question at fixed sizes.
inline constexpr std::uint32_t search_effort = 3'000'000;

/// Up to `count` allowed sizes, smallest first.
std::vector<Sizes> small_sizes(const Signature& signature, std::size_t count, const Deadline& deadline);

/// The smallest allowed sizes with at least `colors` in each open class or subclass, and each open parameter
/// at least `parameters`.
std::optional<Sizes> sizes_from(const Signature& signature, std::int64_t colors, std::int64_t parameters,
                                const Deadline& deadline);

/// Offers sizes at which the obligation may fail until `found` says true: the few smallest, and then the
/// smallest that the solver cannot rule out, however large they are.
void search_sizes(const Signature& signature, const Obligation& obligation, const Deadline& deadline,
                  const std::function<bool(const Sizes&)>& found);

}  // namespace symprove
