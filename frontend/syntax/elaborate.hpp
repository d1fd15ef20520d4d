// Gives a syntax tree its meaning: resolves names, infers the class of `All`, and checks types.
#pragma once

#include <optional>

#include "frontend/syntax/parse.hpp"
#include "frontend/syntax/syntax.hpp"

namespace symprove {

/// How many positions a domain may have.
constexpr std::size_t max_arity = 64;
/// Throws an Error at `where` if it has more.
void check_arity(std::size_t positions, const Location& where);

/// The text needs a source or a target that its context does not give.
class NeedsContext : public Error {
 public:
  using Error::Error;
};

/// A term or a formula under `argument`. `hint` is the target that the context calls for, if it is known; it
/// types `All` and `0`, and is not enforced.
Expr elaborate(const Syntax& syntax, const Vocabulary& vocabulary, const Argument& argument = {},
               const std::optional<Domain>& hint = {});
/// A term, whose target must be `target` if that is given.
Expr elaborate_term(const Syntax& syntax, const Vocabulary& vocabulary, const Argument& argument,
                    const std::optional<Domain>& target);
Expr elaborate_formula(const Syntax& syntax, const Vocabulary& vocabulary, const Argument& argument = {});
/// A term or formula that stands alone. Its source is the one that it states, or else empty.
Function elaborate_function(const Syntax& syntax, const Vocabulary& vocabulary);
/// The meaning of `let name = syntax`.
Definition define(Syntax syntax, const Vocabulary& vocabulary);
/// The source that a term states with `@`, or takes from the functions in it.
std::optional<Domain> stated_source(const Syntax& syntax, const Vocabulary& vocabulary);

/// These throw an Error with a suggestion if the name is unknown.
Domain resolve_domain(const Syntax& domain, const Signature& signature);
ClassId resolve_class(const Syntax& name, const Signature& signature);
PlaceId resolve_place(const Syntax& name, const Net& net);
TransitionId resolve_transition(const Syntax& name, const Net& net);

}  // namespace symprove
