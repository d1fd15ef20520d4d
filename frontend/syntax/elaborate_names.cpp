// Resolves names. Variables come first, then whatever is declared, then the names of positions.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/syntax/elaborator.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"
#include "theories/functions/spelling.hpp"

namespace symprove {
namespace {

void add_member_names(const ColorClass& color_class, std::vector<std::string>& names) {
  for (const Subclass& subclass : color_class.subclasses) names.push_back(subclass.name);
  for (const Member& member : *color_class.members) names.push_back(member.name);
}

/// Whether some source has a position of this name.
bool could_be_position(const Signature& signature, const std::string& name) {
  for (std::size_t c = 0; c < signature.classes.size(); ++c) {
    if (!positions_named(signature, Domain(max_arity, ClassId(c)), name).empty()) return true;
  }
  return false;
}

[[noreturn]] void ambiguous(const Syntax& syntax, const Signature& signature,
                            const std::vector<Expr>& choices) {
  const Spelling spelling{&signature, {}, {syntax.text}};
  std::vector<std::string> texts;
  for (const Expr& choice : choices) {
    texts.push_back(choice.is(Op::Colors)      ? spelling.colors(choice.target()[0], choice.colors())[0]
                    : choice.is(Op::Place)     ? spelling.place(choice.name())
                    : choice.is(Op::Parameter) ? spelling.parameter(choice.size_id())
                    : choice.is(Op::Position)  ? spelling.position(choice.position())
                                               : "the symbol " + symprove::quoted(syntax.text));
  }
  throw Error(fmt::format("'{}' could mean {}", syntax.text, fmt::join(texts, " or ")), syntax.where);
}

}  // namespace

Scope Scope::showing(Domain inner) const {
  Scope result{std::move(inner), variables, {}, hidden};
  for (auto& [name, value] : result.variables) {
    if (const auto found = indirect.find(value); found != indirect.end()) value = found->second;
  }
  return result;
}

Scope Scope::hiding(Domain inner) const {
  Scope result{std::move(inner), {}, {}, hidden};
  for (const auto& [name, value] : variables) result.hidden.push_back(name);
  return result;
}

const Expr* Scope::variable(std::string_view name) const {
  const auto found =
      std::find_if(variables.rbegin(), variables.rend(), [&](const auto& v) { return v.first == name; });
  return found == variables.rend() ? nullptr : &found->second;
}

std::vector<Expr> Elaborator::declared(const std::string& name) const {
  const auto value = vocabulary_.values.find(name);
  const bool has_value = value != vocabulary_.values.end();
  if (has_value && value->second.is(Op::Variable)) return {value->second};
  std::vector<Expr> found = meanings(signature_, name);
  if (has_value) found.push_back(value->second);
  if (vocabulary_.net != nullptr) {
    if (const auto place = vocabulary_.net->find_place(name))
      found.push_back(vocabulary_.net->marking(*place));
  }
  return found;
}

const Definition* Elaborator::definition(const std::string& name, const Scope& scope) const {
  const auto found = vocabulary_.definitions.find(name);
  if (found == vocabulary_.definitions.end() || scope.variable(name) != nullptr ||
      vocabulary_.values.contains(name) || std::ranges::count(expanding_, &found->second) > 0) {
    return nullptr;
  }
  return &found->second;
}

Expr Elaborator::name(const Syntax& syntax, const Scope& scope, const Hint& hint) {
  if (!syntax.children.empty()) return qualified_name(syntax);
  if (const Expr* variable = scope.variable(syntax.text)) return *variable;
  if (const Definition* defined = definition(syntax.text, scope)) {
    if (defined->source) require_source(syntax, *defined->source, scope);
    if (defined->term) return *defined->term;
    const Descent expansion(*this, syntax, defined);
    return expression(*defined->syntax, {scope.source}, hint);
  }
  std::vector<Expr> choices = declared(syntax.text);
  if (choices.empty()) {
    for (const std::size_t i : positions_named(signature_, scope.source, syntax.text)) {
      choices.push_back(build::position(i, scope.source[i]));
    }
  }
  if (choices.empty()) unknown_name(syntax, scope);
  if (choices.size() > 1) ambiguous(syntax, signature_, choices);
  return choices[0];
}

void Elaborator::unknown_name(const Syntax& syntax, const Scope& scope) const {
  const std::string& name = syntax.text;
  if (syntax.form == Form::Pattern) {
    throw Error(fmt::format("the pattern variable {} has no meaning outside a rule", name), syntax.where);
  }
  if (std::ranges::count(scope.hidden, name) > 0) {
    throw Error(fmt::format("a filter or a transposed term does not see the variable '{}'", name),
                syntax.where, "it names positions, such as $1; a guard F[...] sees variables");
  }
  if (vocabulary_.net == nullptr && signature_.other_names.contains(name)) {
    throw Error(fmt::format("'{}' cannot be used here, where nothing may depend on the marking", name),
                syntax.where);
  }
  std::vector<std::string> names{"All"};
  for (const auto& [variable, value] : scope.variables) names.push_back(variable);
  for (std::size_t i = 0; i < scope.source.size(); ++i)
    names.push_back(position_stem(signature_, scope.source, i));
  names.insert(names.end(), signature_.other_names.begin(), signature_.other_names.end());
  for (const SizeVariable& size : signature_.sizes) names.push_back(size.name);
  for (const ColorClass& color_class : signature_.classes) {
    names.push_back(color_class.name);
    add_member_names(color_class, names);
  }
  const std::string message = fmt::format("unknown name '{}'", name);
  if (!could_be_position(signature_, name)) throw Error(message, syntax.where, suggestion(name, names));
  throw NeedsContext(message, syntax.where,
                     scope.source.empty()
                         ? "it would name a position, but there is no source: state one, as in @(C) <c>"
                         : "the source here is " + to_text(signature_, scope.source));
}

Expr Elaborator::qualified_name(const Syntax& syntax) const {
  const Syntax& qualifier = syntax[0];
  if (qualifier.form == Form::Name) {
    const ClassId id = resolve_class(qualifier, signature_);
    if (const auto members = find_members(signature_[id], syntax.text)) return build::colors(id, *members);
    std::vector<std::string> names;
    add_member_names(signature_[id], names);
    throw Error(fmt::format("class '{}' has no colour or subclass '{}'", qualifier.text, syntax.text),
                syntax.where, suggestion(syntax.text, names));
  }
  if (qualifier.text == "class") return signature_.all(resolve_class(syntax, signature_));
  if (qualifier.text == "place" && vocabulary_.net != nullptr) {
    return vocabulary_.net->marking(resolve_place(syntax, *vocabulary_.net));
  }
  for (const Expr& meaning : meanings(signature_, syntax.text)) {
    if (qualifier.text == "parameter" && meaning.is(Op::Parameter)) return meaning;
  }
  throw Error(fmt::format("there is no {} '{}' here", qualifier.text, syntax.text), syntax.where);
}

Expr Elaborator::position(const Syntax& syntax, const Scope& scope) const {
  const std::int64_t number = Integer::parse(syntax.text).value_or(0).to_int64().value_or(0);
  if (number < 1 || std::cmp_greater(number, max_arity)) {
    throw Error(fmt::format("positions are numbered from $1 to ${}", max_arity), syntax.where);
  }
  const auto index = static_cast<std::size_t>(number - 1);
  if (index < scope.source.size()) return build::position(index, scope.source[index]);
  throw NeedsContext(
      fmt::format("the source {} has no position ${}", to_text(signature_, scope.source), number),
      syntax.where, scope.source.empty() ? "state a source, as in @(C) <$1>" : "");
}

Expr Elaborator::color_range(const Syntax& syntax, const Scope& scope) {
  const std::vector<Expr> ends = alike(syntax.children, scope, {});
  for (const Expr& end : ends) {
    if (!end.is(Op::Colors) || end.colors().count() != 1 || end.colors().first() < ends[0].colors().first()) {
      throw Error("a range goes from one named colour to a later one", syntax.start());
    }
  }
  return build::colors(ends[0].target()[0],
                       ColorSet::range(ends[0].colors().first(), ends[1].colors().first() + 1));
}

/// Null unless the call is to one of the vocabulary's functions, which any declared name hides.
const Function* Elaborator::function(const Syntax& call, const Scope& scope) {
  if (!vocabulary_.functions || scope.variable(call.text) != nullptr ||
      definition(call.text, scope) != nullptr || !declared(call.text).empty()) {
    return nullptr;
  }
  if (!functions_.contains(&call)) functions_[&call] = vocabulary_.functions(call);
  const std::optional<Function>& known = functions_[&call];
  return known ? &*known : nullptr;
}

Expr Elaborator::call(const Syntax& syntax, const Scope& scope) {
  if (const Function* called = function(syntax, scope)) {
    require_source(syntax, called->source, scope);
    return called->term;
  }
  if (syntax.text == "enabled" && vocabulary_.net != nullptr) {
    const Net& net = *vocabulary_.net;
    const bool one_name = syntax.children.size() == 1 && syntax[0].form == Form::Name;
    const bool names_transition =
        one_name && scope.variable(syntax[0].text) == nullptr && net.find_transition(syntax[0].text);
    if (names_transition || (declared(syntax.text).empty() && definition(syntax.text, scope) == nullptr)) {
      if (!one_name) throw Error("enabled takes the name of one transition", syntax.where);
      return net.enabled(resolve_transition(syntax[0], net));
    }
  }
  return count({.form = Form::Name, .text = syntax.text, .where = syntax.where}, syntax.children, scope);
}

Expr Elaborator::count(const Syntax& bag, std::span<const Syntax> arguments, const Scope& scope) {
  const Expr counted = term(bag, scope);
  const Expr pattern = tuple(arguments, scope, {counted.target()});
  if (pattern.target() != counted.target()) {
    throw Error(fmt::format("'{}' holds tokens of {}, not of {}", bag.text,
                            to_text(signature_, counted.target()), to_text(signature_, pattern.target())),
                bag.start());
  }
  return arguments.empty() ? counted : build::count(counted, pattern);
}

}  // namespace symprove
