#include "theories/flows/translate.hpp"

#include <algorithm>
#include <map>

#include "theories/functions/substitute.hpp"

namespace symprove::flows {
namespace {

/// A region takes about as much memory as this many steps take time.
constexpr std::uint64_t steps_for_region = 100;

/// The position under some shifts, and their sum.
std::pair<std::size_t, std::int64_t> unshifted(const Expr& color) {
  if (color.is(Op::Position)) return {color.position(), 0};
  auto [position, steps] = unshifted(color[0]);
  if (__builtin_add_overflow(steps, color.steps(), &steps)) throw Undecided("a shift is too long");
  return {position, steps};
}

/// Whether it is made of tuples, sums, guards and filters alone.
bool is_readable(const Signature& signature, const Expr& expr) {
  if (expr.is_formula() && !expr.uses_argument()) return true;
  switch (expr.op()) {
    case Op::Number:
    case Op::Null:
    case Op::Parameter:
    case Op::Colors:
    case Op::Position: return true;
    case Op::Size: return expr[0].is(Op::Colors);
    case Op::Shift: return is_color_variable(expr);
    case Op::LessEqual:
      return is_color_variable(expr[0]) && (expr[1].is(Op::Colors) || is_color_variable(expr[1]));
    case Op::Equal:
    case Op::Before: return signature.is_one_color(expr[0]) && signature.is_one_color(expr[1]);
    case Op::Tuple:
    case Op::Sum:
    case Op::Scale:
    case Op::Guard:
    case Op::Filter:
    case Op::Not:
    case Op::And:
    case Op::Or:
      return std::ranges::all_of(expr.operands(), [&](const Expr& e) { return is_readable(signature, e); });
    default: return false;
  }
}

Expr made_readable(Regime& regime, const Expr& expr) {
  if (is_readable(regime.signature(), expr)) return expr;
  Expr simple = regime.calculus().simplify(expr);
  if (!is_readable(regime.signature(), simple)) throw Undecided("a term has no form in diagrams");
  return simple;
}

/// Rebuilds the connectives of a formula round new atoms, and folds `true` and `false` away.
template <typename Replace>
Expr with_atoms(const Expr& formula, const Replace& replace) {
  if (formula.is(Op::Not)) {
    const Expr inner = with_atoms(formula[0], replace);
    if (inner.is(Op::True) || inner.is(Op::False)) return replace.truth(inner.is(Op::False));
    return inner == formula[0] ? formula : build::negation(inner);
  }
  if (!formula.is(Op::And) && !formula.is(Op::Or)) return replace(formula);
  const bool is_and = formula.is(Op::And);
  std::vector<Expr> rest;
  for (const Expr& operand : formula.operands()) {
    Expr inner = with_atoms(operand, replace);
    if (inner.is(is_and ? Op::False : Op::True)) return inner;
    if (!inner.is(is_and ? Op::True : Op::False)) rest.push_back(std::move(inner));
  }
  return rest.empty() ? replace.truth(is_and) : build::with_operands(formula, std::move(rest));
}

/// Building an expression allocates, and the same two answers are given very often.
class Answers {
 public:
  const Expr& truth(bool value) const { return value ? true_ : false_; }

 private:
  Expr true_ = build::truth(true);
  Expr false_ = build::truth(false);
};

/// Decides the atoms that read only the sizes.
struct BySizes : Answers {
  Regime* regime;
  Expr operator()(const Expr& atom) const {
    return atom.uses_argument() ? atom : truth(regime->decide(atom));
  }
};

/// Decides the atoms that the parts of the positions settle. Positions in `any_part` are still to be placed.
struct ByParts : Answers {
  const Basis* basis;
  const std::vector<PartId>* parts;

  PartId part(const Expr& variable) const {
    const auto [position, steps] = unshifted(variable);
    return (*parts)[position] == any_part ? any_part : basis->moved((*parts)[position], steps);
  }
  std::size_t first(const Expr& color) const {
    return color.is(Op::Colors) ? color.colors().first() : (*basis)[part(color)].members.first();
  }
  Expr operator()(const Expr& atom) const {
    basis->meter().charge(1);
    if (!atom.uses_argument()) return atom;
    for (const Expr& side : atom.operands()) {
      if (!side.is(Op::Colors) && part(side) == any_part) return atom;
    }
    if (atom.is(Op::Before)) return truth(first(atom[0]) < first(atom[1]));
    if (atom[0].is(Op::Colors)) return truth(atom[0].colors().contains(first(atom[1])));
    if (atom[1].is(Op::Colors)) return truth(atom[1].colors().contains(first(atom[0])));
    if (part(atom[0]) != part(atom[1])) return truth(false);
    return (*basis)[part(atom[0])].kind == PartKind::Single ? truth(true) : atom;
  }
};

DiagramSum like_terms_added(DiagramSum sum) {
  if (sum.size() < 2) return sum;
  std::map<Diagram, Polynomial> totals;
  for (auto& [diagram, factor] : sum) totals[std::move(diagram)] += factor;
  sum.clear();
  for (auto& [diagram, factor] : totals) {
    if (!factor.is_zero()) sum.emplace_back(diagram, std::move(factor));
  }
  return sum;
}

/// The diagrams of `b` may cover only the first slots.
DiagramSum product(Basis& basis, const DiagramSum& a, const DiagramSum& b) {
  DiagramSum result;
  basis.meter().charge(3 * a.size() * b.size());
  for (const auto& [left, x] : a) {
    for (const auto& [right, y] : b) {
      if (Diagram both = left; basis.multiply(both, right)) result.emplace_back(std::move(both), x * y);
    }
  }
  return like_terms_added(std::move(result));
}

DiagramSum difference(DiagramSum a, const DiagramSum& b) {
  for (const auto& [diagram, factor] : b) a.emplace_back(diagram, -factor);
  return like_terms_added(std::move(a));
}

/// `sum` where a formula holds whose atoms are all equalities within one part.
DiagramSum where(Basis& basis, DiagramSum sum, const Expr& formula) {
  basis.meter().charge(4 * sum.size());
  switch (formula.op()) {
    case Op::True: return sum;
    case Op::False: return {};
    case Op::Not: return difference(sum, where(basis, sum, formula[0]));
    case Op::And:
      for (const Expr& operand : formula.operands()) sum = where(basis, std::move(sum), operand);
      return sum;
    case Op::Or: {
      DiagramSum none = sum;
      for (const Expr& operand : formula.operands()) none = difference(none, where(basis, none, operand));
      return difference(std::move(sum), none);
    }
    default: {
      const auto [a, a_steps] = unshifted(formula[0]);
      const auto [b, b_steps] = unshifted(formula[1]);
      DiagramSum result;
      for (auto& [diagram, factor] : sum) {
        if (basis.tie(diagram, a, b, b_steps - a_steps)) result.emplace_back(std::move(diagram), factor);
      }
      return like_terms_added(std::move(result));
    }
  }
}

/// The positions of a formula, in the order in which they occur.
void list_positions(const Expr& expr, std::vector<std::size_t>& positions) {
  if (expr.is(Op::Position) && std::ranges::find(positions, expr.position()) == positions.end())
    positions.push_back(expr.position());
  for (const Expr& operand : expr.operands()) list_positions(operand, positions);
}

/// Puts the positions into parts one by one, those of the guard first, and gives up as soon as it fails.
class Placement {
 public:
  Placement(Basis& basis, const Domain& source, const std::set<std::size_t>& idle)
      : basis_(&basis), source_(&source), idle_(&idle), parts_(source.size(), any_part) {}

  std::vector<Region> run(const Expr& guard) {
    place(guard);
    return std::move(found_);
  }

 private:
  /// What the idle positions can do for the rest of a guard.
  struct Outcome {
    bool is_possible = false;
    std::optional<std::vector<PartId>> witness;  ///< Parts in which the guard holds outright.
  };

  Expr settled(const Expr& guard) const { return with_atoms(guard, settle_); }

  std::optional<std::size_t> next_position(const Expr& guard, bool idle) const {
    std::vector<std::size_t> positions;
    list_positions(guard, positions);
    for (std::size_t i = 0; i < parts_.size(); ++i) positions.push_back(i);
    const auto found = std::ranges::find_if(
        positions, [&](std::size_t i) { return parts_[i] == any_part && idle_->contains(i) == idle; });
    return found == positions.end() ? std::nullopt : std::optional(*found);
  }

  Outcome outcome(const Expr& guard) {
    if (guard.is(Op::False)) return {};
    const auto next = next_position(guard, true);
    if (!next) return {true, guard.is(Op::True) ? std::optional(parts_) : std::nullopt};
    // The outcome depends only on the positions that the guard still reads.
    std::vector<std::size_t> read;
    list_positions(guard, read);
    std::pair<Expr, std::vector<PartId>> key{guard, {}};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const bool matters = std::ranges::find(read, i) != read.end();
      key.second.push_back(matters || parts_[i] == any_part ? parts_[i] : 0);
    }
    basis_->meter().charge(10);
    if (const auto known = outcomes_.find(key); known != outcomes_.end()) return known->second;
    Outcome result;
    for (const PartId part : basis_->parts_in((*source_)[*next])) {
      parts_[*next] = part;
      Outcome inner = outcome(settled(guard));
      result = {result.is_possible || inner.is_possible, std::move(inner.witness)};
      if (result.witness) break;
    }
    parts_[*next] = any_part;
    return outcomes_.emplace(std::move(key), std::move(result)).first->second;
  }

  void add(std::vector<PartId> parts, const Expr& guard) {
    basis_->meter().charge(steps_for_region);
    DiagramSum sum = where(*basis_, {{untied(parts), 1}}, guard);
    if (!sum.empty()) found_.push_back({std::move(parts), std::move(sum)});
  }

  void place(const Expr& guard) {
    if (guard.is(Op::False)) return;
    auto next = next_position(guard, false);
    if (!next) next = next_position(guard, true);
    if (!next) return add(parts_, guard);
    if (idle_->contains(*next)) {
      auto [is_possible, witness] = outcome(guard);
      if (!is_possible) return;
      if (witness) {
        for (std::size_t i = 0; i < parts_.size(); ++i)
          (*witness)[i] = parts_[i] == any_part ? (*witness)[i] : parts_[i];
        return add(std::move(*witness), settle_.truth(true));
      }
    }
    for (const PartId part : basis_->parts_in((*source_)[*next])) {
      parts_[*next] = part;
      place(settled(guard));
    }
    parts_[*next] = any_part;
  }

  Basis* basis_;
  const Domain* source_;
  const std::set<std::size_t>* idle_;
  std::vector<PartId> parts_;
  ByParts settle_{{}, basis_, &parts_};
  std::map<std::pair<Expr, std::vector<PartId>>, Outcome> outcomes_;
  std::vector<Region> found_;
};

}  // namespace

std::vector<Region> regions(Regime& regime, Basis& basis, const Domain& source, const Expr& guard,
                            const std::set<std::size_t>& idle) {
  const Expr plain = with_atoms(made_readable(regime, guard), BySizes{{}, &regime});
  return Placement(basis, source, idle).run(plain);
}

DiagramFunction::DiagramFunction(Regime& regime, Basis& basis, const Domain& source, const Expr& term)
    : basis_(&basis), summands_(summands(regime, made_readable(regime, term), source.size())) {
  // Tokens that a transition takes and gives back cancel here, once for all regions.
  std::map<std::pair<std::vector<Component>, std::vector<Expr>>, Polynomial> totals;
  for (Summand& summand : summands_)
    totals[{std::move(summand.components), std::move(summand.conditions)}] += summand.factor;
  summands_.clear();
  for (const auto& [key, factor] : totals) {
    if (!factor.is_zero()) summands_.push_back({factor, key.first, key.second});
  }
}

std::vector<DiagramFunction::Summand> DiagramFunction::summands(Regime& regime, const Expr& term,
                                                                std::size_t first_slot) const {
  const Signature& signature = regime.signature();
  std::vector<Summand> result;
  switch (term.op()) {
    case Op::Null: return {};
    case Op::Number: return {{term.number()}};
    case Op::Parameter: return {{signature.size_of(term.size_id())}};
    case Op::Size: return {{signature.size_of(term[0].target()[0], term[0].colors())}};
    case Op::Colors: return {{1, {{.parts = basis_->parts_in(term.target()[0], term.colors())}}}};
    case Op::Sum:
      for (const Expr& operand : term.operands())
        std::ranges::move(summands(regime, operand, first_slot), std::back_inserter(result));
      return result;
    case Op::Tuple:
    case Op::Scale:
      result.emplace_back();
      for (const Expr& operand : term.operands()) {
        std::vector<Summand> longer;
        for (const Summand& tail : summands(regime, operand, first_slot)) {
          basis_->meter().charge(20 * result.size());
          for (Summand head : result) {
            head.factor *= tail.factor;
            std::ranges::copy(tail.components, std::back_inserter(head.components));
            std::ranges::copy(tail.conditions, std::back_inserter(head.conditions));
            longer.push_back(std::move(head));
          }
        }
        result = std::move(longer);
        first_slot += operand.target().size();
      }
      return result;
    case Op::Guard:
    case Op::Filter: {
      Expr condition = with_atoms(term[1], BySizes{{}, &regime});
      if (term.is(Op::Filter)) {
        std::vector<Expr> slots;
        for (const ClassId id : term.target())
          slots.push_back(build::position(first_slot + slots.size(), id));
        condition = symprove::apply(condition, slots);
      }
      result = summands(regime, term[0], first_slot);
      for (Summand& summand : result) summand.conditions.push_back(condition);
      return result;
    }
    default: {
      const auto [position, steps] = unshifted(term);
      return {{1, {{position, steps}}}};
    }
  }
}

void DiagramFunction::expand(const Summand& summand, Diagram diagram, std::size_t done,
                             DiagramSum& result) const {
  basis_->meter().charge(2);
  for (; done < summand.components.size(); ++done) {
    const Component& component = summand.components[done];
    const std::size_t slot = diagram.size();
    diagram.push_back({any_part, static_cast<std::uint32_t>(slot), 0});
    if (!component.position) {
      for (const PartId part : component.parts) {
        diagram[slot].part = part;
        expand(summand, diagram, done + 1, result);
      }
      return;
    }
    diagram[slot].part = basis_->moved(diagram[*component.position].part, component.steps);
    basis_->tie(diagram, slot, *component.position, component.steps);
  }
  if (summand.conditions.empty()) {
    result.emplace_back(std::move(diagram), summand.factor);
    return;
  }
  const std::vector<PartId> parts = parts_of(diagram);
  const Expr condition = with_atoms(build::conjunction(summand.conditions), ByParts{{}, basis_, &parts});
  std::ranges::move(where(*basis_, {{std::move(diagram), summand.factor}}, condition),
                    std::back_inserter(result));
}

std::set<std::size_t> DiagramFunction::positions() const {
  std::vector<std::size_t> read;
  for (const Summand& summand : summands_) {
    for (const Component& component : summand.components) {
      if (component.position) read.push_back(*component.position);
    }
    for (const Expr& condition : summand.conditions) list_positions(condition, read);
  }
  return {read.begin(), read.end()};
}

DiagramSum DiagramFunction::in(const Region& region) const {
  DiagramSum result;
  for (const Summand& summand : summands_) expand(summand, untied(region.parts), 0, result);
  return product(*basis_, result, region.guard);
}

}  // namespace symprove::flows
