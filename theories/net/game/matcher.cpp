// The join is a depth-first search over a mask of bound variables. Each level binds at least one more.
#include "theories/net/game/matcher.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace symprove::game {
namespace {

bool within(Variables some, Variables all) { return (some & ~all) == 0; }

}  // namespace

template <typename Due>
bool Matcher::passes_tests(const Tokens& tokens, const Token& binding, Meter& meter, Due due) const {
  for (const GuardTest& test : guards_) {
    if (due(test.variables) && !test.condition.holds(binding)) return false;
  }
  for (const Need& need : needs_) {
    if (due(need.variables) && tokens[need.place].count(need.token.at(binding)) == 0) return false;
  }
  return std::ranges::all_of(arcs_, [&](const ArcTest& test) {
    return !due(test.variables) || passes(test, tokens, binding, meter);
  });
}

class Matcher::Search {
 public:
  /// Binds the variables of `goal`. With no visitor it stops at the first success.
  Search(const Matcher& matcher, const Tokens& tokens, Token& binding, Meter& meter, Variables goal,
         const BindingVisitor* visitor, Random* random)
      : matcher_(matcher),
        tokens_(tokens),
        binding_(binding),
        meter_(meter),
        goal_(goal),
        visitor_(visitor),
        random_(random) {}

  /// False if it stopped.
  bool extend(Variables bound) {
    const Variables open = goal_ & ~bound;
    if (open == 0) return visitor_ != nullptr && (*visitor_)(binding_);
    for (const auto& [unknown, known] : matcher_.equations_) {
      if ((unknown.mask & open) == 0 || !within(known.mask, bound)) continue;
      binding_[unknown.variable] = unknown.solve(known.at(binding_));
      return descend(bound, unknown.mask);
    }
    Candidates best;
    for (const Need& need : matcher_.needs_) {
      if ((need.variables & open) == 0) continue;
      const Candidates candidates = candidates_for(need, bound);
      if (candidates.count < best.count) best = candidates;
    }
    return best.need != nullptr ? match(best, bound) : enumerate(most_guarded(open), bound);
  }

 private:
  struct Candidates {
    const Need* need = nullptr;
    std::size_t count = SIZE_MAX;
    const std::vector<std::uint32_t>* slots = nullptr;  // null for all of the place's entries
  };

  Candidates candidates_for(const Need& need, Variables bound) const {
    const PlaceTokens& place = tokens_[need.place];
    Candidates fewest{&need, place.entries().size()};
    for (std::size_t i = 0; i < need.token.colors.size(); ++i) {
      const OneColor& color = need.token.colors[i];
      const auto* slots = within(color.mask, bound) ? place.with_color(i, color.at(binding_)) : nullptr;
      if (slots != nullptr && slots->size() < fewest.count) fewest = {&need, slots->size(), slots};
    }
    return fewest;
  }

  /// A variable of the guard that lacks the fewest, so that guards cut the search early.
  std::size_t most_guarded(Variables open) const {
    Variables fewest = open;
    for (const GuardTest& test : matcher_.guards_) {
      const Variables lacking = test.variables & open;
      if (lacking != 0 && std::popcount(lacking) < std::popcount(fewest)) fewest = lacking;
    }
    return static_cast<std::size_t>(std::countr_zero(fewest));
  }

  /// Tries each number below `count`, upwards for a visitor; else downwards, from a random one if there is a
  /// source of chance.
  bool each_below(std::size_t count, const auto& attempt) {
    const std::size_t skip = random_ != nullptr && count > 1 ? (*random_)() % count : 0;
    for (std::size_t tried = 0; tried < count; ++tried) {
      meter_.spend(1);
      const std::size_t rank = tried + skip < count ? tried + skip : tried + skip - count;
      if (!attempt(visitor_ != nullptr ? rank : count - 1 - rank)) return false;
    }
    return true;
  }

  bool match(const Candidates& candidates, Variables bound) {
    const Need& need = *candidates.need;
    const PlaceTokens& place = tokens_[need.place];
    return each_below(candidates.count, [&](std::size_t i) {
      const Code code = place.entries()[candidates.slots != nullptr ? (*candidates.slots)[i] : i].code;
      return !unify(need.token, place.numbering(), code, bound) || descend(bound, need.variables);
    });
  }

  bool unify(const OneToken& token, const Numbering& numbering, Code code, Variables bound) {
    for (std::size_t i = 0; i < token.colors.size(); ++i) {
      const OneColor& wanted = token.colors[i];
      const Color color = numbering.color(code, i);
      if (!within(wanted.mask, bound)) {
        binding_[wanted.variable] = wanted.solve(color);
        bound |= wanted.mask;
      } else if (wanted.at(binding_) != color) {
        return false;
      }
    }
    return true;
  }

  bool enumerate(std::size_t variable, Variables bound) {
    return each_below(matcher_.radices_[variable], [&](std::size_t color) {
      binding_[variable] = static_cast<Color>(color);
      return descend(bound, Variables{1} << variable);
    });
  }

  bool descend(Variables bound, Variables added) {
    const Variables now = bound | added;
    const auto due = [&](Variables variables) { return within(variables, now) && !within(variables, bound); };
    return !matcher_.passes_tests(tokens_, binding_, meter_, due) || extend(now);
  }

  const Matcher& matcher_;
  const Tokens& tokens_;
  Token& binding_;
  Meter& meter_;
  Variables goal_;
  const BindingVisitor* visitor_;
  Random* random_;
};

Matcher::Matcher(const Transition& transition, const World& world, Inputs inputs) : inputs_(inputs) {
  if (transition.domain.size() > max_variables) {
    throw Undecided(
        fmt::format("the transition {} has more than {} variables", transition.name, max_variables));
  }
  for (const ClassId id : transition.domain) {
    groups_.push_back(Variables{1} << radices_.size());
    all_ |= groups_.back();
    radices_.push_back(world.size(id));
  }
  add_guard(transition.guard, world);
  for (const Arc& arc : transition.arcs) {
    if (arc.kind != ArcKind::Output) add_arc(arc, world);
  }
}

void Matcher::add_guard(const Expr& formula, const World& world) {
  if (formula.is(Op::And) || formula.is(Op::True)) {
    for (const Expr& conjunct : formula.operands()) add_guard(conjunct, world);
    return;
  }
  guards_.push_back({variables_of(formula) & all_, Condition(formula, world)});
  connect(guards_.back().variables);
  if (!formula.is(Op::Equal) && !formula.is(Op::LessEqual)) return;
  const std::optional<OneColor> left = OneColor::of(formula[0], world);
  const std::optional<OneColor> right = OneColor::of(formula[1], world);
  if (left && right) equations_.insert(equations_.end(), {{*left, *right}, {*right, *left}});
}

void Matcher::add_arc(const Arc& arc, const World& world) {
  const Variables variables = variables_of(arc.function) & all_;
  connect(variables);
  if (arc.kind == ArcKind::Input) {
    for (OneToken& token : certain_tokens(arc.function, world)) {
      Variables own = 0;
      for (const OneColor& color : token.colors) own |= color.mask;
      needs_.push_back({own, index_of(arc.place), std::move(token)});
    }
    if (OneToken::of(arc.function, world)) return;  // the need says it all
  }
  arcs_.push_back({variables, arc.kind, index_of(arc.place), ArcFunction(arc.function, world)});
}

void Matcher::connect(Variables variables) {
  if (variables == 0) return;
  Variables merged = 0;
  for (const Variables group : groups_) merged |= (group & variables) != 0 ? group : 0;
  std::erase_if(groups_, [&](Variables group) { return within(group, merged); });
  groups_.push_back(merged);
}

bool Matcher::passes(const ArcTest& test, const Tokens& tokens, const Token& binding, Meter& meter) const {
  test.function.evaluate(binding, weights_);
  meter.spend(weights_.size());
  const PlaceTokens& place = tokens[test.place];
  return std::ranges::all_of(weights_, [&](const Entry& weight) {
    if (test.kind == ArcKind::Input) {
      return place.count(weight.code) >= (inputs_ == Inputs::Weighed ? weight.count : 1);
    }
    const Count held = test.kind == ArcKind::Inhibitor ? place.count(weight.code) : place.total();
    return weight.count < 0 || held < weight.count;
  });
}

bool Matcher::may_have_concession(const Tokens& tokens, const Token& binding, Meter& meter) const {
  meter.spend(1);
  return std::ranges::none_of(needs_, [&](const Need& need) { return tokens[need.place].total() == 0; }) &&
         passes_tests(tokens, binding, meter, [](Variables variables) { return variables == 0; });
}

bool Matcher::accepts(const Tokens& tokens, const Token& binding, Meter& meter) const {
  meter.spend(1);
  return passes_tests(tokens, binding, meter, [](Variables) { return true; });
}

bool Matcher::find(const Tokens& tokens, Token& binding, Meter& meter, Random* random) const {
  binding.resize(radices_.size());
  return may_have_concession(tokens, binding, meter) && std::ranges::none_of(groups_, [&](Variables group) {
           return Search(*this, tokens, binding, meter, group, nullptr, random).extend(0);
         });
}

bool Matcher::for_each(const Tokens& tokens, Meter& meter, const BindingVisitor& visitor) const {
  Token binding(radices_.size());
  const bool possible =
      groups_.size() > 1 ? find(tokens, binding, meter) : may_have_concession(tokens, binding, meter);
  return !possible || Search(*this, tokens, binding, meter, all_, &visitor, nullptr).extend(0);
}

}  // namespace symprove::game
