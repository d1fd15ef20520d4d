#include "theories/flows/express.hpp"

#include <algorithm>
#include <map>

namespace symprove::flows {
namespace {

using Term = std::pair<NodeDiagram, Polynomial>;
using Tuples = std::set<std::vector<PartId>>;

constexpr std::size_t simplifying_steps = 400'000;
/// Fewer flows than this are clearer one by one.
constexpr std::size_t fewest_merged = 3;

bool is_negative(const Polynomial& value) { return value.terms().front().second.sign() < 0; }

std::size_t negatives(const Vector& combination) {
  return static_cast<std::size_t>(
      std::ranges::count_if(combination, is_negative, &Vector::value_type::second));
}

/// `tuples` as a formula on the positions from `first` on. Parts that allow the same rest share one test.
Expr membership(System& system, const Domain& domain, const Tuples& tuples, std::size_t first = 0) {
  if (first == domain.size()) return build::truth(true);
  std::map<PartId, Tuples> rests;
  for (const std::vector<PartId>& tuple : tuples)
    rests[tuple.front()].emplace(tuple.begin() + 1, tuple.end());
  const ColorSet all = system.regime().signature()[domain[first]].all();
  std::map<Tuples, ColorSet> heads;
  for (const auto& [part, rest] : rests)
    heads[rest] = heads[rest] | (part == any_part ? all : system.basis()[part].members);
  std::vector<Expr> cases;
  for (const auto& [rest, members] : heads) {
    std::vector<Expr> tests;
    if (members != all)
      tests.push_back(
          build::less_equal(build::position(first, domain[first]), build::colors(domain[first], members)));
    if (Expr later = membership(system, domain, rest, first + 1); !later.is(Op::True))
      tests.push_back(std::move(later));
    cases.push_back(build::conjunction(std::move(tests)));
  }
  return build::disjunction(std::move(cases));
}

/// A diagram over the slots of `source` and then of `target`, as a function from one to the other.
Expr function(System& system, const Diagram& diagram, const Domain& source, const Domain& target) {
  std::vector<Expr> components;
  std::vector<Expr> guard;
  std::vector<Expr> filter;
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    const auto [part, root, offset] = diagram[i];
    const bool in_source = i < source.size();
    const ClassId id = in_source ? source[i] : target[i - source.size()];
    const auto position = [&](std::size_t slot) {
      return build::position(slot < source.size() ? slot : slot - source.size(), id);
    };
    const Expr all = system.regime().signature().all(id);
    const Expr range = part == any_part ? all : build::colors(id, system.basis()[part].members);
    const Expr tied_to = build::shift(position(root), offset);
    if (!in_source && root < source.size()) {
      components.push_back(tied_to);
      continue;
    }
    if (!in_source) components.push_back(range);
    if (root != i) (in_source ? guard : filter).push_back(build::equal(position(i), tied_to));
    if (root == i && in_source && range != all) guard.push_back(build::less_equal(position(i), range));
  }
  return build::guard(build::filter(build::tuple(components), build::conjunction(filter)),
                      build::conjunction(guard));
}

/// `only` is a formula on the common domain.
Flow to_flow(System& system, const Domain& common, const std::vector<Term>& terms, const Expr& only) {
  const Problem& problem = system.problem();
  const bool is_p = problem.kind == FlowKind::P;
  std::map<Term, Tuples> folded;  // terms that differ only in the parts of the node's slots
  for (Term term : terms) {
    const auto own = std::span(term.first.diagram).first(problem.domain(term.first.node).size());
    std::vector<PartId> parts = parts_of(own);
    for (Slot& slot : term.first.diagram) {
      if (slot.root < own.size()) slot.part = any_part;
    }
    folded[std::move(term)].insert(std::move(parts));
  }
  std::map<std::size_t, std::multimap<std::pair<bool, std::size_t>, Expr>> summands;
  for (const auto& [term, tuples] : folded) {
    const auto& [node, diagram] = term.first;
    const Domain& own = problem.domain(node);
    const Expr where = membership(system, own, tuples);
    const Expr shape =
        is_p ? build::guard(function(system, diagram, own, common), where)
             : build::filter(function(system, rotated(diagram, own.size()), common, own), where);
    const Expr factor = system.regime().signature().to_expr(term.second);
    summands[node].emplace(std::pair(is_negative(term.second), complexity(diagram, common.size())),
                           shape == build::number(1) ? factor : build::scale(factor, shape));
  }
  Flow flow{problem.kind, common};
  for (const auto& [node, ordered] : summands) {
    std::vector<Expr> operands;
    for (const auto& [rank, summand] : ordered) operands.push_back(summand);
    const Expr sum = build::sum(std::move(operands), is_p ? common : problem.domain(node));
    flow.entries.emplace(node,
                         is_p ? build::filter(sum, only)
                              : build::guard(build::filter(sum, problem.net->transitions[node].guard), only));
  }
  return flow;
}

/// If all the terms name the same colours, makes those colours further common positions, and returns them.
std::vector<PartId> abstract_colors(const Basis& basis, std::vector<Term>& terms) {
  std::optional<std::vector<PartId>> shared;
  std::vector<Term> abstracted = terms;
  for (auto& [term, factor] : abstracted) {
    std::vector<PartId> colors;
    for (std::uint32_t i = 0, slots = static_cast<std::uint32_t>(term.diagram.size()); i < slots; ++i) {
      const PartId part = term.diagram[i].part;
      if (part == any_part || basis[part].kind != PartKind::Single) continue;
      colors.push_back(part);
      term.diagram[i].part = any_part;
      term.diagram.push_back({any_part, i, 0});
    }
    if (shared && colors != *shared) return {};
    shared = std::move(colors);
  }
  terms = std::move(abstracted);
  std::ranges::sort(terms);
  return *shared;
}

std::vector<Term> terms_of(const Ansatz& ansatz, const Vector& combination) {
  std::vector<Term> terms;
  terms.reserve(combination.size());
  for (const auto& [shape, factor] : combination) terms.emplace_back(ansatz.shapes[shape], factor);
  return terms;
}

}  // namespace

std::size_t complexity(const Ansatz& ansatz, const Vector& combination) {
  std::size_t total = 0;
  for (const auto& [shape, factor] : combination) {
    total += complexity(ansatz.shapes[shape].diagram, ansatz.common.size()) + 4 * factor.degree() +
             2 * (factor.terms().size() - 1) + (abs(factor.terms().front().second) == 1 ? 0 : 1);
  }
  const bool is_mixed = negatives(combination) % std::max<std::size_t>(combination.size(), 1) != 0;
  return is_mixed ? 2 * total : total;
}

void simplify_basis(const Ansatz& ansatz, std::vector<Vector>& basis, std::size_t count, Meter& meter) {
  std::map<Column, std::set<std::size_t>> users;
  for (std::size_t i = 0; i < basis.size(); ++i) {
    for (const auto& [shape, factor] : basis[i]) users[shape].insert(i);
  }
  std::size_t steps = 0;
  const auto improve = [&](std::size_t i) {
    std::optional<Vector> best;
    std::size_t least = complexity(ansatz, basis[i]);
    for (const auto& [shape, factor] : basis[i]) {
      for (const std::size_t j : users[shape]) {
        if (j == i || steps > simplifying_steps || entry_at(basis[j], shape) == nullptr) continue;
        steps += basis[i].size() + basis[j].size();
        Vector other = cancelled(basis[i], basis[j], shape);
        if (const std::size_t cost = complexity(ansatz, other); cost < least) {
          least = cost;
          best = std::move(other);
        }
      }
    }
    if (!best) return false;
    basis[i] = std::move(*best);
    for (const auto& [shape, factor] : basis[i]) users[shape].insert(i);
    return true;
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t i = 0; i < count; ++i) {
      meter.charge(basis[i].size());
      changed |= improve(i);
    }
  }
  meter.charge(2 * steps);
  for (Vector& vector : basis) {
    const std::size_t twice = 2 * negatives(vector);
    if (twice > vector.size() || (twice == vector.size() && is_negative(vector.front().second)))
      negate(vector);
  }
}

std::vector<Draft> express(System& system, const Ansatz& ansatz, const std::vector<Vector>& combinations) {
  struct Group {
    std::vector<std::size_t> members;
    Tuples colors;
  };
  std::map<std::pair<Domain, std::vector<Term>>, Group> groups;
  for (std::size_t i = 0; i < combinations.size(); ++i) {
    std::vector<Term> terms = terms_of(ansatz, combinations[i]);
    std::vector<PartId> colors(ansatz.common.size(), any_part);
    Domain common = ansatz.common;
    for (const PartId color : abstract_colors(system.basis(), terms)) {
      colors.push_back(color);
      common.push_back(system.basis()[color].color_class);
    }
    Group& group = groups[{std::move(common), std::move(terms)}];
    group.members.push_back(i);
    group.colors.insert(std::move(colors));
  }
  std::vector<Draft> drafts;
  for (const auto& [key, group] : groups) {
    if (group.members.size() >= fewest_merged) {
      drafts.push_back({to_flow(system, key.first, key.second, membership(system, key.first, group.colors)),
                        group.members});
      continue;
    }
    for (const std::size_t i : group.members)
      drafts.push_back(
          {to_flow(system, ansatz.common, terms_of(ansatz, combinations[i]), build::truth(true)), {i}});
  }
  std::ranges::sort(drafts, {}, &Draft::combinations);
  return drafts;
}

}  // namespace symprove::flows
