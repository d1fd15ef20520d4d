#include "theories/flows/express.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace symprove::flows {
namespace {

using Term = std::pair<NodeDiagram, Polynomial>;
using Tuples = std::set<std::vector<PartId>>;

constexpr std::size_t simplifying_steps = 400'000;
/// Fewer flows than this are clearer one by one.
constexpr std::size_t fewest_merged = 3;

std::size_t negatives(const Vector& combination) {
  return static_cast<std::size_t>(
      std::ranges::count_if(combination, &Polynomial::leads_negative, &Vector::value_type::second));
}

Expr all_of(std::vector<Expr> tests) {
  std::erase_if(tests, [](const Expr& test) { return test.is(Op::True); });
  return build::conjunction(std::move(tests));
}

/// `tuples` as a formula on the positions from `first` on. Parts that allow the same rest share one test.
Expr membership(System& system, const Domain& domain, const Tuples& tuples, std::size_t first = 0) {
  if (first == domain.size()) return build::truth(true);
  std::map<PartId, Tuples> rests;
  for (const std::vector<PartId>& tuple : tuples)
    rests[tuple.front()].emplace(tuple.begin() + 1, tuple.end());
  const Signature& signature = system.regime().signature();
  const ColorSet all = signature[domain[first]].all();
  std::map<Tuples, ColorSet> heads;
  for (const auto& [part, rest] : rests)
    heads[rest] = heads[rest] | (part == any_part ? all : system.basis()[part].members);
  std::vector<Expr> cases;
  cases.reserve(heads.size());
  for (const auto& [rest, members] : heads) {
    const Expr test = members == all ? build::truth(true)
                                     : signature.membership(build::position(first, domain[first]), members);
    cases.push_back(all_of({test, membership(system, domain, rest, first + 1)}));
  }
  return build::disjunction(std::move(cases));
}

/// A diagram over the slots of `source` and then of `target`, as a function from one to the other, under a
/// further guard and filter. The parts of the source's slots are left to the caller.
Expr function(System& system, const Diagram& diagram, const Domain& source, const Domain& target,
              std::vector<Expr> guard, std::vector<Expr> filter) {
  std::vector<Expr> components;
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    const auto [part, root, offset] = diagram[i];
    const bool in_source = i < source.size();
    const ClassId id = in_source ? source[i] : target[i - source.size()];
    const auto position = [&](std::size_t slot) {
      return build::position(slot < source.size() ? slot : slot - source.size(), id);
    };
    if (!in_source && root < source.size()) {
      components.push_back(build::shift(position(root), offset));
      continue;
    }
    if (!in_source)
      components.push_back(part == any_part ? system.regime().signature().all(id)
                                            : build::colors(id, system.basis()[part].members));
    if (root == i) continue;
    (in_source ? guard : filter)
        .push_back(offset > 0 ? build::equal(position(i), build::shift(position(root), offset))
                              : build::equal(position(root), build::shift(position(i), -offset)));
  }
  return build::guard(build::filter(build::tuple(components), all_of(std::move(filter))),
                      all_of(std::move(guard)));
}

/// The sum of one node's terms. Those that differ only in the parts of the node's slots are written as one.
Expr entry(System& system, std::size_t node, const Domain& common, std::span<const Term> terms) {
  const Domain& own = system.problem().domain(node);
  const bool is_p = system.problem().kind == FlowKind::P;
  std::map<std::tuple<bool, std::size_t, Diagram, Polynomial>, Tuples> folded;
  for (const auto& [term, factor] : terms) {
    Diagram diagram = term.diagram;
    for (Slot& slot : diagram) slot.part = slot.root < own.size() ? any_part : slot.part;
    folded[{factor.leads_negative(), complexity(diagram, common.size()), diagram, factor}].insert(
        parts_of(std::span(term.diagram).first(own.size())));
  }
  // Where all terms have the same parts, the test is written once.
  const bool is_shared = folded.size() > 1 && std::ranges::all_of(folded, [&](const auto& term) {
                           return term.second == folded.begin()->second;
                         });
  std::vector<Expr> summands;
  for (const auto& [term, tuples] : folded) {
    const auto& [negative, cost, diagram, factor] = term;
    const Expr where = is_shared ? build::truth(true) : membership(system, own, tuples);
    const Expr shape = is_p ? function(system, diagram, own, common, {where}, {})
                            : function(system, rotated(diagram, own.size()), common, own, {}, {where});
    const Expr weight = system.regime().signature().to_expr(factor);
    summands.push_back(shape == build::number(1) ? weight : build::scale(weight, shape));
  }
  const Expr sum = build::sum(std::move(summands), is_p ? common : own);
  const Expr where = is_shared ? membership(system, own, folded.begin()->second) : build::truth(true);
  return is_p ? build::guard(sum, where)
              : build::filter(sum, all_of({where, system.problem().net->transitions[node].guard}));
}

/// The flow is null outside `colors`, which are tuples of parts of the common domain.
Flow to_flow(System& system, const Domain& common, std::vector<Term> terms, const Tuples& colors) {
  Flow flow{system.problem().kind, common};
  const bool is_p = flow.kind == FlowKind::P;
  // A P-flow's terms keep to one tuple of parts by themselves.
  const Expr only = is_p && colors.size() == 1 ? build::truth(true) : membership(system, common, colors);
  std::ranges::sort(terms);
  for (auto begin = terms.begin(); begin != terms.end();) {
    const std::size_t node = begin->first.node;
    const auto end =
        std::find_if(begin, terms.end(), [&](const Term& term) { return term.first.node != node; });
    flow.entries.emplace(
        node, (is_p ? build::filter : build::guard)(entry(system, node, common, {begin, end}), only));
    begin = end;
  }
  return flow;
}

std::vector<PartId> common_parts(const Ansatz& ansatz) {
  return parts_of(std::span(ansatz.shapes.front().diagram).last(ansatz.common.size()));
}

/// For each node, the slots in which all of its terms name the same colour.
std::map<std::size_t, std::multimap<PartId, std::uint32_t>> constant_slots(const Basis& basis,
                                                                           const std::vector<Term>& terms) {
  std::map<std::size_t, std::multimap<PartId, std::uint32_t>> result;
  for (const auto& [term, factor] : terms) {
    const auto [slots, is_first] = result.try_emplace(term.node);
    for (std::uint32_t i = 0; is_first && i < term.diagram.size(); ++i) {
      const PartId part = term.diagram[i].part;
      if (part != any_part && basis[part].kind == PartKind::Single) slots->second.emplace(part, i);
    }
    std::erase_if(slots->second, [&, &diagram = term.diagram](const auto& slot) {
      return diagram[slot.second].part != slot.first;
    });
  }
  return result;
}

/// Makes each colour that all the terms name a further common position, and returns those colours.
std::vector<PartId> abstract_colors(const Basis& basis, std::vector<Term>& terms) {
  auto slots = constant_slots(basis, terms);
  std::map<std::uint32_t, PartId> in_first_node;
  for (const auto& [part, slot] : slots.begin()->second) in_first_node.emplace(slot, part);
  std::vector<PartId> colors;
  for (const auto& [position, part] : in_first_node) {
    if (std::ranges::any_of(slots, [color = part](const auto& node) { return !node.second.contains(color); }))
      continue;
    colors.push_back(part);
    for (auto& [term, factor] : terms) {
      const std::uint32_t slot = slots[term.node].lower_bound(part)->second;
      term.diagram[slot].part = any_part;
      term.diagram.push_back({any_part, slot, 0});
    }
    for (auto& [node, unused] : slots) unused.erase(unused.lower_bound(part));
  }
  std::ranges::sort(terms);
  return colors;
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
    if (twice > vector.size() || (twice == vector.size() && vector.front().second.leads_negative()))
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
    std::vector<PartId> colors = common_parts(ansatz);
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
      drafts.push_back({to_flow(system, key.first, key.second, group.colors), group.members});
      continue;
    }
    for (const std::size_t i : group.members)
      drafts.push_back(
          {to_flow(system, ansatz.common, terms_of(ansatz, combinations[i]), {common_parts(ansatz)}), {i}});
  }
  std::ranges::sort(drafts, {}, &Draft::combinations);
  return drafts;
}

}  // namespace symprove::flows
