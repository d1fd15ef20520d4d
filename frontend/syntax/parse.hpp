// From text to typed expressions, in one call.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/error.hpp"
#include "theories/net/net.hpp"

namespace symprove {

struct Syntax;

/// A `let`. If its term states no source, it takes the source and target of each use.
struct Definition {
  std::shared_ptr<const Syntax> syntax;
  std::optional<Domain> source;
  std::optional<Expr> term;
};

/// A function and its source.
struct Function {
  Domain source;
  Expr term;
};

/// The names that a text may use.
struct Vocabulary {
  const Signature* signature = nullptr;
  const Net* net = nullptr;  ///< If set, places and `enabled(t)` may be used.
  /// Symbols, pattern variables (with their `?`) and free variables.
  std::map<std::string, Expr, std::less<>> values;
  std::map<std::string, Definition, std::less<>> definitions;
  /// Resolves a call such as `conflict(t, u)`, or gives nothing if it knows no function of that name.
  std::function<std::optional<Function>(const Syntax& call)> functions;
};

/// Reads a term under `argument`, whose names, if any, are a transition's variables. `where` is the
/// position of the text's first character. Throws Error. The caller lets the signature admit the result.
Expr parse_term(std::string_view text, const Location& where, const Vocabulary& vocabulary,
                const Argument& argument, const std::optional<Domain>& target);
Expr parse_formula(std::string_view text, const Location& where, const Vocabulary& vocabulary,
                   const Argument& argument = {});

}  // namespace symprove
