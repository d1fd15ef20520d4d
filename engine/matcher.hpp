// Matching modulo associativity and commutativity.
//
// A pattern may match in many ways, and the caller may turn some down. So each function here takes what is
// to be done next, calls it for every way in which its own part matches, and returns true as soon as that
// call does. On false it has undone its bindings. matcher.cpp has the plain operators, sequences and sorts;
// match_sum.cpp has the associative-commutative operators.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/deadline.hpp"
#include "engine/operand_pool.hpp"
#include "engine/pattern.hpp"
#include "engine/theory.hpp"

namespace symprove::engine {

/// A reference to a callable that says whether the search is over. Unlike std::function it never allocates.
class Next {
 public:
  template <typename Callable>
  Next(const Callable& callable)
      : callable_(&callable),
        call_([](const void* f) -> bool { return (*static_cast<const Callable*>(f))(); }) {}
  bool operator()() const { return call_(callable_); }

 private:
  const void* callable_;
  bool (*call_)(const void*);
};

struct MatchOptions {
  std::size_t selections = 1000;  ///< As in Budget.
  const Deadline* deadline = nullptr;
  bool check_sorts = true;  ///< Off only to explain a failure; so is the next.
  bool check_restrictions = true;
};

class Matcher {
 public:
  using Node = Pattern::Node;
  using Entry = OperandPool::Entry;

  Matcher(Store& store, Theory& theory) : store_(store), theory_(theory) {}

  /// Starts a search. The pattern must outlive it.
  void reset(const Pattern& pattern, const MatchOptions& options);

  /// Matches one node of the pattern with the whole of `subject`.
  bool match_whole(const Node& node, Term subject, Next accept);
  /// Matches the pattern with `subject`, or with some of its operands if their operator is associative.
  bool match_within(Term subject, Next accept);
  /// Matches a sum with some of a pool, and leaves those operands taken. `resume`, at first `none`, keeps
  /// the place for the next search with this pattern, which passes over what this one has ruled out.
  bool match_within(OperandPool& pool, Entry& resume, Next accept);

  /// The next three describe a match, from within `accept`.
  const Bindings& bindings() const { return bindings_; }
  Term redex() const;
  /// Where the redex starts among the subject's operands, if their order matters.
  std::uint32_t redex_start() const { return start_; }

  /// Whether the search ran out of selections or time, so that it may have missed a match.
  bool abandoned() const { return abandoned_; }

 private:
  using Nodes = std::span<const Node>;
  using Terms = std::span<const Term>;
  /// A search for the operands of one sum.
  struct Sum {
    OperandPool& pool;
    bool has_rest;  ///< Operands may stay unmatched.
    Next done;
  };

  bool match(const Node& node, Term subject, Next next);
  bool match_application(const Node& node, Term subject, Next next);
  bool match_each(Nodes nodes, Terms subjects, Next next);
  bool match_sequence(Term like, Nodes nodes, Terms subjects, bool has_rest, Next next);
  bool bind(const Node& variable, Term value, Next next);
  bool is_bound(const Node& node) const { return (node.variables & ~bound_) == 0; }
  bool out_of_time();

  bool match_sort(const Node& node, Sort sort, Next next);
  bool solve_sorts(std::size_t equation, Next next);
  bool match_word(std::span<const Sort> letters, std::span<const Sort> word, Next next);

  bool match_sum(const Node& node, const Sum& sum, Entry* resume);
  bool may_match(const Node& node, const Sum& sum) const;
  bool match_operands(Nodes nodes, const Sum& sum, Entry* resume = nullptr);
  bool take_known(Nodes nodes, const Sum& sum);
  bool take_one(Nodes nodes, const Sum& sum, Entry* resume);
  bool take_share(Nodes nodes, const Sum& sum, std::size_t size);
  bool take_subset(Nodes nodes, const Sum& sum, std::size_t first_taken, std::size_t size, Entry from);
  bool bind_selection(Nodes nodes, const Sum& sum, std::size_t first_taken);
  OperandPool::Query candidates(const Node& node, const OperandPool& pool) const;

  Store& store_;
  Theory& theory_;
  const Pattern* pattern_ = nullptr;
  MatchOptions options_;
  bool abandoned_ = false;
  std::uint32_t ticks_ = 0;

  Bindings bindings_;
  VariableSet bound_ = 0;
  std::vector<std::optional<Sort>> seen_sorts_;   // what each of the pattern's open sorts has met
  std::vector<std::optional<Sort>> sort_values_;  // of the sort variables, while they are solved for

  Term subject_{};
  const OperandPool* pool_ = nullptr;  // the subject's, if it is a sum
  std::uint32_t start_ = 0;            // the redex, if the subject is a sequence,
  std::size_t unmatched_ = 0;          // and the operands after it
};

}  // namespace symprove::engine
