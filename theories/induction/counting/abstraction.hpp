// What the solver is told about sums and quantifiers: finitely many truths about the named colours.
//
//   - A `forall` holds at each tuple of names, and fails only if it fails there or at an unnamed colour.
//   - A remainder of terms that are not negative is not negative, and is 0 if no colour is unnamed.
//   - A linear fact that holds colour by colour may be summed over the unnamed colours.
//   - If a remainder is positive, then so is its term at some unnamed colour, which may get a name.
//
// Each is true of every real marking at every size, so if the solver finds no model there is no
// counterexample. A model is only a hint, which refinement.hpp uses to choose what to name next.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <vector>

#include "theories/induction/counting/encoding.hpp"
#include "theories/induction/counting/names.hpp"

namespace symprove::counting {

/// How near a node is to the goal. It orders the search for a proof, and has no part in its truth.
enum class Origin : std::uint8_t { Goal, Fact, Example, Summation };

struct Occurrence {
  Id id{};
  Origin origin{};
};

/// A `forall` that may be false, and the formula that it is false though it holds at all names.
struct Unexplained {
  Occurrence quantifier;
  Id condition{};
};

/// What the truths for one set of names speak of.
struct Inventory {
  std::vector<Occurrence> sums;
  std::vector<Occurrence> comparisons;
  std::vector<Unexplained> unexplained;
  std::set<Range> ranges;     ///< Of the binders' variables.
  std::vector<Point> points;  ///< At which a cell or a binder is read.
};

class Abstraction {
 public:
  /// The caller asserts the denied goal and the facts. Their colours are the first names.
  Abstraction(Encoding& encoding, Id denial, std::vector<Id> facts);

  /// The truths for the present names.
  std::vector<smt::Term> truths();
  /// As of the last call of `truths`.
  const Inventory& inventory() const { return round_.inventory; }
  Names& names() { return names_; }

  // These take effect, and add their names, at the next call of `truths`.
  /// Names colours at which the quantity is positive, should its remainder be.
  void name_example(const Opened& quantity);
  /// The same for a sum over one whole ring, so the colour may have a name already. Its successor is named
  /// too.
  void name_pair(const Opened& quantity);
  /// Names colours at which the `forall` fails, should it.
  void name_counterexample(Id quantifier);
  void name(Point point) { new_names_.push_back(point); }

 private:
  enum Polarity : std::uint8_t { True = 1, False = 2, Either = 3 };
  /// `quantity <= 0`, or `quantity == 0`.
  struct LinearFact {
    Id quantity{};
    bool is_equation = false;
  };
  struct Round {
    Inventory inventory;
    std::vector<smt::Term> truths;
    std::unordered_map<Id, std::uint8_t> polarities;
    std::set<Id> stated;
    std::set<Var> variables;
    std::deque<std::pair<Occurrence, Polarity>> binders;  // not yet tied to the names
    std::deque<Occurrence> unsummed;
  };

  void begin_round();
  void note(Id id, Polarity polarity, Origin origin);
  void note_first(Id id, const Node& node, Origin origin);
  void state(Id formula, Origin origin);
  void tie_binders();
  void bound_sum(const Occurrence& sum);
  std::vector<Id> upper_bounds(Id monomial);
  std::vector<Id> instances(Id quantifier);
  void allow_failure(const Occurrence& quantifier);
  void sum_fact(Id quantifier, const std::set<ClassId>& counted);
  void sum_over(std::span<const Var> variables, LinearFact fact, Id premise, bool summed,
                const std::set<ClassId>& counted);
  std::vector<LinearFact> linear_facts(Id formula);
  std::vector<Point> new_colors(std::span<const Range> ranges);
  void add_example(Id exists, std::span<const Point> colors, std::span<const Id> conditions);

  Encoding& encoding_;
  Store& store_;
  Id denial_;
  std::vector<Id> facts_;
  Names names_;
  std::vector<Point> new_names_;
  std::vector<Id> examples_;  // what is known of the colours named so far
  std::set<Id> explained_;    // the quantifiers that have a counterexample
  std::size_t witnesses_ = 0;
  Round round_;
};

}  // namespace symprove::counting
