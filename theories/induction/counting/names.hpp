// The colours that a proof has named, and sums over all the others.
//
// Names may stand for the same colour. A sum over the unnamed colours is therefore the whole sum less the
// term of each name that differs from every name before it. This remainder is where class sizes stop
// mattering: it is one number, however many colours it covers.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "theories/induction/counting/binders.hpp"

namespace symprove::counting {

class Names {
 public:
  Names(Store& store, Binders& binders) : store_(store), binders_(binders) {}

  /// False if the point was a name already.
  bool add(Point point);
  std::span<const Point> of(ClassId id) const;
  const std::map<ClassId, std::vector<Point>>& all() const { return names_; }

  /// The formula that the point is in the range and is none of the names.
  Id is_unnamed(Point point, const Range& range);
  /// How many colours of the range have no name.
  Id unnamed_count(const Range& range);
  /// The formula that one of the ranges has no unnamed colour.
  Id exhaust(std::span<const Range> ranges);
  /// The sum of the quantity while each variable runs over the unnamed colours of its range.
  Id remainder(std::span<const Var> variables, Id quantity);

 private:
  Id is_none_of(Point point, const Range& range, std::span<const Point> others);

  Store& store_;
  Binders& binders_;
  std::map<ClassId, std::vector<Point>> names_;
};

}  // namespace symprove::counting
