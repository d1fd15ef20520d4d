// A regime is a set of sizes that the finder treats as one case.
//
// It starts as all the sizes that a signature allows. A question that they do not answer alike is answered
// as at one sample, with sizes as large as possible, and the answer is noted as a condition. The sizes that
// break a condition form another regime.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "theories/functions/calculus.hpp"
#include "theories/functions/evaluate.hpp"

namespace symprove::flows {

class Regime {
 public:
  /// Fixes each size that the assumptions leave one value. They must be satisfiable.
  Regime(Signature signature, const Deadline& deadline);
  Regime(const Regime&) = delete;
  Regime& operator=(const Regime&) = delete;

  const Signature& signature() const { return signature_; }
  Calculus& calculus() { return calculus_; }
  const Sizes& sample() const { return world_.sizes(); }

  /// The truth of a closed formula.
  bool decide(const Expr& formula);
  /// Never 0, unless the polynomial is.
  int sign(const Polynomial& polynomial);
  /// The answers so far that some allowed sizes contradict.
  const std::vector<Expr>& conditions() const { return conditions_; }

  /// Whether the polynomial is plainly of one strict sign, by the least value of each size.
  bool never_vanishes(const Polynomial& polynomial) const { return plain_sign(polynomial) != 0; }

 private:
  int plain_sign(Polynomial polynomial) const;

  World world_;
  Signature signature_;
  Calculus calculus_;
  std::map<Expr, bool> answers_;
  std::map<Polynomial, int> signs_;
  std::vector<Expr> conditions_;
};

}  // namespace symprove::flows
