#include "tests/flows/unfolded.hpp"

#include <algorithm>
#include <numeric>

namespace symprove::testing {
namespace {

constexpr std::int64_t prime = 2'147'483'629;

using Residues = std::map<std::size_t, std::int64_t>;

std::int64_t inverse(std::int64_t value) {
  std::int64_t result = 1;
  for (std::int64_t power = prime - 2; power > 0; power /= 2, value = value * value % prime) {
    if (power % 2 == 1) result = result * value % prime;
  }
  return result;
}

void add_multiple(Weights& total, std::int64_t factor, const Weights& vector) {
  for (const auto& [point, weight] : vector) {
    if ((total[point] += factor * weight) == 0) total.erase(point);
  }
}

/// A semiflow of the balances met so far, and what it leaves in the others.
struct Candidate {
  Weights weights;
  Weights residue;
};

Candidate cancelling(const Candidate& a, const Candidate& b, const Point& balance) {
  Candidate sum;
  for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    add_multiple(sum.weights, std::abs(other->residue.at(balance)), one->weights);
    add_multiple(sum.residue, std::abs(other->residue.at(balance)), one->residue);
  }
  std::int64_t common = 0;
  for (const auto& [point, weight] : sum.weights) common = std::gcd(common, weight);
  for (Weights* part : {&sum.weights, &sum.residue}) {
    for (auto& [point, weight] : *part) weight /= common;
  }
  return sum;
}

}  // namespace

std::size_t rank(const std::vector<Weights>& vectors) {
  std::map<Point, std::size_t> columns;
  std::map<std::size_t, Residues> rows;
  for (const Weights& vector : vectors) {
    Residues row;
    for (const auto& [point, weight] : vector)
      row[columns.try_emplace(point, columns.size()).first->second] = (weight % prime + prime) % prime;
    while (!row.empty() && rows.contains(row.rbegin()->first)) {
      const std::int64_t factor = prime - row.rbegin()->second;
      for (const auto& [column, value] : rows[row.rbegin()->first]) {
        if ((row[column] = (row[column] + factor * value) % prime) == 0) row.erase(column);
      }
    }
    if (row.empty()) continue;
    const std::int64_t scale = inverse(row.rbegin()->second);
    for (auto& [column, value] : row) value = value * scale % prime;
    rows[row.rbegin()->first] = row;
  }
  return rows.size();
}

UnfoldedFlows::UnfoldedFlows(const Net& net, const BruteForce& world, FlowKind kind)
    : net_(&net), world_(&world) {
  for (std::size_t p = 0; p < net.places.size() && kind == FlowKind::P; ++p) {
    for (const Token& token : world.points(net.places[p].domain)) lines_[{p, token}];
  }
  for (const Firing& firing : world.instances(net)) {
    const Point instance{index_of(firing.transition), firing.binding};
    if (kind == FlowKind::T) lines_[instance];
    for (const Arc& arc : net[firing.transition].arcs) {
      if (arc.kind != ArcKind::Input && arc.kind != ArcKind::Output) continue;
      for (const auto& [token, count] : world.value(arc.function, firing.binding)) {
        const Point cell{index_of(arc.place), token};
        add_multiple(lines_[kind == FlowKind::P ? cell : instance], arc.kind == ArcKind::Input ? -1 : 1,
                     {{kind == FlowKind::P ? instance : cell, *count.to_int64()}});
      }
    }
  }
}

std::vector<Weights> UnfoldedFlows::vectors(const Flow& flow) const {
  const bool is_p = flow.kind == FlowKind::P;
  std::map<Token, Weights> by_color;
  for (const auto& [node, entry] : flow.entries) {
    for (const Token& argument : world_->points(is_p ? net_->places[node].domain : flow.common)) {
      for (const auto& [token, count] : world_->value(entry, argument))
        by_color[is_p ? token : argument][{node, is_p ? argument : token}] = *count.to_int64();
    }
  }
  std::vector<Weights> result;
  result.reserve(by_color.size());
  for (auto& [color, vector] : by_color) result.push_back(std::move(vector));
  return result;
}

std::vector<Weights> UnfoldedFlows::vectors(const FlowFamily& family) const {
  std::vector<Weights> result;
  for (const FoundFlow& found : family.flows)
    std::ranges::move(vectors(found.flow), std::back_inserter(result));
  return result;
}

bool UnfoldedFlows::is(FlowStrength strength, const Weights& vector) const {
  Weights total;
  std::set<Point> gained;
  std::set<Point> lost;
  for (const auto& [point, weight] : vector) {
    if (!lines_.contains(point) || (weight < 0 && strength != FlowStrength::Flow)) return false;
    add_multiple(total, weight, lines_.at(point));
    for (const auto& [balance, change] : lines_.at(point)) (change > 0 ? gained : lost).insert(balance);
  }
  return strength == FlowStrength::Csemiflow ? gained == lost : total.empty();
}

std::size_t UnfoldedFlows::dimension() const {
  std::vector<Weights> lines;
  lines.reserve(lines_.size());
  for (const auto& [point, line] : lines_) lines.push_back(line);
  return lines.size() - rank(lines);
}

std::optional<std::set<Point>> UnfoldedFlows::semiflow_support() const {
  std::vector<Candidate> candidates;
  std::set<Point> balances;
  for (const auto& [point, line] : lines_) {
    candidates.push_back({{{point, 1}}, line});
    for (const auto& [balance, change] : line) balances.insert(balance);
  }
  for (const Point& balance : balances) {
    std::vector<Candidate> next;
    for (const Candidate& a : candidates) {
      if (!a.residue.contains(balance)) next.push_back(a);
      if (!a.residue.contains(balance) || a.residue.at(balance) < 0) continue;
      for (const Candidate& b : candidates) {
        if (b.residue.contains(balance) && b.residue.at(balance) < 0)
          next.push_back(cancelling(a, b, balance));
      }
      if (next.size() > 150) return std::nullopt;
    }
    for (const Candidate& candidate : next) {
      if (std::ranges::any_of(candidate.weights, [](const auto& entry) { return entry.second > 1'000'000; }))
        return std::nullopt;
    }
    candidates = std::move(next);
  }
  std::set<Point> support;
  for (const Candidate& candidate : candidates) {
    for (const auto& [point, weight] : candidate.weights) support.insert(point);
  }
  return support;
}

}  // namespace symprove::testing
