#include "theories/functions/normal_form/cell.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>

namespace symprove::normal_form {
namespace {

constexpr std::size_t budget = 40'000'000;
constexpr std::size_t work_between_deadline_checks = 4096;
constexpr std::int64_t largest_offset = 1'000'000'000'000;

Box bounds_of(const Signature& signature) {
  Box box;
  for (const SizeVariable& size : signature.sizes) {
    box.push_back(size.fixed ? IntegerSet::single(*size.fixed) : IntegerSet::at_least(size.minimum));
  }
  return box;
}

void insert(std::vector<Link>& links, const Link& link) {
  const auto place = std::ranges::lower_bound(links, link);
  if (place == links.end() || *place != link) links.insert(place, link);
}

/// Removes and returns the links or memberships that touch a variable.
template <typename Item>
std::vector<Item> extract(std::vector<Item>& items, const Var& var) {
  const auto touches = [&](const Item& item) { return item.touches(var); };
  std::vector<Item> taken;
  std::ranges::copy_if(items, std::back_inserter(taken), touches);
  std::erase_if(items, touches);
  return taken;
}

const ColorSet* find_members(const Cell& cell, const Var& root) {
  const auto found = std::ranges::find(cell.memberships, Shifted{root}, &Membership::color);
  return found == cell.memberships.end() ? nullptr : &found->members;
}

bool lists(const Cell& cell, const Literal& literal) {
  if (const auto* comparison = std::get_if<Comparison>(&literal)) {
    return std::ranges::binary_search(comparison->equal ? cell.equalities : cell.disequalities,
                                      comparison->link);
  }
  if (const auto* membership = std::get_if<Membership>(&literal)) {
    return std::ranges::count(cell.memberships, *membership) > 0;
  }
  return std::ranges::count(cell.sizes, std::get<SizeLiteral>(literal)) > 0;
}

}  // namespace

std::vector<Literal> Cell::literals() const {
  std::vector<Literal> all;
  all.reserve(length());
  for (const Link& link : equalities) all.emplace_back(Comparison{link, true});
  for (const Link& link : disequalities) all.emplace_back(Comparison{link, false});
  all.insert(all.end(), memberships.begin(), memberships.end());
  all.insert(all.end(), sizes.begin(), sizes.end());
  return all;
}

bool Cell::has_shifted_membership() const {
  return std::ranges::any_of(memberships, [](const Membership& each) { return each.color.offset != 0; });
}

Shifted Cell::root(const Var& var) const {
  const auto found = std::ranges::find(equalities, var, &Link::later);
  return found == equalities.end() ? Shifted{var} : found->earlier;
}

CellAlgebra::CellAlgebra(const Signature& signature, Deadline deadline)
    : signature_(&signature), deadline_(std::move(deadline)), sizes_(bounds_of(signature), deadline_) {
  for (std::size_t id = 0; id < signature.classes.size(); ++id) {
    const Integer size = signature.size_of(ClassId(id)).constant().value_or(0);
    moduli_.push_back(size <= largest_offset ? size.to_int64().value_or(0) : 0);
  }
}

void CellAlgebra::spend(std::size_t work) {
  spent_ += work;
  if (spent_ < next_check_) return;
  deadline_.check();
  if (spent_ > budget) throw Undecided("the normal form has too many cases");
  next_check_ = spent_ + work_between_deadline_checks;
}

void CellAlgebra::renew_budget() { spent_ = next_check_ = 0; }

Shifted CellAlgebra::shift(const Shifted& color, std::int64_t steps) const {
  if (steps == 0 && color.offset == 0) return color;
  if (const std::int64_t ring = moduli_[index_of(color.var.color_class)]; ring > 0) {
    const std::int64_t offset = ((color.offset + steps % ring) % ring + ring) % ring;
    return {color.var, 2 * offset > ring ? offset - ring : offset};
  }
  const Integer offset = Integer(color.offset) + steps;
  if (abs(offset) > largest_offset) throw Undecided("a shift in a ring of open size exceeds 10^12 steps");
  return {color.var, color.offset + steps};
}

Membership CellAlgebra::membership(const Shifted& color, const ColorSet& members) const {
  const ColorClass& color_class = signature()[color.var.color_class];
  if (color.offset == 0 || members.empty() || members == color_class.all()) return {{color.var}, members};
  if (!color_class.enumerated) return {color, members};
  const std::int64_t ring = std::ssize(*color_class.members);
  std::vector<ColorSet::Interval> moved;
  const auto keep = [&](std::int64_t begin, std::int64_t end) {
    if (begin < end) moved.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)});
  };
  for (const auto& interval : members.intervals()) {
    const std::int64_t begin = (interval.begin - color.offset % ring + ring) % ring;
    const std::int64_t end = begin + (interval.end - interval.begin);
    keep(begin, std::min(end, ring));
    keep(0, end - ring);
  }
  return {{color.var}, ColorSet(std::move(moved))};
}

ColorSet CellAlgebra::members(const Cell& cell, const Var& root) const {
  const ColorSet* found = find_members(cell, root);
  return found != nullptr ? *found : signature()[root.color_class].all();
}

bool CellAlgebra::is_one_color(ClassId id, const ColorSet& members) const {
  if (members.intervals().size() != 1 || members.count() != 1) return false;
  const ColorClass& color_class = signature()[id];
  if (!color_class.enumerated && (color_class.ordered || color_class.cyclic)) return false;
  const std::optional<SizeId>& size = color_class.member(members.first()).size;
  return !size || signature()[*size].fixed == 1;
}

Shifted CellAlgebra::resolve(const Cell& cell, const Shifted& color) const {
  return shift(cell.root(color.var), color.offset);
}

Link CellAlgebra::link(const Cell& cell, const Shifted& a, const Shifted& b) const {
  Shifted later = resolve(cell, a);
  Shifted earlier = resolve(cell, b);
  if (later.var < earlier.var) std::swap(later, earlier);
  return {later.var, shift(earlier, -later.offset)};
}

SizeLiteral CellAlgebra::closes_ring(const Link& loop) {
  const ClassId id = loop.later.color_class;
  const std::int64_t steps = std::abs(loop.earlier.offset);
  if (steps == 0) return {{}, IntegerSet::all()};
  if (moduli_[index_of(id)] > 0) return {};
  spend(static_cast<std::size_t>(std::min<std::int64_t>(steps / 1000, 100'000)));
  return SizeLiteral::of(signature().size_of(id), IntegerSet::divisors(steps));
}

std::optional<Var> CellAlgebra::constant_end(const Cell& cell, const Link& link) const {
  for (const Var& end : {link.earlier.var, link.later}) {
    const ColorSet* set = find_members(cell, end);
    if (set != nullptr && is_one_color(end.color_class, *set)) return end;
  }
  return std::nullopt;
}

bool CellAlgebra::ends_never_meet(const Cell& cell, const Link& link) const {
  const ColorSet* later = find_members(cell, link.later);
  const ColorSet* earlier = find_members(cell, link.earlier.var);
  if (later == nullptr || earlier == nullptr) return false;
  const Membership needed = membership(link.earlier, *later);
  return needed.color.offset == 0 && (needed.members & *earlier).empty();
}

bool CellAlgebra::equate(Cell& cell, const Shifted& a, const Shifted& b) {
  spend(1);
  if (moduli_[index_of(a.var.color_class)] == 1) return true;
  const Link equality = link(cell, a, b);
  if (equality.later == equality.earlier.var) {
    return equality.earlier.offset == 0 || sizes_.restrict(cell.sizes, closes_ring(equality));
  }
  if (const std::optional<Var> constant = constant_end(cell, equality)) {
    return confine(cell, equality.across(*constant), members(cell, *constant));
  }
  return merge(cell, equality);
}

bool CellAlgebra::merge(Cell& cell, const Link& equality) {
  const Var& absorbed = equality.later;
  for (Link& each : cell.equalities) {
    if (each.earlier.var == absorbed) each.earlier = shift(equality.earlier, each.earlier.offset);
  }
  insert(cell.equalities, equality);
  const std::vector<Link> edges = extract(cell.disequalities, absorbed);
  const std::vector<Membership> sets = extract(cell.memberships, absorbed);
  if (!std::ranges::all_of(sets, [&](const Membership& each) { return add(cell, each); })) return false;
  return std::ranges::all_of(edges,
                             [&](const Link& edge) { return separate(cell, {edge.later}, edge.earlier); });
}

bool CellAlgebra::separate(Cell& cell, const Shifted& a, const Shifted& b) {
  spend(1);
  const ClassId id = a.var.color_class;
  if (moduli_[index_of(id)] == 1) return false;
  const Link edge = link(cell, a, b);
  if (edge.later == edge.earlier.var) {
    return edge.earlier.offset != 0 && add(cell, negation(closes_ring(edge)));
  }
  if (const std::optional<Var> constant = constant_end(cell, edge)) {
    return confine(cell, edge.across(*constant), signature()[id].all() - members(cell, *constant));
  }
  if (!ends_never_meet(cell, edge)) insert(cell.disequalities, edge);
  return true;
}

bool CellAlgebra::confine(Cell& cell, const Shifted& color, const ColorSet& members) {
  Membership added = membership(resolve(cell, color), members);
  const Var root = added.color.var;
  auto place = std::ranges::lower_bound(cell.memberships, added.color, {}, &Membership::color);
  const bool is_new = place == cell.memberships.end() || place->color != added.color;
  const ColorSet before = is_new ? signature()[root.color_class].all() : place->members;
  spend(1 + (before.intervals().size() + members.intervals().size()) / 16);
  added.members = added.members & before;
  if (added.members.empty() || added.members == before) return !added.members.empty();

  if (is_new) {
    cell.memberships.insert(place, added);
  } else {
    *place = added;
  }
  if (is_one_color(root.color_class, added.members)) return propagate_constant(cell, root, added.members);
  std::erase_if(cell.disequalities,
                [&](const Link& edge) { return edge.touches(root) && ends_never_meet(cell, edge); });
  return true;
}

bool CellAlgebra::propagate_constant(Cell& cell, const Var& root, const ColorSet& color) {
  const std::vector<Link> equalities = extract(cell.equalities, root);
  const std::vector<Link> edges = extract(cell.disequalities, root);
  const ColorSet others = signature()[root.color_class].all() - color;
  return std::ranges::all_of(equalities,
                             [&](const Link& e) { return confine(cell, e.across(root), color); }) &&
         std::ranges::all_of(edges, [&](const Link& e) { return confine(cell, e.across(root), others); });
}

bool CellAlgebra::add(Cell& cell, const Literal& literal) {
  if (const auto* comparison = std::get_if<Comparison>(&literal)) {
    const auto& [later, earlier] = comparison->link;
    return comparison->equal ? equate(cell, {later}, earlier) : separate(cell, {later}, earlier);
  }
  if (const auto* membership = std::get_if<Membership>(&literal)) {
    return confine(cell, membership->color, membership->members);
  }
  spend(4);
  return sizes_.restrict(cell.sizes, std::get<SizeLiteral>(literal));
}

std::optional<Cell> CellAlgebra::with(Cell cell, const Literal& literal) {
  spend(1 + cell.length() / 8);
  if (!add(cell, literal)) return std::nullopt;
  return cell;
}

std::optional<Cell> CellAlgebra::conjunction(const Cell& a, const Cell& b) {
  if (a.length() < b.length()) return conjunction(b, a);
  spend(1 + a.length() / 8);
  Cell both = a;
  for (const Literal& literal : b.literals()) {
    if (!add(both, literal)) return std::nullopt;
  }
  return both;
}

Cell CellAlgebra::without(Cell cell, const Literal& literal) {
  if (const auto* comparison = std::get_if<Comparison>(&literal)) {
    std::erase(comparison->equal ? cell.equalities : cell.disequalities, comparison->link);
  } else if (const auto* membership = std::get_if<Membership>(&literal)) {
    std::erase(cell.memberships, *membership);
  } else {
    std::erase(cell.sizes, std::get<SizeLiteral>(literal));
  }
  return cell;
}

Literal CellAlgebra::negation(const Literal& literal) const {
  if (const auto* comparison = std::get_if<Comparison>(&literal)) {
    return Comparison{comparison->link, !comparison->equal};
  }
  if (const auto* membership = std::get_if<Membership>(&literal)) {
    return Membership{membership->color,
                      signature()[membership->color.var.color_class].all() - membership->members};
  }
  const auto& [measure, values] = std::get<SizeLiteral>(literal);
  return SizeLiteral{measure, ~values};
}

bool CellAlgebra::entails(const Cell& cell, const Literal& literal) {
  return lists(cell, literal) || !with(cell, negation(literal));
}

}  // namespace symprove::normal_form
