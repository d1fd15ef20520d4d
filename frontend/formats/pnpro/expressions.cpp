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

}  // namespace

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
  if (expr.is_deeper_than(2 * max_depth))
    scanner_.fail_at(0, fmt::format("this nests more than {} deep", max_depth));
  return expr;
}

/// Each link of a chain of operators may put its left operand one level deeper.
void PnproExpressions::count_link(std::size_t& links) const {
  if (++links > max_depth)
    scanner_.fail_at(scanner_.offset(), fmt::format("this nests more than {} deep", max_depth));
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

}  // namespace symprove::formats
