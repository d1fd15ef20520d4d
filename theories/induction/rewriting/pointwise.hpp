// Laws that hold colour by colour.
//
// Sums, multiples, meets, differences and supports work on each multiplicity alone. So a law made of them
// holds for all multisets if it holds for all integers, and that is a condition on sizes: write each unknown
// as a difference of two parameters. This proves most rules without the solver's theory of multisets.
#pragma once

#include "engine/deadline.hpp"
#include "theories/functions/signature.hpp"
#include "theories/induction/obligation.hpp"

namespace symprove {

/// Whether the goal is shown to follow from the facts at each colour. Throws Interrupted.
bool holds_pointwise(const Signature& signature, const Obligation& obligation, const Deadline& deadline);

}  // namespace symprove
