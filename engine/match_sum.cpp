// Matching under an associative-commutative operator, here called a sum.
//
// The problem is NP-complete, but rules as people write them rarely need a search. Counting rules out most
// subjects. An operand whose variables are all bound is looked up. One with a bound argument is sought only
// among the operands that have that argument. The last variable takes what is left. Only what remains after
// that tries subsets, the smallest first and within a budget.
#include <algorithm>

#include "engine/matcher.hpp"

namespace symprove::engine {

using Kind = Pattern::Kind;
using Choice = Pattern::Choice;

bool Matcher::match_within(OperandPool& pool, Entry& resume, Next accept) {
  pool_ = &pool;
  const Node& root = pattern_->root();
  const auto done = [&] { return solve_sorts(0, accept); };
  const Sum sum{pool, true, done};
  return root.kind == Kind::Ground ? take_known({&root, 1}, sum) : match_sum(root, sum, &resume);
}

bool Matcher::match_sum(const Node& node, const Sum& sum, Entry* resume) {
  const bool resumed = resume != nullptr && *resume != OperandPool::none;
  return (resumed || may_match(node, sum)) && match_operands(node.operands, sum, resume);
}

/// There must be enough operands, not too many, and one with each symbol that the pattern names.
bool Matcher::may_match(const Node& node, const Sum& sum) const {
  const std::size_t needed = store_.operands(node.term).size();
  if (sum.pool.size() < needed) return false;
  bool stretches = sum.has_rest;
  for (const Node& operand : node.operands) {
    if (operand.kind == Kind::Variable) {
      stretches = true;
    } else if (sum.pool.first(sum.pool.with_symbol_of(operand.term)) == OperandPool::none) {
      return false;
    }
  }
  return stretches || sum.pool.size() == needed;
}

bool Matcher::match_operands(Nodes nodes, const Sum& sum, Entry* resume) {
  if (nodes.empty()) return (sum.has_rest || sum.pool.size() == 0) && sum.done();
  if (sum.pool.size() < nodes.size()) return false;
  const Node& node = nodes[0];
  if (is_bound(node) && node.determined) return take_known(nodes, sum);
  if (node.kind == Kind::Application || node.choice == Choice::Singles) return take_one(nodes, sum, resume);

  // Idle variables share the operands evenly, so `f(?a + ?b) -> f(?a) + f(?b)` halves a long sum.
  const bool last = nodes.size() == 1 && !sum.has_rest;
  if (node.choice == Choice::Any)
    return take_share(nodes, sum, sum.has_rest ? 1 : sum.pool.size() / nodes.size());
  if (last) return sum.pool.size() >= node.repeats && take_share(nodes, sum, sum.pool.size() / node.repeats);

  if (take_one(nodes, sum, nullptr)) return true;
  const std::size_t largest = (sum.pool.size() - (nodes.size() - 1)) / node.repeats;
  for (std::size_t size = 2; size <= largest && !abandoned_; ++size) {
    if (take_subset(nodes, sum, sum.pool.taken().size(), size, 0)) return true;
  }
  return false;
}

bool Matcher::take_known(Nodes nodes, const Sum& sum) {
  const Node& node = nodes[0];
  const std::optional<Term> known = Pattern::find_instance(store_, node, bindings_);
  if (!known || (node.choice == Choice::Singles && store_.merges(sum.pool.origin(), *known))) return false;
  const std::size_t before = sum.pool.taken().size();
  if (sum.pool.take(*known, node.repeats) && match_operands(nodes.subspan(1), sum)) return true;
  sum.pool.put_back(before);
  return false;
}

OperandPool::Query Matcher::candidates(const Node& node, const OperandPool& pool) const {
  if (node.kind == Kind::Variable) return OperandPool::everything();
  if (store_.laws(node.term) == Laws::Free) {
    for (const Node& operand : node.operands) {
      if (operand.kind == Kind::Variable && is_bound(operand)) {
        return pool.with_operand(node.term, operand.position, bindings_.terms[operand.slot]);
      }
    }
  }
  return pool.with_symbol_of(node.term);
}

bool Matcher::take_one(Nodes nodes, const Sum& sum, Entry* resume) {
  const Node& node = nodes[0];
  OperandPool& pool = sum.pool;
  const OperandPool::Query query = candidates(node, pool);
  const std::size_t before = pool.taken().size();
  Entry entry = resume != nullptr && *resume != OperandPool::none ? *resume : pool.first(query);
  for (; entry != OperandPool::none && !out_of_time(); entry = pool.next(query, entry)) {
    if (pool.count(entry) < node.repeats) continue;
    pool.take(entry, node.repeats);
    if (match(node, pool.term(entry), [&] { return match_operands(nodes.subspan(1), sum); })) {
      if (resume != nullptr) *resume = entry;
      return true;
    }
    pool.put_back(before);
  }
  return false;
}

/// Gives a variable the first `size` operands that it can have.
bool Matcher::take_share(Nodes nodes, const Sum& sum, std::size_t size) {
  OperandPool& pool = sum.pool;
  const std::uint32_t repeats = nodes[0].repeats;
  const std::size_t before = pool.taken().size();
  const std::size_t after = before + size * repeats;
  const OperandPool::Query all = OperandPool::everything();
  for (Entry entry = pool.first(all); entry != OperandPool::none; entry = pool.next(all, entry)) {
    while (pool.count(entry) >= repeats && pool.taken().size() < after) pool.take(entry, repeats);
    if (pool.taken().size() < after) continue;
    if (bind_selection(nodes, sum, before)) return true;
    break;
  }
  pool.put_back(before);
  return false;
}

/// Extends a selection, which starts at `first_taken`, to `size` operands in every way, from the entry `from`
/// on.
bool Matcher::take_subset(Nodes nodes, const Sum& sum, std::size_t first_taken, std::size_t size,
                          Entry from) {
  OperandPool& pool = sum.pool;
  const std::uint32_t repeats = nodes[0].repeats;
  const std::size_t before = pool.taken().size();
  const std::size_t missing = size - (before - first_taken) / repeats;
  std::size_t available = 0;
  for (Entry entry = from; entry < pool.entries(); ++entry) available += pool.count(entry) / repeats;
  for (Entry entry = from; available >= missing; available -= pool.count(entry++) / repeats) {
    if (pool.count(entry) < repeats) continue;
    abandoned_ = abandoned_ || options_.selections == 0 || size > max_pattern_nodes || out_of_time();
    if (abandoned_) return false;
    pool.take(entry, repeats);
    if (missing == 1) --options_.selections;
    if (missing == 1 ? bind_selection(nodes, sum, first_taken)
                     : take_subset(nodes, sum, first_taken, size, entry)) {
      return true;
    }
    pool.put_back(before);
  }
  return false;
}

/// Binds a variable to the operands taken from `first_taken` on, without the copies taken for its repeats.
bool Matcher::bind_selection(Nodes nodes, const Sum& sum, std::size_t first_taken) {
  Terms chosen = sum.pool.taken().subspan(first_taken);
  std::vector<Term> once;
  if (nodes[0].repeats > 1) {
    for (std::size_t i = 0; i < chosen.size(); i += nodes[0].repeats) once.push_back(chosen[i]);
    chosen = once;
  }
  return bind(nodes[0], store_.with_operands(sum.pool.origin(), chosen),
              [&] { return match_operands(nodes.subspan(1), sum); });
}

}  // namespace symprove::engine
