#include "frontend/formats/pnml/structures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "frontend/formats/checks.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {
namespace {

constexpr std::size_t max_filtered_tuples = 1'000'000;

XmlNode subterm(XmlNode parent) { return parent.append_child("subterm"); }

/// Writes one item as it is, and several as the operands of `name`.
template <typename Items, typename Write>
void joined(XmlNode parent, const char* name, const Items& items, const Write& write) {
  const XmlNode group = items.size() == 1 ? XmlNode() : parent.append_child(name);
  for (const auto& item : items) write(group.empty() ? parent : subterm(group), item);
}

/// Starts `count'...`, and gives the element that takes the token.
XmlNode number_of(XmlNode parent, const Integer& count) {
  const XmlNode node = parent.append_child("numberof");
  add_element(subterm(node), "numberconstant", {{"value", count.to_string()}})
      .append_child(count.is_zero() ? "natural" : "positive");
  return subterm(node);
}

Integer weight_of(const Summand& summand) { return summand.weight.constant().value_or(0); }

}  // namespace

PnmlStructures::PnmlStructures(const Signature& signature, const PnmlIds& ids, PlainForm& plain,
                               std::vector<std::string> variables)
    : signature_(signature), ids_(ids), plain_(plain), variables_(std::move(variables)) {}

std::vector<Summand> PnmlStructures::unfiltered(const Summand& summand, const Label& label) {
  std::vector<Summand> result{summand};
  for (const Expr& position : collect(summand.filter, Op::Position)) {
    const Expr& component = summand.components[position.position()];
    if (!component.is(Op::Colors)) continue;
    if (result.size() * component.colors().count() > max_filtered_tuples) {
      throw Error(fmt::format("PNML has no filters, and {} has more than {} tuples to write out",
                              label.origin, max_filtered_tuples),
                  label.where, "TOML and PNPRO have filters");
    }
    std::vector<Summand> finer;
    for (Summand each : result) {
      for (const std::size_t color : component.colors().members()) {
        each.components[position.position()] = build::colors(component.target()[0], ColorSet::single(color));
        finer.push_back(each);
      }
    }
    result = std::move(finer);
  }
  for (Summand& each : result)
    each.guard = both(each.guard, plain_.formula(symprove::apply(each.filter, each.components), label));
  std::erase_if(result, [](const Summand& each) { return each.guard.is(Op::False); });
  return result;
}

void PnmlStructures::multiset(XmlNode parent, const Expr& term, const Label& label) {
  if (term.is(Op::Monus) && plainly_nonnegative(signature_, term[0]) &&
      plainly_nonnegative(signature_, term[1])) {
    joined(parent, "subtract", term.operands(),
           [&](XmlNode node, const Expr& operand) { multiset(node, operand, label); });
    return;
  }
  // The term is never negative, so PNML's truncating subtraction is exact.
  std::vector<std::vector<Summand>> sides(2);
  for (const Summand& summand : plain_.summands(term, label)) {
    std::ranges::move(unfiltered(summand, label),
                      std::back_inserter(sides[weight_of(summand).sign() < 0 ? 1 : 0]));
  }
  if (sides[1].empty()) sides.pop_back();
  joined(parent, "subtract", sides,
         [&](XmlNode node, const std::vector<Summand>& side) { sum(node, side, term.target()); });
}

void PnmlStructures::sum(XmlNode parent, const std::vector<Summand>& summands, const Domain& target) {
  Summand none{.weight = 0};
  for (const ClassId id : target) none.components.push_back(signature_.all(id));
  if (summands.empty()) return weighted(parent, none);
  joined(parent, "add", summands, [&](XmlNode node, const Summand& summand) { weighted(node, summand); });
}

void PnmlStructures::weighted(XmlNode parent, const Summand& summand) {
  if (!summand.guard.is(Op::True)) {
    has_guarded_terms_ = true;
    const XmlNode product = parent.append_child("scalarproduct");
    const XmlNode count = subterm(product).append_child("cardinalityof");
    formula(number_of(subterm(count), 1), summand.guard);
    formula(subterm(count), build::truth(true));
    parent = subterm(product);
  }
  XmlNode token = number_of(parent, abs(weight_of(summand)));
  if (summand.components.empty()) {
    token.append_child("dotconstant");
  } else {
    joined(token, "tuple", summand.components,
           [&](XmlNode node, const Expr& component) { colors(node, component); });
  }
}

void PnmlStructures::colors(XmlNode parent, const Expr& term) {
  const ClassId id = term.target()[0];
  if (term.is(Op::Shift)) {
    for (std::int64_t step = 0; step < std::abs(term.steps()); ++step) {
      parent = subterm(parent.append_child(term.steps() > 0 ? "successor" : "predecessor"));
    }
    colors(parent, term[0]);
  } else if (term.is(Op::Position)) {
    mentioned_.insert(term.position());
    add_element(parent, "variable", {{"refvariable", variables_[term.position()]}});
  } else if (term.colors().count() > 1 && term == signature_.all(id)) {
    add_element(parent.append_child("all"), "usersort", {{"declaration", ids_.sorts.at({id})}});
  } else {
    const std::vector<std::size_t> members = term.colors().members();
    joined(parent, "add", members, [&](XmlNode node, std::size_t color) {
      add_element(members.size() == 1 ? node : number_of(node, 1), "useroperator",
                  {{"declaration", ids_.colors[index_of(id)][color]}});
    });
  }
}

void PnmlStructures::comparison(XmlNode parent, const char* relation, const Expr& a, const Expr& b) {
  joined(parent, relation, std::vector{a, b}, [&](XmlNode node, const Expr& side) { colors(node, side); });
}

void PnmlStructures::membership(XmlNode parent, const Expr& color, const ColorSet& members) {
  const auto constant = [&](std::size_t m) { return build::colors(color.target()[0], ColorSet::single(m)); };
  joined(parent, "or", members.intervals(), [&](XmlNode node, const ColorSet::Interval& run) {
    if (run.begin + 1 == run.end) return comparison(node, "equality", color, constant(run.begin));
    const XmlNode within = node.append_child("and");
    comparison(subterm(within), "greaterthanorequal", color, constant(run.begin));
    comparison(subterm(within), "lessthanorequal", color, constant(run.end - 1));
  });
}

void PnmlStructures::formula(XmlNode parent, const Expr& formula) {
  const bool negated = formula.is(Op::Not);
  const Expr& e = negated ? formula[0] : formula;
  switch (e.op()) {
    case Op::And:
    case Op::Or:
      return joined(parent, e.is(Op::And) ? "and" : "or", e.operands(),
                    [&](XmlNode node, const Expr& operand) { this->formula(node, operand); });
    case Op::Equal: return comparison(parent, negated ? "inequality" : "equality", e[0], e[1]);
    case Op::Before: return comparison(parent, negated ? "greaterthanorequal" : "lessthan", e[0], e[1]);
    case Op::LessEqual:
      return membership(parent, e[0],
                        negated ? signature_[e[0].target()[0]].all() - e[1].colors() : e[1].colors());
    default: add_element(parent, "booleanconstant", {{"value", e.is(Op::True) ? "true" : "false"}});
  }
}

}  // namespace symprove::formats
