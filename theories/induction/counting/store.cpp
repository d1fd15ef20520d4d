// Hash-consing, colours and substitution. The simplifying constructors are in arithmetic.cpp.
#include "theories/induction/counting/store.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "engine/hash.hpp"
#include "engine/sort_unique.hpp"

namespace symprove::counting {
namespace {

constexpr std::int64_t largest_offset = std::int64_t{1} << 40U;
constexpr std::uint64_t steps_between_deadline_checks = 1024;

auto content(const Node& node) {
  return std::tie(node.kind, node.index, node.operands, node.points, node.weights, node.constant,
                  node.ranges);
}

std::size_t own_hash(const Node& node) {
  std::size_t hash = mix_hash(mix_hash(index_of(node.kind), node.index), node.constant.hash());
  for (const Integer& weight : node.weights) hash = mix_hash(hash, weight.hash());
  for (const Range& range : node.ranges) hash = mix_hash(hash, range.members.first());
  return hash;
}

std::size_t content_hash(const Node& node) {
  std::size_t hash = own_hash(node);
  for (const Id operand : node.operands) hash = mix_hash(hash, index_of(operand));
  for (const auto& [var, offset] : node.points) {
    hash = mix_hash(mix_hash(hash, index_of(var)), static_cast<std::size_t>(offset));
  }
  return hash;
}

}  // namespace

Store::Store(const Signature& signature, Deadline deadline)
    : signature_(&signature), deadline_(std::move(deadline)) {
  for (std::size_t i = 0; i < signature.classes.size(); ++i) {
    const std::optional<Integer> size = signature.size_of(ClassId(i)).constant();
    fixed_sizes_.push_back(size && *size > 0 && *size < largest_offset ? size->to_int64() : std::nullopt);
    variables_.push_back({.range = whole(ClassId(i)), .is_origin = true});
  }
  intern({.constant = 0});
  intern({.constant = 1});
}

void Store::spend(std::uint64_t steps) {
  if (steps > steps_left_) throw Undecided("the obligation is too large to encode");
  steps_left_ -= steps;
  if (++steps_taken_ % steps_between_deadline_checks == 0) deadline_.check();
}

bool Store::mentions(Id id, Var var) const { return std::ranges::binary_search((*this)[id].variables, var); }

void Store::walk(Id root, const std::function<bool(Id, const Node&)>& visitor) const {
  std::unordered_set<Id> seen;
  std::vector<Id> waiting{root};
  while (!waiting.empty()) {
    const Id id = waiting.back();
    waiting.pop_back();
    const Node& node = (*this)[id];
    if (!seen.insert(id).second || !visitor(id, node) || node.is_binder()) continue;
    waiting.insert(waiting.end(), node.operands.rbegin(), node.operands.rend());
  }
}

bool Store::is_whole(const Range& range) const {
  return range.members.count() == signature()[range.color_class].members->size();
}

bool Store::is_inhabited(const Range& range) const {
  for (const auto& [begin, end] : range.members.intervals()) {
    for (std::size_t member = begin; member < end; ++member) {
      const std::optional<SizeId> size = signature()[range.color_class].member(member).size;
      if (!size || signature()[*size].fixed.value_or(signature()[*size].minimum) > 0) return true;
    }
  }
  return false;
}

Var Store::fresh(Range range, std::string name) {
  variables_.push_back({std::move(range), std::move(name)});
  return Var(variables_.size() - 1);
}

Var Store::slot(std::size_t index, const Range& range) {
  const auto [entry, added] = slots_.try_emplace({index, range});
  if (added) entry->second = fresh(range);
  return entry->second;
}

Point Store::constant(ClassId id, std::int64_t color) const { return shifted({Var(index_of(id))}, color); }

std::optional<std::int64_t> Store::color_of(Point point) const {
  if (!(*this)[point.var].is_origin) return std::nullopt;
  return point.offset < 0 ? point.offset + *fixed_size(class_of(point)) : point.offset;
}

std::int64_t Store::start_of(ClassId id, std::size_t member) const {
  if (signature()[id].enumerated) return static_cast<std::int64_t>(member);
  return *signature().size_of(id, ColorSet::range(0, member)).constant()->to_int64();
}

std::optional<Point> Store::only_color(const Range& range) const {
  const ClassId id = range.color_class;
  if (!fixed_size(id) || range.members.count() != 1) return std::nullopt;
  const std::int64_t first = start_of(id, range.members.first());
  if (start_of(id, range.members.first() + 1) != first + 1) return std::nullopt;
  return constant(id, first);
}

Point Store::shifted(Point point, std::int64_t steps) const {
  if (const std::optional<std::int64_t> ring = fixed_size(class_of(point))) {
    // The residue nearest to 0, so that a predecessor looks the same at every size.
    const std::int64_t residue = ((point.offset + steps % *ring) % *ring + *ring) % *ring;
    return {point.var, 2 * residue > *ring ? residue - *ring : residue};
  }
  const Integer offset = Integer(point.offset) + steps;
  if (abs(offset) > largest_offset) throw Undecided("a shift is too long to encode");
  return {point.var, *offset.to_int64()};
}

Id Store::member(Point point, const ColorSet& members) {
  const ClassId id = class_of(point);
  if (const std::optional<std::int64_t> color = color_of(point)) {
    return truth(std::ranges::any_of(members.intervals(), [&](const ColorSet::Interval& run) {
      return start_of(id, run.begin) <= *color && *color < start_of(id, run.end);
    }));
  }
  const ColorSet possible = point.offset == 0 ? (*this)[point.var].range.members : signature()[id].all();
  const Range inside{id, possible & members};
  if (inside.members.empty() || inside.members == possible) return truth(!inside.members.empty());
  if (const std::optional<Point> color = only_color(inside)) return same(point, *color);
  return intern({.kind = Kind::Member, .points = {point}, .ranges = {inside}});
}

Id Store::same(Point a, Point b) {
  if (a.var < b.var) std::swap(a, b);
  b = shifted(b, -a.offset);
  a.offset = 0;
  if (a.var == b.var) {
    if (b.offset == 0 || fixed_size(class_of(a))) return truth(b.offset == 0);
    return intern({.kind = Kind::Divides, .constant = std::abs(b.offset), .index = index_of(class_of(a))});
  }
  if (const ColorSet& range = (*this)[a.var].range.members; color_of(b)) {
    if (member(b, range) == zero) return zero;
  } else if (b.offset == 0 && (range & (*this)[b.var].range.members).empty()) {
    return zero;
  }
  return intern({.kind = Kind::Same, .points = {a, b}});
}

Id Store::before(Point a, Point b) {
  if (a == b) return zero;
  if (color_of(a) && color_of(b)) return truth(*color_of(a) < *color_of(b));
  return intern({.kind = Kind::Before, .points = {a, b}});
}

Id Store::cell(const Expr& unknown, std::vector<Point> points) {
  const auto [entry, added] = unknown_indices_.try_emplace(unknown, unknowns_.size());
  if (added) unknowns_.push_back(unknown);
  return intern({.kind = Kind::Cell, .points = std::move(points), .index = entry->second});
}

void Store::derive(Node& node) const {
  node.shape = own_hash(node);
  bool operands_nonnegative = true;
  for (const Id id : node.operands) {
    const Node& operand = (*this)[id];
    node.shape = mix_hash(node.shape, operand.shape);
    operands_nonnegative = operands_nonnegative && operand.nonnegative;
    if (!node.is_binder())
      node.variables.insert(node.variables.end(), operand.variables.begin(), operand.variables.end());
  }
  for (const Point& point : node.points) node.variables.push_back(point.var);
  sort_unique(node.variables);

  const auto is_negative = [](const Integer& weight) { return weight.sign() < 0; };
  if (node.kind == Kind::Cell) {
    node.nonnegative = !unknown(node).is(Op::Pattern);
  } else if (node.kind == Kind::Size) {
    node.nonnegative = signature()[SizeId(node.index)].minimum >= 0;
  } else {
    node.nonnegative = node.is_formula() || (operands_nonnegative && !is_negative(node.constant) &&
                                             std::ranges::none_of(node.weights, is_negative));
  }
}

Id Store::intern(Node node) {
  spend();
  const std::size_t hash = content_hash(node);
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (content((*this)[entry->second]) == content(node)) return entry->second;
  }
  derive(node);
  nodes_.push_back(std::move(node));
  return by_hash_.emplace(hash, Id(nodes_.size() - 1))->second;
}

void Store::sort_canonically(std::vector<Id>& ids) const {
  std::ranges::sort(ids, [&](Id a, Id b) {
    const Node& x = (*this)[a];
    const Node& y = (*this)[b];
    return std::tie(x.shape, x.points, a) < std::tie(y.shape, y.points, b);
  });
}

Id Store::rebuild(const Node& like, const std::vector<Id>& operands, std::vector<Point> points) {
  switch (like.kind) {
    case Kind::Linear: {
      Combination total{{one, like.constant}};
      for (std::size_t i = 0; i < operands.size(); ++i) add_to(total, operands[i], like.weights[i]);
      return linear(total);
    }
    case Kind::Product: return product(operands);
    case Kind::Min: return min(operands[0], operands[1]);
    case Kind::Same: return same(points[0], points[1]);
    case Kind::Member: return member(points[0], like.ranges[0].members);
    case Kind::Before: return before(points[0], points[1]);
    case Kind::AtMostZero:
    case Kind::IsZero: return compare(like.kind, operands[0]);
    case Kind::Not: return negation(operands[0]);
    case Kind::And: return conjunction(operands);
    default:
      return intern({.kind = like.kind,
                     .operands = operands,
                     .points = std::move(points),
                     .constant = like.constant,
                     .index = like.index,
                     .ranges = like.ranges});
  }
}

Id Store::map_points(Id id, const std::function<bool(Var)>& affects,
                     const std::function<Point(Point)>& image) {
  std::unordered_map<Id, Id> done;
  const std::function<Id(Id)> map = [&](Id each) {
    const Node& node = (*this)[each];
    if (std::ranges::none_of(node.variables, std::cref(affects))) return each;
    if (const auto known = done.find(each); known != done.end()) return known->second;
    std::vector<Id> operands = node.operands;
    if (!node.is_binder()) {
      for (Id& operand : operands) operand = map(operand);
    }
    std::vector<Point> points = node.points;
    for (Point& point : points) point = affects(point.var) ? image(point) : point;
    return done[each] = rebuild(node, operands, std::move(points));
  };
  return map(id);
}

Id Store::substitute(Id id, const std::map<Var, Point>& values) {
  return map_points(
      id, [&](Var var) { return values.contains(var); },
      [&](Point point) { return shifted(values.at(point.var), point.offset); });
}

}  // namespace symprove::counting
