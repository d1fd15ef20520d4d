// GreatSPN's conditions and integers, which share one grammar. expressions.cpp has the multisets.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontend/formats/pnpro/expressions.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {
namespace {

/// Takes the comparison sign that comes next, if one does.
std::string_view accept_relation(Scanner& scanner) {
  if (scanner.at("<->")) return {};
  for (const std::string_view sign : {"==", "!=", "<=", ">=", "<", ">"}) {
    if (scanner.accept(sign)) return sign;
  }
  return scanner.accept("=") ? "==" : "";
}

}  // namespace

template <typename Operation>
auto PnproExpressions::located(std::size_t begin, const Operation& operation) const {
  try {
    return operation();
  } catch (const Error& fault) {
    scanner_.fail_at(begin, fault.what(), fault.hint());
  }
}

Expr PnproExpressions::condition() {
  const Nesting nesting(declarations_.depth(), scanner_.start());
  const std::size_t begin = scanner_.offset();
  const bool was_in_condition = std::exchange(in_condition_, true);
  const Expr formula = as_formula(equivalence(), begin);
  in_condition_ = was_in_condition;
  return formula;
}

PnproExpressions::Value PnproExpressions::equivalence() {
  const std::size_t begin = scanner_.offset();
  Value left = connected("->");
  for (std::size_t links = 0; scanner_.accept("<->"); count_link(links)) {
    const std::size_t right_begin = scanner_.offset();
    const Expr a = as_formula(left, begin);
    const Expr b = as_formula(connected("->"), right_begin);
    left = build::conjunction({build::implies(a, b), build::implies(b, a)});
    check_nodes(std::get<Expr>(left).weight(), scanner_.start());
  }
  return left;
}

/// A chain of `->`, `||` or `&&`. As in GreatSPN, implications group to the left.
PnproExpressions::Value PnproExpressions::connected(std::string_view sign) {
  const auto operand = [&] { return sign == "&&" ? negation() : connected(sign == "->" ? "||" : "&&"); };
  std::size_t begin = scanner_.offset();
  Value first = operand();
  if (!scanner_.at(sign)) return first;
  std::vector<Expr> formulas{as_formula(first, begin)};
  for (std::size_t links = 0; scanner_.accept(sign);) {
    begin = scanner_.offset();
    formulas.push_back(as_formula(operand(), begin));
    if (sign != "->") continue;
    formulas = {build::implies(formulas[0], formulas[1])};
    count_link(links);
  }
  return sign == "&&" ? build::conjunction(std::move(formulas)) : build::disjunction(std::move(formulas));
}

PnproExpressions::Value PnproExpressions::negation() {
  if (!scanner_.accept("!")) return comparison();
  const Nesting nesting(declarations_.depth(), scanner_.start());
  const std::size_t begin = scanner_.offset();
  return build::negation(as_formula(negation(), begin));
}

PnproExpressions::Value PnproExpressions::comparison() {
  const std::size_t begin = scanner_.offset();
  if (scanner_.at("@") || declarations_.colors(scanner_.peek_word(), {}))
    return compare_colors(one_color({}));
  Value left = arithmetic(true);
  const std::string_view relation = left.index() == 0 ? accept_relation(scanner_) : "";
  if (relation.empty()) return left;
  const std::size_t right_begin = scanner_.offset();
  const Quantity right = as_quantity(arithmetic(true), right_begin);
  return located(begin, [&] { return std::get<Quantity>(left).compare(relation, right); });
}

Expr PnproExpressions::compare_colors(const Expr& left) {
  const ClassId id = left.target()[0];
  const bool outside = scanner_.accept("!in");
  const std::string_view relation = outside || scanner_.accept_word("in") ? "in" : accept_relation(scanner_);
  if (relation.empty()) scanner_.fail_expecting("a comparison, 'in' or '!in'");
  const std::size_t begin = scanner_.offset();
  const Expr right = relation == "in" ? color_set(id) : one_color(id);
  require_class(right, id, begin);
  if (relation == "in")
    return outside ? build::negation(build::less_equal(left, right)) : build::less_equal(left, right);
  if (relation == "==" || relation == "!=")
    return relation == "==" ? build::equal(left, right) : build::unequal(left, right);
  require_fixed_size(id, "comparing colours by their order", begin);
  const Expr strict =
      relation == "<" || relation == ">=" ? build::before(left, right) : build::before(right, left);
  return relation.ends_with('=') ? build::negation(strict) : strict;
}

PnproExpressions::Value PnproExpressions::arithmetic(bool additive) {
  const auto operand = [&] { return additive ? arithmetic(false) : primary(); };
  Value left = operand();
  for (std::size_t links = 0; left.index() == 0 && !scanner_.at("->"); count_link(links)) {
    const std::size_t begin = scanner_.offset();
    const std::string_view sign = scanner_.rest().substr(0, 1);
    if (additive ? sign != "+" && sign != "-" : sign != "*" && sign != "/") break;
    scanner_.expect(sign);
    const std::size_t right_begin = scanner_.offset();
    const Quantity right = as_quantity(operand(), right_begin);
    left = located(begin, [&] { return std::get<Quantity>(left).apply(sign, right); });
  }
  return left;
}

PnproExpressions::Value PnproExpressions::primary() {
  const Nesting nesting(declarations_.depth(), scanner_.start());
  const std::size_t begin = scanner_.offset();
  if (scanner_.at_digit()) return Quantity(build::number(scanner_.number()));
  if (scanner_.accept("-")) {
    const Quantity operand = as_quantity(primary(), begin + 1);
    return located(begin, [&] { return Quantity(build::number(-1)).apply("*", operand); });
  }
  if (scanner_.accept("#")) {
    scanner_.fail_at(
        begin,
        fmt::format("the marking-dependent term '#{}' is outside this formalism", scanner_.peek_word()),
        "test a place with an input and an output arc, or with an inhibitor arc");
  }
  if (scanner_.accept("(")) {
    Value inner = in_condition_ ? equivalence() : bag();
    scanner_.expect(")");
    return inner;
  }
  const std::string_view name =
      scanner_.word(in_condition_ ? "a condition or a number" : "a tuple or a number");
  if (const auto value = declarations_.value(name, scanner_.start())) {
    return value->is_number() ? Value(Quantity(*value)) : Value(*value);
  }
  if (in_condition_ && (name == "True" || name == "true" || name == "False" || name == "false")) {
    return build::truth(name == "True" || name == "true");
  }
  if (declarations_.colors(name, {})) {
    scanner_.fail_at(begin, fmt::format("'{}' is not a number", name),
                     fmt::format("a token is written <{}>", name));
  }
  if (!scanner_.accept("[")) declarations_.fail_name(name, scanner_.at_offset(begin));
  Value result = function(name, begin);
  scanner_.expect("]");
  return result;
}

PnproExpressions::Value PnproExpressions::function(std::string_view name, std::size_t begin) {
  const auto argument = [&](bool after_comma) {
    if (after_comma) scanner_.expect(",");
    const std::size_t from = scanner_.offset();
    return as_quantity(arithmetic(true), from);
  };
  if (name == "CN") {
    const Expr of = one_color({});
    require_fixed_size(of.target()[0], "CN, the position of a colour,", begin);
    return located(begin, [&] { return Quantity::position_of(signature_, of); });
  }
  if (name == "Card") {
    const Domain outer = std::exchange(expected_, {});
    const Value counted = bag();
    expected_ = outer;
    if (counted.index() == 0) scanner_.fail_at(begin, "Card takes a multiset");
    return Quantity(build::size(std::get<Expr>(counted)));
  }
  if (name == "If") {
    const Expr test = condition();
    const Quantity then = argument(true);
    const Quantity otherwise = argument(true);
    return located(begin, [&] { return Quantity::choice(test, then, otherwise); });
  }
  if (name == "Abs") {
    const Quantity value = argument(false);
    return located(begin, [&] { return value.apply("Max", Quantity(build::number(-1)).apply("*", value)); });
  }
  if (name != "Mod" && name != "Min" && name != "Max" && name != "Pow" && name != "Binomial") {
    scanner_.fail_at(begin, fmt::format("the function '{}' is not supported", name),
                     "the supported ones are Abs, Binomial, Card, CN, If, Max, Min, Mod and Pow");
  }
  const Quantity first = argument(false);
  const Quantity second = argument(true);
  return located(begin, [&] { return first.apply(name, second); });
}

}  // namespace symprove::formats
