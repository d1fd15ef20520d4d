// What the engine asks of its client about the meaning of terms.
//
// The default answers make the empty theory. Within one rule context a theory must not change its answers,
// because normal forms are remembered; call Rewriter::forget when it learns something.
#pragma once

#include "engine/term.hpp"

namespace symprove::engine {

class Rewriter;

class Theory {
 public:
  virtual ~Theory() = default;

  /// Whether an instance of a rule's condition is known to be true. It may call `rewriter.normalize`: the
  /// rules used there count as used by the step that the condition allows.
  virtual bool holds(Term /*condition*/, Rewriter& /*rewriter*/) { return false; }
  /// Whether a variable with this restriction may stand for `term`.
  virtual bool admits(Restriction /*restriction*/, Term /*term*/) { return false; }
  /// The normaliser: an equal term of the same sort, or `term` itself. It is asked once the operands are in
  /// normal form and before any rule is tried. What it returns is normalised in turn.
  virtual Term simplify(Term term) { return term; }
  /// Whether `term` is left to `simplify` alone: normalising neither enters it nor tries a rule at its root.
  virtual bool is_atomic(Term /*term*/) { return false; }
};

}  // namespace symprove::engine
