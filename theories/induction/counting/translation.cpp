#include "theories/induction/counting/translation.hpp"

#include <algorithm>
#include <stdexcept>

namespace symprove::counting {
namespace {

/// In a ring of open size, a shorter shift is taken step by step, which keeps it linear.
constexpr std::int64_t longest_walk = 24;

std::string numbered(const std::string& name, std::size_t index) {
  return name + " #" + std::to_string(index);
}

}  // namespace

smt::Term Translation::size(SizeId id) const {
  const SizeVariable& variable = store_.signature()[id];
  return variable.fixed ? smt::Term(*variable.fixed)
                        : smt::integer(numbered("size " + variable.name, index_of(id)));
}

smt::Term Translation::size(ClassId id, const ColorSet& members) {
  return quantity(store_.size({id, members}));
}

smt::Term Translation::minimums() const {
  std::vector<smt::Term> bounds;
  for (const SizeVariable& variable : store_.signature().sizes) {
    bounds.push_back(smt::less_equal(variable.minimum, size(SizeId(bounds.size()))));
  }
  return smt::conjunction(bounds);
}

smt::Term Translation::in_class(Var variable) {
  const Range& range = store_[variable].range;
  if (!store_.is_inhabited(range)) {
    throw Undecided("the class " + store_.signature()[range.color_class].name + " may be empty");
  }
  const smt::Term value = color({variable});
  return smt::conjunction(
      {smt::less_equal(0, value), smt::less(value, size(range.color_class, range.members))});
}

smt::Term Translation::color(Point point) {
  if (const std::optional<std::int64_t> constant = store_.color_of(point)) return *constant;
  if (const auto known = colors_.find(point); known != colors_.end()) return known->second;
  if (store_[point.var].name.empty()) throw std::logic_error("a bound colour reached the solver");
  if (point.offset == 0) return colors_[point] = smt::integer(store_[point.var].name);
  const ClassId id = store_.class_of(point);
  const smt::Term ring = size(id, store_.signature()[id].all());
  if (!store_.fixed_size(id) && std::abs(point.offset) > longest_walk) {
    return colors_[point] = smt::modulo(color({point.var}) + point.offset, ring);
  }
  const std::int64_t step =
      store_.fixed_size(id) ? point.offset : std::clamp<std::int64_t>(point.offset, -1, 1);
  const smt::Term moved = color({point.var, point.offset - step}) + step;
  return colors_[point] = step > 0 ? smt::ite(smt::less(moved, ring), moved, moved - ring)
                                   : smt::ite(smt::less(moved, 0), moved + ring, moved);
}

smt::Term Translation::quantity(Id id) {
  if (!store_[id].is_formula()) return term(id);
  if (const auto known = indicators_.find(id); known != indicators_.end()) return known->second;
  return indicators_.emplace(id, smt::ite(term(id), 1, 0)).first->second;
}

smt::Term Translation::formula(Id id) {
  if (id == Store::zero || id == Store::one) return smt::truth(id == Store::one);
  if (!store_[id].is_formula()) throw std::logic_error("a quantity was translated as a formula");
  return term(id);
}

smt::Term Translation::term(Id id) {
  if (const auto known = terms_.find(id); known != terms_.end()) return known->second;
  return terms_.emplace(id, make(id, store_[id])).first->second;
}

smt::Term Translation::make(Id id, const Node& node) {
  std::vector<smt::Term> parts;
  switch (node.kind) {
    case Kind::Linear:
      for (const Id operand : node.operands) parts.push_back(node.weights[parts.size()] * quantity(operand));
      parts.emplace_back(node.constant);
      return smt::sum(parts);
    case Kind::Product: return product(node);
    case Kind::Size: return size(SizeId(node.index));
    case Kind::Cell: return call(numbered(store_.unknown(node).name(), node.index) + " cell", node);
    case Kind::Min: {
      const smt::Term a = quantity(node.operands[0]);
      const smt::Term b = quantity(node.operands[1]);
      return smt::ite(smt::less_equal(a, b), a, b);
    }
    case Kind::Sum: {
      // Without its points, the node stands for the function.
      const Id function =
          store_.intern({.kind = Kind::Sum, .operands = node.operands, .ranges = node.ranges});
      const Node& body = store_[node.operands[0]];
      const std::string subject = body.kind == Kind::Cell ? store_.unknown(body).name() : "term";
      return call(numbered(subject, index_of(function)) + " sum", node);
    }
    case Kind::Same: return smt::equal(color(node.points[0]), color(node.points[1]));
    case Kind::Member: return member(node);
    case Kind::Before: return smt::less(color(node.points[0]), color(node.points[1]));
    case Kind::Divides: return divides(node);
    case Kind::AtMostZero: return smt::less_equal(quantity(node.operands[0]), 0);
    case Kind::IsZero: return smt::equal(quantity(node.operands[0]), 0);
    case Kind::Not: return smt::negation(formula(node.operands[0]));
    case Kind::And:
      for (const Id operand : node.operands) parts.push_back(formula(operand));
      return smt::conjunction(parts);
    case Kind::Forall: return smt::boolean(numbered("forall", index_of(id)));
  }
  throw std::logic_error("a counting node of no kind");
}

smt::Term Translation::product(const Node& node) {
  std::vector<smt::Term> tests;
  std::vector<Id> numbers;
  for (const Id factor : node.operands) {
    if (store_[factor].is_formula()) {
      tests.push_back(formula(factor));
    } else {
      numbers.push_back(factor);
    }
  }
  if (!tests.empty()) return smt::ite(smt::conjunction(tests), quantity(store_.product(numbers)), 0);
  const smt::Term last = quantity(numbers.back());
  numbers.pop_back();
  return quantity(store_.product(numbers)) * last;
}

smt::Term Translation::call(const std::string& name, const Node& node) {
  std::vector<smt::Term> arguments;
  arguments.reserve(node.points.size());
  for (const Point point : node.points) arguments.push_back(color(point));
  return smt::call(name, std::move(arguments));
}

smt::Term Translation::member(const Node& node) {
  const auto& [id, members] = node.ranges[0];
  const smt::Term value = color(node.points[0]);
  std::vector<smt::Term> runs;
  for (const auto& [begin, end] : members.intervals()) {
    runs.push_back(smt::conjunction({smt::less_equal(size(id, ColorSet::range(0, begin)), value),
                                     smt::less(value, size(id, ColorSet::range(0, end)))}));
  }
  return smt::disjunction(runs);
}

smt::Term Translation::divides(const Node& node) {
  const smt::Term ring = size(ClassId(node.index), store_.signature()[ClassId(node.index)].all());
  const std::int64_t multiple = *node.constant.to_int64();
  std::vector<smt::Term> choices;
  for (std::int64_t divisor = 1; divisor * divisor <= multiple; ++divisor) {
    if (multiple % divisor != 0) continue;
    choices.push_back(smt::equal(ring, divisor));
    choices.push_back(smt::equal(ring, multiple / divisor));
  }
  return smt::disjunction(choices);
}

}  // namespace symprove::counting
