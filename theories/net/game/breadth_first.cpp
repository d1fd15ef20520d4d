// Markings are numbered as they are found, so the queue is the numbers not yet visited. A bag is stored as
// pairs of a count and the step from the previous code. Only parents are kept: a trace finds its firings
// anew.
#include "theories/net/game/breadth_first.hpp"

#include <algorithm>
#include <utility>

namespace symprove::game {
namespace {

constexpr std::uint64_t no_bag = UINT64_MAX;
constexpr std::size_t markings_between_reports = 1024;

}  // namespace

BreadthFirst::BreadthFirst(Simulator simulator, ExplorationLimits limits)
    : simulator_(std::move(simulator)), limits_(std::move(limits)) {
  add_start();
}

BreadthFirst::BreadthFirst(const Net& net, const World& world, std::span<const Marking> starts,
                           ExplorationLimits limits)
    : simulator_(net, world), limits_(std::move(limits)) {
  for (const Marking& start : starts) {
    simulator_.load(start);
    add_start();
  }
}

void BreadthFirst::add_start() {
  Sequence marking;
  for (const PlaceTokens& place : simulator_.tokens()) {
    Entries bag(place.entries().begin(), place.entries().end());
    normalize(bag);
    marking.push_back(number_bag(bag, {}));
  }
  add(marking, static_cast<Id>(found()));
  current_.assign(marking.size(), no_bag);
  current_bags_.resize(marking.size());
}

void BreadthFirst::add(const Sequence& marking, Id parent) {
  const bool too_many = found() >= std::min(limits_.markings, ExplorationLimits::most_markings);
  const bool too_large = bags_.bytes() + markings_.bytes() + found() * sizeof(Id) > limits_.bytes ||
                         bags_.size() >= ExplorationLimits::most_markings;
  if (too_large) {
    end_ = SearchEnd::MemoryLimit;
  } else if (too_many) {
    if (!markings_.find(marking)) end_ = SearchEnd::MarkingLimit;
  } else if (markings_.insert(marking) == parents_.size()) {
    parents_.push_back(parent);
    if (limits_.progress && found() % markings_between_reports == 0)
      limits_.progress(found(), found() - visited_);
  }
}

bool BreadthFirst::next() {
  if (visited_ == found()) return false;
  load(visited_++);
  return true;
}

void BreadthFirst::load(Id id) {
  markings_.read(id, marking_buffer_);
  simulator_.meter().spend(1);
  for (std::size_t place = 0; place < current_.size(); ++place) {
    if (current_[place] == marking_buffer_[place]) continue;
    current_[place] = marking_buffer_[place];
    bags_.read(static_cast<Id>(current_[place]), bag_buffer_);
    Entries& bag = current_bags_[place];
    bag.clear();
    Code code = 0;
    for (std::size_t i = 0; i < bag_buffer_.size(); i += 2) {
      bag.push_back({code += bag_buffer_[i], static_cast<Count>(bag_buffer_[i + 1])});
    }
    simulator_.load(place, bag);
  }
}

BreadthFirst::Id BreadthFirst::number_bag(std::span<const Entry> bag, std::span<const Entry> change) {
  simulator_.meter().spend(2 + (bag.size() + change.size()) / 8);
  bag_buffer_.clear();
  Code previous = 0;
  const auto put = [&](const Entry& entry) {
    if (entry.count == 0) return;
    bag_buffer_.push_back(entry.code - std::exchange(previous, entry.code));
    bag_buffer_.push_back(static_cast<std::uint64_t>(entry.count));
  };
  auto old = bag.begin();
  for (Entry entry : change) {
    for (; old != bag.end() && old->code < entry.code; ++old) put(*old);
    if (old != bag.end() && old->code == entry.code) entry.count = checked_sum(entry.count, old++->count);
    put(entry);
  }
  std::for_each(old, bag.end(), put);
  return bags_.insert(bag_buffer_);
}

const BreadthFirst::Sequence& BreadthFirst::successor(TransitionId id, const Token& binding) {
  marking_buffer_ = current_;
  for (const auto& [place, function] : simulator_.changes(id)) {
    function.evaluate(binding, change_buffer_);
    if (!change_buffer_.empty()) marking_buffer_[place] = number_bag(current_bags_[place], change_buffer_);
  }
  return marking_buffer_;
}

std::uint64_t BreadthFirst::expand() {
  std::uint64_t firings = 0;
  if (end_ != SearchEnd::Exhausted) return firings;
  simulator_.for_each_enabled([this, &firings](TransitionId id, const Token& binding) {
    ++firings;
    add(successor(id, binding), visited_ - 1);
    return end_ == SearchEnd::Exhausted;
  });
  return firings;
}

Trace BreadthFirst::trace() {
  std::vector<Id> path{visited_ - 1};
  while (parents_[path.back()] != path.back()) path.push_back(parents_[path.back()]);
  std::ranges::reverse(path);
  load(path.front());
  Trace trace{simulator_.marking(), {}};
  Sequence wanted;
  for (const Id step : std::span(path).subspan(1)) {
    markings_.read(step, wanted);
    simulator_.for_each_enabled([&](TransitionId id, const Token& binding) {
      if (successor(id, binding) != wanted) return true;
      trace.firings.push_back({id, binding});
      return false;
    });
    load(step);
  }
  return trace;
}

}  // namespace symprove::game
