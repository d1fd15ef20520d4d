#include "theories/induction/lemmas/separation.hpp"

#include <algorithm>

namespace symprove::lemmas {
namespace {

/// The rows that one search may look at.
constexpr std::int64_t search_work = 600'000;

Row largest_trap(Row atoms, std::span<const Transfer> transfers) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [taken, given] : transfers) {
      if ((taken & atoms).none() || (given & atoms).any()) continue;
      atoms &= ~taken;
      changed = true;
    }
  }
  return atoms;
}

}  // namespace

Separation::Separation(const Row& bad, std::span<const Row> good, std::span<const Atom> atoms,
                       const Row& usable)
    : bad_(bad), usable_(usable), atoms_(atoms.size()) {
  for (std::size_t atom = 0; atom < atoms_; ++atom) vague_[atom] = atoms[atom].vague_when == bad[atom];
  std::vector<Rows> by_distance(atoms_ + 1);
  for (const Row& row : good) by_distance[((row ^ bad) & usable).count()].push_back(&row);
  for (const Rows& rows : by_distance) good_.insert(good_.end(), rows.begin(), rows.end());
}

std::optional<Cube> Separation::find(std::size_t cost, const std::function<bool(const Cube&)>& accept) {
  work_left_ = search_work;
  Cube cube;
  return extend(cube, good_, usable_, cost, accept) ? std::optional(cube) : std::nullopt;
}

// Branches on the atoms in which the nearest row that is left differs.
bool Separation::extend(Cube& cube, const Rows& left, Row allowed, std::size_t cost,
                        const std::function<bool(const Cube&)>& accept) {
  if (left.empty()) return !cube.empty() && accept(cube);
  if (cost == 0) return false;
  Row choices = (*left.front() ^ bad_) & allowed;
  // A literal that uses up the cost must part from all the rows by itself.
  Row last = cost == 1 ? choices & ~vague_ : cost == 2 ? choices & vague_ : Row();
  choices &= cost == 1 ? Row() : ~last;
  for (auto row = left.begin(); row != left.end() && last.any(); ++row, --work_left_) last &= **row ^ bad_;
  choices |= last;
  for (std::size_t atom = 0; atom < atoms_ && work_left_ > 0 && choices.any(); ++atom) {
    if (!choices[atom]) continue;
    choices[atom] = allowed[atom] = false;
    const bool value = bad_[atom];
    Rows still;
    std::ranges::copy_if(left, std::back_inserter(still),
                         [&](const Row* row) { return (*row)[atom] == value; });
    work_left_ -= std::ssize(left);
    cube.push_back({atom, value});
    if (extend(cube, still, allowed, cost - (vague_[atom] ? 2 : 1), accept)) return true;
    cube.pop_back();
  }
  return false;
}

std::optional<Cube> find_trap(const Row& empty, std::span<const Transfer> transfers,
                              std::span<const Row> good) {
  const auto is_marked = [&](const Row& trap) {
    return trap.any() && std::ranges::all_of(good, [&](const Row& row) { return (row & trap).any(); });
  };
  Row trap = largest_trap(empty, transfers);
  if (!is_marked(trap)) return std::nullopt;
  for (std::size_t atom = 0; atom < trap.size(); ++atom) {
    if (!trap[atom]) continue;
    if (const Row smaller = largest_trap(Row(trap).reset(atom), transfers); is_marked(smaller))
      trap = smaller;
  }
  Cube cube;
  for (std::size_t atom = 0; atom < trap.size(); ++atom) {
    if (trap[atom]) cube.push_back({atom, false});
  }
  return cube;
}

}  // namespace symprove::lemmas
