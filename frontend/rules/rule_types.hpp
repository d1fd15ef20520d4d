// Finds the most general types for a rule's pattern variables, and makes the rule's text ordinary.
//
// Each operator equates some domains. The unknowns that are left when the equations are solved are the
// rule's open types, and each becomes a class. With those classes filled in wherever the text relies on its
// context, the usual elaborator reads the rule and checks it.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontend/syntax/parse.hpp"
#include "frontend/syntax/syntax.hpp"

namespace symprove {

/// `?A: (C, ?T)`, `?k: number` or `?F: (C) -> (D)`. A domain's children are Names and Patterns.
struct TypeDeclaration {
  Syntax variable;
  std::optional<Syntax> source;
  Syntax target;
};

struct RuleSyntax {
  Syntax left;
  Syntax right;
  std::vector<Syntax> conditions;  ///< The conjuncts.
  std::vector<TypeDeclaration> declarations;
};

struct RuleTypes {
  Domain source;
  std::vector<Domain> condition_sources;
  std::set<std::string> formula_variables;
  /// The pattern variables, and the names that took the place of `0` and `All` in the text.
  std::map<std::string, Expr> values;
};

/// Adds the open types to `signature`, a copy of the vocabulary's, and rewrites `syntax`. Throws Error.
RuleTypes infer_types(RuleSyntax& syntax, const Vocabulary& vocabulary, Signature& signature);

}  // namespace symprove
