// Typed terms, each stored once.
//
// A term is an index into a store. The store keeps terms in canonical form, with associative operators
// flattened and the operands of commutative ones sorted, so two terms are equal modulo those laws exactly
// when their indices are. Nothing is freed before the store is. A store serves one proof on one thread.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/sort.hpp"

namespace symprove::engine {

/// Terms compare by age, which is the order in which a commutative operator keeps its operands.
enum class Term : std::uint32_t {};
/// A declared operator. Every pattern variable has the head `Variable`.
enum class Head : std::uint32_t { Variable };
/// A number that belongs to a term's identity and means something only to the client.
using Payload = std::uint64_t;
/// A predicate on terms that the theory decides, such as "is a numeral". The client numbers them from 1.
enum class Restriction : std::uint32_t { None };

enum class Laws : std::uint8_t {
  Free,
  Commutative,             ///< Two operands.
  Associative,             ///< Two or more operands.
  AssociativeCommutative,  ///< Two or more operands, all of one sort.
};

inline bool is_associative(Laws laws) { return laws >= Laws::Associative; }
inline bool is_commutative(Laws laws) {
  return laws == Laws::Commutative || laws == Laws::AssociativeCommutative;
}

/// The sort of an application from the sorts of its operands, or nothing if they do not fit. In a rule the
/// sorts may hold variables, which it should treat like any other letter.
using SortFunction = std::function<std::optional<Sort>(Sorts&, std::span<const Sort>)>;

/// For operands of one sort, that sort.
std::optional<Sort> common_sort(Sorts& sorts, std::span<const Sort> operands);

struct Operator {
  std::string name;
  Laws laws = Laws::Free;
  /// If empty, each term states its own sort, as constants do. An associative operator needs one.
  SortFunction signature;
  /// Bit i is set if rewriting must not enter operand i.
  std::uint32_t frozen = 0;

  bool freezes(std::size_t operand) const { return operand < 32 && (frozen >> operand & 1U) != 0; }
};

struct Variable {
  std::string name;
  Sort sort = Sort::Empty;
  Restriction restriction = Restriction::None;
  /// Directly under an associative operator it takes one operand, never several.
  bool single = false;
};

class Store {
 public:
  Store();
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  Sorts& sorts() { return sorts_; }
  const Sorts& sorts() const { return sorts_; }
  Head declare(Operator declaration);
  const Operator& operator[](Head head) const { return operators_[static_cast<std::size_t>(head)]; }

  /// Applies an operator that has a signature, and throws Error if the operands do not fit it. An
  /// associative operator on one operand gives that operand.
  Term apply(Head head, std::span<const Term> operands, Payload payload = 0);
  Term apply(Head head, std::initializer_list<Term> operands, Payload payload = 0) {
    return apply(head, std::span(operands.begin(), operands.size()), payload);
  }
  /// Applies an operator that has no signature.
  Term apply_as(Sort sort, Head head, std::span<const Term> operands, Payload payload = 0);
  Term constant(Head head, Sort sort, Payload payload = 0) { return apply_as(sort, head, {}, payload); }
  /// Equal descriptions give the same term.
  Term variable(const Variable& description);
  /// The operator, payload and stated sort of `like`, on other operands.
  Term with_operands(Term like, std::span<const Term> operands);
  /// What `with_operands` would give, if the store already holds it.
  std::optional<Term> find(Term like, std::span<const Term> operands);

  Head head(Term term) const { return node(term).head; }
  Laws laws(Term term) const { return node(term).laws; }
  Sort sort(Term term) const { return node(term).sort; }
  Payload payload(Term term) const { return node(term).payload; }
  /// The span stays valid as long as the store.
  std::span<const Term> operands(Term term) const { return {node(term).operands, node(term).arity}; }
  bool is_variable(Term term) const { return head(term) == Head::Variable; }
  const Variable& description(Term variable) const { return variables_[payload(variable)]; }
  /// Whether it holds neither a variable nor a sort variable.
  bool is_ground(Term term) const { return node(term).ground; }

  /// Whether two terms have the same operator and payload.
  bool same_symbol(Term a, Term b) const { return head(a) == head(b) && payload(a) == payload(b); }
  /// Whether `part`, made an operand of `whole`, would be flattened into it.
  bool merges(Term whole, Term part) const { return is_associative(laws(whole)) && same_symbol(whole, part); }
  /// The operands that `part` would contribute to `whole`: its own if it merges, or else itself.
  std::span<const Term> pieces(Term whole, const Term& part) const {
    return merges(whole, part) ? operands(part) : std::span(&part, 1);
  }
  /// The sort of a term whose operator has no signature.
  std::optional<Sort> stated_sort(Term term) const;

  /// The number of terms. They are numbered from 0, operands first, so a vector can annotate them.
  std::size_t size() const { return nodes_.size(); }
  /// The number of terms and operands stored: a measure of memory.
  std::size_t cells() const { return cells_; }

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    std::uint32_t occupant = 0;  ///< A term's index plus one, or 0.
  };
  struct Node {
    const Term* operands = nullptr;
    Payload payload = 0;
    std::uint32_t arity = 0;
    Head head = Head::Variable;
    Sort sort = Sort::Empty;
    Laws laws = Laws::Free;
    bool ground = true;
    std::array<Bucket, 4> parents{};  ///< The first terms of which this is the youngest operand.
  };
  struct Key;

  const Node& node(Term term) const { return nodes_[static_cast<std::size_t>(term)]; }
  Key key(Head head, Payload payload, std::optional<Sort> stated, std::span<const Term> operands);
  std::span<const Term> canonical(Head head, Payload payload, std::span<const Term> operands);
  bool suits(const Bucket& place, const Key& key) const;
  Bucket& bucket(const Key& key);
  Term intern(const Key& key);
  Sort computed_sort(const Key& key);
  const Term* keep(std::span<const Term> operands);
  void grow();

  Sorts sorts_;
  std::vector<Operator> operators_;
  std::vector<Variable> variables_;
  std::vector<Node> nodes_;
  std::vector<Bucket> table_;
  std::size_t table_load_ = 0;
  std::vector<std::vector<Term>> arena_;
  std::size_t cells_ = 0;
  std::vector<Term> scratch_;
  std::vector<Sort> scratch_sorts_;
};

/// Prefix notation, for tests and debugging: `+(f(?x), c#2)`. Long terms are cut short.
std::string to_string(const Store& store, Term term);

}  // namespace symprove::engine
