// What stands behind a verdict. These are plain data, which reports lay out.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove {

/// An expression with the argument that it is printed under.
struct Shown {
  Expr expr;
  Argument argument;
};

/// One line of a proof, such as `(ii) a & p2 -> 0  by disjoint_sum`, with the lines that belong under it.
struct ProofLine {
  /// Words and expressions, printed one after another with nothing between them.
  std::vector<std::variant<std::string, Shown>> pieces;
  std::vector<ProofLine> details;
};

/// One line of a proof, without its details.
std::string to_text(const Signature& signature, const ProofLine& line);

/// A solver obligation as a whole SMT-LIB script whose answer is `unsat`.
struct Certificate {
  std::string title;
  std::string smtlib;
};

/// A named concrete value: a quantified colour (a bag of one token), a symbol or a pattern variable.
struct Witness {
  std::string name;
  Domain domain;
  Bag value;
  bool is_color = false;
};

/// A firing sequence that was replayed: markings[i] is before firings[i], and there is one marking more.
struct Run {
  std::vector<Marking> markings;
  std::vector<Firing> firings;
};

/// The claim is false at these sizes.
struct Refutation {
  Sizes sizes;
  std::string reason;  ///< May be empty.
  std::vector<Witness> witnesses;
  std::optional<Run> run;        ///< For an invariant: from an initial marking to one that breaks it.
  std::string node;              ///< For a flow: where it fails,
  std::optional<Shown> residue;  ///< and what is left there.
  /// For a rule: the signature that `sizes` and `witnesses` refer to, with classes for its open types.
  std::optional<Signature> signature;
};

/// A marking that satisfies the invariant, and one firing after which it does not.
struct Counterstep {
  Sizes sizes;
  Run step;
  std::vector<Witness> witnesses;
};

struct Unknown {
  std::string reason;
  std::optional<Expr> goal;  ///< What remained to be shown.
  Location where;            ///< Of the proof step or transition at which the proof stopped.
};

}  // namespace symprove
