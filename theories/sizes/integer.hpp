// Exact integers: a machine word while the value fits, GMP beyond that.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace symprove {

class Integer {
 public:
  Integer(std::int64_t value = 0) : small_(value) {}
  /// Decimal digits with an optional minus sign; nothing for any other text.
  static std::optional<Integer> parse(std::string_view text);

  int sign() const { return (small_ > 0) - (small_ < 0); }
  bool is_zero() const { return small_ == 0; }
  std::optional<std::int64_t> to_int64() const { return big_ ? std::nullopt : std::optional(small_); }
  std::string to_string() const;
  std::size_t hash() const;

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t r = 0;
    return a.big_ || b.big_ || __builtin_add_overflow(a.small_, b.small_, &r) ? wide('+', a, b) : r;
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t r = 0;
    return a.big_ || b.big_ || __builtin_sub_overflow(a.small_, b.small_, &r) ? wide('-', a, b) : r;
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t r = 0;
    return a.big_ || b.big_ || __builtin_mul_overflow(a.small_, b.small_, &r) ? wide('*', a, b) : r;
  }
  /// Quotient and remainder round towards zero, as for `int`.
  friend Integer operator/(const Integer& a, const Integer& b);
  friend Integer operator%(const Integer& a, const Integer& b);
  friend Integer gcd(const Integer& a, const Integer& b);
  friend Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }
  Integer operator-() const { return Integer() - *this; }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }

  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ ? (a - b).sign() <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Integer& a, const Integer& b) {
    return (a <=> b) == std::strong_ordering::equal;
  }

 private:
  struct Big;
  static Integer wide(char operation, const Integer& a, const Integer& b);

  std::int64_t small_;  // the value, or its sign if big_ is set
  std::shared_ptr<const Big> big_;
};

}  // namespace symprove
