// Builders of well-typed expressions. They flatten associative operators and drop a trivial wrapper, such
// as a tuple of one; all other simplification is left to the calculus and the rules. A type mismatch is a
// fault of the caller and throws std::logic_error.
#pragma once

#include <string>
#include <vector>

#include "theories/functions/expr.hpp"

namespace symprove::build {

Expr number(Integer value);
Expr null(Domain target);
Expr parameter(SizeId id);
Expr colors(ClassId color_class, ColorSet members);
Expr position(std::size_t index, ClassId color_class);
Expr variable(std::string name, ClassId color_class);
Expr place(PlaceId id, std::string name, Domain domain);
Expr symbol(std::string name, Domain domain);
Expr pattern(std::string name, Domain target);
/// `<$1, ..., $k>`
Expr identity(const Domain& domain);

/// With no component, the number 1.
Expr tuple(std::vector<Expr> components);
/// With no term, the null term over `target`.
Expr sum(std::vector<Expr> terms, const Domain& target);
Expr plus(const Expr& a, const Expr& b);
Expr minus(const Expr& a, const Expr& b);
Expr negative(const Expr& term);
Expr scale(const Expr& factor, const Expr& term);
Expr meet(std::vector<Expr> terms);
Expr monus(const Expr& a, const Expr& b);
Expr support(const Expr& term);
Expr size(const Expr& term);
Expr count(const Expr& bag, const Expr& pattern);
Expr shift(const Expr& term, std::int64_t steps);
Expr guard(const Expr& term, const Expr& condition);
/// The same, but a null term stays plainly null.
Expr guard_unless_null(const Expr& term, const Expr& condition);
Expr filter(const Expr& term, const Expr& condition);
Expr compose(const Expr& outer, const Expr& inner);
/// `source` is the source of `term`, and so the target of the result.
Expr transpose(const Expr& term, Domain source);

Expr truth(bool value);
Expr equal(const Expr& a, const Expr& b);
Expr unequal(const Expr& a, const Expr& b);
Expr less_equal(const Expr& a, const Expr& b);
Expr less(const Expr& a, const Expr& b);
Expr before(const Expr& a, const Expr& b);
Expr negation(const Expr& formula);
Expr conjunction(std::vector<Expr> formulas);
Expr disjunction(std::vector<Expr> formulas);
Expr implies(const Expr& premise, const Expr& conclusion);
Expr forall(const Expr& variable, const Expr& range, const Expr& body);
Expr exists(const Expr& variable, const Expr& range, const Expr& body);

/// The operator of `like` on other operands.
Expr with_operands(const Expr& like, std::vector<Expr> operands);

}  // namespace symprove::build
