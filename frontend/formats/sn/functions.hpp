// Reads SNexpression's arc functions and guards: `2[filter]<c_1, S - c_2>[guard]`.
//
// The file does not declare the domain of a place, and `S` alone does not tell its class. So the arcs are
// read twice: first to learn each position's class from any arc that shows it, then to build the terms.
#pragma once

#include <optional>
#include <vector>

#include "frontend/formats/scanner.hpp"
#include "theories/functions/signature.hpp"

namespace symprove::formats {

/// What the arcs have shown of a place's domain: nothing yet, or each position's class if it is known.
using PartialDomain = std::optional<std::vector<std::optional<ClassId>>>;

class SnFunctions {
 public:
  /// `subclasses` has the members of `C{1}`, `C{2}`, ... for each class. `source` is the transition's domain.
  SnFunctions(const Signature& signature, const std::vector<std::vector<ColorSet>>& subclasses, Domain source,
              Scanner& scanner);

  /// `[...]`
  Expr guard();
  /// Adds what the function shows to `domain`. Gives nothing while a class is still unknown.
  std::optional<Expr> function(PartialDomain& domain);

 private:
  /// A summand of a component: its weight, and its factors, of which a bare `S` is none.
  struct Summand {
    Integer weight;
    std::vector<Expr> factors;
  };

  std::optional<Expr> term(PartialDomain& domain);
  std::optional<Expr> tuple(PartialDomain& domain);
  std::optional<Expr> component(std::optional<ClassId>& id);
  std::optional<Expr> factor();
  Expr variable();
  Expr subclass(std::string_view name, std::size_t begin);
  Expr disjunction();
  Expr literal();

  const Signature& signature_;
  const std::vector<std::vector<ColorSet>>& subclasses_;
  Domain source_;
  Scanner& scanner_;
  std::size_t depth_ = 0;
};

}  // namespace symprove::formats
