// A set of members of one class, kept as intervals so that its cost does not depend on the class's size.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace symprove {

class ColorSet {
 public:
  /// The members from `begin` up to, but not including, `end`.
  struct Interval {
    std::uint32_t begin;
    std::uint32_t end;
    friend auto operator<=>(const Interval&, const Interval&) = default;
  };

  ColorSet() = default;
  /// The union of intervals in any order.
  explicit ColorSet(std::vector<Interval> intervals);
  static ColorSet range(std::size_t begin, std::size_t end);
  static ColorSet single(std::size_t member) { return range(member, member + 1); }

  /// Sorted, none empty, no two touching.
  std::span<const Interval> intervals() const { return intervals_; }
  bool empty() const { return intervals_.empty(); }
  std::size_t count() const;  ///< Of members, which are colours only in an enumerated class.
  std::size_t first() const { return intervals_.front().begin; }
  std::vector<std::size_t> members() const;
  bool contains(std::size_t member) const;
  bool includes(const ColorSet& other) const { return (other - *this).empty(); }

  friend ColorSet operator|(const ColorSet& a, const ColorSet& b);
  friend ColorSet operator&(const ColorSet& a, const ColorSet& b);
  friend ColorSet operator-(const ColorSet& a, const ColorSet& b);
  friend auto operator<=>(const ColorSet&, const ColorSet&) = default;

 private:
  std::vector<Interval> intervals_;
};

}  // namespace symprove
