#include "theories/functions/normal_form/window.hpp"

#include <algorithm>

namespace symprove::normal_form {
namespace {

constexpr std::size_t most_runs = 1000;

}  // namespace

Window::Window(CellAlgebra& cells, const Cell& cell, const Var& root)
    : cells_(cells), color_class_(root.color_class), inside_(cells.signature()[root.color_class].all()) {
  for (const Membership& each : cell.memberships) {
    if (each.color.var != root) continue;
    memberships_.push_back(each);
    inside_ = inside_ & each.members;
  }
  if (memberships_.empty()) return;
  width_ = std::max<std::int64_t>(memberships_.back().color.offset, 0) -
           std::min<std::int64_t>(memberships_.front().color.offset, 0);
  if (width_ > 0 && cells.signature()[color_class_].members->size() > most_runs) {
    throw Undecided("a ring with open subclasses has too many members to shift");
  }
}

bool Window::confine(Cell& cell, const Shifted& color) const {
  return std::ranges::all_of(memberships_, [&](const Membership& each) {
    return cells_.confine(cell, cells_.shift(color, each.color.offset), each.members);
  });
}

bool Window::admits(const std::vector<Integer>& starts, const Integer& color) const {
  cells_.spend(memberships_.size());
  return std::ranges::all_of(memberships_, [&](const Membership& each) {
    const Integer seen = around_ring(color + each.color.offset, starts.back());
    return each.members.contains(
        static_cast<std::size_t>(std::ranges::upper_bound(starts, seen) - starts.begin() - 1));
  });
}

Form Window::count() const {
  if (width_ == 0) return constant(cells_.signature().size_of(color_class_, inside_));
  Form total;
  add_cases({}, {0}, {}, total);
  return total;
}

void Window::add_cases(const Cell& sizes, std::vector<Integer> starts, const Polynomial& interior,
                       Form& total) const {
  const std::size_t run = starts.size() - 1;
  if (run == cells_.signature()[color_class_].members->size()) {
    std::int64_t found = 0;
    for (Integer color; color < starts.back(); color += 1) found += admits(starts, color) ? 1 : 0;
    add_term(total, sizes, interior + found);
    return;
  }
  const Polynomial size = cells_.signature().size_of(color_class_, ColorSet::single(run));
  starts.push_back(starts.back());
  for (std::int64_t length = 1; length <= width_ + 1; ++length) {
    const bool is_long = length > width_;
    const IntegerSet values = is_long ? IntegerSet::at_least(length) : IntegerSet::single(length);
    starts.back() += 1;
    if (const std::optional<Cell> narrower = cells_.with(sizes, SizeLiteral::of(size, values))) {
      add_cases(*narrower, starts, is_long && inside_.contains(run) ? interior + size - length : interior,
                total);
    }
  }
}

std::vector<Integer> Window::some_colors(const Sizes& sizes, std::int64_t wanted) const {
  const auto start = [&](std::size_t member) {
    return cells_.signature().size_of(color_class_, ColorSet::range(0, member)).evaluate(sizes);
  };
  std::vector<Integer> colors;
  if (width_ == 0) {
    for (const auto& [begin, end] : inside_.intervals()) {
      for (Integer c = start(begin); c < start(end) && std::ssize(colors) < wanted; c += 1)
        colors.push_back(c);
    }
    return colors;
  }
  std::vector<Integer> starts;
  while (starts.size() <= cells_.signature()[color_class_].members->size())
    starts.push_back(start(starts.size()));
  for (std::size_t run = 0; run + 1 < starts.size(); ++run) {
    for (Integer c = starts[run]; c < starts[run + 1] && std::ssize(colors) < wanted; c += 1) {
      if (c - starts[run] > width_ + wanted)
        c = std::max(c, starts[run + 1] - width_);  // the middle is all alike
      if (admits(starts, c)) colors.push_back(c);
    }
  }
  return colors;
}

}  // namespace symprove::normal_form
