// Open addressing over blocks that never move. A stored sequence starts with its length in bytes.
#include "theories/net/game/sequence_set.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace symprove::game {
namespace {

constexpr std::size_t longest_number = 10;
constexpr std::size_t smallest_block = std::size_t{1} << 10U;
constexpr std::size_t largest_block = std::size_t{1} << 24U;
constexpr unsigned digit_bits = 7;
constexpr unsigned continues = 1U << digit_bits;

void write_number(std::uint64_t number, char*& out) {
  for (; number >= continues; number >>= digit_bits) *out++ = static_cast<char>(number | continues);
  *out++ = static_cast<char>(number);
}

std::uint64_t read_number(const char*& in) {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += digit_bits) {
    const auto byte = static_cast<unsigned char>(*in++);
    number |= std::uint64_t{byte % continues} << shift;
    if (byte < continues) return number;
  }
}

}  // namespace

std::size_t SequenceSet::bytes() const {
  return block_bytes_ + size() * sizeof(const char*) + 2 * table_.size() * sizeof(Bucket);
}

std::optional<SequenceSet::Id> SequenceSet::find(std::span<const std::uint64_t> sequence) {
  const Id id = bucket_of(sequence).id;
  return id == vacant ? std::nullopt : std::optional(id);
}

SequenceSet::Id SequenceSet::insert(std::span<const std::uint64_t> sequence) {
  if (4 * size() >= 3 * table_.size()) grow();
  Bucket& bucket = bucket_of(sequence);
  if (bucket.id == vacant) {
    stored_.push_back(keep(packed_));
    bucket.id = static_cast<Id>(size() - 1);
  }
  return bucket.id;
}

void SequenceSet::read(Id id, std::vector<std::uint64_t>& sequence) const {
  sequence.clear();
  const std::string_view text = text_of(id);
  for (const char* in = text.data(); in != text.data() + text.size();) sequence.push_back(read_number(in));
}

std::string_view SequenceSet::text_of(Id id) const {
  const char* in = stored_[id];
  const std::size_t length = read_number(in);
  return {in, length};
}

SequenceSet::Bucket& SequenceSet::bucket_of(std::span<const std::uint64_t> sequence) {
  if (buffer_.size() < sequence.size() * longest_number) buffer_.resize(sequence.size() * longest_number);
  char* out = buffer_.data();
  for (const std::uint64_t number : sequence) write_number(number, out);
  packed_ = {buffer_.data(), out};
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(packed_));
  for (std::size_t i = hash;; ++i) {
    Bucket& bucket = table_[i & (table_.size() - 1)];
    if (bucket.id == vacant) bucket.hash = hash;
    if (bucket.id == vacant || (bucket.hash == hash && text_of(bucket.id) == packed_)) return bucket;
  }
}

const char* SequenceSet::keep(std::string_view text) {
  const std::size_t needed = text.size() + longest_number;
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < needed) {
    blocks_.emplace_back().reserve(std::max(needed, std::clamp(block_bytes_, smallest_block, largest_block)));
    block_bytes_ += blocks_.back().capacity();
  }
  std::vector<char>& block = blocks_.back();
  const std::size_t start = block.size();
  std::array<char, longest_number> length{};
  char* length_end = length.data();
  write_number(text.size(), length_end);
  block.insert(block.end(), length.data(), length_end);
  block.insert(block.end(), text.begin(), text.end());
  return &block[start];
}

void SequenceSet::grow() {
  std::vector<Bucket> larger(2 * table_.size());
  for (const Bucket& bucket : table_) {
    if (bucket.id == vacant) continue;
    std::size_t i = bucket.hash;
    while (larger[i & (larger.size() - 1)].id != vacant) ++i;
    larger[i & (larger.size() - 1)] = bucket;
  }
  table_ = std::move(larger);
}

}  // namespace symprove::game
