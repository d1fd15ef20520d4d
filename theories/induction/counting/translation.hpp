// From the counting logic to the solver's integers. A colour is its index in its class, an unknown multiset
// is an unknown function of colours, and so is each marginal. A `forall` is an unknown truth value. What ties
// the last two to the cells is left to abstraction.hpp.
#pragma once

#include <map>
#include <string>
#include <unordered_map>

#include "theories/induction/counting/store.hpp"
#include "theories/sizes/smt_term.hpp"

namespace symprove::counting {

class Translation {
 public:
  explicit Translation(Store& store) : store_(store) {}

  smt::Term quantity(Id id);
  smt::Term formula(Id id);
  smt::Term color(Point point);
  /// The variable is a colour of its class. Throws Undecided if the class could be empty.
  smt::Term in_class(Var variable);
  smt::Term size(SizeId id) const;
  /// Each open size is at least its minimum.
  smt::Term minimums() const;

 private:
  smt::Term make(Id id, const Node& node);
  smt::Term product(const Node& node);
  smt::Term call(const std::string& name, const Node& node);
  smt::Term member(const Node& node);
  smt::Term divides(const Node& node);
  smt::Term size(ClassId id, const ColorSet& members);
  smt::Term term(Id id);

  Store& store_;
  std::unordered_map<Id, smt::Term> terms_;
  std::unordered_map<Id, smt::Term> indicators_;
  std::map<Point, smt::Term> colors_;
};

}  // namespace symprove::counting
