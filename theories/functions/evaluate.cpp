// Each operator is evaluated as theory defines it. The only shortcuts avoid listing a whole class: sizes of
// products and sums, membership of one colour, and reading a place or symbol without copying it.
#include "theories/functions/evaluate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace symprove {
namespace {

constexpr std::uint64_t work_between_deadline_checks = 1U << 14U;
/// Keeps the bags of an evaluation within the default budget well under a gigabyte.
constexpr std::uint64_t work_to_build_a_token = 5;

Integer multiplicity(const Bag& bag, const Token& token) {
  const auto entry = bag.find(token);
  return entry == bag.end() ? Integer() : entry->second;
}

class Evaluation {
 public:
  Evaluation(const World& world, const Environment& environment) : world_(world), environment_(environment) {}

  Bag value(const Expr& term, const Token& argument) {
    spend(1);
    switch (term.op()) {
      case Op::Null: return {};
      case Op::Number:
      case Op::Parameter:
      case Op::Size:
      case Op::Count: return plain(size(term, argument));
      case Op::Colors: return colors(term);
      case Op::Position: return {{{argument.at(term.position())}, 1}};
      case Op::Variable: return {{{variable(term.name())}, 1}};
      case Op::Place:
      case Op::Symbol:
      case Op::Pattern: spend(stored(term)->size()); return *stored(term);
      case Op::Tuple: return product(term, argument);
      case Op::Sum: return sum(term, argument);
      case Op::Scale: return scaled(size(term[0], argument), term[1], argument);
      case Op::Meet:
      case Op::Monus: return pointwise(term, argument);
      case Op::Support: return support(value(term[0], argument));
      case Op::Shift: return shifted(term, argument);
      case Op::Guard: return holds(term[1], argument) ? value(term[0], argument) : Bag();
      case Op::Filter: return filtered(value(term[0], argument), term[1]);
      case Op::Compose: return composed(term, argument);
      case Op::Transpose: return transposed(term, argument);
      default: throw std::logic_error("a formula was evaluated as a term");
    }
  }

  Integer size(const Expr& term, const Token& argument) {
    spend(1);
    Integer total = term.is(Op::Tuple) || term.is(Op::Scale) ? 1 : 0;
    switch (term.op()) {
      case Op::Number: return term.number();
      case Op::Parameter: return world_.sizes().at(index_of(term.size_id()));
      case Op::Colors: return static_cast<std::int64_t>(colors_of(term).count());
      case Op::Size: return size(term[0], argument);
      case Op::Count: return count(term, argument);
      case Op::Tuple:
      case Op::Scale:
        for (const Expr& factor : term.operands()) total *= size(factor, argument);
        return total;
      case Op::Sum:
        for (const Expr& addend : term.operands()) total += size(addend, argument);
        return total;
      default: Bag scratch; return token_count(view(term, argument, scratch));
    }
  }

  bool holds(const Expr& formula, const Token& argument) {
    spend(1);
    const auto operand_holds = [&](const Expr& operand) { return holds(operand, argument); };
    switch (formula.op()) {
      case Op::True: return true;
      case Op::False: return false;
      case Op::Equal: return value(formula[0], argument) == value(formula[1], argument);
      case Op::LessEqual: return included(formula[0], formula[1], argument);
      case Op::Less: return size(formula[0], argument) < size(formula[1], argument);
      case Op::Before: return one_color(formula[0], argument) < one_color(formula[1], argument);
      case Op::Not: return !holds(formula[0], argument);
      case Op::And: return std::ranges::all_of(formula.operands(), operand_holds);
      case Op::Or: return std::ranges::any_of(formula.operands(), operand_holds);
      case Op::Forall: return !has_color_where(false, formula, argument);
      case Op::Exists: return has_color_where(true, formula, argument);
      default: throw std::logic_error("a term was evaluated as a formula");
    }
  }

 private:
  void spend(std::uint64_t work) {
    spent_ += work;
    if (spent_ > world_.budget()) {
      throw Undecided(fmt::format("evaluating a term at these sizes takes over {} steps", world_.budget()));
    }
    if (spent_ >= next_check_) {
      world_.deadline().check();
      next_check_ = spent_ + work_between_deadline_checks;
    }
  }

  static Bag plain(const Integer& count) { return count.is_zero() ? Bag() : Bag{{Token(), count}}; }

  Color variable(const std::string& name) const {
    for (auto binding = bound_.rbegin(); binding != bound_.rend(); ++binding) {
      if (*binding->first == name) return binding->second;
    }
    const auto found = environment_.variables.find(name);
    if (found == environment_.variables.end()) throw std::logic_error("no value for the variable " + name);
    return found->second;
  }

  /// The value of a place, symbol or pattern; null for any other term.
  const Bag* stored(const Expr& term) const {
    if (term.is(Op::Place)) {
      const std::size_t index = index_of(term.place());
      if (index >= environment_.marking.size()) throw std::logic_error("no marking for " + term.name());
      return &environment_.marking[index];
    }
    if (!term.is(Op::Symbol) && !term.is(Op::Pattern)) return nullptr;
    const auto found = environment_.symbols.find(written_name(term));
    if (found == environment_.symbols.end()) throw std::logic_error("no value for " + term.name());
    return &found->second;
  }

  /// The term's value, which is kept in `scratch` unless the environment holds it.
  const Bag& view(const Expr& term, const Token& argument, Bag& scratch) {
    const Bag* bag = stored(term);
    if (bag != nullptr) return *bag;
    scratch = value(term, argument);
    return scratch;
  }

  ColorSet colors_of(const Expr& term) const { return world_.colors(term.target().front(), term.colors()); }

  Bag colors(const Expr& term) {
    const ColorSet set = colors_of(term);
    spend(work_to_build_a_token * set.count());
    Bag bag;
    for (const auto& [begin, end] : set.intervals()) {
      for (Color color = begin; color < end; ++color) bag.emplace_hint(bag.end(), Token{color}, 1);
    }
    return bag;
  }

  Bag product(const Expr& term, const Token& argument) {
    Bag result = plain(1);
    for (const Expr& component : term.operands()) {
      const Bag factor = value(component, argument);
      spend(work_to_build_a_token * result.size() * factor.size());
      Bag longer;
      for (const auto& [prefix, a] : result) {
        for (const auto& [suffix, b] : factor) {
          Token token = prefix;
          token.insert(token.end(), suffix.begin(), suffix.end());
          longer.emplace_hint(longer.end(), std::move(token), a * b);
        }
      }
      result = std::move(longer);
    }
    return result;
  }

  Bag sum(const Expr& term, const Token& argument) {
    Bag total;
    for (const Expr& addend : term.operands()) {
      Bag bag = value(addend, argument);
      if (bag.size() > total.size()) total.swap(bag);
      for (const auto& [token, count] : bag) add_tokens(total, token, count);
    }
    return total;
  }

  Bag scaled(const Integer& factor, const Expr& term, const Token& argument) {
    if (factor.is_zero()) return {};
    Bag bag = value(term, argument);
    for (auto& entry : bag) entry.second *= factor;
    return bag;
  }

  Bag pointwise(const Expr& term, const Token& argument) {
    const auto combine = [&](const Integer& a, const Integer& b) {
      return term.is(Op::Meet) ? std::min(a, b) : std::max(a - b, Integer());
    };
    Bag left = value(term[0], argument);
    for (const Expr& operand : term.operands().subspan(1)) {
      const Bag right = value(operand, argument);
      Bag result;
      for (const auto& [token, a] : left) add_tokens(result, token, combine(a, multiplicity(right, token)));
      for (const auto& [token, b] : right) {
        if (!left.contains(token)) add_tokens(result, token, combine(0, b));
      }
      left = std::move(result);
    }
    return left;
  }

  static Bag support(Bag bag) {
    for (auto& entry : bag) entry.second = 1;
    return bag;
  }

  Bag shifted(const Expr& term, const Token& argument) {
    const std::int64_t ring = world_.size(term.target().front());
    const std::int64_t steps = term.steps() % ring + ring;
    Bag result;
    for (const auto& [token, count] : value(term[0], argument)) {
      result.emplace(Token{static_cast<Color>((token.front() + steps) % ring)}, count);
    }
    return result;
  }

  Bag filtered(Bag bag, const Expr& condition) {
    std::erase_if(bag, [&](const auto& entry) { return !holds(condition, entry.first); });
    return bag;
  }

  Bag composed(const Expr& term, const Token& argument) {
    Bag scratch;
    Bag total;
    for (const auto& [middle, a] : view(term[1], argument, scratch)) {
      for (const auto& [token, b] : value(term[0], middle)) add_tokens(total, token, a * b);
    }
    return total;
  }

  Bag transposed(const Expr& term, const Token& argument) {
    const Token read(argument.begin(), argument.begin() + std::ssize(term[0].target()));
    Bag result;
    world_.for_each_point(term.target(), [&](const Token& point) {
      add_tokens(result, point, at(term[0], point, read));
      return true;
    });
    return result;
  }

  /// The multiplicity of one token in the term's value.
  Integer at(const Expr& term, const Token& argument, const Token& token) {
    spend(1);
    if (term.is(Op::Colors)) {
      return term.colors().contains(world_.member_of(term.target().front(), token.front())) ? 1 : 0;
    }
    if (!term.is(Op::Tuple)) {
      Bag scratch;
      return multiplicity(view(term, argument, scratch), token);
    }
    Integer result = 1;
    auto next = token.begin();
    for (const Expr& component : term.operands()) {
      const auto first = std::exchange(next, next + std::ssize(component.target()));
      result *= at(component, argument, Token(first, next));
    }
    return result;
  }

  Integer count(const Expr& term, const Token& argument) {
    Bag scratch;
    const Bag& bag = view(term[0], argument, scratch);
    Integer total;
    if (term[1].contains(Op::Colors) && size(term[1], argument) > std::ssize(bag)) {
      for (const auto& [token, a] : bag) total += a * at(term[1], argument, token);
    } else {
      for (const auto& [token, b] : value(term[1], argument)) total += multiplicity(bag, token) * b;
    }
    return total;
  }

  bool included(const Expr& small, const Expr& large, const Token& argument) {
    Bag small_scratch;
    const Bag& a = view(small, argument, small_scratch);
    spend(a.size());
    if (large.is(Op::Colors) || large.is(Op::Place)) {  // neither is ever negative
      return std::ranges::all_of(a, [&](const auto& x) { return x.second <= at(large, argument, x.first); });
    }
    const Bag b = value(large, argument);
    return std::ranges::all_of(a, [&](const auto& x) { return x.second <= multiplicity(b, x.first); }) &&
           std::ranges::all_of(b, [&](const auto& x) { return multiplicity(a, x.first) <= x.second; });
  }

  Color one_color(const Expr& term, const Token& argument) {
    const Bag bag = value(term, argument);
    if (bag.size() != 1 || bag.begin()->second != 1) throw Undecided("only single colours have an order");
    return bag.begin()->first.front();
  }

  bool has_color_where(bool wanted, const Expr& quantifier, const Token& argument) {
    const ColorSet range = colors_of(quantifier[1]);
    bound_.emplace_back(&quantifier[0].name(), 0);
    bool found = false;
    for (const auto& [begin, end] : range.intervals()) {
      for (Color color = begin; color < end && !found; ++color) {
        bound_.back().second = color;
        found = holds(quantifier[2], argument) == wanted;
      }
    }
    bound_.pop_back();
    return found;
  }

  const World& world_;
  const Environment& environment_;
  std::vector<std::pair<const std::string*, Color>> bound_;  // by quantifiers, innermost last
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = work_between_deadline_checks;
};

}  // namespace

Bag World::value(const Expr& term, const Token& argument, const Environment& environment) const {
  return Evaluation(*this, environment).value(term, argument);
}

Integer World::number(const Expr& term, const Token& argument, const Environment& environment) const {
  return Evaluation(*this, environment).size(term, argument);
}

bool World::holds(const Expr& formula, const Token& argument, const Environment& environment) const {
  return Evaluation(*this, environment).holds(formula, argument);
}

}  // namespace symprove
