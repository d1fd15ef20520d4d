#include "frontend/syntax/elaborate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/syntax/elaborator.hpp"
#include "frontend/syntax/parser.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

/// Runs `walk` with a transition's variables in scope, and turns them into positions of the argument.
Expr under(const Argument& argument, const std::function<Expr(const Scope&)>& walk) {
  Scope scope{argument.source};
  std::vector<Expr> variables;
  for (std::size_t i = 0; i < argument.names.size(); ++i) {
    variables.push_back(build::variable(argument.names[i], argument.source[i]));
    scope.variables.emplace_back(argument.names[i], build::position(i, argument.source[i]));
    scope.indirect.emplace(scope.variables.back().second, variables.back());
  }
  const Expr result = walk(scope);
  return variables.empty() || !result.contains(Op::Variable) ? result : abstract(result, variables);
}

template <typename Named>
[[noreturn]] void unknown(const char* what, const Syntax& name, const std::vector<Named>& known) {
  std::vector<std::string> names;
  names.reserve(known.size());
  for (const Named& each : known) names.push_back(each.name);
  fail_unknown(what, name.text, names, name.where);
}

Syntax whole_text(std::string_view text, const Location& where) {
  Parser parser(text, where);
  Syntax syntax = parser.expression();
  parser.expect_end();
  return syntax;
}

}  // namespace

void check_arity(std::size_t positions, const Location& where) {
  if (positions > max_arity)
    throw Error(fmt::format("a domain may have at most {} positions", max_arity), where);
}

Expr elaborate(const Syntax& syntax, const Vocabulary& vocabulary, const Argument& argument,
               const std::optional<Domain>& hint) {
  return under(argument,
               [&](const Scope& scope) { return Elaborator(vocabulary).expression(syntax, scope, {hint}); });
}

Expr elaborate_term(const Syntax& syntax, const Vocabulary& vocabulary, const Argument& argument,
                    const std::optional<Domain>& target) {
  Elaborator elaborator(vocabulary);
  Expr term = under(argument, [&](const Scope& scope) { return elaborator.term(syntax, scope, {target}); });
  if (target) elaborator.require_target(syntax, term, *target);
  return term;
}

Expr elaborate_formula(const Syntax& syntax, const Vocabulary& vocabulary, const Argument& argument) {
  return under(argument, [&](const Scope& scope) { return Elaborator(vocabulary).formula(syntax, scope); });
}

Function elaborate_function(const Syntax& syntax, const Vocabulary& vocabulary) {
  Elaborator elaborator(vocabulary);
  const Domain source = elaborator.stated_source(syntax, {}).value_or(Domain{});
  return {source, elaborator.expression(syntax.form == Form::At ? syntax[1] : syntax, {source})};
}

Definition define(Syntax syntax, const Vocabulary& vocabulary) {
  Definition result{.syntax = std::make_shared<const Syntax>(std::move(syntax))};
  const Syntax& body = *result.syntax;
  Elaborator elaborator(vocabulary);
  result.source = elaborator.stated_source(body, {});
  const bool flexible = elaborator.flexibility(body, {}) != Flexibility::Typed;
  try {
    const Expr term = elaborator.expression(body, {result.source.value_or(Domain{})});
    if (term.is_deeper_than(2 * max_nesting)) {
      throw Error(fmt::format("with its definitions written out, this is nested more than {} levels deep",
                              max_nesting),
                  body.start());
    }
    if (term.is_formula()) result.source.reset();
    if (!flexible) result.term = term;
  } catch (const NeedsContext&) {
    if (result.source && !flexible) throw;
  }
  return result;
}

std::optional<Domain> stated_source(const Syntax& syntax, const Vocabulary& vocabulary) {
  return Elaborator(vocabulary).stated_source(syntax, {});
}

Domain resolve_domain(const Syntax& domain, const Signature& signature) {
  check_arity(domain.children.size(), domain.where);
  Domain classes;
  for (const Syntax& name : domain.children) classes.push_back(resolve_class(name, signature));
  return classes;
}

ClassId resolve_class(const Syntax& name, const Signature& signature) {
  if (const auto id = signature.find_class(name.text)) return *id;
  unknown("class", name, signature.classes);
}

PlaceId resolve_place(const Syntax& name, const Net& net) {
  if (const auto id = net.find_place(name.text)) return *id;
  unknown("place", name, net.places);
}

TransitionId resolve_transition(const Syntax& name, const Net& net) {
  if (const auto id = net.find_transition(name.text)) return *id;
  unknown("transition", name, net.transitions);
}

Expr parse_term(std::string_view text, const Location& where, const Vocabulary& vocabulary,
                const Argument& argument, const std::optional<Domain>& target) {
  return elaborate_term(whole_text(text, where), vocabulary, argument, target);
}

Expr parse_formula(std::string_view text, const Location& where, const Vocabulary& vocabulary,
                   const Argument& argument) {
  return elaborate_formula(whole_text(text, where), vocabulary, argument);
}

}  // namespace symprove
