// The walk behind elaborate.hpp. Types flow up from the leaves; a hint flows down to the few operands that
// cannot be typed alone, `All` and `0`, which are therefore visited after their siblings.
#pragma once

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "frontend/syntax/elaborate.hpp"

namespace symprove {

struct Scope {
  Domain source;
  std::vector<std::pair<std::string, Expr>> variables;  ///< The innermost last.
  /// The same transition variables as Variables, for operands whose argument is not the binding.
  std::map<Expr, Expr> indirect;
  std::vector<std::string> hidden;  ///< Variables that a filter or a transposition keeps out of sight.

  /// For an operand that has an argument of its own, and sees the variables or does not.
  Scope showing(Domain inner) const;
  Scope hiding(Domain inner) const;
  const Expr* variable(std::string_view name) const;
};

struct Hint {
  std::optional<Domain> target;
  bool is_prefix = false;  ///< Within a tuple, the term takes only as many of these classes as it needs.
};

/// How much of its type a term takes from its context.
enum class Flexibility : std::uint8_t {
  Typed,      ///< None.
  NeedsHint,  ///< The class of an `All` in it.
  Zero,       ///< All: it is just `0`.
};

class Elaborator {
 public:
  explicit Elaborator(const Vocabulary& vocabulary)
      : vocabulary_(vocabulary), signature_(*vocabulary.signature) {}

  Expr expression(const Syntax& syntax, const Scope& scope, const Hint& hint = {});
  Expr term(const Syntax& syntax, const Scope& scope, const Hint& hint = {});
  Expr formula(const Syntax& syntax, const Scope& scope);
  std::optional<Domain> stated_source(const Syntax& syntax, const Scope& scope);
  Flexibility flexibility(const Syntax& syntax, const Scope& scope);
  /// Throws Error unless the term has that target.
  void require_target(const Syntax& syntax, const Expr& term, const Domain& target) const;

 private:
  class Descent;

  // elaborate_terms.cpp
  Expr dispatch(const Syntax& syntax, const Scope& scope, const Hint& hint);
  /// Operands that must have one target.
  std::vector<Expr> alike(std::span<const Syntax> operands, const Scope& scope, Hint hint);
  Expr everything(const Syntax& syntax, const Hint& hint) const;
  Expr tuple(std::span<const Syntax> components, const Scope& scope, const Hint& hint);
  Expr product(const Syntax& syntax, const Scope& scope, const Hint& hint);
  Expr shift(const Syntax& syntax, const Scope& scope, const Hint& hint);
  Expr composition(const Syntax& syntax, const Scope& scope, const Hint& hint);
  Expr transposition(const Syntax& syntax, const Scope& scope, const Hint& hint);
  const Function* transposed_operand(const Syntax& operand, const Scope& scope);
  Expr at(const Syntax& syntax, const Scope& scope, const Hint& hint);
  void require_source(const Syntax& syntax, const Domain& source, const Scope& scope) const;

  // elaborate_formulas.cpp
  Expr comparison(const Syntax& syntax, const Scope& scope);
  Expr strictly_less(const Syntax& syntax, const Expr& a, const Expr& b) const;
  Expr connective(const Syntax& syntax, const Scope& scope);
  Expr quantifier(const Syntax& syntax, const Scope& scope);
  std::string unused_name(const std::string& written, const Expr& range, const Scope& scope) const;

  // elaborate_names.cpp
  Expr name(const Syntax& syntax, const Scope& scope, const Hint& hint);
  Expr qualified_name(const Syntax& syntax) const;
  Expr position(const Syntax& syntax, const Scope& scope) const;
  Expr color_range(const Syntax& syntax, const Scope& scope);
  Expr call(const Syntax& syntax, const Scope& scope);
  Expr count(const Syntax& bag, std::span<const Syntax> arguments, const Scope& scope);
  std::vector<Expr> declared(const std::string& name) const;
  const Definition* definition(const std::string& name, const Scope& scope) const;
  const Function* function(const Syntax& call, const Scope& scope);
  [[noreturn]] void unknown_name(const Syntax& syntax, const Scope& scope) const;

  const Vocabulary& vocabulary_;
  const Signature& signature_;
  std::map<const Syntax*, std::optional<Function>> functions_;  // calls and transposed operands, typed once
  std::vector<const Definition*> expanding_;                    // a definition does not see itself
  std::size_t depth_ = 0;
  std::size_t steps_ = 0;
};

/// One level of the walk. Definitions that use one another can go deeper and longer than any one text.
class Elaborator::Descent {
 public:
  Descent(Elaborator& elaborator, const Syntax& syntax, const Definition* expanded = nullptr);
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent();

 private:
  Elaborator& elaborator_;
  bool expands_;
};

}  // namespace symprove
