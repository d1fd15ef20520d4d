#include "theories/induction/problem.hpp"

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/names.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {

Expr close_over(const Signature& signature, const Expr& formula, const Argument& argument) {
  if (!formula.uses_argument()) return formula;
  std::vector<Expr> taken{formula};
  for (std::size_t i = 0; i < argument.source.size(); ++i) {
    const std::string stem =
        argument.names.empty() ? position_stem(signature, argument.source, i) : argument.names[i];
    taken.push_back(build::variable(fresh_name(stem, taken), argument.source[i]));
  }
  const std::vector<Expr> variables(taken.begin() + 1, taken.end());
  Expr closed = symprove::apply(formula, variables);
  const std::vector<Expr> read = free_variables(closed);
  for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable) {
    if (std::ranges::count(read, *variable) == 0) continue;
    closed = build::forall(*variable, signature.all(variable->target()), closed);
  }
  return closed;
}

}  // namespace symprove
