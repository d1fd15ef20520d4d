// Sums and universal quantifiers over colours, reduced as far as linearity goes.
//
// A test [x = p] leaves a sum by the rule  sum f(x) = f(p) - g(p) + sum g(x),  where g is f with the test
// false. So the size of `rest + <a>` is the size of `rest` plus one, and the same holds under a minimum. What
// is left of a sum is a product of marginals: connected monomials with some positions fixed and the others
// summed. A variable ranges over one part of its class, and a small class is simply listed.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "theories/induction/counting/store.hpp"

namespace symprove::counting {

/// A binder's variables, made fresh, and its body in terms of them.
struct Opened {
  std::vector<Var> variables;
  Id body{};
};

class Binders {
 public:
  /// Classes with a fixed size up to `listed_size` are written out colour by colour.
  Binders(Store& store, std::int64_t listed_size) : store_(store), listed_size_(listed_size) {}

  Id sum(const std::vector<Var>& variables, Id quantity);
  Id forall(std::vector<Var> variables, Id formula);
  Opened open(Id binder);
  /// The body at these colours, which means something only where each lies in its variable's range.
  Id instance(Id binder, std::span<const Point> colors);

 private:
  /// A test `variable == value` that occurs in a body.
  struct Tie {
    Id test{};
    Point value;
  };

  Id sum_monomial(std::vector<Var> variables, Id monomial);
  Id sum_by_tie(const std::vector<Var>& variables, Var variable, const Tie& tie, Id monomial);
  Id sum_components(std::vector<Var> variables, Id monomial);
  Id marginal(const std::vector<Var>& variables, Id monomial);
  std::optional<Id> forall_by_ties(const std::vector<Var>& variables, Var variable, Id formula);

  std::vector<Tie> ties(Id id, Var variable);
  Id with_false(Id id, Var variable, std::span<const Tie> tests);
  /// What a variable splits into: constants and fresh variables. Empty if it is not to be split.
  std::vector<Point> pieces(Var variable);
  /// `variables` with `old` replaced by its piece, or dropped if that is a constant.
  std::vector<Var> with_piece(std::vector<Var> variables, Var old, Point piece) const;
  Id close(Kind kind, const std::vector<Var>& variables, Id body);

  Store& store_;
  std::int64_t listed_size_;
};

}  // namespace symprove::counting
