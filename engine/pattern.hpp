// Terms with variables, prepared for matching and for instantiation.
//
// Preparation numbers the variables and fixes the order in which operands are matched: those that leave the
// least choice come first, so that the others find their variables already bound.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/error.hpp"
#include "engine/term.hpp"

namespace symprove::engine {

inline constexpr std::size_t max_pattern_variables = 64;
/// Nodes that hold a variable. This bounds the matcher's recursion; ground subterms may be of any size.
inline constexpr std::size_t max_pattern_nodes = 1000;

/// A set of a pattern's variables, one bit each.
using VariableSet = std::uint64_t;

/// The values of a pattern's variables and sort variables, in the order in which it lists them.
struct Bindings {
  std::vector<Term> terms;
  std::vector<Sort> sorts;
};

class Pattern {
 public:
  enum class Kind : std::uint8_t { Ground, Application, Variable };
  /// What a variable directly under an associative-commutative operator has to try.
  enum class Choice : std::uint8_t {
    Subsets,  ///< Every selection of operands.
    Singles,  ///< Every single operand.
    Any,      ///< One selection, since no other could fare better.
  };
  struct Node {
    Term term{};
    Kind kind = Kind::Ground;
    Choice choice = Choice::Subsets;
    std::uint32_t slot = 0;      ///< A variable's number.
    std::uint32_t repeats = 1;   ///< How often a variable is an operand of its commutative parent.
    std::uint32_t position = 0;  ///< Among the operands of its parent.
    std::optional<std::uint32_t> open_sort;  ///< Its place in `open_sorts`, if it has one.
    VariableSet variables = 0;
    bool determined = true;      ///< Its variables' values fix its instance, whatever the sort variables are.
    bool splits = false;         ///< A variable inside it chooses among operands.
    std::vector<Node> operands;  ///< In the order of matching.
  };

  /// A pattern to match. Throws Error, at `where`, if it is too large.
  Pattern(const Store& store, Term term, const Location& where = {});
  /// A pattern to instantiate with the bindings of `scope`. Throws Error if those do not suffice.
  Pattern(const Store& store, Term term, const Pattern& scope, const Location& where);

  /// Gives up the matches that succeed only if another does, given that nothing but the values of `observed`
  /// can make a match unwelcome. The rest of the subject's operands must be allowed to stay unmatched.
  void prune_choices(const Store& store, VariableSet observed);

  Term term() const { return root_.term; }
  const Node& root() const { return root_; }
  const std::vector<Term>& variables() const { return variables_; }
  const std::vector<Sort>& sort_variables() const { return sort_variables_; }
  /// The sorts of variables, and stated sorts, that hold sort variables.
  const std::vector<Sort>& open_sorts() const { return open_sorts_; }

  Term instantiate(Store& store, const Bindings& bindings) const;
  /// The instance of a determined node, if the store already holds it. If not, no subject can contain it.
  static std::optional<Term> find_instance(Store& store, const Node& node, const Bindings& bindings);

 private:
  Node prepare(const Store& store, Term term, const Location& where);
  std::uint32_t number(Term variable, const Location& where);
  void note_sort(const Store& store, Node& node);
  Term instantiate(Store& store, const Node& node, const Bindings& bindings) const;
  Sort instantiate(Sorts& sorts, Sort sort, const Bindings& bindings) const;

  std::vector<Term> variables_;
  std::vector<Sort> sort_variables_;
  std::vector<Sort> open_sorts_;
  std::size_t size_ = 0;
  Node root_;
};

}  // namespace symprove::engine
