// Recovers the symmetry that a file hides by writing a class out colour by colour.
//
// A sum of tuples is a table from colours to weights. Cutting the table along each axis in turn, and joining
// the slices that are equal, leaves boxes whose sides hold exactly the colours that the table treats alike:
// a full listing becomes `All`. A table that sets its diagonal apart becomes two filtered ones. Guards that
// list cases, such as `x == a or x == b`, are tables of truth values and fold in the same way.
#pragma once

#include "engine/deadline.hpp"
#include "theories/functions/signature.hpp"

namespace symprove::formats {

/// An equal term or formula that names colours in sets as large as it can.
Expr fold_listings(const Signature& signature, const Expr& expr, const Deadline& deadline = {});

}  // namespace symprove::formats
