// Each node is classified once. Evaluation then builds a value at the end of one shared vector.
#include "theories/net/game/compiled.hpp"

#include <algorithm>

namespace symprove::game {
namespace {

constexpr std::size_t most_certain_tokens = 16;
constexpr std::size_t most_remembered_entries = 1U << 14U;

bool is_constant(const Expr& expr) { return !expr.uses_argument(); }

bool is_never_negative(const Expr& term, const World& world) {
  if (term.is_number() && is_constant(term)) return world.number(term).sign() >= 0;
  switch (term.op()) {
    case Op::Null:
    case Op::Colors:
    case Op::Position:
    case Op::Monus:
    case Op::Support: return true;
    case Op::Shift:
    case Op::Guard:
    case Op::Filter: return is_never_negative(term[0], world);
    case Op::Tuple:
    case Op::Sum:
    case Op::Scale:
    case Op::Meet:
      return std::ranges::all_of(term.operands(), [&](const Expr& e) { return is_never_negative(e, world); });
    default: return false;
  }
}

std::vector<OneToken> concatenations(const std::vector<OneToken>& prefixes,
                                     const std::vector<OneToken>& suffixes) {
  std::vector<OneToken> tokens;
  for (const OneToken& prefix : prefixes) {
    for (const OneToken& suffix : suffixes) {
      if (tokens.size() == most_certain_tokens) return tokens;
      std::vector<OneColor>& colors = tokens.emplace_back(prefix).colors;
      colors.insert(colors.end(), suffix.colors.begin(), suffix.colors.end());
    }
  }
  return tokens;
}

void multiply(Entries& entries, std::size_t from, Count factor) {
  for (Entry& entry : std::span(entries).subspan(from)) entry.count = checked_product(entry.count, factor);
}

void erase_from(Entries& entries, std::size_t from, const auto& unwanted) {
  const auto first = entries.begin() + static_cast<std::ptrdiff_t>(from);
  entries.erase(std::remove_if(first, entries.end(), unwanted), entries.end());
}

}  // namespace

Variables variables_of(const Expr& expr) {
  if (is_constant(expr)) return 0;
  switch (expr.op()) {
    case Op::Position: return Variables{1} << expr.position();
    case Op::Transpose: return ~Variables{0};
    case Op::Filter: return variables_of(expr[0]);
    case Op::Compose: return variables_of(expr[1]);
    default: break;
  }
  Variables all = 0;
  for (const Expr& operand : expr.operands()) all |= variables_of(operand);
  return all;
}

std::optional<OneColor> OneColor::of(const Expr& term, const World& world) {
  if (term.target().size() != 1) return std::nullopt;
  const Color ring = world.size(term.target().front());
  if (term.is(Op::Position)) return OneColor{variables_of(term), term.position(), 0, ring};
  if (term.is(Op::Colors)) {
    const ColorSet set = world.colors(term.target().front(), term.colors());
    if (set.count() == 1) return OneColor{0, 0, static_cast<Color>(set.first()), ring};
  }
  if (!term.is(Op::Shift) || ring == 0) return std::nullopt;
  std::optional<OneColor> color = of(term[0], world);
  if (color) color->offset = static_cast<Color>((term.steps() % ring + ring + color->offset) % ring);
  return color;
}

std::optional<OneToken> OneToken::of(const Expr& term, const World& world) {
  OneToken token;
  if (term.is(Op::Number) && term.number() == 1) return token;
  for (const Expr& component : term.operands_under(Op::Tuple)) {
    const std::optional<OneColor> color = OneColor::of(component, world);
    if (!color) return std::nullopt;
    token.colors.push_back(*color);
  }
  return token;
}

std::vector<OneToken> certain_tokens(const Expr& term, const World& world) {
  if (const std::optional<OneToken> token = OneToken::of(term, world)) return {*token};
  std::vector<OneToken> tokens;
  if (term.is_number() && is_constant(term)) {
    if (world.number(term).sign() > 0) tokens.emplace_back();
  } else if (term.is(Op::Colors)) {
    const ClassId id = term.target().front();
    const ColorSet set = world.colors(id, term.colors());
    if (!set.empty()) tokens.push_back({{{0, 0, static_cast<Color>(set.first()), world.size(id)}}});
  } else if (term.is(Op::Tuple) || term.is(Op::Scale)) {
    tokens.emplace_back();
    for (const Expr& factor : term.operands()) tokens = concatenations(tokens, certain_tokens(factor, world));
  } else if (term.is(Op::Sum) && is_never_negative(term, world)) {
    for (const Expr& addend : term.operands()) {
      if (tokens.size() >= most_certain_tokens) break;
      std::ranges::move(certain_tokens(addend, world), std::back_inserter(tokens));
    }
  }
  return tokens;
}

Condition::Condition(const Expr& formula, const World& world)
    : world_(&world), formula_(formula), kind_(classify()) {}

Condition::Kind Condition::classify() {
  if (is_constant(formula_)) return world_->holds(formula_) ? Kind::Always : Kind::Never;
  if (formula_.is(Op::Not) || formula_.is(Op::And) || formula_.is(Op::Or)) {
    for (const Expr& operand : formula_.operands()) operands_.emplace_back(operand, *world_);
    if (formula_.is(Op::Not)) return Kind::Not;
    return formula_.is(Op::And) ? Kind::And : Kind::Or;
  }
  if (!formula_.is(Op::Equal) && !formula_.is(Op::LessEqual) && !formula_.is(Op::Before))
    return Kind::General;
  const std::optional<OneColor> left = OneColor::of(formula_[0], *world_);
  if (!left) return Kind::General;
  left_ = *left;
  if (const std::optional<OneColor> right = OneColor::of(formula_[1], *world_)) {
    right_ = *right;
    return formula_.is(Op::Before) ? Kind::Before : Kind::Same;
  }
  if (!formula_.is(Op::LessEqual) || !formula_[1].is(Op::Colors)) return Kind::General;
  members_ = world_->colors(formula_[1].target().front(), formula_[1].colors());
  return Kind::Member;
}

bool Condition::holds(const Token& binding) const {
  const auto operand_holds = [&](const Condition& operand) { return operand.holds(binding); };
  switch (kind_) {
    case Kind::Always: return true;
    case Kind::Never: return false;
    case Kind::Same: return left_.at(binding) == right_.at(binding);
    case Kind::Before: return left_.at(binding) < right_.at(binding);
    case Kind::Member: return members_.contains(left_.at(binding));
    case Kind::Not: return !operands_.front().holds(binding);
    case Kind::And: return std::ranges::all_of(operands_, operand_holds);
    case Kind::Or: return std::ranges::any_of(operands_, operand_holds);
    case Kind::General: break;
  }
  return world_->holds(formula_, binding);
}

ArcFunction::ArcFunction(const Expr& term, const World& world)
    : world_(&world), term_(term), numbering_(term.target(), world), kind_(classify()) {}

ArcFunction::Kind ArcFunction::classify() {
  if (std::optional<OneToken> token = OneToken::of(term_, *world_)) {
    token_ = std::move(*token);
    return Kind::Single;
  }
  if (term_.is_number() && is_constant(term_)) {
    factor_ = to_count(world_->number(term_));
    return Kind::Single;
  }
  const auto over = [&](std::span<const Expr> operands, Kind kind) {
    for (const Expr& operand : operands) operands_.emplace_back(operand, *world_);
    return kind;
  };
  switch (term_.op()) {
    case Op::Colors: colors_ = world_->colors(term_.target().front(), term_.colors()); return Kind::Colors;
    case Op::Null:
    case Op::Sum: return over(term_.operands(), Kind::Sum);
    case Op::Tuple: return over(term_.operands(), Kind::Product);
    case Op::Monus: return over(term_.operands(), Kind::Monus);
    case Op::Scale:
      if (!is_constant(term_[0])) return over(term_.operands(), Kind::Product);
      factor_ = to_count(world_->number(term_[0]));
      return over(term_.operands().last(1), Kind::Scale);
    case Op::Guard:
    case Op::Filter:
      condition_.emplace(term_[1], *world_);
      return over(term_.operands().first(1), term_.is(Op::Guard) ? Kind::Guard : Kind::Filter);
    default: return Kind::General;
  }
}

void ArcFunction::evaluate(const Token& binding, Entries& value) const {
  value.clear();
  append(binding, value);
  if (value.size() != 1 || value.front().count == 0) normalize(value);
}

void ArcFunction::append(const Token& binding, Entries& out) const {
  const std::size_t start = out.size();
  switch (kind_) {
    case Kind::Single: out.push_back({token_.at(binding), factor_}); break;
    case Kind::Colors:
      check_distinct_tokens(start + colors_.count());
      for (const auto& [begin, end] : colors_.intervals()) {
        for (Code code = begin; code < end; ++code) out.push_back({code, 1});
      }
      break;
    case Kind::Sum:
      for (const ArcFunction& addend : operands_) addend.append(binding, out);
      break;
    case Kind::Scale:
      operands_[0].append(binding, out);
      multiply(out, start, factor_);
      break;
    case Kind::Product: append_product(binding, out); break;
    case Kind::Monus: {
      operands_[0].append(binding, out);
      const std::size_t middle = out.size();
      operands_[1].append(binding, out);
      multiply(out, middle, -1);
      normalize(out, start);
      erase_from(out, start, [](const Entry& entry) { return entry.count < 0; });
      break;
    }
    case Kind::Guard:
      if (condition_->holds(binding)) operands_[0].append(binding, out);
      break;
    case Kind::Filter:
      operands_[0].append(binding, out);
      erase_from(out, start, [&](const Entry& e) { return !condition_->holds(numbering_.decode(e.code)); });
      break;
    case Kind::General: append_general(binding, out); break;
  }
}

void ArcFunction::append_product(const Token& binding, Entries& out) const {
  const std::size_t start = out.size();
  out.push_back({0, 1});
  for (const ArcFunction& factor : operands_) {
    const std::size_t middle = out.size();
    factor.append(binding, out);
    normalize(out, middle);
    const std::size_t end = out.size();
    check_distinct_tokens(start + (middle - start) * (end - middle));
    for (std::size_t a = start; a < middle; ++a) {
      for (std::size_t b = middle; b < end; ++b) {
        out.push_back({out[a].code * factor.numbering_.size() + out[b].code,
                       checked_product(out[a].count, out[b].count)});
      }
    }
    out.erase(out.begin() + static_cast<std::ptrdiff_t>(start),
              out.begin() + static_cast<std::ptrdiff_t>(end));
  }
}

void ArcFunction::append_general(const Token& binding, Entries& out) const {
  const Variables used = variables_of(term_);
  Token key = binding;
  for (std::size_t i = 0; i < key.size(); ++i) {
    if ((used >> i & 1U) == 0) key[i] = 0;
  }
  auto known = known_.find(key);
  if (known == known_.end()) {
    if (known_size_ > most_remembered_entries) {
      known_.clear();
      known_size_ = 0;
    }
    known = known_.emplace(key, numbering_.encode(world_->value(term_, key))).first;
    known_size_ += known->second.size() + 1;
  }
  out.insert(out.end(), known->second.begin(), known->second.end());
}

}  // namespace symprove::game
