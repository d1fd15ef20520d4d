// Operands are drawn one statement at a time, since the order in which arguments are evaluated is
// unspecified.
#include "tests/support/random_term.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::testing {
namespace {

/// Every expression that is `expr` with one node replaced by an operand or by a constant.
std::vector<Expr> reductions(const Expr& expr) {
  std::vector<Expr> found;
  if (expr.operands().empty()) return found;
  if (expr.is_formula()) {
    found = {build::truth(true), build::truth(false)};
  } else {
    found = {build::null(expr.target())};
  }
  const bool binds = expr.is(Op::Forall) || expr.is(Op::Exists);
  const std::vector<Expr> operands(expr.operands().begin(), expr.operands().end());
  for (std::size_t i = binds ? 2 : 0; i < operands.size() && !expr.is(Op::Before); ++i) {
    const Expr& operand = operands[i];
    const bool same_type = operand.is_formula() == expr.is_formula() && operand.target() == expr.target();
    if (same_type && !binds && (shares_argument(expr, i) || !operand.uses_argument()))
      found.push_back(operand);
    for (const Expr& smaller : reductions(operand)) {
      std::vector<Expr> changed = operands;
      changed[i] = smaller;
      found.push_back(build::with_operands(expr, std::move(changed)));
    }
  }
  return found;
}

}  // namespace

RandomTerms::RandomTerms(std::uint64_t seed) : random_(seed) {
  add_class("C");
  if (below(3) == 0) add_class("D");
  if (below(6) == 0) signature_.add_parameter("k");
  if (below(3) == 0) add_assumption();
}

void RandomTerms::add_class(const std::string& name) {
  const auto open = [&](const std::string& member) {
    return Member{member, signature_.add_size({.name = member})};
  };
  const int kind = below(10);
  if (kind < 5) {
    signature_.add_open_class(name, kind >= 2);
    if (below(4) == 0) signature_.sizes.back().fixed = 1 + below(5);
  } else if (kind < 7) {
    signature_.add_class(name, {open(name + "a"), open(name + "b")}, below(3) == 0);
    if (below(4) == 0) signature_.sizes.back().fixed = 1 + below(2);
  } else if (kind == 7) {
    signature_.add_class(name, {{name + "first"}, open(name + "rest")}, below(3) == 0);
  } else {
    std::vector<Member> members;
    for (int i = below(5); i >= 0; --i) members.push_back({name + "_" + std::to_string(members.size())});
    signature_.add_class(name, std::move(members), kind == 9);
  }
}

void RandomTerms::add_assumption() {
  std::vector<Expr> open;
  for (std::size_t i = 0; i < signature_.sizes.size(); ++i) {
    if (!signature_.sizes[i].fixed) open.push_back(signature_.to_expr(Polynomial::variable(SizeId(i))));
  }
  if (open.empty()) return;
  const Expr size = one_of(open);
  const Expr other = one_of(open);
  const Expr bound = build::number(2 + below(2));
  signature_.assumptions.push_back(one_of<Expr>(
      {build::less_equal(bound, size), build::less_equal(size, bound), build::unequal(size, bound),
       build::less_equal(size, other), build::less(other, build::scale(bound, size))}));
}

Domain RandomTerms::domain(int longest) {
  Domain result(static_cast<std::size_t>(below(5) == 0 ? 0 : 1 + below(longest)));
  for (ClassId& id : result) id = any_class();
  return result;
}

Expr RandomTerms::colors(ClassId id) {
  const std::size_t count = signature_[id].members->size();
  if (below(2) == 0) return signature_.all(id);
  const std::size_t first = random_() % count;
  return build::colors(id,
                       ColorSet::single(first) | ColorSet::single(below(3) == 0 ? random_() % count : first));
}

Expr RandomTerms::shifted(const Expr& term) {
  if (!signature_[term.target().front()].ordered) return term;
  return build::shift(term, one_of<int>({0, 0, 0, 0, 1, 1, 1, -1, -1, 2, -2, 3}));
}

Expr RandomTerms::color(const Domain& source, ClassId id) {
  std::vector<Expr> options;
  for (std::size_t i = 0; i < source.size(); ++i) {
    if (source[i] == id) options.push_back(build::position(i, id));
  }
  std::ranges::copy_if(variables_, std::back_inserter(options),
                       [&](const Expr& v) { return v.target()[0] == id; });
  return options.empty() ? colors(id) : shifted(one_of(options));
}

Expr RandomTerms::coefficient() {
  if (below(2) == 0) return build::number(one_of<int>({-2, -1, 2, 2, 3}));
  const bool has_parameter = !signature_.sizes.empty() && signature_.sizes.back().is_parameter;
  const Expr size = has_parameter && below(2) == 0 ? build::parameter(SizeId(signature_.sizes.size() - 1))
                                                   : build::size(colors(any_class()));
  return below(2) == 0 ? size : build::minus(size, build::number(1 + below(3)));
}

Expr RandomTerms::component(const Domain& source, ClassId id) {
  const Expr set = shifted(colors(id));
  const Expr one = color(source, id);
  return one_of<Expr>({one, one, one, set, set, build::minus(set, one), build::minus(signature_.all(id), one),
                       build::plus(one, color(source, id))});
}

Expr RandomTerms::tuple(const Domain& source, const Domain& target, int depth) {
  if (target.empty()) return number(source, depth);
  std::vector<Expr> components;
  for (const ClassId id : target) {
    components.push_back(depth > 0 && below(3) == 0 ? shifted(term(source, {id}, depth - 1))
                                                    : component(source, id));
  }
  return build::tuple(std::move(components));
}

Expr RandomTerms::number(const Domain& source, int depth) {
  if (depth == 0) return coefficient();
  const Domain counted = domain(3);
  const Expr bag = term(source, counted, depth - 1);
  return below(5) == 0 ? build::count(bag, tuple(source, counted, 0)) : build::size(bag);
}

Expr RandomTerms::term(const Domain& source, const Domain& target, int depth) {
  const int choice = depth == 0 ? 0 : below(14);
  if (choice == 0) return tuple(source, target, depth);
  if (choice == 1) return build::transpose(term(target, source, depth - 1), target);
  if (choice <= 4) {
    const Domain middle = domain(depth == 1 ? 3 : 2);
    const Expr inner = term(source, middle, depth - 1);
    return build::compose(term(middle, target, below(depth)), inner);
  }
  const Expr first = term(source, target, depth - 1);
  switch (choice) {
    case 5: return build::plus(first, term(source, target, below(depth)));
    case 6: return build::minus(first, term(source, target, below(depth)));
    case 7: return build::meet({first, term(source, target, below(depth))});
    case 8: return build::monus(first, term(source, target, below(depth)));
    case 9: return build::support(first);
    case 10: return build::scale(number(source, below(depth)), first);
    case 11: return build::guard(first, formula(source, below(depth)));
    default: {
      const std::vector<Expr> hidden = std::exchange(variables_, {});
      const Expr condition = formula(target, below(depth + 1) / 2);
      variables_ = hidden;
      return build::filter(first, condition);
    }
  }
}

Expr RandomTerms::atom(const Domain& source) {
  const ClassId id = source.empty() ? any_class() : one_of(source);
  const Expr a = color(source, id);
  const Expr b = color(source, id);
  const int choice = is_color_variable(a) ? below(8) : 0;
  if (choice == 0) {
    const Expr left = coefficient();
    return (below(2) == 0 ? build::less : build::equal)(left, coefficient());
  }
  if (choice == 1 && signature_[id].enumerated) {
    return build::before(
        a, below(2) == 0 ? b : build::colors(id, ColorSet::single(colors(id).colors().first())));
  }
  const Expr test = choice <= 2 ? build::less_equal(a, colors(id)) : build::equal(a, b);
  return below(2) == 0 ? test : build::negation(test);
}

Expr RandomTerms::quantified(const Domain& source, int depth) {
  const ClassId id = any_class();
  const Expr variable = build::variable(std::string(1, static_cast<char>('x' + variables_.size() % 3)), id);
  const Expr range = colors(id);
  const std::vector<Expr> outside = variables_;
  std::erase_if(variables_, [&](const Expr& other) { return other.name() == variable.name(); });
  variables_.push_back(variable);
  const Expr body = formula(source, depth - 1);
  variables_ = outside;
  return (below(2) == 0 ? build::forall : build::exists)(variable, range, body);
}

Expr RandomTerms::formula(const Domain& source, int depth) {
  if (depth == 0) return atom(source);
  const int choice = below(10);
  if (choice < 2) return quantified(source, depth);
  if (choice < 4) {
    const Domain target = domain(2);
    const Expr left = term(source, target, depth - 1);
    return (choice == 2 ? build::equal : build::less_equal)(left, term(source, target, below(depth)));
  }
  const Expr first = formula(source, depth - 1);
  if (choice == 4) return build::negation(first);
  return (choice < 8 ? build::conjunction : build::disjunction)({first, formula(source, below(depth))});
}

Expr shrink(Expr expr, const std::function<bool(const Expr&)>& fails) {
  for (;;) {
    const std::vector<Expr> smaller = reductions(expr);
    const auto found = std::ranges::find_if(smaller, fails);
    if (found == smaller.end()) return expr;
    expr = *found;
  }
}

}  // namespace symprove::testing
