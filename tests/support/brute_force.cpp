#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <stdexcept>

namespace symprove::testing {
namespace {

Integer at(const Bag& bag, const Token& token) {
  const auto found = bag.find(token);
  return found == bag.end() ? Integer() : found->second;
}

void add(Bag& bag, const Token& token, const Integer& count) {
  if ((bag[token] += count).is_zero()) bag.erase(token);
}

void add(Bag& bag, const Bag& more, const Integer& factor) {
  for (const auto& [token, count] : more) add(bag, token, count * factor);
}

Bag number(const Integer& value) { return value.is_zero() ? Bag{} : Bag{{{}, value}}; }

Integer total(const Bag& bag) {
  Integer sum;
  for (const auto& [token, count] : bag) sum += count;
  return sum;
}

template <typename Combine>
Bag pointwise(const Bag& a, const Bag& b, Combine combine) {
  Bag both = a;
  both.insert(b.begin(), b.end());
  Bag result;
  for (const auto& [token, unused] : both) add(result, token, combine(at(a, token), at(b, token)));
  return result;
}

Bag excess(const Bag& a, const Bag& b) {
  return pointwise(a, b, [](const Integer& x, const Integer& y) { return std::max(x - y, Integer()); });
}

Bag product(const Bag& a, const Bag& b) {
  Bag result;
  for (const auto& [x, m] : a) {
    for (const auto& [y, n] : b) {
      Token token = x;
      token.insert(token.end(), y.begin(), y.end());
      add(result, token, m * n);
    }
  }
  return result;
}

}  // namespace

BruteForce::BruteForce(Signature signature, Sizes sizes)
    : signature_(std::move(signature)), sizes_(std::move(sizes)) {
  for (const ColorClass& color_class : signature_.classes) {
    std::vector<Color> starts{0};
    for (const Member& member : *color_class.members) {
      starts.push_back(starts.back() +
                       static_cast<Color>(member.size ? sizes_.at(index_of(*member.size)) : 1));
    }
    starts_.push_back(std::move(starts));
  }
}

std::vector<Token> BruteForce::points(const Domain& domain) const {
  std::vector<Token> result{{}};
  for (const ClassId id : domain) {
    std::vector<Token> longer;
    for (const Token& token : result) {
      for (Color color = 0; color < class_size(id); ++color) longer.emplace_back(token).push_back(color);
    }
    result = std::move(longer);
  }
  return result;
}

Bag BruteForce::value(const Expr& term, const Token& argument, const Valuation& valuation) const {
  const auto operand = [&](std::size_t i) { return value(term[i], argument, valuation); };
  const auto fold = [&](auto combine) {
    Bag bag = operand(0);
    for (std::size_t i = 1; i < term.operands().size(); ++i) bag = combine(bag, operand(i));
    return bag;
  };
  Bag result;
  switch (term.op()) {
    case Op::Number: return number(term.number());
    case Op::Null: return {};
    case Op::Parameter: return number(sizes_.at(index_of(term.size_id())));
    case Op::Colors:
      for (const std::size_t member : term.colors().members()) {
        const std::vector<Color>& starts = starts_[index_of(term.target()[0])];
        for (Color color = starts[member]; color < starts[member + 1]; ++color) result[{color}] = 1;
      }
      return result;
    case Op::Position: return {{{argument.at(term.position())}, 1}};
    case Op::Variable: return {{{valuation.variables.at(term.name())}, 1}};
    case Op::Place: return valuation.marking.at(index_of(term.place()));
    case Op::Symbol:
    case Op::Pattern: return valuation.symbols.at(term.name());
    case Op::Tuple: return fold(product);
    case Op::Sum: return fold([](const Bag& a, const Bag& b) { return pointwise(a, b, std::plus()); });
    case Op::Meet:
      return fold([](const Bag& a, const Bag& b) {
        return pointwise(a, b, [](const Integer& x, const Integer& y) { return std::min(x, y); });
      });
    case Op::Monus: return fold(excess);
    case Op::Scale: add(result, operand(1), total(operand(0))); return result;
    case Op::Support:
      for (const auto& [token, count] : operand(0)) result[token] = 1;
      return result;
    case Op::Size: return number(total(operand(0)));
    case Op::Count: return number(total(pointwise(operand(0), operand(1), std::multiplies())));
    case Op::Shift:
      for (const auto& [token, count] : operand(0)) {
        const std::int64_t size = class_size(term.target()[0]);
        result[{static_cast<Color>(((token[0] + term.steps()) % size + size) % size)}] = count;
      }
      return result;
    case Op::Guard: return holds(term[1], argument, valuation) ? operand(0) : Bag{};
    case Op::Filter:
      for (const auto& [token, count] : operand(0)) {
        if (holds(term[1], token, valuation)) result[token] = count;
      }
      return result;
    case Op::Compose:
      for (const auto& [token, count] : operand(1)) add(result, value(term[0], token, valuation), count);
      return result;
    case Op::Transpose: {
      Token read = argument;
      read.resize(term[0].target().size());
      for (const Token& token : points(term.target()))
        add(result, token, at(value(term[0], token, valuation), read));
      return result;
    }
    default: throw std::logic_error("a formula has no value");
  }
}

bool BruteForce::holds(const Expr& formula, const Token& argument, const Valuation& valuation) const {
  const auto operand = [&](std::size_t i) { return value(formula[i], argument, valuation); };
  const auto part_holds = [&](const Expr& part) { return holds(part, argument, valuation); };
  const auto body_holds = [&](const auto& color) {
    Valuation inside = valuation;
    inside.variables[formula[0].name()] = color.first[0];
    return holds(formula[2], argument, inside);
  };
  switch (formula.op()) {
    case Op::True: return true;
    case Op::False: return false;
    case Op::Equal: return operand(0) == operand(1);
    case Op::LessEqual: return excess(operand(0), operand(1)).empty();
    case Op::Less: return total(operand(0)) < total(operand(1));
    case Op::Before: return operand(0) < operand(1);
    case Op::Not: return !part_holds(formula[0]);
    case Op::And: return std::ranges::all_of(formula.operands(), part_holds);
    case Op::Or: return std::ranges::any_of(formula.operands(), part_holds);
    case Op::Forall: return std::ranges::all_of(operand(1), body_holds);
    case Op::Exists: return std::ranges::any_of(operand(1), body_holds);
    default: throw std::logic_error("a term is neither true nor false");
  }
}

Marking BruteForce::initial(const Net& net) const {
  Marking marking;
  for (const Place& place : net.places) marking.push_back(value(place.initial));
  return marking;
}

std::vector<Firing> BruteForce::instances(const Net& net) const {
  std::vector<Firing> result;
  for (const TransitionId id : net.transition_ids()) {
    for (const Token& binding : points(net[id].domain)) {
      if (holds(net[id].guard, binding)) result.push_back({id, binding});
    }
  }
  return result;
}

bool BruteForce::has_concession(const Net& net, const Marking& marking, const Firing& firing) const {
  const auto allows = [&](const Arc& arc) {
    if (arc.kind == ArcKind::Output) return true;
    const Bag& held = marking[index_of(arc.place)];
    return std::ranges::all_of(value(arc.function, firing.binding), [&](const auto& entry) {
      const auto& [token, weight] = entry;
      if (arc.kind == ArcKind::Input) return at(held, token) >= weight;
      return (arc.kind == ArcKind::Inhibitor ? at(held, token) : total(held)) < weight;
    });
  };
  const Transition& transition = net[firing.transition];
  return holds(transition.guard, firing.binding) && std::ranges::all_of(transition.arcs, allows);
}

Marking BruteForce::fire(const Net& net, Marking marking, const Firing& firing) const {
  for (const Arc& arc : net[firing.transition].arcs) {
    const int sign = arc.kind == ArcKind::Output ? 1 : arc.kind == ArcKind::Input ? -1 : 0;
    add(marking[index_of(arc.place)], value(arc.function, firing.binding), sign);
  }
  return marking;
}

std::vector<Marking> BruteForce::reachable(const Net& net, const std::vector<Marking>& starts,
                                           std::size_t limit) const {
  std::vector<Firing> firings = instances(net);
  std::ranges::stable_sort(firings, std::greater(),
                           [&](const Firing& f) { return net[f.transition].priority; });
  std::set<Marking> seen;
  std::vector<Marking> found;
  const auto reach = [&](const Marking& marking) {
    if (found.size() < limit && seen.insert(marking).second) found.push_back(marking);
  };
  std::ranges::for_each(starts, reach);
  for (std::size_t next = 0; next < found.size() && found.size() < limit; ++next) {
    const Marking marking = found[next];
    const Transition* fired = nullptr;
    for (const Firing& firing : firings) {
      if (fired != nullptr && net[firing.transition].priority < fired->priority) break;
      if (!has_concession(net, marking, firing)) continue;
      fired = &net[firing.transition];
      reach(fire(net, marking, firing));
    }
  }
  return found;
}

std::vector<BruteForce> small_worlds(const Signature& signature, std::int64_t largest) {
  std::vector<Sizes> choices{{}};
  for (const SizeVariable& size : signature.sizes) {
    std::vector<Sizes> longer;
    for (const Sizes& sizes : choices) {
      for (std::int64_t n = size.fixed.value_or(size.minimum); n <= size.fixed.value_or(largest); ++n) {
        longer.emplace_back(sizes).push_back(n);
      }
    }
    choices = std::move(longer);
  }
  std::ranges::stable_sort(
      choices, {}, [](const Sizes& s) { return std::accumulate(s.begin(), s.end(), std::int64_t{0}); });
  std::vector<BruteForce> worlds;
  for (const Sizes& sizes : choices) {
    BruteForce world(signature, sizes);
    if (std::ranges::all_of(signature.assumptions, [&](const Expr& e) { return world.holds(e); })) {
      worlds.push_back(std::move(world));
    }
  }
  return worlds;
}

}  // namespace symprove::testing
