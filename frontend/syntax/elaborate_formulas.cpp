// Types comparisons, connectives and quantifiers.
#include <fmt/core.h>

#include "frontend/syntax/elaborator.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/problem.hpp"

namespace symprove {
namespace {

/// The members that a sum such as `A + on` or `C - on` names, if it names each at most once.
std::optional<ColorSet> named_set(const Expr& range) {
  if (range.is(Op::Colors)) return range.colors();
  if (!range.is(Op::Sum)) return std::nullopt;
  ColorSet members;
  for (const Expr& summand : range.operands()) {
    const Expr removed = build::negative(summand);
    if (summand.is(Op::Colors) && (members & summand.colors()).empty()) {
      members = members | summand.colors();
    } else if (removed.is(Op::Colors) && members.includes(removed.colors())) {
      members = members - removed.colors();
    } else {
      return std::nullopt;
    }
  }
  return members;
}

}  // namespace

Expr Elaborator::formula(const Syntax& syntax, const Scope& scope) {
  Expr result = expression(syntax, scope);
  if (!result.is_formula()) {
    throw Error("expected a formula, found a term", syntax.start(), "compare it, as in F == 0 or F != 0");
  }
  return result;
}

Expr Elaborator::comparison(const Syntax& syntax, const Scope& scope) {
  // Functions that state their source are compared at every argument.
  std::optional<Domain> source;
  for (const Syntax& side : syntax.children) {
    if (scope.source.empty() && !source) source = stated_source(side, scope);
  }
  const std::vector<Expr> sides = alike(syntax.children, source ? scope.showing(*source) : scope, {});
  const std::string& relation = syntax.text;
  const bool swapped = relation[0] == '>';
  const Expr& a = sides[swapped ? 1 : 0];
  const Expr& b = sides[swapped ? 0 : 1];
  Expr result = relation == "==" || relation == "!=" ? build::equal(a, b)
                : relation.size() == 1               ? strictly_less(syntax, a, b)
                                                     : build::less_equal(a, b);
  if (source) result = close_over(signature_, result, {*source});
  return relation == "!=" || relation == "not in" ? build::negation(result) : result;
}

Expr Elaborator::strictly_less(const Syntax& syntax, const Expr& a, const Expr& b) const {
  if (a.is_number()) return build::less(a, b);
  const auto is_named_color = [&](const Expr& side) {
    const Expr* color = &side;
    while (color->is(Op::Shift)) color = &(*color)[0];
    const bool single = is_color_variable(*color) || (color->is(Op::Colors) && color->colors().count() == 1);
    return single && signature_[side.target()[0]].enumerated;
  };
  if (is_named_color(a) && is_named_color(b)) return build::before(a, b);
  throw Error(fmt::format("'{}' compares two numbers, or two colours of a class whose colours are named",
                          syntax.text),
              syntax.where,
              fmt::format("multisets are compared with {}=, or by their sizes |F|", syntax.text));
}

Expr Elaborator::connective(const Syntax& syntax, const Scope& scope) {
  std::vector<Expr> parts;
  parts.reserve(syntax.children.size());
  for (const Syntax& child : syntax.children) parts.push_back(formula(child, scope));
  switch (syntax.form) {
    case Form::Not: return build::negation(parts[0]);
    case Form::And: return build::conjunction(std::move(parts));
    case Form::Or: return build::disjunction(std::move(parts));
    case Form::Implies: return build::implies(parts[0], parts[1]);
    default: throw Error("expected a term or a formula", syntax.start());
  }
}

// A quantifier binds by name. So its Variable differs from all that its body can still reach: through its
// range, through another name, or through a place in a proof, which stands for a term with free variables.
std::string Elaborator::unused_name(const std::string& written, const Expr& range, const Scope& scope) const {
  std::vector<Expr> reachable{range};
  for (const auto& [name, value] : scope.showing({}).variables) {
    if (name != written) reachable.push_back(value);
  }
  for (const auto& [name, value] : vocabulary_.values) {
    if (value.is(Op::Variable)) reachable.push_back(value);
  }
  return fresh_name(written, reachable);
}

Expr Elaborator::quantifier(const Syntax& syntax, const Scope& scope) {
  const Expr range = term(syntax[1], scope);
  if (range.target().size() != 1) {
    throw Error("a variable ranges over colours of one class", syntax[1].start());
  }
  const ClassId color_class = range.target()[0];
  const Expr variable = build::variable(unused_name(syntax[0].text, range, scope), color_class);
  Scope inside = scope;
  inside.variables.emplace_back(syntax[0].text, variable);
  Expr body = formula(syntax[2], inside);
  const bool universal = syntax.form == Form::Forall;
  const std::optional<ColorSet> members = named_set(range);
  if (!members) {
    const Expr member = build::less(Expr(), build::count(range, variable));
    body = universal ? build::implies(member, body) : build::conjunction({member, body});
  }
  const Expr colors = members ? build::colors(color_class, *members) : signature_.all(color_class);
  return universal ? build::forall(variable, colors, body) : build::exists(variable, colors, body);
}

}  // namespace symprove
