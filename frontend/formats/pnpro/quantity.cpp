#include "frontend/formats/pnpro/quantity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "frontend/formats/readers.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {
namespace {

constexpr std::size_t max_cases = 250'000;
/// These two keep a short text from asking for endless arithmetic.
constexpr std::int64_t max_exponent = 1000;
constexpr std::size_t max_digits = 1000;

Integer bounded(Integer value) {
  if (!value.to_int64() && value.to_string().size() > max_digits) {
    throw Error(fmt::format("this number has more than {} digits", max_digits));
  }
  return value;
}

Integer compute(std::string_view operation, const Integer& a, const Integer& b) {
  if (operation == "+") return a + b;
  if (operation == "-") return a - b;
  if (operation == "*") return bounded(a * b);
  if (operation == "Min") return std::min(a, b);
  if (operation == "Max") return std::max(a, b);
  if (operation == "/" || operation == "Mod") {
    if (b.is_zero()) throw Error("this can divide by zero");
    return operation == "/" ? a / b : a % b;
  }
  if (b.sign() < 0 || b > max_exponent)
    throw Error(fmt::format("{} takes a number from 0 to {} here", operation, max_exponent));
  Integer result = 1;
  for (Integer i = 0; i < b; i += 1)
    result = bounded(operation == "Pow" ? result * a : result * (a - i) / (i + 1));
  return result;
}

Expr combine(std::string_view operation, const Expr& a, const Expr& b) {
  if (a.is(Op::Number) && b.is(Op::Number)) return build::number(compute(operation, a.number(), b.number()));
  if (operation == "+") return build::plus(a, b);
  if (operation == "-") return build::minus(a, b);
  if (operation == "*") return build::scale(a, b);
  if (operation == "Min") return build::meet({a, b});
  if (operation == "Max") return build::plus(a, build::monus(b, a));
  throw Error(fmt::format("'{}' on an open template is outside this formalism", operation), {},
              "give the template a value with --set");
}

Expr relate(std::string_view relation, const Expr& a, const Expr& b) {
  if (relation.starts_with('>')) return relate(relation == ">" ? "<" : "<=", b, a);
  if (a.is(Op::Number) && b.is(Op::Number)) {
    const bool less = relation.starts_with('<') && a.number() < b.number();
    return build::truth(relation == "!=" ? a != b : less || (relation.ends_with('=') && a == b));
  }
  if (relation.starts_with('<')) return relation == "<" ? build::less(a, b) : build::less_equal(a, b);
  return relation == "==" ? build::equal(a, b) : build::unequal(a, b);
}

}  // namespace

Quantity::Quantity(const Expr& number) : cases_{{number, build::truth(true)}} {}

Quantity Quantity::position_of(const Signature& signature, const Expr& color) {
  if (color.is(Op::Colors))
    return Quantity(build::number(static_cast<std::int64_t>(color.colors().first()) + 1));
  const ClassId id = color.target()[0];
  const std::size_t size = signature[id].members->size();
  if (size > max_cases) throw Error(fmt::format("CN takes a class of at most {} colours", max_cases));
  Quantity result;
  for (std::size_t m = 0; m < size; ++m) {
    result.cases_.push_back({build::number(static_cast<std::int64_t>(m) + 1),
                             build::equal(color, build::colors(id, ColorSet::single(m)))});
  }
  return result;
}

Quantity Quantity::merged(const std::vector<Case>& cases) {
  std::map<Expr, std::vector<Expr>> conditions;
  std::size_t nodes = 0;
  for (const Case& each : cases) {
    conditions[each.value].push_back(each.condition);
    check_nodes(nodes += each.value.weight() + each.condition.weight(), {});
  }
  Quantity result;
  for (auto& [value, alternatives] : conditions) {
    result.cases_.push_back(
        {value, conditions.size() == 1 ? build::truth(true) : build::disjunction(std::move(alternatives))});
  }
  return result;
}

Quantity Quantity::choice(const Expr& condition, const Quantity& then, const Quantity& otherwise) {
  if (condition.is(Op::True) || condition.is(Op::False)) return condition.is(Op::True) ? then : otherwise;
  std::vector<Case> cases;
  cases.reserve(then.cases_.size() + otherwise.cases_.size());
  for (const Case& each : then.cases_) cases.push_back({each.value, both(condition, each.condition)});
  for (const Case& each : otherwise.cases_)
    cases.push_back({each.value, both(build::negation(condition), each.condition)});
  return merged(cases);
}

void Quantity::check_product(const Quantity& other) const {
  if (cases_.size() * other.cases_.size() > max_cases) {
    throw Error(fmt::format("this arithmetic on colours has more than {} cases", max_cases));
  }
}

Quantity Quantity::apply(std::string_view operation, const Quantity& other) const {
  check_product(other);
  std::vector<Case> cases;
  for (const Case& a : cases_) {
    for (const Case& b : other.cases_)
      cases.push_back({combine(operation, a.value, b.value), both(a.condition, b.condition)});
  }
  return merged(cases);
}

Expr Quantity::compare(std::string_view relation, const Quantity& other) const {
  check_product(other);
  std::vector<Expr> alternatives;
  for (const Case& a : cases_) {
    std::vector<Expr> partners;
    for (const Case& b : other.cases_) {
      const Expr related = relate(relation, a.value, b.value);
      if (!related.is(Op::False)) partners.push_back(both(b.condition, related));
    }
    if (!partners.empty()) alternatives.push_back(both(a.condition, build::disjunction(std::move(partners))));
  }
  return build::disjunction(std::move(alternatives));
}

Expr Quantity::to_expr() const {
  std::vector<Expr> terms;
  for (const Case& each : cases_) {
    if (!each.value.is_null()) terms.push_back(build::guard(each.value, each.condition));
  }
  return build::sum(std::move(terms), {});
}

}  // namespace symprove::formats
