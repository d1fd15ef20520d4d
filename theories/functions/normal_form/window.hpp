// The colours that a root may take by its memberships alone.
//
// Mostly that is one set of members. But in a ring that is split into runs of unnamed colours, `!x in A` is
// no set of members: the memberships of x and of its shifts form a window that slides round the ring. If the
// window is w steps wide, each further colour of a run that is longer than w adds one placement that lies
// wholly inside it. So the count is linear in the sizes above w, and each smaller size is a case of its own.
#pragma once

#include <vector>

#include "theories/functions/normal_form/form.hpp"

namespace symprove::normal_form {

class Window {
 public:
  Window(CellAlgebra& cells, const Cell& cell, const Var& root);

  /// Says of another colour what the window says of the root.
  bool confine(Cell& cell, const Shifted& color) const;
  /// The number of colours, by cases on the sizes.
  Form count() const;
  /// At fixed sizes, `wanted` of the colours, or all if there are fewer.
  std::vector<Integer> some_colors(const Sizes& sizes, std::int64_t wanted) const;

 private:
  /// `starts` holds each run's first colour, then the size of the ring.
  bool admits(const std::vector<Integer>& starts, const Integer& color) const;
  /// Adds the cases for the runs that have no entry in `starts` yet, where no run counts as longer than the
  /// window.
  void add_cases(const Cell& sizes, std::vector<Integer> starts, const Polynomial& interior,
                 Form& total) const;

  CellAlgebra& cells_;
  ClassId color_class_;
  std::vector<Membership> memberships_;
  ColorSet inside_;         // the members that every membership allows
  std::int64_t width_ = 0;  // from the lowest offset to the highest, 0 included
};

}  // namespace symprove::normal_form
