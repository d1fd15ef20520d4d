// Types the operators on terms.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/syntax/elaborator.hpp"
#include "frontend/syntax/parser.hpp"
#include "theories/functions/build.hpp"
#include "theories/induction/problem.hpp"

namespace symprove {
namespace {

constexpr std::size_t max_nodes = 4'000'000;
constexpr std::int64_t max_shift = 1'000'000'000;

std::string type_text(const Signature& signature, const Domain& target) {
  return target.empty() ? "a number" : "a multiset over " + to_text(signature, target);
}

Error too_large(const Syntax& syntax) {
  return Error(fmt::format("with its definitions written out, this has more than {} nodes or {} levels",
                           max_nodes, max_nesting),
               syntax.start());
}

}  // namespace

Elaborator::Descent::Descent(Elaborator& elaborator, const Syntax& syntax, const Definition* expanded)
    : elaborator_(elaborator), expands_(expanded != nullptr) {
  // One level of brackets holds a few levels of the tree, and a node is visited a few times.
  if (elaborator.depth_ >= 4 * max_nesting || ++elaborator.steps_ > 4 * max_nodes) throw too_large(syntax);
  ++elaborator.depth_;
  if (expands_) elaborator.expanding_.push_back(expanded);
}

Elaborator::Descent::~Descent() {
  --elaborator_.depth_;
  if (expands_) elaborator_.expanding_.pop_back();
}

Expr Elaborator::expression(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  const Descent descent(*this, syntax);
  Expr result = dispatch(syntax, scope, hint);
  if (result.weight() > max_nodes) throw too_large(syntax);
  return result;
}

Expr Elaborator::term(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  Expr result = expression(syntax, scope, hint);
  if (result.is_formula()) {
    throw Error("expected a term, found a formula", syntax.start(), "as a number, a formula p is 1[p]");
  }
  return result;
}

Expr Elaborator::dispatch(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  switch (syntax.form) {
    case Form::Number:
      if (syntax.is_zero() && hint.target && !hint.is_prefix) return build::null(*hint.target);
      return build::number(Integer::parse(syntax.text).value_or(0));
    case Form::Name:
    case Form::Pattern: return name(syntax, scope, hint);
    case Form::Position: return position(syntax, scope);
    case Form::All: return everything(syntax, hint);
    case Form::Range: return color_range(syntax, scope);
    case Form::Tuple: return tuple(syntax.children, scope, hint);
    case Form::Sum: {
      std::vector<Expr> terms = alike(syntax.children, scope, hint);
      const Domain target = terms[0].target();
      return build::sum(std::move(terms), target);
    }
    case Form::Monus: {
      const std::vector<Expr> terms = alike(syntax.children, scope, hint);
      return build::monus(terms[0], terms[1]);
    }
    case Form::Meet: return build::meet(alike(syntax.children, scope, hint));
    case Form::Negative: return build::negative(term(syntax[0], scope, hint));
    case Form::Product: return product(syntax, scope, hint);
    case Form::Compose: return composition(syntax, scope, hint);
    case Form::Transpose: return transposition(syntax, scope, hint);
    case Form::Guard: {
      const Expr guarded = term(syntax[0], scope, hint);
      return build::guard(guarded, formula(syntax[1], scope));
    }
    case Form::Filter: {
      const Expr filtered = term(syntax[0], scope, hint);
      return build::filter(filtered, formula(syntax[1], scope.hiding(filtered.target())));
    }
    case Form::Shift: return shift(syntax, scope, hint);
    case Form::Support: return build::support(term(syntax[0], scope, hint));
    case Form::Size: return build::size(term(syntax[0], scope));
    case Form::Call: return call(syntax, scope);
    case Form::Count: return count(syntax[0], std::span(syntax.children).subspan(1), scope);
    case Form::At: return at(syntax, scope, hint);
    case Form::Truth: return build::truth(syntax.text == "true");
    case Form::Compare: return comparison(syntax, scope);
    case Form::Forall:
    case Form::Exists: return quantifier(syntax, scope);
    default: return connective(syntax, scope);
  }
}

Flexibility Elaborator::flexibility(const Syntax& syntax, const Scope& scope) {
  const Descent descent(*this, syntax);
  const auto needs_hint = [&](const Syntax& child) {
    return flexibility(child, scope) == Flexibility::NeedsHint;
  };
  switch (syntax.form) {
    case Form::Number: return syntax.is_zero() ? Flexibility::Zero : Flexibility::Typed;
    case Form::All: return Flexibility::NeedsHint;
    case Form::Tuple:
      return std::ranges::any_of(syntax.children, needs_hint) ? Flexibility::NeedsHint : Flexibility::Typed;
    case Form::Sum:
    case Form::Meet:
    case Form::Monus: {
      Flexibility least = Flexibility::Zero;
      for (std::size_t i = 0; i < syntax.children.size() && least != Flexibility::Typed; ++i) {
        least = std::min(least, flexibility(syntax[i], scope));
      }
      return least;
    }
    case Form::Negative:
    case Form::Support:
    case Form::Shift:
    case Form::Guard:
    case Form::Filter:
    case Form::Compose: return flexibility(syntax[0], scope);
    case Form::Product:
    case Form::At: return flexibility(syntax[1], scope);
    case Form::Transpose:
      return transposed_operand(syntax[0], scope) == nullptr ? Flexibility::NeedsHint : Flexibility::Typed;
    case Form::Name: {
      const Definition* macro = syntax.children.empty() ? definition(syntax.text, scope) : nullptr;
      if (macro == nullptr || macro->term) return Flexibility::Typed;
      const Descent expansion(*this, syntax, macro);
      return flexibility(*macro->syntax, {});
    }
    default: return Flexibility::Typed;
  }
}

void Elaborator::require_target(const Syntax& syntax, const Expr& term, const Domain& target) const {
  if (term.target() == target) return;
  throw Error(fmt::format("expected {}, found {}", type_text(signature_, target),
                          type_text(signature_, term.target())),
              syntax.start(), target.empty() ? "the number of tokens in F is |F|" : "");
}

std::vector<Expr> Elaborator::alike(std::span<const Syntax> operands, const Scope& scope, Hint hint) {
  std::size_t leader = 0;
  Flexibility least = flexibility(operands[0], scope);
  for (std::size_t i = 1; i < operands.size() && least != Flexibility::Typed; ++i) {
    const Flexibility own = flexibility(operands[i], scope);
    if (own < least) leader = i;
    least = std::min(least, own);
  }
  std::vector<Expr> terms(operands.size(), term(operands[leader], scope, hint));
  const Domain target = terms[leader].target();
  hint = {target};
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (i == leader) continue;
    terms[i] = term(operands[i], scope, hint);
    require_target(operands[i], terms[i], target);
  }
  return terms;
}

Expr Elaborator::everything(const Syntax& syntax, const Hint& hint) const {
  if (hint.target && !hint.target->empty()) {
    return hint.is_prefix ? signature_.all(hint.target->front()) : signature_.all(*hint.target);
  }
  if (signature_.classes.size() == 1) return signature_.all(ClassId{});
  if (hint.target) {
    throw Error(fmt::format("there is no position left for '{}'", syntax.text), syntax.where);
  }
  throw NeedsContext(fmt::format("nothing here tells which class '{}' stands for", syntax.text), syntax.where,
                     "write the name of the class");
}

Expr Elaborator::tuple(std::span<const Syntax> components, const Scope& scope, const Hint& hint) {
  std::vector<Expr> terms;
  std::size_t arity = 0;
  for (const Syntax& component : components) {
    Hint rest{.is_prefix = true};
    if (hint.target) {
      const auto classes = std::span(*hint.target).subspan(std::min(arity, hint.target->size()));
      rest.target.emplace(classes.begin(), classes.end());
    }
    terms.push_back(term(component, scope, rest));
    arity += terms.back().target().size();
    if (arity > max_arity) {
      throw Error(fmt::format("a tuple may have at most {} positions", max_arity), component.start());
    }
  }
  const bool null = hint.target && !hint.is_prefix && arity < hint.target->size() &&
                    std::ranges::any_of(components, &Syntax::is_zero);
  return null ? build::null(*hint.target) : build::tuple(std::move(terms));
}

Expr Elaborator::product(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  const Expr factor = term(syntax[0], scope);
  if (!factor.is_number()) {
    throw Error("expected a number before '*', found " + type_text(signature_, factor.target()),
                syntax.start(), "write k*F for a multiple, and <F, G> for a product of multisets");
  }
  return build::scale(factor, term(syntax[1], scope, hint));
}

Expr Elaborator::shift(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  const Expr moved = term(syntax[0], scope, hint);
  if (moved.target().size() != 1) {
    throw Error("a shift needs colours of one class, not " + type_text(signature_, moved.target()),
                syntax.where);
  }
  const ColorClass& color_class = signature_[moved.target()[0]];
  if (!color_class.ordered && !color_class.cyclic) {
    throw Error(fmt::format("class '{}' is not ordered, so its colours have no successors", color_class.name),
                syntax.where, "declare the class as ordered");
  }
  const Integer steps = Integer::parse(syntax.text).value_or(0);
  if (abs(steps) > max_shift) {
    throw Error(fmt::format("a shift may have at most {} steps", max_shift), syntax.where);
  }
  return build::shift(moved, steps.to_int64().value_or(0));
}

Expr Elaborator::composition(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  const Expr inner = term(syntax[1], scope, {stated_source(syntax[0], scope)});
  return build::compose(term(syntax[0], scope.showing(inner.target()), hint), inner);
}

/// Null if the operand states no source and needs one.
const Function* Elaborator::transposed_operand(const Syntax& operand, const Scope& scope) {
  if (!functions_.contains(&operand)) {
    const std::optional<Domain> source = stated_source(operand, {});
    try {
      const Expr typed = term(operand, scope.hiding(source.value_or(Domain{})));
      functions_[&operand] = Function{source.value_or(Domain{}), typed};
    } catch (const NeedsContext&) {
      functions_[&operand] = std::nullopt;
    }
  }
  const std::optional<Function>& known = functions_[&operand];
  return known ? &*known : nullptr;
}

Expr Elaborator::transposition(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  if (const Function* operand = transposed_operand(syntax[0], scope)) {
    require_source(syntax, operand->term.target(), scope);
    return build::transpose(operand->term, operand->source);
  }
  std::optional<Domain> source = stated_source(syntax[0], {});
  if (!source && !hint.is_prefix) source = hint.target;
  if (!source) {
    throw NeedsContext("a transposed term must state its source", syntax.start(), "as in (@(C, D) <c>)'");
  }
  const Expr operand = term(syntax[0], scope.hiding(*source), {scope.source});
  require_source(syntax, operand.target(), scope);
  return build::transpose(operand, *source);
}

Expr Elaborator::at(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  const Domain source = resolve_domain(syntax[0], signature_);
  const Expr body = expression(syntax[1], scope.showing(source), hint);
  if (body.is_formula()) return close_over(signature_, body, {source});
  require_source(syntax, source, scope);
  return body;
}

void Elaborator::require_source(const Syntax& syntax, const Domain& source, const Scope& scope) const {
  if (source.empty() || source == scope.source) return;
  const std::string own = to_text(signature_, source);
  if (scope.source.empty()) {
    throw NeedsContext(fmt::format("this is a function of {}, and here it has no argument", own),
                       syntax.start(),
                       fmt::format("compose it with a multiset, or put @{} in front of the whole", own));
  }
  throw Error(fmt::format("this is a function of {}, but the source here is {}", own,
                          to_text(signature_, scope.source)),
              syntax.start());
}

std::optional<Domain> Elaborator::stated_source(const Syntax& syntax, const Scope& scope) {
  const Descent descent(*this, syntax);
  const auto unless_empty = [](const Domain& domain) {
    return domain.empty() ? std::nullopt : std::optional(domain);
  };
  switch (syntax.form) {
    case Form::At: return resolve_domain(syntax[0], signature_);
    case Form::Name: {
      const Definition* defined = syntax.children.empty() ? definition(syntax.text, scope) : nullptr;
      return defined == nullptr ? std::nullopt : defined->source;
    }
    case Form::Call: {
      const Function* called = function(syntax, scope);
      return called == nullptr ? std::nullopt : unless_empty(called->source);
    }
    case Form::Transpose: {
      const Function* operand = transposed_operand(syntax[0], scope);
      return operand == nullptr ? std::nullopt : unless_empty(operand->term.target());
    }
    case Form::Compose: return stated_source(syntax[1], scope);
    case Form::Guard:
    case Form::Filter: return stated_source(syntax[0], scope);
    default:
      if (syntax.form > Form::At) return std::nullopt;  // a formula quantifies over its own source
      for (const Syntax& child : syntax.children) {
        if (auto source = stated_source(child, scope)) return source;
      }
      return std::nullopt;
  }
}

}  // namespace symprove
