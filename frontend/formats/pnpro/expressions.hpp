// Reads GreatSPN's expressions: multisets on arcs and places, integers, and guards.
//
// A term is `2 [guard] <x, All - y> [filter]`. Between tuples `+` and `-` are signed; inside a tuple they
// are the union and the difference of sets.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <variant>

#include "frontend/formats/pnpro/declarations.hpp"
#include "frontend/formats/pnpro/quantity.hpp"

namespace symprove::formats {

class PnproExpressions {
 public:
  PnproExpressions(PnproDeclarations& declarations, Scanner& scanner)
      : declarations_(declarations), signature_(declarations.signature()), scanner_(scanner) {}

  /// An integer without variables. More text may follow.
  Expr number();
  /// The whole text as a term over `domain`. `origin` names it in messages.
  Expr whole_term(const Domain& domain, const std::string& origin, bool with_variables);
  Expr whole_guard();
  /// The names of the variables that were read.
  const std::set<std::string>& variables() const { return variables_; }

 private:
  /// An integer, or else a formula or a multiset.
  using Value = std::variant<Quantity, Expr>;

  Value bag();
  Value product_term();
  Expr tuple();
  Expr component(std::optional<ClassId> expected);
  Expr color_set(std::optional<ClassId> expected);
  Expr color(std::optional<ClassId> expected);
  Expr one_color(std::optional<ClassId> expected);
  Expr token_position();

  Expr condition();
  Value equivalence();
  Value connected(std::string_view sign);
  Value negation();
  Value comparison();
  Expr compare_colors(const Expr& left);

  Value arithmetic(bool additive);
  Value primary();
  Value function(std::string_view name, std::size_t begin);

  Quantity as_quantity(const Value& value, std::size_t begin) const;
  Expr as_formula(const Value& value, std::size_t begin) const;
  void require_class(const Expr& colors, ClassId id, std::size_t begin) const;
  void require_fixed_size(ClassId id, std::string_view what, std::size_t begin) const;
  void count_link(std::size_t& links) const;
  Expr finished(const Expr& expr) const;
  /// Runs an operation on quantities, and gives its errors a position.
  template <typename Operation>
  auto located(std::size_t begin, const Operation& operation) const;

  PnproDeclarations& declarations_;
  const Signature& signature_;
  Scanner& scanner_;
  std::set<std::string> variables_;
  bool with_variables_ = false;
  bool in_condition_ = false;       // `<` compares, and does not open a tuple
  Domain expected_;                 // of the tuples being read, if it is known
  std::optional<Domain> filtered_;  // what `@` refers to
};

}  // namespace symprove::formats
