#include "theories/flows/echelon.hpp"

#include <algorithm>
#include <tuple>

#include "theories/sizes/factor.hpp"

namespace symprove::flows {
namespace {

bool is_one(const Polynomial& value) { return value.constant() == Integer(1); }
bool is_unit(const Polynomial& value) { return value.degree() == 0 && abs(*value.constant()) == 1; }

Polynomial lcm(const Polynomial& a, const Polynomial& b) {
  return is_one(b) ? a : a * exact_quotient(b, gcd(a, b));
}

Polynomial divided(const Polynomial& a, const Polynomial& b) { return is_one(b) ? a : exact_quotient(a, b); }

/// `x * a + y * b`
Vector combined(const Polynomial& x, Vector a, const Polynomial& y, const Vector& b) {
  if (!is_one(x)) {
    for (auto& [column, value] : a) value *= x;
  }
  Vector result;
  result.reserve(a.size() + b.size());
  auto next = a.begin();
  for (const auto& [column, value] : b) {
    while (next != a.end() && next->first < column) result.push_back(std::move(*next++));
    Polynomial total = y * value;
    if (next != a.end() && next->first == column) total += (next++)->second;
    if (!total.is_zero()) result.emplace_back(column, std::move(total));
  }
  std::move(next, a.end(), std::back_inserter(result));
  return result;
}

}  // namespace

std::size_t effort(const Polynomial& value) {
  const bool is_large = !value.terms().front().second.to_int64();
  return value.terms().size() * (value.degree() > 0 ? 8 : 1) * (is_large ? 16 : 1);
}

Vector collected(Vector entries) {
  std::ranges::sort(entries, {}, &Vector::value_type::first);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (kept > 0 && entries[kept - 1].first == entries[i].first) {
      entries[kept - 1].second += entries[i].second;
    } else if (kept++ != i) {
      entries[kept - 1] = std::move(entries[i]);
    }
    if (entries[kept - 1].second.is_zero()) --kept;
  }
  entries.resize(kept);
  return entries;
}

void append(Vector& entries, const Polynomial& factor, const Vector& vector) {
  for (const auto& [column, value] : vector) entries.emplace_back(column, factor * value);
}

const Polynomial* entry_at(const Vector& vector, Column column) {
  const auto found = std::ranges::lower_bound(vector, column, {}, &Vector::value_type::first);
  return found != vector.end() && found->first == column ? &found->second : nullptr;
}

Polynomial make_primitive(Vector& vector) {
  if (vector.empty() || std::ranges::any_of(vector, is_unit, &Vector::value_type::second)) return 1;
  Polynomial common =
      std::ranges::min_element(vector, {}, [](const auto& e) { return e.second.degree(); })->second;
  for (const auto& [column, value] : vector) {
    common = gcd(common, value);
    if (is_one(common)) return common;
  }
  for (auto& [column, value] : vector) value = exact_quotient(value, common);
  return common;
}

void negate(Vector& vector) {
  for (auto& [column, value] : vector) value = -value;
}

Vector cancelled(Vector a, const Vector& b, Column column) {
  const Polynomial x = *entry_at(a, column);
  const Polynomial& y = *entry_at(b, column);
  const Polynomial common = is_one(y) ? y : gcd(x, y);
  Vector result = combined(divided(y, common), std::move(a), -divided(x, common), b);
  make_primitive(result);
  return result;
}

Vector Echelon::reduced(const Vector& vector) const {
  // No row has an entry at another's pivot, so all that apply are subtracted at once.
  std::vector<std::pair<const Row*, const Polynomial*>> hits;
  Polynomial multiplier = 1;
  for (const auto& [column, value] : vector) {
    const auto found = row_of_pivot_.find(column);
    if (found == row_of_pivot_.end()) continue;
    hits.emplace_back(&rows_[found->second], &value);
    const Polynomial& pivot = *entry_at(rows_[found->second].entries, column);
    if (!is_one(pivot)) multiplier = lcm(multiplier, pivot);
  }
  meter_->charge(1 + vector.size());
  if (hits.empty()) return vector;
  Vector entries;
  for (const auto& [column, value] : vector) {
    if (!row_of_pivot_.contains(column)) entries.emplace_back(column, multiplier * value);
  }
  for (const auto& [row, value] : hits) {
    if (row->entries.size() == 1) continue;
    const Polynomial factor = -(divided(multiplier, *entry_at(row->entries, row->pivot)) * *value);
    meter_->charge(2 * row->entries.size() * effort(factor));
    for (const auto& [column, other] : row->entries) {
      if (column != row->pivot) entries.emplace_back(column, factor * other);
    }
  }
  return collected(std::move(entries));
}

const Vector::value_type* Echelon::choose_pivot(const Vector& vector) const {
  // A simple value keeps the numbers small, and a rare column keeps the rows sparse.
  const auto badness = [&](const Vector::value_type& entry) {
    const auto found = rows_with_.find(entry.first);
    return std::tuple(entry.second.degree(), !is_unit(entry.second), entry.second.terms().size(),
                      found == rows_with_.end() ? 0 : found->second.size());
  };
  const Vector::value_type* best = nullptr;
  for (const auto& entry : vector) {
    if (entry.first < carried_ && (best == nullptr || badness(entry) <= badness(*best))) best = &entry;
  }
  return best;
}

void Echelon::eliminate(std::size_t row, const Row& by) {
  Vector& entries = rows_[row].entries;
  if (entry_at(entries, by.pivot) == nullptr) return;
  const Polynomial& pivot = *entry_at(by.entries, by.pivot);
  meter_->charge(entries.size() / 32 + 2 * by.entries.size() * effort(*entry_at(entries, by.pivot)) +
                 (is_one(pivot) ? 0 : 4 * entries.size() * effort(pivot)));
  for (const auto& [column, value] : by.entries) {
    if (entry_at(entries, column) == nullptr) rows_with_[column].push_back(row);
  }
  entries = cancelled(std::move(entries), by.entries, by.pivot);
}

bool Echelon::adopt(Vector vector) {
  const Polynomial content = make_primitive(vector);
  const Vector::value_type* pivot = choose_pivot(vector);
  if (pivot == nullptr) return false;
  for (const Polynomial* divisor : {&content, &pivot->second}) {
    if (divisor->degree() > 0) pivots_.insert(*divisor);
  }
  if (pivot->second.leads_negative()) negate(vector);
  Row row{pivot->first, std::move(vector)};
  if (const auto others = rows_with_.extract(row.pivot)) {
    for (const std::size_t other : others.mapped()) eliminate(other, row);
  }
  for (const auto& [column, value] : row.entries) {
    if (column != row.pivot) rows_with_[column].push_back(rows_.size());
  }
  meter_->charge(4 * row.entries.size());
  row_of_pivot_.emplace(row.pivot, rows_.size());
  rows_.push_back(std::move(row));
  return true;
}

bool Echelon::insert(const Vector& vector) { return adopt(reduced(vector)); }

void Echelon::insert_all(std::vector<Vector> vectors, std::size_t enough) {
  std::ranges::stable_sort(vectors, {}, &Vector::size);
  std::vector<const Vector*> deferred;
  for (const Vector& vector : vectors) {
    if (rank() >= enough) return;
    Vector rest = reduced(vector);
    if (std::ranges::any_of(rest, [](const auto& entry) { return entry.second.degree() == 0; })) {
      adopt(std::move(rest));
    } else if (!rest.empty()) {
      deferred.push_back(&vector);
    }
  }
  for (const Vector* vector : deferred) {
    if (rank() < enough) insert(*vector);
  }
}

std::vector<Vector> Echelon::null_space(std::size_t columns) const {
  std::vector<std::vector<const Row*>> users(columns);
  for (const Row& row : rows_) {
    for (const auto& [column, value] : row.entries) users[column].push_back(&row);
  }
  std::vector<Vector> basis;
  for (Column column = 0; column < columns; ++column) {
    if (row_of_pivot_.contains(column)) continue;
    Polynomial multiplier = 1;
    for (const Row* row : users[column]) multiplier = lcm(multiplier, *entry_at(row->entries, row->pivot));
    Vector vector{{column, multiplier}};
    for (const Row* row : users[column]) {
      const Polynomial factor = divided(multiplier, *entry_at(row->entries, row->pivot));
      vector.emplace_back(row->pivot, -(factor * *entry_at(row->entries, column)));
    }
    meter_->charge(4 * vector.size() * effort(multiplier));
    basis.push_back(collected(std::move(vector)));
    make_primitive(basis.back());
  }
  return basis;
}

}  // namespace symprove::flows
