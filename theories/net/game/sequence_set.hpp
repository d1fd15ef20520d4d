// A set of sequences of natural numbers, numbered in the order of their arrival. Each is stored once and in
// full, seven bits to a byte, so two different markings are never taken for the same.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace symprove::game {

class SequenceSet {
 public:
  using Id = std::uint32_t;

  std::size_t size() const { return stored_.size(); }
  /// The memory in use, with room for the table to grow once more.
  std::size_t bytes() const;

  std::optional<Id> find(std::span<const std::uint64_t> sequence);
  /// The sequence is new if its number is the former size.
  Id insert(std::span<const std::uint64_t> sequence);
  /// Replaces `sequence`.
  void read(Id id, std::vector<std::uint64_t>& sequence) const;

 private:
  static constexpr Id vacant = UINT32_MAX;
  struct Bucket {
    std::uint32_t hash = 0;
    Id id = vacant;
  };

  std::string_view text_of(Id id) const;
  /// Packs the sequence into `packed_`. A vacant bucket comes back with the hash filled in.
  Bucket& bucket_of(std::span<const std::uint64_t> sequence);
  const char* keep(std::string_view text);
  void grow();

  std::vector<std::vector<char>> blocks_;
  std::size_t block_bytes_ = 0;
  std::deque<const char*> stored_;
  std::vector<Bucket> table_ = std::vector<Bucket>(64);
  std::string buffer_;
  std::string_view packed_;
};

}  // namespace symprove::game
