#include "theories/functions/expr.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "engine/hash.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {

Expr::Expr() : Expr(Node{}) {}

Expr::Expr(Node node) {
  constexpr std::size_t heaviest = std::numeric_limits<std::size_t>::max() / 2;
  node.ops = std::uint64_t{1} << static_cast<unsigned>(node.op);
  node.weight = 1;
  node.uses_argument = node.op == Op::Position || (node.op == Op::Transpose && !node.operands[0].is_number());
  std::size_t hash = mix_hash(static_cast<std::size_t>(node.op), static_cast<std::size_t>(node.index));
  hash = mix_hash(hash, node.number.hash());
  if (!node.name.empty()) hash = mix_hash(hash, std::hash<std::string>()(node.name));
  for (const ClassId id : node.target) hash = mix_hash(hash, index_of(id));
  for (const auto& [begin, end] : node.colors.intervals()) hash = mix_hash(mix_hash(hash, begin), end);
  for (std::size_t i = 0; i < node.operands.size(); ++i) {
    const Node& operand = *node.operands[i].node_;
    node.ops |= operand.ops;
    node.weight = std::min(heaviest, node.weight + operand.weight);
    node.uses_argument |= operand.uses_argument && shares_argument(node.op, i);
    hash = mix_hash(hash, operand.hash);
  }
  node.hash = hash;
  node_ = std::make_shared<const Node>(std::move(node));
}

bool Expr::is_deeper_than(std::size_t levels) const {
  if (weight() <= levels) return false;
  return levels == 0 ||
         std::ranges::any_of(operands(), [&](const Expr& e) { return e.is_deeper_than(levels - 1); });
}

std::strong_ordering operator<=>(const Expr& a, const Expr& b) {
  if (a.node_ == b.node_) return std::strong_ordering::equal;
  const auto fields = [](const Expr::Node& n) {
    return std::tie(n.op, n.index, n.number, n.name, n.target, n.colors);
  };
  if (const auto order = fields(*a.node_) <=> fields(*b.node_); order != std::strong_ordering::equal)
    return order;
  return a.node_->operands <=> b.node_->operands;
}

bool operator==(const Expr& a, const Expr& b) { return a.hash() == b.hash() && std::is_eq(a <=> b); }

}  // namespace symprove
