#include "theories/induction/counting/instance.hpp"

#include <algorithm>
#include <limits>

#include "theories/functions/substitute.hpp"

namespace symprove::counting {
namespace {

constexpr std::uint64_t steps_per_formula = 400'000;

}  // namespace

Instance::Instance(const World& world, smt::Solver& solver)
    : world_(world),
      signature_(world.signature().at(world.sizes())),
      solver_(solver),
      encoding_(signature_, std::numeric_limits<std::int64_t>::max(), world.deadline()) {
  solver_.push();
}

smt::Term Instance::formula(const Expr& closed) {
  encoding_.store.allow(steps_per_formula);
  const Id id = encoding_.lowering.formula(closed);
  declare(id);
  return encoding_.translation.formula(id);
}

/// Tells the solver that colours lie in their classes and that multiplicities are not negative.
void Instance::declare(Id id) {
  Translation& translation = encoding_.translation;
  encoding_.store.walk(id, [&](Id each, const Node& node) {
    if (!declared_.insert(each).second) return false;
    if (node.is_binder()) throw Undecided("a class has no colours at these sizes");
    for (const Point point : node.points) {
      if (!encoding_.store.color_of(point)) solver_.add(translation.in_class(point.var));
    }
    if (node.kind == Kind::Cell && node.nonnegative)
      solver_.add(smt::less_equal(0, translation.quantity(each)));
    return true;
  });
}

const Instance::Cells& Instance::cells(const Expr& leaf) {
  if (const auto known = cells_.find(leaf); known != cells_.end()) return known->second;
  Store& store = encoding_.store;
  store.allow(steps_per_formula);
  Cells found;
  for (const Token& token : world_.points(leaf.target())) {
    std::vector<Point> points;
    for (const Color color : token) points.push_back(store.constant(leaf.target()[points.size()], color));
    const Id cell = leaf.is(Op::Variable) ? store.same(encoding_.lowering.name_of(leaf), points[0])
                                          : store.cell(leaf, points);
    declare(cell);
    found.emplace_back(token, encoding_.translation.quantity(cell));
  }
  return cells_[leaf] = std::move(found);
}

smt::Term Instance::tokens(std::span<const Expr> leaves) {
  std::vector<smt::Term> weights;
  for (const Expr& leaf : leaves) {
    if (leaf.is(Op::Variable)) continue;
    for (const auto& [token, cell] : cells(leaf)) {
      weights.push_back(leaf.is(Op::Pattern) ? smt::ite(smt::less(cell, 0), -cell, cell) : cell);
    }
  }
  return smt::sum(weights);
}

void Instance::exclude(const Values& values) {
  std::vector<smt::Term> differences;
  for (const auto& [leaf, bag] : values) {
    for (const auto& [token, cell] : cells(leaf)) {
      differences.push_back(smt::unequal(cell, bag.contains(token) ? bag.at(token) : Integer()));
    }
  }
  solver_.add(smt::disjunction(differences));
}

Values Instance::read(std::span<const Expr> leaves) {
  Values values;
  for (const Expr& leaf : leaves) {
    Bag& bag = values[leaf];
    for (const auto& [token, cell] : cells(leaf)) add_tokens(bag, token, solver_.value(cell));
  }
  return values;
}

std::optional<Values> Instance::any(std::span<const Expr> leaves, std::span<const smt::Term> assumptions) {
  for (const Expr& leaf : leaves) cells(leaf);
  const smt::Answer answer = solver_.check(assumptions);
  if (answer == smt::Answer::Unknown) throw Undecided(solver_.reason());
  return answer == smt::Answer::Satisfiable ? std::optional(read(leaves)) : std::nullopt;
}

std::optional<Values> Instance::smallest(std::span<const Expr> leaves, std::vector<smt::Term> assumptions) {
  std::optional<Values> best = any(leaves, assumptions);
  if (!best) return best;
  const smt::Term total = tokens(leaves);
  Integer most = solver_.value(total);
  assumptions.emplace_back();
  // The first model is often the smallest, so the first try asks for just one token less.
  for (Integer least = 0, bound = most - 1; least < most; bound = (least + most - 1) / 2) {
    assumptions.back() = smt::less_equal(total, bound);
    if (solver_.check(assumptions) == smt::Answer::Satisfiable) {
      best = read(leaves);
      most = solver_.value(total);
    } else {
      least = bound + 1;
    }
  }
  return best;
}

std::vector<Expr> leaves_of(std::span<const Expr> formulas) {
  std::vector<Expr> leaves;
  std::set<Expr> seen;
  const auto add = [&](const std::vector<Expr>& found) {
    std::ranges::copy_if(found, std::back_inserter(leaves),
                         [&](const Expr& leaf) { return seen.insert(leaf).second; });
  };
  for (const Expr& formula : formulas) {
    add(free_variables(formula));
    for (const Op op : {Op::Place, Op::Symbol, Op::Pattern}) add(collect(formula, op));
  }
  return leaves;
}

Environment environment_of(const Values& values) {
  Environment environment;
  for (const auto& [leaf, bag] : values) {
    if (leaf.is(Op::Variable)) {
      environment.variables.emplace(leaf.name(), bag.begin()->first.front());
    } else if (!leaf.is(Op::Place)) {
      environment.symbols.emplace(written_name(leaf), bag);
    }
  }
  return environment;
}

bool holds_at(const World& world, const Expr& closed, const Values& values) {
  std::vector<Bag> marking;
  for (const auto& [leaf, bag] : values) {
    if (!leaf.is(Op::Place)) continue;
    marking.resize(std::max(marking.size(), index_of(leaf.place()) + 1));
    marking[index_of(leaf.place())] = bag;
  }
  Environment environment = environment_of(values);
  environment.marking = marking;
  return world.holds(closed, {}, environment);
}

bool is_small(const World& world, std::span<const Expr> leaves, std::int64_t most_cells) {
  Integer cells;
  for (const Expr& leaf : leaves) cells += world.size(leaf.target());
  return cells <= most_cells;
}

}  // namespace symprove::counting
