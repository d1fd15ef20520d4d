// The solver back end: proves an obligation at every size. Places, symbols and pattern variables are all
// unknown multisets; only a pattern variable may be negative. Every free function here is safe to call from
// several threads at once. The method is in counting/.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/induction/evidence.hpp"
#include "theories/induction/obligation.hpp"
#include "theories/sizes/solver.hpp"

namespace symprove {

namespace counting {
struct Encoding;
}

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
  std::optional<Sizes> suspect;         ///< If not proved, small sizes at which it may fail.
};

/// Keeps its solver and its encodings from one obligation to the next, so use one on each thread. The
/// signature must outlive it and stay unchanged.
class SmtProver {
 public:
  SmtProver(const Signature& signature, SmtOptions options);
  SmtProver(SmtProver&&) noexcept;
  ~SmtProver();

  /// Throws Interrupted when the deadline passes, and nothing else.
  SmtResult prove(const Obligation& obligation);

 private:
  class Attempt;

  const Signature* signature_;
  SmtOptions options_;
  smt::Solver solver_;
  std::unique_ptr<counting::Encoding> encoding_;
};

/// The same for one obligation.
SmtResult prove_by_smt(const Signature& signature, const Obligation& obligation, const SmtOptions& options);

}  // namespace symprove
