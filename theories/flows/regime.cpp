#include "theories/flows/regime.hpp"

#include <algorithm>

namespace symprove::flows {
namespace {

/// Beyond any size that a guard is likely to name.
constexpr std::int64_t large_size = 1009;
/// Each may need the solver.
constexpr std::size_t most_questions = 200;

Expr size_variable(const Signature& signature, std::size_t index) {
  return signature.to_expr(Polynomial::variable(static_cast<SizeId>(index)));
}

World sample_world(const Signature& signature, const Deadline& deadline) {
  Sizes sizes;
  for (const SizeVariable& variable : signature.sizes) {
    const auto apart = static_cast<std::int64_t>(102 * sizes.size());
    sizes.push_back(variable.fixed.value_or(std::max(variable.minimum, large_size) + apart));
  }
  if (World world(signature, sizes, deadline); world.allowed()) return world;

  Calculus calculus(signature, deadline);
  std::vector<Sizes> found = calculus.smallest_sizes(1);
  std::vector<Expr> wishes;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (signature.sizes[i].fixed) continue;
    wishes.push_back(build::less_equal(build::number(sizes[i] / 16), size_variable(signature, i)));
    if (auto better = calculus.smallest_sizes(1, build::conjunction(wishes)); !better.empty()) {
      found = std::move(better);
    } else {
      wishes.pop_back();
    }
  }
  if (found.empty()) throw Undecided("no sizes meet the assumptions");
  return {signature, found.front(), deadline};
}

Signature with_determined_sizes(Signature signature, const World& sample) {
  Calculus calculus(sample.signature(), sample.deadline());
  for (std::size_t i = 0; i < signature.sizes.size(); ++i) {
    const std::int64_t value = sample.sizes()[i];
    if (signature.sizes[i].fixed || value >= large_size) continue;
    if (calculus.holds(build::equal(size_variable(signature, i), build::number(value))))
      signature.sizes[i].fixed = value;
  }
  return signature;
}

}  // namespace

Regime::Regime(Signature signature, const Deadline& deadline)
    : world_(sample_world(signature, deadline)),
      signature_(with_determined_sizes(std::move(signature), world_)),
      calculus_(signature_, deadline) {}

bool Regime::decide(const Expr& formula) {
  if (formula.is(Op::True) || formula.is(Op::False)) return formula.is(Op::True);
  if (const auto known = answers_.find(formula); known != answers_.end()) return known->second;
  const bool answer = world_.holds(formula);
  if (!signature_.fixed_sizes()) {
    const Expr condition = answer ? formula : build::negation(formula);
    if (answers_.size() >= most_questions)
      throw Undecided("too much depends on the sizes; fix them with --set");
    if (!calculus_.holds(condition)) {
      const Expr simple = calculus_.simplify(condition);
      if (std::ranges::find(conditions_, simple) == conditions_.end()) conditions_.push_back(simple);
    }
  }
  answers_.emplace(formula, answer);
  return answer;
}

int Regime::plain_sign(Polynomial polynomial) const {
  for (const SizeId id : polynomial.variables()) {
    polynomial = polynomial.substitute(id, Polynomial::variable(id) + signature_[id].minimum);
  }
  if (polynomial.is_zero() || !polynomial.terms().back().first.empty()) return 0;
  const int sign = polynomial.terms().back().second.sign();
  const auto agrees = [&](const Polynomial::Term& term) { return term.second.sign() == sign; };
  return std::ranges::all_of(polynomial.terms(), agrees) ? sign : 0;
}

int Regime::sign(const Polynomial& polynomial) {
  if (const auto constant = polynomial.constant()) return constant->sign();
  if (const auto known = signs_.find(polynomial); known != signs_.end()) return known->second;
  if (const int sign = plain_sign(polynomial); sign != 0) return signs_[polynomial] = sign;
  const int sign = polynomial.evaluate(sample()).sign();
  if (sign == 0) throw Undecided("a sign depends on the sizes; fix them with --set");
  decide(build::less(build::number(0), signature_.to_expr(sign * polynomial)));
  return signs_[polynomial] = sign;
}

}  // namespace symprove::flows
