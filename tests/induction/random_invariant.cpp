// Operands are drawn in braced lists or separate statements, so that a seed means the same to every compiler.
#include "tests/induction/random_invariant.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"

namespace symprove::testing {

/// A bound variable, perhaps shifted or complemented; else a subclass or the class.
Expr RandomInvariants::colors(ClassId id) {
  const ColorClass& color_class = net_.signature[id];
  std::vector<Expr> usable = variables_;
  std::erase_if(usable, [&](const Expr& variable) { return variable.target()[0] != id; });
  if (usable.empty() || one_in(5)) {
    return one_in(3) ? build::colors(id, ColorSet::single(below(color_class.members->size())))
                     : net_.signature.all(id);
  }
  Expr color = usable[below(usable.size())];
  if (color_class.ordered && one_in(3)) color = build::shift(color, one_in(2) ? 1 : -1);
  return one_in(8) ? build::minus(net_.signature.all(id), color) : color;
}

Expr RandomInvariants::pattern(const Domain& domain) {
  std::vector<Expr> components;
  components.reserve(domain.size());
  for (const ClassId id : domain) components.push_back(colors(id));
  return build::tuple(components);
}

/// A place seen over `domain`, with its positions projected, repeated or swapped.
Expr RandomInvariants::marginal(const Domain& domain) {
  for (int attempt = 0; attempt < 6; ++attempt) {
    const PlaceId place = any_place();
    const Domain& own = net_[place].domain;
    if (own == domain && !one_in(5)) return net_.marking(place);
    std::vector<Expr> positions;
    for (const ClassId id : domain) {
      const std::size_t first = own.empty() ? 0 : below(own.size());
      std::size_t i = 0;
      while (i < own.size() && own[(first + i) % own.size()] != id) ++i;
      if (i == own.size()) break;
      const Expr position = build::position((first + i) % own.size(), id);
      positions.push_back(net_.signature[id].ordered && one_in(4) ? build::shift(position, 1) : position);
    }
    if (positions.size() == domain.size())
      return build::compose(build::tuple(positions), net_.marking(place));
  }
  return pattern(domain);
}

Expr RandomInvariants::bag(const Domain& domain) {
  Expr first = marginal(domain);
  switch (below(12)) {
    case 0:
    case 1:
    case 2: return build::plus(first, bag(domain));
    case 3: return build::meet({first, marginal(domain)});
    case 4: return build::monus(first, one_in(2) ? marginal(domain) : pattern(domain));
    case 5: return build::support(first);
    case 6: return build::minus(first, marginal(domain));
    default: return first;
  }
}

Domain RandomInvariants::some_domain() { return one_in(2) ? Domain{any_class()} : net_[any_place()].domain; }

Expr RandomInvariants::token_count() {
  const PlaceId place = any_place();
  const Domain& domain = net_[place].domain;
  Expr count = one_in(5)                          ? build::size(bag(some_domain()))
               : domain.empty()                   ? net_.marking(place)
               : variables_.empty() && !one_in(4) ? build::size(net_.marking(place))
                                                  : build::count(net_.marking(place), pattern(domain));
  if (one_in(8)) count = build::scale(build::number(2), count);
  return one_in(3) ? build::plus(count, token_count()) : count;
}

/// A constant is often right at small sizes only.
Expr RandomInvariants::bound() {
  if (!one_in(3)) return build::number(static_cast<std::int64_t>(below(4)));
  Polynomial size = net_.signature.size_of(any_class());
  if (one_in(4)) size *= one_in(2) ? Polynomial(2) : net_.signature.size_of(any_class());
  return net_.signature.to_expr(size + (one_in(3) ? static_cast<std::int64_t>(below(3)) - 1 : 0));
}

Expr RandomInvariants::atom() {
  if (one_in(25)) return net_.enabled(TransitionId(below(net_.transitions.size())));
  if (variables_.size() == 2 && variables_[0].target() == variables_[1].target() && one_in(3)) {
    return build::equal(variables_[0], variables_[1]);
  }
  const bool on_numbers = !one_in(3);
  const Domain domain = on_numbers ? Domain{} : some_domain();
  const Expr left = on_numbers ? token_count() : bag(domain);
  const Expr right = on_numbers  ? (one_in(5) ? token_count() : bound())
                     : one_in(4) ? bag(domain)
                     : one_in(4) ? build::null(domain)
                                 : pattern(domain);
  if (one_in(3)) return build::equal(left, right);
  return one_in(4) ? build::less_equal(right, left) : build::less_equal(left, right);
}

Expr RandomInvariants::formula(int depth) {
  const std::size_t choice = depth == 0 ? 0 : below(12);
  if (choice < 5) return atom();
  if (choice < 9 && variables_.size() < 2) {
    const ClassId id = any_class();
    const Expr variable = build::variable(variables_.empty() ? "x" : "y", id);
    variables_.push_back(variable);
    const Expr body = formula(depth - 1);
    variables_.pop_back();
    return (choice == 8 ? build::exists : build::forall)(variable, net_.signature.all(id), body);
  }
  const Expr first = one_in(2) ? build::negation(formula(depth - 1)) : formula(depth - 1);
  return (one_in(4) ? build::conjunction : build::disjunction)({first, formula(depth - 1)});
}

Expr RandomInvariants::next() {
  for (;;) {
    if (Expr candidate = formula(3); candidate.contains(Op::Place) && candidate.weight() < 80)
      return candidate;
  }
}

}  // namespace symprove::testing
