// What one statement came to: a claim's verdict with its evidence, or the answer to a query.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "theories/flows/flow.hpp"
#include "theories/induction/theorem.hpp"

namespace symprove {

enum class Verdict : std::uint8_t { Proved, Conditional, Assumed, Refuted, NotInductive, Unknown };

/// `not-inductive`
std::string_view to_text(Verdict verdict);

/// What `simplify`, `disjoint`, `size` or `functions` gives.
struct Answer {
  /// A term, with its weight in a disjoint form or its guard in a size by cases.
  struct Line {
    Expr term;
    std::optional<Expr> weight;
    std::optional<Expr> guard;
  };

  Domain source;
  std::optional<Expr> whole;  ///< Everything as one term; a list of functions has none.
  std::vector<Line> lines;
  std::vector<std::string> axioms;
};

struct Result {
  std::string kind;  ///< The statement's keyword.
  std::string name;  ///< Empty for a query.
  Location where;
  std::string text;  ///< What follows the name or the keyword, on one line and without comments.
  /// What the evidence refers to. Without a `net` statement it has a signature and no nodes.
  std::shared_ptr<const Net> net;
  Argument argument;         ///< Of a `check`.
  std::optional<Flow> flow;  ///< Of a claim about one.

  /// An axiom that is assumed has neither; a query that could not be answered has an Unknown outcome.
  std::optional<Outcome> outcome;
  std::optional<Answer> answer;

  bool is_query() const { return name.empty(); }
  Verdict verdict() const;
  std::vector<std::string> axioms() const;
  /// The outcome, if it is of that kind; else null.
  template <typename Kind>
  const Kind* as() const {
    return outcome ? std::get_if<Kind>(&*outcome) : nullptr;
  }
};

}  // namespace symprove
