#include "frontend/reports/json.hpp"

#include <nlohmann/json.hpp>

namespace symprove {

/// Writes as it walks, so that a long list of vectors is not held twice. The library escapes the strings.
struct JsonWriter {
  std::string text;

  void write(const Json& value) { std::visit(*this, value.value_); }
  void operator()(std::monostate) { text += "null"; }
  void operator()(bool value) { text += value ? "true" : "false"; }
  void operator()(const Integer& value) {
    text += value.to_int64() ? value.to_string() : '"' + value.to_string() + '"';
  }
  void operator()(const std::string& value) {
    text += nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
  void operator()(const Json::Array& items) {
    text += '[';
    for (const Json& item : items) {
      if (&item != items.data()) text += ", ";
      write(item);
    }
    text += ']';
  }
  void operator()(const Json::Object& entries) {
    text += '{';
    for (const auto& entry : entries) {
      if (&entry != entries.data()) text += ", ";
      (*this)(entry.first);
      text += ": ";
      write(entry.second);
    }
    text += '}';
  }
};

std::string Json::dump() const {
  JsonWriter writer;
  writer.write(*this);
  return std::move(writer.text += '\n');
}

}  // namespace symprove
