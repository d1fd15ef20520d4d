#include "engine/term.hpp"

#include <algorithm>

#include "engine/error.hpp"
#include "engine/hash.hpp"
#include "engine/key_table.hpp"

namespace symprove::engine {

/// What identifies a term, with its operands in canonical form.
struct Store::Key {
  Head head;
  Payload payload;
  std::optional<Sort> stated;
  std::span<const Term> operands;
  std::uint32_t hash;
};

std::optional<Sort> common_sort(Sorts& /*sorts*/, std::span<const Sort> operands) {
  if (operands.empty() || std::ranges::count(operands, operands[0]) != std::ssize(operands)) return {};
  return operands[0];
}

Store::Store() : table_(256) { operators_.push_back({"?"}); }

Head Store::declare(Operator declaration) {
  if (is_associative(declaration.laws) && !declaration.signature) {
    throw Error("the associative operator '" + declaration.name + "' needs a signature");
  }
  operators_.push_back(std::move(declaration));
  return static_cast<Head>(operators_.size() - 1);
}

Term Store::apply(Head head, std::span<const Term> operands, Payload payload) {
  const Operator& applied = (*this)[head];
  if (!applied.signature) throw Error("'" + applied.name + "' has no signature, so its sort must be stated");
  if (is_associative(applied.laws) && operands.size() == 1) return operands[0];
  return intern(key(head, payload, std::nullopt, operands));
}

Term Store::apply_as(Sort sort, Head head, std::span<const Term> operands, Payload payload) {
  const Operator& applied = (*this)[head];
  if (applied.signature) throw Error("'" + applied.name + "' has a signature, so its sort cannot be stated");
  return intern(key(head, payload, sort, operands));
}

Term Store::variable(const Variable& description) {
  const auto known = std::ranges::find_if(variables_, [&](const Variable& other) {
    return other.sort == description.sort && other.restriction == description.restriction &&
           other.single == description.single && other.name == description.name;
  });
  const auto number = static_cast<Payload>(known - variables_.begin());
  if (known == variables_.end()) variables_.push_back(description);
  return constant(Head::Variable, variables_[number].sort, number);
}

Term Store::with_operands(Term like, std::span<const Term> operands) {
  if (is_associative(laws(like)) && operands.size() == 1) return operands[0];
  return intern(key(head(like), payload(like), stated_sort(like), operands));
}

std::optional<Term> Store::find(Term like, std::span<const Term> operands) {
  if (is_associative(laws(like)) && operands.size() == 1) return operands[0];
  const Bucket& found = bucket(key(head(like), payload(like), stated_sort(like), operands));
  if (found.occupant == 0) return std::nullopt;
  return static_cast<Term>(found.occupant - 1);
}

std::optional<Sort> Store::stated_sort(Term term) const {
  if ((*this)[head(term)].signature) return std::nullopt;
  return sort(term);
}

Store::Key Store::key(Head head, Payload payload, std::optional<Sort> stated,
                      std::span<const Term> operands) {
  operands = canonical(head, payload, operands);
  const auto symbol = static_cast<std::uint64_t>(head) << 32U;
  std::uint64_t hash =
      mix(mix(1, symbol | static_cast<std::uint64_t>(stated.value_or(Sort::Empty))), payload);
  for (const Term operand : operands) hash = mix(hash, static_cast<std::uint64_t>(operand));
  return {head, payload, stated, operands, static_cast<std::uint32_t>(hash)};
}

std::span<const Term> Store::canonical(Head head, Payload payload, std::span<const Term> operands) {
  const Laws laws = (*this)[head].laws;
  if (laws == Laws::Free) return operands;
  const auto is_nested = [&](Term operand) { return node(operand).head == head; };
  if (std::ranges::is_sorted(operands) && std::ranges::none_of(operands, is_nested)) return operands;
  scratch_.clear();
  for (const Term operand : operands) {
    const Node& inner = node(operand);
    if (inner.head == head && inner.payload == payload && is_associative(laws)) {
      scratch_.insert(scratch_.end(), inner.operands, inner.operands + inner.arity);
    } else {
      scratch_.push_back(operand);
    }
  }
  if (is_commutative(laws) && !std::ranges::is_sorted(scratch_)) std::sort(scratch_.begin(), scratch_.end());
  return scratch_;
}

/// Whether the bucket is empty, or holds the very term.
bool Store::suits(const Bucket& place, const Key& key) const {
  if (place.occupant == 0) return true;
  if (place.hash != key.hash) return false;
  const Node& other = nodes_[place.occupant - 1];
  return other.head == key.head && other.payload == key.payload &&
         other.sort == key.stated.value_or(other.sort) &&
         std::ranges::equal(std::span(other.operands, other.arity), key.operands);
}

/// A term is filed with its youngest operand while that has room. That operand was mostly used a moment ago,
/// so this spares the cache miss that a look into the one large table costs.
Store::Bucket& Store::bucket(const Key& key) {
  if (!key.operands.empty()) {
    for (Bucket& place : nodes_[static_cast<std::size_t>(std::ranges::max(key.operands))].parents) {
      if (suits(place, key)) return place;
    }
  }
  const std::size_t mask = table_.size() - 1;
  std::size_t at = key.hash & mask;
  while (!suits(table_[at], key)) at = (at + 1) & mask;
  return table_[at];
}

Term Store::intern(const Key& key) {
  Bucket& place = bucket(key);
  if (place.occupant != 0) return static_cast<Term>(place.occupant - 1);

  const Operator& applied = (*this)[key.head];
  if ((applied.laws == Laws::Commutative && key.operands.size() != 2) ||
      (is_associative(applied.laws) && key.operands.empty())) {
    throw Error("'" + applied.name + "' has the wrong number of operands");
  }
  const Sort sort = key.stated ? *key.stated : computed_sort(key);
  const bool ground = key.head != Head::Variable && sorts_.is_ground(sort) &&
                      std::ranges::all_of(key.operands, [&](Term operand) { return is_ground(operand); });
  const auto arity = static_cast<std::uint32_t>(key.operands.size());
  place = {key.hash, static_cast<std::uint32_t>(nodes_.size() + 1)};
  if (std::less_equal()(table_.data(), &place) && std::less_equal()(&place, &table_.back())) ++table_load_;
  if (nodes_.size() == nodes_.capacity()) nodes_.reserve(4 * nodes_.size());
  nodes_.push_back({keep(key.operands), key.payload, arity, key.head, sort, applied.laws, ground});
  cells_ += 1 + arity;
  if (2 * table_load_ > table_.size()) grow();
  return static_cast<Term>(nodes_.size() - 1);
}

Sort Store::computed_sort(const Key& key) {
  if (scratch_sorts_.size() < key.operands.size()) scratch_sorts_.resize(key.operands.size());
  const std::span<Sort> sorts(scratch_sorts_.data(), key.operands.size());
  std::ranges::transform(key.operands, sorts.begin(), [&](Term operand) { return sort(operand); });
  const Operator& applied = (*this)[key.head];
  if (const std::optional<Sort> result = applied.signature(sorts_, sorts)) return *result;
  std::string given;
  for (const Sort each : sorts) given += (given.empty() ? "" : " and ") + sorts_.name(each);
  throw Error("'" + applied.name + "' does not apply to " + (given.empty() ? "nothing" : given));
}

/// Copies operands into a block that never grows past its capacity, and so never moves.
const Term* Store::keep(std::span<const Term> operands) {
  constexpr std::size_t block = 4096;
  if (arena_.empty() || arena_.back().capacity() - arena_.back().size() < operands.size()) {
    arena_.emplace_back().reserve(std::max(block, operands.size()));
  }
  std::vector<Term>& last = arena_.back();
  const std::size_t start = last.size();
  last.resize(start + operands.size());
  std::ranges::copy(operands, last.data() + start);
  return last.data() + start;
}

void Store::grow() {
  std::vector<Bucket> old(4 * table_.size());
  old.swap(table_);
  const std::size_t mask = table_.size() - 1;
  for (const Bucket& moved : old) {
    if (moved.occupant == 0) continue;
    std::size_t at = moved.hash & mask;
    while (table_[at].occupant != 0) at = (at + 1) & mask;
    table_[at] = moved;
  }
}

namespace {

constexpr std::size_t longest_text = 2000;

void print(const Store& store, Term term, std::string& text) {
  if (store.is_variable(term)) {
    text += "?" + store.description(term).name;
    return;
  }
  text += store[store.head(term)].name;
  if (store.payload(term) != 0) text += "#" + std::to_string(store.payload(term));
  if (store.operands(term).empty()) return;
  const char* separator = "(";
  for (const Term operand : store.operands(term)) {
    text += std::exchange(separator, ", ");
    if (text.size() > longest_text) {
      text += "...";
      break;
    }
    print(store, operand, text);
  }
  text += ')';
}

}  // namespace

std::string to_string(const Store& store, Term term) {
  std::string text;
  print(store, term, text);
  return text;
}

}  // namespace symprove::engine
