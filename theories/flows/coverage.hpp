// Whether a family spans all flows of one regime, and at which of its sizes the argument has gaps.
//
// At each level the flows are the null space of the equations, and the family covers them if its
// compositions have the same rank. That holds at any sizes at which the diagrams are independent and no
// pivot vanishes. On a line the offsets are endless. There a Fourier transform turns an offset k into z^k, so
// that one rank over the polynomials in z settles every frequency but the roots of unity that a pivot has.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "theories/flows/family.hpp"
#include "theories/flows/system.hpp"

namespace symprove::flows {

struct Coverage {
  bool falls_short = false;  ///< At all but a few of the regime's sizes.
  std::string no_argument;   ///< Why nothing is known, if so.

  // Otherwise the family is complete, but for the sizes that follow and those outside the regime.
  std::set<std::pair<SizeId, std::int64_t>> values;
  std::set<Polynomial> zeros;                         ///< Of irreducible polynomials in several sizes.
  std::set<std::pair<ClassId, std::size_t>> periods;  ///< The multiples of a number, in an open ring.

  bool holds() const { return !falls_short && no_argument.empty(); }
};

/// For semiflows, whether each minimal one is a composition of one in the family.
Coverage coverage(System& system, const FlowFamily& family);

}  // namespace symprove::flows
