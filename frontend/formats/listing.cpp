#include "frontend/formats/listing.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "engine/sort_unique.hpp"
#include "frontend/formats/checks.hpp"
#include "frontend/formats/readers.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {
namespace {

/// Every tuple of colours from the sides, `weight` times.
struct Box {
  std::vector<ColorSet> sides;
  Integer weight;
  friend auto operator<=>(const Box&, const Box&) = default;
};
using Table = std::vector<Box>;

/// Turns a table into disjoint boxes with the fewest slices along each axis.
class Slicer {
 public:
  /// In a table of truth values, boxes that overlap do not add up.
  Slicer(bool truth_values, const Deadline& deadline) : truth_values_(truth_values), deadline_(deadline) {}

  /// Keeps the table as it is if its boxes overlap so much that slicing would make more of them.
  Table operator()(const Table& table) {
    std::vector<const Box*> boxes;
    for (const Box& box : table) boxes.push_back(&box);
    if (boxes.size() < 2) return table;
    steps_left_ = steps_for_each_box * boxes.size() * (table.front().sides.size() + 1);
    Table sliced = slice(boxes, 0);
    return steps_left_ > 0 && sliced.size() <= table.size() ? sliced : table;
  }

 private:
  static constexpr std::size_t steps_for_each_box = 256;

  Table cell(const std::vector<const Box*>& boxes) const {
    Integer total;
    for (const Box* box : boxes) total += box->weight;
    return total.is_zero() ? Table{} : Table{{{}, truth_values_ ? 1 : total}};
  }

  Table slice(const std::vector<const Box*>& boxes, std::size_t axis) {
    if (boxes.empty() || axis == boxes.front()->sides.size()) return cell(boxes);
    deadline_.check();
    std::vector<std::uint32_t> cuts;
    for (const Box* box : boxes) {
      for (const auto& [begin, end] : box->sides[axis].intervals()) cuts.insert(cuts.end(), {begin, end});
    }
    sort_unique(cuts);
    std::vector<std::vector<const Box*>> slices(cuts.size());
    for (const Box* box : boxes) {
      for (const auto& [begin, end] : box->sides[axis].intervals()) {
        for (auto cut = std::ranges::lower_bound(cuts, begin); *cut < end; ++cut) {
          if (steps_left_ == 0) return {};
          --steps_left_;
          slices[static_cast<std::size_t>(cut - cuts.begin())].push_back(box);
        }
      }
    }
    std::map<Table, std::vector<ColorSet::Interval>> alike;
    for (std::size_t i = 0; i + 1 < cuts.size(); ++i)
      alike[slice(slices[i], axis + 1)].push_back({cuts[i], cuts[i + 1]});
    Table result;
    for (const auto& [rest, intervals] : alike) {
      for (Box box : rest) {
        box.sides.insert(box.sides.begin(), ColorSet(intervals));
        result.push_back(std::move(box));
      }
    }
    std::ranges::sort(result);
    return result;
  }

  bool truth_values_;
  const Deadline& deadline_;
  std::size_t steps_left_ = 0;
};

/// Tables by a key, in the order in which the keys first came.
template <typename Key>
class Tables {
 public:
  void add(const Key& key, Box box) {
    const auto [entry, is_new] = index_.try_emplace(key, entries_.size());
    if (is_new) entries_.emplace_back(key, Table{});
    entries_[entry->second].second.push_back(std::move(box));
  }
  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }

 private:
  std::map<Key, std::size_t> index_;
  std::vector<std::pair<Key, Table>> entries_;
};

/// The components of a tuple, with a gap for each set of colours.
using Shape = std::vector<std::optional<Expr>>;

void tabulate(const Expr& term, const Integer& weight, Tables<Shape>& tables) {
  if (term.is(Op::Sum)) {
    for (const Expr& operand : term.operands()) tabulate(operand, weight, tables);
  } else if (term.is(Op::Scale) && term[0].is(Op::Number)) {
    tabulate(term[1], weight * term[0].number(), tables);
  } else if (term.is(Op::Number)) {
    tables.add({}, {{}, weight * term.number()});
  } else if (!term.is_null()) {
    Shape shape;
    Box box{{}, weight};
    for (const Expr& component : term.operands_under(Op::Tuple)) {
      shape.push_back(component.is(Op::Colors) ? std::nullopt : std::optional(component));
      if (component.is(Op::Colors)) box.sides.push_back(component.colors());
    }
    tables.add(shape, std::move(box));
  }
}

class Folder {
 public:
  Folder(const Signature& signature, const Deadline& deadline) : signature_(signature), deadline_(deadline) {}

  Expr operator()(const Expr& e) const {
    switch (e.op()) {
      case Op::Sum: return sum(e);
      case Op::Monus: return difference(e);
      case Op::And: return conjunction(e);
      case Op::Or: return disjunction(e);
      default: return e;
    }
  }

 private:
  /// A colour variable, and the members that a formula allows it.
  using Membership = std::pair<Expr, ColorSet>;

  /// The position in the target of each gap.
  static std::vector<std::size_t> gaps(const Shape& shape) {
    std::vector<std::size_t> found;
    std::size_t position = 0;
    for (const auto& component : shape) {
      if (!component) found.push_back(position);
      position += component ? component->target().size() : 1;
    }
    return found;
  }

  static Expr written(const Shape& shape, const Table& table, const Domain& target) {
    const std::vector<std::size_t> positions = gaps(shape);
    std::vector<Expr> terms;
    for (const Box& box : table) {
      std::vector<Expr> components;
      std::size_t gap = 0;
      for (const auto& component : shape) {
        components.push_back(component ? *component : build::colors(target[positions[gap]], box.sides[gap]));
        if (!component) ++gap;
      }
      const Expr weight = build::number(box.weight);
      terms.push_back(shape.empty() ? weight : build::scale(weight, build::tuple(std::move(components))));
    }
    return build::sum(std::move(terms), target);
  }

  /// The cells with one colour on axes `i` and `j`, and the other cells. A filter will hide what each of the
  /// two tables has on the other's ground, so that ground is filled in the way that folds best.
  std::pair<Table, Table> around_diagonal(const Table& table, std::size_t i, std::size_t j,
                                          ClassId id) const {
    Table diagonal;
    Table others;
    std::map<std::vector<ColorSet>, Integer> fillers;
    for (Box box : table) {
      const std::size_t row = box.sides[i].first();
      const std::size_t column = box.sides[j].first();
      if (row == column) {
        box.sides[j] = signature_[id].all();
        diagonal.push_back(std::move(box));
        continue;
      }
      others.push_back(box);
      box.sides[j] = box.sides[i];
      if (row + 1 == column || column + 1 == row) fillers.emplace(box.sides, box.weight);
    }
    for (const auto& [sides, weight] : fillers) others.push_back({sides, weight});
    Slicer slicer(false, deadline_);
    return {slicer(diagonal), slicer(others)};
  }

  Expr folded(const Shape& shape, const Table& table, const Domain& target) const {
    const Table plain = Slicer(false, deadline_)(table);
    const std::vector<std::size_t> positions = gaps(shape);
    for (std::size_t j = 1; j < positions.size() && plain.size() > 1; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const ClassId id = target[positions[i]];
        const auto is_cell = [&](const Box& box) {
          return box.sides[i].count() == 1 && box.sides[j].count() == 1;
        };
        if (target[positions[j]] != id || !signature_[id].enumerated || !std::ranges::all_of(table, is_cell))
          continue;
        const auto [diagonal, others] = around_diagonal(table, i, j, id);
        if (diagonal.size() + others.size() >= plain.size()) continue;
        const Expr same = build::equal(build::position(positions[i], id), build::position(positions[j], id));
        std::vector<Expr> terms;
        if (!diagonal.empty()) terms.push_back(build::filter(written(shape, diagonal, target), same));
        if (!others.empty())
          terms.push_back(build::filter(written(shape, others, target), build::negation(same)));
        return build::sum(std::move(terms), target);
      }
    }
    return written(shape, plain, target);
  }

  Expr sum(const Expr& e) const {
    Tables<Shape> tables;
    tabulate(e, 1, tables);
    std::vector<Expr> terms;
    for (const auto& [shape, table] : tables) {
      const Expr term = folded(shape, table, e.target());
      if (!term.is_null()) terms.push_back(term);
    }
    return build::sum(std::move(terms), e.target());
  }

  /// A difference that never truncates is a plain one, which keeps the arc linear.
  Expr difference(const Expr& e) const {
    if (e[0].is(Op::Colors) && e[1].is(Op::Colors)) {
      const ColorSet rest = e[0].colors() - e[1].colors();
      return rest.empty() ? build::null(e.target()) : build::colors(e.target()[0], rest);
    }
    return plainly_holds(signature_, e[0], e[1]) ? sum(build::minus(e[0], e[1])) : e;
  }

  std::optional<Membership> as_membership(const Expr& e) const {
    if (e.is(Op::Not)) {
      auto inner = as_membership(e[0]);
      if (inner) inner->second = signature_[inner->first.target()[0]].all() - inner->second;
      return inner;
    }
    if (!e.is(Op::Equal) && !e.is(Op::LessEqual) && !e.is(Op::Before)) return std::nullopt;
    const bool swapped = e[0].is(Op::Colors);
    const Expr& variable = e[swapped ? 1 : 0];
    const Expr& constant = e[swapped ? 0 : 1];
    if (!is_color_variable(variable) || !constant.is(Op::Colors)) return std::nullopt;
    if (e.is(Op::LessEqual) && !swapped) return Membership{variable, constant.colors()};
    if (!signature_.is_one_color(constant)) return std::nullopt;
    if (!e.is(Op::Before)) return Membership{variable, constant.colors()};
    const std::size_t bound = constant.colors().first();
    const std::size_t size = signature_[constant.target()[0]].members->size();
    return Membership{variable, swapped ? ColorSet::range(bound + 1, size) : ColorSet::range(0, bound)};
  }

  /// Adds nothing if the variable may have any colour.
  void require(const Expr& variable, const ColorSet& members, std::vector<Expr>& conditions) const {
    const ClassId id = variable.target()[0];
    const Expr inside = build::colors(id, members);
    const Expr outside = build::colors(id, signature_[id].all() - members);
    if (outside.colors().empty()) return;
    conditions.push_back(members.empty()                    ? build::truth(false)
                         : signature_.is_one_color(inside)  ? build::equal(variable, inside)
                         : signature_.is_one_color(outside) ? build::unequal(variable, outside)
                                                            : build::less_equal(variable, inside));
  }

  /// What a conjunction allows each variable. Its other operands go to `rest`.
  std::map<Expr, ColorSet> memberships(const Expr& e, std::vector<Expr>& rest) const {
    std::map<Expr, std::vector<ColorSet::Interval>> excluded;
    for (const Expr& operand : e.operands_under(Op::And)) {
      if (const auto outside = as_membership(build::negation(operand))) {
        std::ranges::copy(outside->second.intervals(), std::back_inserter(excluded[outside->first]));
      } else {
        rest.push_back(operand);
      }
    }
    std::map<Expr, ColorSet> allowed;
    for (const auto& [variable, intervals] : excluded) {
      allowed[variable] = signature_[variable.target()[0]].all() - ColorSet(intervals);
    }
    return allowed;
  }

  Expr conjunction(const Expr& e) const {
    std::vector<Expr> conditions;
    const std::map<Expr, ColorSet> allowed = memberships(e, conditions);
    if (allowed.size() + conditions.size() == e.operands().size()) return e;
    for (const auto& [variable, members] : allowed) require(variable, members, conditions);
    return build::conjunction(std::move(conditions));
  }

  Expr disjunction(const Expr& e) const {
    Tables<std::vector<Expr>> tables;
    std::vector<Expr> cases;
    for (const Expr& operand : e.operands()) {
      std::vector<Expr> rest;
      std::vector<Expr> variables;
      Box box{{}, 1};
      for (const auto& [variable, members] : memberships(operand, rest)) {
        variables.push_back(variable);
        box.sides.push_back(members);
      }
      rest.empty() ? tables.add(variables, std::move(box)) : cases.push_back(operand);
    }
    for (const auto& [variables, table] : tables) {
      for (const Box& box : Slicer(true, deadline_)(table)) {
        std::vector<Expr> conditions;
        for (std::size_t i = 0; i < variables.size(); ++i) require(variables[i], box.sides[i], conditions);
        cases.push_back(build::conjunction(std::move(conditions)));
      }
    }
    return cases.size() < e.operands().size() ? build::disjunction(std::move(cases)) : e;
  }

  const Signature& signature_;
  const Deadline& deadline_;
};

}  // namespace

Expr fold_listings(const Signature& signature, const Expr& expr, const Deadline& deadline) {
  return expr.operands().empty() ? expr : transform(expr, Folder(signature, deadline));
}

}  // namespace symprove::formats
