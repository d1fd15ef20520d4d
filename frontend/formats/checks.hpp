// What every loaded net is checked for: its assumptions can be met, and nothing on it can be negative.
// The form of a term nearly always shows the latter, so that most nets load without the calculus.
#pragma once

#include "engine/deadline.hpp"
#include "theories/net/net.hpp"

namespace symprove::formats {

/// Throws an Error at the first fault. The signature has admitted the net's terms.
void check_net(const Net& net, const Location& assumed_at, const Deadline& deadline);

/// Whether the form of the term shows that it is never negative.
bool plainly_nonnegative(const Signature& signature, const Expr& term);
/// Whether the forms of two terms show that `part` is one token, which `whole` holds.
bool plainly_holds(const Signature& signature, const Expr& whole, const Expr& part);

}  // namespace symprove::formats
