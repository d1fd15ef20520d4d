// Prints expressions in the users' language, so that they read back as the same function.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "theories/functions/signature.hpp"

namespace symprove {

/// The argument of the expression being printed.
struct Argument {
  Domain source;
  /// A transition's variables. If empty, positions go by their class: `c`, `c1`, or `$1` where hidden.
  std::vector<std::string> names;
};

std::string to_text(const Signature& signature, const Expr& expr, const Argument& argument = {});
std::string to_text(const Signature& signature, const Polynomial& polynomial);
/// `(C, D)`
std::string to_text(const Signature& signature, const Domain& domain);

/// `|P| = 2, K = 1`; empty if there is no size to give.
std::string sizes_text(const Signature& signature, const Sizes& sizes);

bool is_keyword(std::string_view name);
/// The name itself if it is an identifier, else in double quotes.
std::string quoted(std::string_view name);

}  // namespace symprove
