// Walking expressions and replacing their leaves, without capturing variables.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "theories/functions/expr.hpp"

namespace symprove {

/// Whether operand `index` of `expr` sees the same argument as `expr` does.
constexpr bool shares_argument(Op op, std::size_t index) {
  return op != Op::Transpose && !(op == Op::Compose && index == 0) && !(op == Op::Filter && index == 1);
}
inline bool shares_argument(const Expr& expr, std::size_t index) { return shares_argument(expr.op(), index); }
/// Whether the term is one colour by its form: a position, a variable, or a shift of one.
bool is_color_variable(const Expr& term);

/// Calls `visitor` on every node, parents first.
void visit(const Expr& expr, const std::function<void(const Expr&)>& visitor);
/// The distinct nodes with operator `op`, in order of first occurrence.
std::vector<Expr> collect(const Expr& expr, Op op);
std::vector<Expr> free_variables(const Expr& expr);
/// Starts a name that no user can write: the byte occurs in no UTF-8 text.
inline constexpr char private_mark = '\xFF';

/// `stem`, or else `stem` with a number, so that no variable in `taken` has the name.
std::string fresh_name(const std::string& stem, std::span<const Expr> taken);

/// Rebuilds `expr` from the leaves up, passing each rebuilt node through `step`. Ignores binders.
Expr transform(const Expr& expr, const std::function<Expr(const Expr&)>& step);
/// Replaces places, symbols, patterns and free variables, all at once. No value may use the argument.
Expr substitute(const Expr& expr, const std::map<Expr, Expr>& values);
/// A term or formula at the argument `colors`, each of which is one colour.
Expr apply(const Expr& expr, std::span<const Expr> colors);
/// The inverse of apply: free variable i of `variables` becomes position i.
Expr abstract(const Expr& expr, std::span<const Expr> variables);

}  // namespace symprove
