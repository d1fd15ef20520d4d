#include "theories/sizes/integer.hpp"

#include <gmp.h>

#include <limits>
#include <numeric>
#include <stdexcept>

namespace symprove {

struct Integer::Big {
  explicit Big(std::int64_t start = 0) { mpz_init_set_si(value, start); }
  Big(const Big&) = delete;
  Big& operator=(const Big&) = delete;
  ~Big() { mpz_clear(value); }

  /// Keeps the invariant that a value which fits a word is never big.
  static Integer wrap(std::shared_ptr<const Big> big) {
    if (mpz_fits_slong_p(big->value) != 0) return mpz_get_si(big->value);
    Integer result(mpz_sgn(big->value));
    result.big_ = std::move(big);
    return result;
  }
  static bool negates_in_a_word(const Integer& n) {
    return !n.big_ && n.small_ != std::numeric_limits<std::int64_t>::min();
  }

  mpz_t value;
};

Integer Integer::wide(char operation, const Integer& a, const Integer& b) {
  const Big small_a(a.small_);
  const Big small_b(b.small_);
  const mpz_srcptr x = a.big_ ? a.big_->value : small_a.value;
  const mpz_srcptr y = b.big_ ? b.big_->value : small_b.value;
  auto result = std::make_shared<Big>();
  switch (operation) {
    case '+': mpz_add(result->value, x, y); break;
    case '-': mpz_sub(result->value, x, y); break;
    case '*': mpz_mul(result->value, x, y); break;
    case '/': mpz_tdiv_q(result->value, x, y); break;
    case '%': mpz_tdiv_r(result->value, x, y); break;
    default: mpz_gcd(result->value, x, y);
  }
  return Big::wrap(std::move(result));
}

std::optional<Integer> Integer::parse(std::string_view text) {
  const std::string_view digits = text.starts_with('-') ? text.substr(1) : text;
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  auto result = std::make_shared<Big>();
  mpz_set_str(result->value, std::string(text).c_str(), 10);
  return Big::wrap(std::move(result));
}

std::string Integer::to_string() const {
  if (!big_) return std::to_string(small_);
  std::string text(mpz_sizeinbase(big_->value, 10) + 2, '\0');
  mpz_get_str(text.data(), 10, big_->value);
  text.resize(text.find('\0'));
  return text;
}

std::size_t Integer::hash() const {
  return big_ ? mpz_get_ui(big_->value) : static_cast<std::size_t>(small_);
}

Integer operator/(const Integer& a, const Integer& b) {
  if (b.is_zero()) throw std::domain_error("division by zero");
  return Integer::Big::negates_in_a_word(a) && !b.big_ ? a.small_ / b.small_ : Integer::wide('/', a, b);
}

Integer operator%(const Integer& a, const Integer& b) {
  if (b.is_zero()) throw std::domain_error("division by zero");
  return Integer::Big::negates_in_a_word(a) && !b.big_ ? a.small_ % b.small_ : Integer::wide('%', a, b);
}

Integer gcd(const Integer& a, const Integer& b) {
  const bool small = Integer::Big::negates_in_a_word(a) && Integer::Big::negates_in_a_word(b);
  return small ? std::gcd(a.small_, b.small_) : Integer::wide('g', a, b);
}

}  // namespace symprove
