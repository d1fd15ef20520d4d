// The solver back end: proves an obligation at every size, or finds concrete values that break it. Places,
// symbols and pattern variables are all unknown multisets; only a pattern variable may be negative. Every
// function here is safe to call from several threads at once.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/induction/evidence.hpp"
#include "theories/induction/obligation.hpp"

namespace symprove {

struct SmtOptions {
  Deadline deadline;
  bool certificate = false;
  bool quick = false;  ///< Give up early: for callers with many candidates and a small budget.
};

struct SmtResult {
  bool proved = false;                  ///< Otherwise nothing is known.
  std::vector<std::size_t> used_facts;  ///< If proved, the facts that were enough, by index.
  std::string smtlib;                   ///< If proved and asked for, a script whose answer is `unsat`.
  std::string reason;                   ///< If not proved, why.
};

/// Throws Interrupted when the deadline passes, and nothing else.
SmtResult prove_by_smt(const Signature& signature, const Obligation& obligation, const SmtOptions& options);

/// Values at which the facts hold and the goal does not. They were checked by evaluation.
struct Countermodel {
  Sizes sizes;
  /// One for each free variable, place, symbol and pattern variable of the obligation.
  std::map<Expr, Bag> values;

  std::vector<Witness> witnesses() const;
};

/// Tries small sizes first, and as few tokens as it can. Finding nothing proves nothing. Throws Interrupted
/// when the deadline passes.
std::optional<Countermodel> find_countermodel(const Signature& signature, const Obligation& obligation,
                                              const Deadline& deadline);

}  // namespace symprove
