// The calculus of terms and formulas without symbols, exact at every size that the signature allows.
//
// This is the face that the rest of the prover sees: expressions go in and expressions come out. The
// normal form behind it is in normal_form/. Free variables are welcome everywhere; like the positions of the
// argument, each stands for any one colour of its class. Every operation throws Undecided rather than
// guess: at its budget, at the deadline, or on a condition on sizes that the solver cannot settle.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/functions/bag.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/signature.hpp"

namespace symprove {

/// Where a formula fails.
struct Falsifier {
  /// The smallest at which it fails: by their sum, then in the order of the variables.
  Sizes sizes;
  Token argument;  ///< A colour for each position of the source.
  /// The Variable and its colour: the free ones, then those of the outer `forall`s.
  std::vector<std::pair<Expr, Color>> variables;
};

/// One summand of a disjoint form: `weight * term`, where no multiplicity of `term` exceeds one.
struct WeightedTerm {
  Polynomial weight;
  Expr term;
};

/// The size of a function at the arguments and sizes that satisfy `guard`.
struct SizeCase {
  Expr guard;
  Polynomial size;
};

/// Cheap to construct. It remembers results, so use one on each thread, and make a new one after the
/// signature changes. The signature must outlive it.
class Calculus {
 public:
  explicit Calculus(const Signature& signature, Deadline deadline = {});
  Calculus(Calculus&&) noexcept;
  ~Calculus();

  const Signature& signature() const;

  /// A short equal term without `.`, `'`, `&`, `\` or `supp`; the null term if it is null. For a formula,
  /// an equivalent one without quantifiers, and `true` or `false` if it is always that.
  Expr simplify(const Expr& expr);
  bool is_null(const Expr& term);
  bool is_nonnegative(const Expr& term);
  /// Whether the formula holds at all sizes, arguments and colours of its free variables.
  bool holds(const Expr& formula);
  /// Nothing if the formula holds, else where it fails, with a colour for each position of `source`.
  std::optional<Falsifier> refute(const Expr& formula, const Domain& source = {});

  /// Whether any sizes satisfy the signature's assumptions.
  bool is_consistent();
  /// The first `count` allowed sizes that satisfy the closed formula `condition`, smallest first; fewer if
  /// there are no more.
  std::vector<Sizes> smallest_sizes(std::size_t count, const Expr& condition = build::truth(true));
  /// The only allowed sizes, if there is just one choice.
  std::optional<Sizes> determined_sizes();

  /// Terms with no token in common at any argument, whose weighted sum is `term`.
  std::vector<WeightedTerm> disjoint_form(const Expr& term);
  /// Cases with distinct sizes, whose guards are satisfiable, disjoint, and together equal to `where`.
  std::vector<SizeCase> size_cases(const Expr& term, const Expr& where = build::truth(true));
  /// A number as one polynomial, if it is that at every allowed size and argument.
  std::optional<Polynomial> to_polynomial(const Expr& number);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace symprove
