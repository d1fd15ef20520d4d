// A JSON value to be written. It keeps the JSON library's heavy header out of every report.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "theories/sizes/integer.hpp"

namespace symprove {

class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;

  Json() = default;
  Json(bool value) : value_(value) {}
  /// A number beyond 64 bits is written as a string of digits.
  Json(Integer value) : value_(std::move(value)) {}
  template <std::integral Number>
  Json(Number value) : value_(Integer(static_cast<std::int64_t>(value))) {}
  Json(std::string value) : value_(std::move(value)) {}
  Json(const char* value) : value_(std::string(value)) {}
  Json(Array items) : value_(std::move(items)) {}
  Json(Object entries) : value_(std::move(entries)) {}
  template <typename Item>
  static Json array(const std::vector<Item>& items) {
    return Array(items.begin(), items.end());
  }

  /// On one line, which ends with a line break.
  std::string dump() const;

 private:
  friend struct JsonWriter;
  std::variant<std::monostate, bool, Integer, std::string, Array, Object> value_;
};

}  // namespace symprove
