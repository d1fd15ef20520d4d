// What a name can mean in a signature. Reading and printing share this, so they cannot disagree.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "theories/functions/signature.hpp"

namespace symprove {

/// A colour, a subclass or a member of the class, or nothing.
std::optional<ColorSet> find_members(const ColorClass& color_class, std::string_view name);
/// Every distinct class, subclass, colour and parameter of that name, as a term.
std::vector<Expr> meanings(const Signature& signature, std::string_view name);
/// The positions of `source` that a lower-case name such as `c` or `c2` could mean.
std::vector<std::size_t> positions_named(const Signature& signature, const Domain& source,
                                         std::string_view name);
/// `c` or `c2`, whether or not a declared name hides it.
std::string position_stem(const Signature& signature, const Domain& source, std::size_t position);

}  // namespace symprove
