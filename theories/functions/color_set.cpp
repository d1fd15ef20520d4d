#include "theories/functions/color_set.hpp"

#include <algorithm>

namespace symprove {

ColorSet::ColorSet(std::vector<Interval> intervals) {
  if (!std::ranges::is_sorted(intervals)) std::ranges::sort(intervals);
  for (const Interval& next : intervals) {
    if (next.begin >= next.end) continue;
    if (!intervals_.empty() && next.begin <= intervals_.back().end) {
      intervals_.back().end = std::max(intervals_.back().end, next.end);
    } else {
      intervals_.push_back(next);
    }
  }
}

ColorSet ColorSet::range(std::size_t begin, std::size_t end) {
  ColorSet result;
  if (begin < end)
    result.intervals_.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)});
  return result;
}

std::size_t ColorSet::count() const {
  std::size_t total = 0;
  for (const Interval& interval : intervals_) total += interval.end - interval.begin;
  return total;
}

std::vector<std::size_t> ColorSet::members() const {
  std::vector<std::size_t> result;
  result.reserve(count());
  for (const Interval& interval : intervals_) {
    for (std::size_t member = interval.begin; member < interval.end; ++member) result.push_back(member);
  }
  return result;
}

bool ColorSet::contains(std::size_t member) const {
  const auto found =
      std::ranges::partition_point(intervals_, [&](const Interval& i) { return i.end <= member; });
  return found != intervals_.end() && found->begin <= member;
}

ColorSet operator|(const ColorSet& a, const ColorSet& b) {
  std::vector<ColorSet::Interval> both(a.intervals_.size() + b.intervals_.size());
  std::ranges::merge(a.intervals_, b.intervals_, both.begin());
  return ColorSet(std::move(both));
}

ColorSet operator&(const ColorSet& a, const ColorSet& b) {
  ColorSet result;
  auto x = a.intervals_.begin();
  auto y = b.intervals_.begin();
  while (x != a.intervals_.end() && y != b.intervals_.end()) {
    const ColorSet::Interval common{std::max(x->begin, y->begin), std::min(x->end, y->end)};
    if (common.begin < common.end) result.intervals_.push_back(common);
    ++(x->end < y->end ? x : y);
  }
  return result;
}

ColorSet operator-(const ColorSet& a, const ColorSet& b) {
  ColorSet result;
  auto cut = b.intervals_.begin();
  for (ColorSet::Interval rest : a.intervals_) {
    for (; cut != b.intervals_.end() && cut->begin < rest.end; ++cut) {
      if (rest.begin < cut->begin) result.intervals_.push_back({rest.begin, cut->begin});
      rest.begin = std::max(rest.begin, cut->end);
      if (cut->end > rest.end) break;
    }
    if (rest.begin < rest.end) result.intervals_.push_back(rest);
  }
  return result;
}

}  // namespace symprove
