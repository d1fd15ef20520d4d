#include "frontend/formats/pnpro/expressions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontend/formats/readers.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"

namespace symprove::formats {
namespace {

Expr united(const Expr& a, const Expr& b) {
  if (a.is(Op::Colors) && b.is(Op::Colors)) return build::colors(a.target()[0], a.colors() | b.colors());
  return a == b ? a : build::support(build::plus(a.is(Op::Support) ? a[0] : a, b));
}

Expr without(const Expr& a, const Expr& b) {
  if (a.is(Op::Colors) && b.is(Op::Colors)) return build::colors(a.target()[0], a.colors() - b.colors());
  return a.is(Op::Monus) ? build::monus(a[0], build::plus(a[1], b)) : build::monus(a, b);
}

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

Expr PnproExpressions::number() {
  const std::size_t begin = scanner_.offset();
  return as_quantity(arithmetic(true), begin).to_expr();
}

Expr PnproExpressions::whole_term(const Domain& domain, const std::string& origin, bool with_variables) {
  expected_ = domain;
  with_variables_ = with_variables;
  const Value value = bag();
  const Expr term =
      finished(value.index() == 0 ? std::get<Quantity>(value).to_expr() : std::get<Expr>(value));
  if (term.is_null()) return build::null(domain);
  if (term.target() == domain) return term;
  scanner_.fail_at(0, fmt::format("{} is over {}, but must be over {}", origin,
                                  describe(signature_, term.target()), describe(signature_, domain)));
}

Expr PnproExpressions::whole_guard() {
  with_variables_ = true;
  return finished(condition());
}

Expr PnproExpressions::finished(const Expr& expr) const {
  scanner_.expect_end();
  check_nodes(expr.weight(), scanner_.start());
  if (expr.is_deeper_than(2 * kMaxDepth))
    scanner_.fail_at(0, fmt::format("this nests more than {} deep", kMaxDepth));
  return expr;
}

/// Each link of a chain of operators may put its left operand one level deeper.
void PnproExpressions::count_link(std::size_t& links) const {
  if (++links > kMaxDepth)
    scanner_.fail_at(scanner_.offset(), fmt::format("this nests more than {} deep", kMaxDepth));
}

Quantity PnproExpressions::as_quantity(const Value& value, std::size_t begin) const {
  if (const auto* quantity = std::get_if<Quantity>(&value)) return *quantity;
  scanner_.fail_at(begin, "expected a number");
}

Expr PnproExpressions::as_formula(const Value& value, std::size_t begin) const {
  if (const auto* expr = std::get_if<Expr>(&value); expr != nullptr && expr->is_formula()) return *expr;
  scanner_.fail_at(begin, "expected a condition");
}

void PnproExpressions::require_class(const Expr& colors, ClassId id, std::size_t begin) const {
  if (colors.target()[0] == id) return;
  scanner_.fail_at(begin, fmt::format("this is of the class '{}', where '{}' is needed",
                                      signature_[colors.target()[0]].name, signature_[id].name));
}

void PnproExpressions::require_fixed_size(ClassId id, std::string_view what, std::size_t begin) const {
  if (signature_[id].enumerated) return;
  scanner_.fail_at(begin,
                   fmt::format("{} needs a class of fixed size, and '{}' is open", what, signature_[id].name),
                   "give its template a value with --set");
}

PnproExpressions::Value PnproExpressions::bag() {
  const bool was_in_condition = std::exchange(in_condition_, false);
  Value first = product_term();
  if (first.index() == 1) {
    std::vector<Expr> terms{std::get<Expr>(first)};
    const Domain target = terms[0].target();
    for (bool minus = false; (minus = scanner_.accept("-")) || scanner_.accept("+");) {
      const std::size_t begin = scanner_.offset();
      const Value next = product_term();
      if (next.index() == 0 || std::get<Expr>(next).target() != target) {
        scanner_.fail_at(begin, "expected a term over " + describe(signature_, target));
      }
      terms.push_back(minus ? build::negative(std::get<Expr>(next)) : std::get<Expr>(next));
    }
    first = build::sum(std::move(terms), target);
  }
  in_condition_ = was_in_condition;
  return first;
}

PnproExpressions::Value PnproExpressions::product_term() {
  const std::size_t begin = scanner_.offset();
  Expr weight = build::number(1);
  if (!scanner_.at("<") && !scanner_.at("[")) {
    Value value = arithmetic(true);
    if (value.index() == 1 || (!scanner_.at("<") && !scanner_.at("["))) return value;
    weight = as_quantity(value, begin).to_expr();
  }
  Expr guard = build::truth(true);
  if (scanner_.accept("[")) {
    guard = condition();
    scanner_.expect("]");
  }
  Expr term = tuple();
  if (scanner_.accept("[")) {
    const auto outer = std::exchange(filtered_, term.target());
    const Expr filter = condition();
    term = filter.uses_argument() ? build::filter(term, filter) : build::guard(term, filter);
    filtered_ = outer;
    scanner_.expect("]");
  }
  return build::guard(build::scale(weight, term), guard);
}

Expr PnproExpressions::tuple() {
  scanner_.expect("<");
  std::vector<Expr> components;
  do {
    const std::size_t i = components.size();
    check_arity(i + 1, scanner_.start());
    components.push_back(component(i < expected_.size() ? std::optional(expected_[i]) : std::nullopt));
  } while (scanner_.accept(","));
  scanner_.expect(">");
  return build::tuple(std::move(components));
}

Expr PnproExpressions::component(std::optional<ClassId> expected) {
  Expr set = color_set(expected);
  std::size_t links = 0;
  for (bool minus = false; (minus = scanner_.accept("-")) || scanner_.accept("+");) {
    const std::size_t begin = scanner_.offset();
    const Expr next = color_set(set.target()[0]);
    require_class(next, set.target()[0], begin);
    set = minus ? without(set, next) : united(set, next);
    if (!set.is(Op::Colors)) count_link(links);
  }
  return set;
}

Expr PnproExpressions::color_set(std::optional<ClassId> expected) {
  const std::size_t begin = scanner_.offset();
  if (scanner_.accept_word("All")) {
    if (!expected)
      scanner_.fail_at(begin, "nothing here tells the class of 'All'",
                       "does the tuple have too many components?");
    return signature_.all(*expected);
  }
  if (!scanner_.accept_word("Subclass")) return color(expected);
  scanner_.expect("[");
  const Expr member = one_color(expected);
  scanner_.expect("]");
  const ClassId id = member.target()[0];
  std::vector<Expr> cases;
  for (const ColorSet& run : declarations_.runs(id)) {
    cases.push_back(build::guard(build::colors(id, run), build::less_equal(member, build::colors(id, run))));
  }
  return build::sum(std::move(cases), {id});
}

/// A name or `@`, with its shifts.
Expr PnproExpressions::color(std::optional<ClassId> expected) {
  const std::size_t begin = scanner_.offset();
  std::optional<Expr> found;
  if (scanner_.at("@")) {
    found = token_position();
  } else {
    const std::string_view name = scanner_.word("a colour or a variable");
    found = declarations_.colors(name, expected);
    if (!found) declarations_.fail_name(name, scanner_.at_offset(begin));
  }
  if (found->is(Op::Variable)) {
    if (!with_variables_)
      scanner_.fail_at(begin, fmt::format("the variable '{}' has no value here", found->name()));
    variables_.insert(found->name());
  }
  std::int64_t steps = 0;
  for (bool back = false; (back = scanner_.accept("--")) || scanner_.accept("++");) steps += back ? -1 : 1;
  if (steps == 0) return *found;
  if (!signature_.is_one_color(*found)) scanner_.fail_at(begin, "only one colour can be shifted");
  if (!signature_[found->target()[0]].cyclic)
    require_fixed_size(found->target()[0], "a shift across subclasses", begin);
  return shifted(signature_, *found, steps);
}

Expr PnproExpressions::one_color(std::optional<ClassId> expected) {
  const std::size_t begin = scanner_.offset();
  const Expr found = color(expected);
  if (!signature_.is_one_color(found))
    scanner_.fail_at(begin, "expected one colour", "test a subclass with 'in'");
  return found;
}

/// `@`, `@[i]`, `@C` or `@C[i]`.
Expr PnproExpressions::token_position() {
  const std::size_t begin = scanner_.offset();
  scanner_.expect("@");
  if (!filtered_) scanner_.fail_at(begin, "'@' belongs in a filter, which follows its tuple");
  const std::optional<ClassId> of = signature_.find_class(scanner_.peek_word());
  if (of) scanner_.word("a class");
  std::vector<Expr> candidates;
  for (std::size_t i = 0; i < filtered_->size(); ++i) {
    if (!of || (*filtered_)[i] == *of) candidates.push_back(build::position(i, (*filtered_)[i]));
  }
  std::size_t index = 0;
  if (scanner_.accept("[")) {
    index = scanner_.small_number();
    scanner_.expect("]");
  } else if (candidates.size() > 1) {
    scanner_.fail_at(begin, "this could be several positions of the tuple", "write @[0] for the first");
  }
  if (index >= candidates.size())
    scanner_.fail_at(begin, "the tuple has no such position", "positions count from 0");
  return candidates[index];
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
