#include "frontend/formats/sn/functions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/characters.hpp"
#include "frontend/formats/readers.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"

namespace symprove::formats {

SnFunctions::SnFunctions(const Signature& signature, const std::vector<std::vector<ColorSet>>& subclasses,
                         Domain source, Scanner& scanner)
    : signature_(signature), subclasses_(subclasses), source_(std::move(source)), scanner_(scanner) {}

Expr SnFunctions::guard() {
  scanner_.expect("[");
  const Expr condition = disjunction();
  scanner_.expect("]");
  return condition;
}

Expr SnFunctions::disjunction() {
  std::vector<Expr> alternatives;
  do {
    std::vector<Expr> literals{literal()};
    while (scanner_.accept(",") || scanner_.accept("*")) literals.push_back(literal());
    alternatives.push_back(build::conjunction(std::move(literals)));
  } while (scanner_.accept("+"));
  return build::disjunction(std::move(alternatives));
}

Expr SnFunctions::literal() {
  const Nesting nesting(depth_, scanner_.start());
  if (scanner_.accept("(")) {
    const Expr inner = disjunction();
    scanner_.expect(")");
    return inner;
  }
  if (scanner_.accept_word("true")) return build::truth(true);
  if (scanner_.accept_word("false")) return build::truth(false);
  const Expr left = variable();
  const bool negated = scanner_.accept("!");
  const bool membership = scanner_.accept_word("in");
  if (!membership && !scanner_.accept("==") && !scanner_.accept("="))
    scanner_.fail_expecting("'=', '!=', 'in' or '!in'");
  const std::size_t begin = scanner_.offset();
  const Expr right = membership ? subclass(scanner_.word("a subclass"), begin) : variable();
  if (right.target() != left.target()) scanner_.fail_at(begin, "the two sides are of different classes");
  const Expr atom = membership ? build::less_equal(left, right) : build::equal(left, right);
  return negated ? build::negation(atom) : atom;
}

/// `c`, `c_2`, `!c`, `!2 c` or `!^-1 c`.
Expr SnFunctions::variable() {
  std::int64_t steps = 0;
  while (scanner_.accept("!")) {
    scanner_.accept("^");
    const std::int64_t sign = scanner_.accept("-") ? -1 : 1;
    steps += sign * (scanner_.at_digit() ? static_cast<std::int64_t>(scanner_.small_number()) : 1);
  }
  const std::size_t begin = scanner_.offset();
  const std::string_view written = scanner_.word("a variable");
  std::string name(written);
  std::erase(name, '_');
  const std::vector<std::size_t> positions = positions_named(signature_, source_, name);
  if (positions.empty()) {
    scanner_.fail_at(
        begin, fmt::format("'{}' is no variable of the domain {}", written, to_text(signature_, source_)));
  }
  const ClassId id = source_[positions.front()];
  if (steps != 0 && !signature_[id].cyclic) {
    scanner_.fail_at(begin, fmt::format("the class '{}' cannot be shifted", signature_[id].name),
                     fmt::format("that needs 'set {} ordered', and fixed sizes if it has subclasses",
                                 signature_[id].name));
  }
  return build::shift(build::position(positions.front(), id), steps);
}

/// The class of that name, or with `{k}` after it, its subclass.
Expr SnFunctions::subclass(std::string_view name, std::size_t begin) {
  const std::optional<ClassId> id = signature_.find_class(name);
  if (!id) scanner_.fail_at(begin, fmt::format("unknown class '{}'", name));
  if (!scanner_.accept("{")) return signature_.all(*id);
  const std::vector<ColorSet>& parts = subclasses_[index_of(*id)];
  const std::size_t k = scanner_.small_number();
  if (k < 1 || k > parts.size())
    scanner_.fail_at(begin, fmt::format("the class '{}' has the subclasses 1 to {}", name, parts.size()));
  scanner_.expect("}");
  return build::colors(*id, parts[k - 1]);
}

std::optional<Expr> SnFunctions::factor() {
  const std::size_t begin = scanner_.offset();
  if (scanner_.accept_word("S")) return std::nullopt;
  if (!scanner_.peek_word().starts_with("S_")) return variable();
  return subclass(scanner_.word("a class").substr(2), begin);
}

/// A signed sum of intersections. `id` is its class, which it learns or checks.
std::optional<Expr> SnFunctions::component(std::optional<ClassId>& id) {
  std::vector<Summand> summands;
  bool minus = false;
  do {
    const Integer weight = scanner_.at_digit() ? scanner_.number() : 1;
    Summand& summand = summands.emplace_back(Summand{minus ? -weight : weight, {}});
    do {
      const std::size_t begin = scanner_.offset();
      const std::optional<Expr> next = factor();
      if (!next) continue;
      if (id && *id != next->target()[0]) {
        scanner_.fail_at(
            begin, fmt::format("this position of the place is of the class '{}'", signature_[*id].name));
      }
      id = next->target()[0];
      summand.factors.push_back(*next);
    } while (scanner_.accept("*"));
  } while ((minus = scanner_.accept("-")) || scanner_.accept("+"));
  if (!id && signature_.classes.size() == 1) id = ClassId(0);
  if (!id) return std::nullopt;
  std::vector<Expr> terms;
  terms.reserve(summands.size());
  for (const auto& [weight, factors] : summands) {
    terms.push_back(
        build::scale(build::number(weight), factors.empty() ? signature_.all(*id) : build::meet(factors)));
  }
  return build::sum(std::move(terms), {*id});
}

/// `<...>`, or nothing at all for plain tokens.
std::optional<Expr> SnFunctions::tuple(PartialDomain& domain) {
  const std::size_t begin = scanner_.offset();
  std::vector<std::optional<ClassId>> classes;
  std::vector<Expr> components;
  if (scanner_.accept("<")) {
    do {
      check_arity(classes.size() + 1, scanner_.start());
      classes.push_back(domain && classes.size() < domain->size() ? (*domain)[classes.size()] : std::nullopt);
      if (const auto next = component(classes.back())) components.push_back(*next);
    } while (scanner_.accept(","));
    scanner_.expect(">");
  }
  if (domain && domain->size() != classes.size()) {
    scanner_.fail_at(begin, fmt::format("this has {} components, but another arc of the place has {}",
                                        classes.size(), domain->size()));
  }
  domain = classes;
  return components.size() == classes.size() ? std::optional(build::tuple(std::move(components)))
                                             : std::nullopt;
}

std::optional<Expr> SnFunctions::term(PartialDomain& domain) {
  if (!scanner_.at_digit() && !scanner_.at("<") && !scanner_.at("["))
    scanner_.fail_expecting("a tuple or a number");
  const bool counted = scanner_.at_digit();
  const Integer weight = counted ? scanner_.number() : 1;
  // A filter comes before the tuple whose positions it names, so it is read once the tuple is known.
  std::optional<Scanner> filter;
  const std::string_view after = trimmed(scanner_.rest().substr(scanner_.rest().find(']') + 1));
  if (scanner_.at("[") && (after.starts_with('<') || !counted)) {
    filter = scanner_;
    scanner_.skip(scanner_.rest().find(']') + 1);
    if (!scanner_.at("<")) scanner_.fail_expecting("a filter and a tuple");
  }
  const bool empty = weight.is_zero() && !scanner_.at("<");
  std::optional<Expr> result = empty ? Expr() : tuple(domain);
  const Expr condition = scanner_.at("[") ? guard() : build::truth(true);
  if (!result || empty) return result;
  if (filter)
    result = build::filter(*result, SnFunctions(signature_, subclasses_, result->target(), *filter).guard());
  return build::guard(
      result->is(Op::Number) ? build::number(weight) : build::scale(build::number(weight), *result),
      condition);
}

std::optional<Expr> SnFunctions::function(PartialDomain& domain) {
  std::vector<Expr> terms;
  bool complete = true;
  bool minus = false;
  do {
    const std::optional<Expr> next = term(domain);
    complete &= next.has_value();
    if (next && !next->is_null()) terms.push_back(minus ? build::negative(*next) : *next);
  } while ((minus = scanner_.accept("-")) || scanner_.accept("+"));
  if (!complete) return std::nullopt;
  const Domain target = terms.empty() ? Domain{} : terms.front().target();
  return build::sum(std::move(terms), target);
}

}  // namespace symprove::formats
