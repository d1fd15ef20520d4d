#include "theories/induction/lemmas/language.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>

#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"
#include "theories/induction/footprint.hpp"
#include "theories/induction/symbolic_firing.hpp"

namespace symprove::lemmas {
namespace {

constexpr std::size_t most_scopes = 40;
constexpr std::size_t most_parts = 6;      // of a class whose parts atoms name
constexpr std::size_t most_patterns = 64;  // for one place
constexpr std::size_t heaviest_borrowed = 60;
constexpr std::array<const char*, 4> printed_names{"x", "y", "z", "w"};

/// Breadth first through the transitions, from the places of the hints.
std::vector<PlaceId> places_near(const Net& net, std::span<const Expr> hints) {
  std::vector<PlaceId> order;
  std::set<PlaceId> seen;
  const auto add = [&](PlaceId place) {
    if (seen.insert(place).second) order.push_back(place);
  };
  for (const Expr& hint : hints) std::ranges::for_each(places_of(hint), add);
  const Footprint footprint(net);
  for (std::size_t next = 0; next < order.size();) {
    for (const TransitionId transition : footprint.affecting(net.marking(order[next++]))) {
      std::ranges::for_each(net[transition].arcs, add, &Arc::place);
    }
  }
  return order;
}

/// Every way to pick one from each list, up to `most_patterns`.
std::vector<std::vector<Expr>> choices(const std::vector<std::vector<Expr>>& lists) {
  std::vector<std::vector<Expr>> result{{}};
  for (const std::vector<Expr>& list : lists) {
    std::vector<std::vector<Expr>> longer;
    for (const std::vector<Expr>& prefix : result) {
      for (std::size_t i = 0; i < list.size() && longer.size() < most_patterns; ++i) {
        longer.push_back(prefix);
        longer.back().push_back(list[i]);
      }
    }
    result = std::move(longer);
  }
  return result;
}

/// Whether the term covers colours that no variable names.
bool has_wildcard(const Signature& signature, const Expr& term) {
  const auto is_wide = [&](const Expr& colors) {
    return signature.size_of(colors.target()[0], colors.colors()) != Polynomial(1);
  };
  return term.is(Op::Size) || std::ranges::any_of(collect(term, Op::Colors), is_wide);
}

Atom vague_if(bool condition, bool value, Atom atom) {
  if (condition) atom.vague_when = value;
  return atom;
}

Atom plain_atom(const Expr& formula) {
  if (formula.is(Op::Less)) return {formula, build::less_equal(formula[1], formula[0])};
  if (formula.is(Op::LessEqual) && formula[0].is_number())
    return {formula, build::less(formula[1], formula[0])};
  return {formula, build::negation(formula)};
}

Expr count_of(const Signature& signature, const Expr& place, const Expr& pattern) {
  if (place.is_number()) return place;
  return pattern == signature.all(place.target()) ? build::size(place) : build::count(place, pattern);
}

Atom is_marked(const Expr& count) {
  if (count.is(Op::Size)) {
    const Expr nothing = build::null(count[0].target());
    return {build::unequal(count[0], nothing), build::equal(count[0], nothing), true};
  }
  return {build::less_equal(build::number(1), count), build::equal(count, build::number(0)), true};
}

Atom holds_several(const Expr& count) {
  return {build::less_equal(build::number(2), count), build::less_equal(count, build::number(1))};
}

}  // namespace

std::vector<Expr> variables_of(const Scope& scope) {
  std::vector<Expr> variables;
  std::map<ClassId, int> used;
  for (const ClassId id : scope) {
    variables.push_back(
        build::variable("#" + std::to_string(index_of(id)) + "." + std::to_string(used[id]++), id));
  }
  return variables;
}

Language::Language(const Net& net, std::span<const Expr> hints, bool rich)
    : net_(net), rich_(rich), places_(places_near(net, hints)) {
  for (const Expr& hint : hints) borrow_atoms(hint);
  for (const TransitionId transition : net.transition_ids()) {
    borrow_atoms(symprove::apply(net.has_concession(transition), binding_of(net[transition])));
  }
  choose_scopes();
}

void Language::borrow_atoms(const Expr& formula) {
  if (formula.is_quantifier()) {
    borrow_atoms(formula[2]);
  } else if (formula.is(Op::Not) || formula.is(Op::And) || formula.is(Op::Or)) {
    for (const Expr& operand : formula.operands()) borrow_atoms(operand);
    return;
  }
  const auto is_one_token = [](const Expr& term) {
    if (term.is(Op::Tuple)) return std::ranges::all_of(term.operands(), is_color_variable);
    return is_color_variable(term) || term == build::number(1);
  };
  const bool is_a_count = formula.is(Op::LessEqual) && is_one_token(formula[0]) && formula[1].is(Op::Place);
  if (formula.operands().empty() || is_a_count || formula.weight() > heaviest_borrowed) return;
  if (std::ranges::count(borrowed_, formula) == 0) borrowed_.push_back(formula);
}

// One or two colours of any classes; and the colours of a token or a binding, perhaps with one more.
void Language::choose_scopes() {
  std::set<ClassId> classes;
  std::set<Scope> found{{}};
  const std::size_t largest = rich_ ? printed_names.size() : printed_names.size() - 1;
  const auto add = [&](Scope scope) {
    std::ranges::sort(scope);
    if (scope.size() <= largest) found.insert(scope);
  };
  for (const PlaceId place : places_) classes.insert(net_[place].domain.begin(), net_[place].domain.end());
  for (const ClassId a : classes) {
    add({a});
    add({a, a, a});
    for (const ClassId b : classes) add({a, b});
  }
  for (const Transition& transition : net_.transitions) add(transition.domain);
  for (const PlaceId place : places_) {
    const Domain& domain = net_[place].domain;
    add(domain);
    for (const ClassId extra : classes) {
      Scope larger = domain;
      larger.push_back(extra);
      add(larger);
      if (rich_)
        larger.insert(larger.end(), domain.begin(),
                      domain.begin() + std::min<std::ptrdiff_t>(1, std::ssize(domain)));
      add(larger);
    }
  }
  scopes_.assign(found.begin(), found.end());
  std::ranges::stable_sort(scopes_, {}, &Scope::size);
  scopes_.resize(std::min(scopes_.size(), most_scopes));
}

/// The variables of the class, and in a ring their successors.
std::vector<Expr> Language::colors_for(ClassId id, std::span<const Expr> variables) const {
  std::vector<Expr> colors;
  for (const int steps : {0, 1}) {
    for (const Expr& variable : variables) {
      if (variable.target()[0] == id && (steps == 0 || net_.signature[id].ordered)) {
        colors.push_back(build::shift(variable, steps));
      }
    }
  }
  return colors;
}

std::vector<Expr> Language::patterns(const Domain& domain, std::span<const Expr> variables) const {
  std::vector<std::vector<Expr>> components;
  for (const ClassId id : domain) {
    std::vector<Expr>& list = components.emplace_back(colors_for(id, variables));
    list.insert(list.begin(), net_.signature.all(id));
    const std::vector<ColorSet>& parts = net_.signature[id].parts;
    if (parts.size() == 1 || parts.size() > most_parts) continue;
    for (const ColorSet& part : parts) list.push_back(build::colors(id, part));
  }
  std::vector<Expr> result;
  for (const std::vector<Expr>& choice : choices(components)) result.push_back(build::tuple(choice));
  return result;
}

std::vector<Atom> Language::color_tests(std::span<const Expr> variables) const {
  std::vector<Atom> atoms;
  for (const Expr& variable : variables) {
    const ClassId id = variable.target()[0];
    const ColorClass& color_class = net_.signature[id];
    for (std::size_t i = 0;
         color_class.parts.size() > 1 && i < std::min(color_class.parts.size(), most_parts); ++i) {
      atoms.push_back(plain_atom(build::less_equal(variable, build::colors(id, color_class.parts[i]))));
    }
    for (const Expr& other : colors_for(id, variables)) {
      if (other.is(Op::Shift)) atoms.push_back(plain_atom(build::equal(variable, other)));
    }
  }
  return atoms;
}

/// Counts of the same colours against each other, and against parameters.
std::vector<Atom> Language::comparisons(std::span<const Expr> counts) const {
  std::vector<Atom> atoms;
  for (const Expr& count : counts) {
    for (std::size_t i = 0; i < net_.signature.sizes.size(); ++i) {
      if (!net_.signature.sizes[i].is_parameter) continue;
      atoms.push_back(plain_atom(build::less_equal(count, build::parameter(SizeId(i)))));
      atoms.push_back(plain_atom(build::less(count, build::parameter(SizeId(i)))));
    }
  }
  for (const Expr& a : counts) {
    for (const Expr& b : counts) {
      if (a != b && free_variables(a) == free_variables(b))
        atoms.push_back(plain_atom(build::less_equal(a, b)));
    }
  }
  return atoms;
}

std::vector<Atom> Language::atoms(const Scope& scope, std::size_t most) const {
  const std::vector<Expr> variables = variables_of(scope);
  std::vector<Atom> atoms = color_tests(variables);
  std::vector<Atom> fullness;
  std::vector<Expr> counts;
  for (const PlaceId id : places_) {
    if (3 * counts.size() > most) break;
    for (const Expr& pattern : patterns(net_[id].domain, variables)) {
      counts.push_back(count_of(net_.signature, net_.marking(id), pattern));
      const bool is_wide = has_wildcard(net_.signature, pattern);
      atoms.push_back(vague_if(is_wide, false, is_marked(counts.back())));
      if (is_wide)
        fullness.push_back(vague_if(true, true, plain_atom(build::less_equal(pattern, net_.marking(id)))));
    }
  }
  for (const Expr& count : counts)
    atoms.push_back(vague_if(has_wildcard(net_.signature, count), false, holds_several(count)));
  for (const Expr& formula : borrowed_) {
    const std::vector<Expr> own = free_variables(formula);
    std::vector<std::vector<Expr>> candidates;
    for (const Expr& variable : own) candidates.push_back(colors_for(variable.target()[0], variables));
    for (const std::vector<Expr>& choice : choices(candidates)) {
      std::map<Expr, Expr> values;
      for (std::size_t i = 0; i < own.size(); ++i) values.emplace(own[i], choice[i]);
      const bool is_wide = !formula[0].is_number() && has_wildcard(net_.signature, formula);
      atoms.push_back(vague_if(is_wide, true, plain_atom(substitute(formula, values))));
    }
  }
  atoms.insert(atoms.end(), fullness.begin(), fullness.end());
  if (rich_) std::ranges::copy(comparisons(counts), std::back_inserter(atoms));
  std::set<Expr> seen;
  std::erase_if(atoms, [&](const Atom& atom) { return !seen.insert(atom.formula).second; });
  atoms.resize(std::min(atoms.size(), most));
  return atoms;
}

Expr Language::excluding(const Scope& scope, std::span<const Atom> atoms, std::vector<Literal> cube) const {
  std::ranges::sort(cube, {}, &Literal::atom);
  const std::vector<Expr> variables = variables_of(scope);
  std::vector<Expr> premises;
  std::vector<Expr> conclusions;
  for (std::size_t i = 0; i < scope.size(); ++i) {
    for (std::size_t k = i + 1; k < scope.size() && scope[k] == scope[i]; ++k) {
      premises.push_back(build::unequal(variables[i], variables[k]));
    }
  }
  // What must be marked is a premise; what must be empty, or hold, is a conclusion.
  const auto is_premise = [&](const Literal& literal) {
    const Expr& formula = atoms[literal.atom].formula;
    return literal.value != (formula.is(Op::Equal) && formula[1].is_null());
  };
  const bool has_conclusion = !std::ranges::all_of(cube, is_premise);
  for (const Literal& literal : cube) {
    const Atom& atom = atoms[literal.atom];
    if (is_premise(literal) && (has_conclusion || &literal != &cube.back())) {
      premises.push_back(literal.value ? atom.formula : atom.denial);
    } else {
      conclusions.push_back(literal.value ? atom.denial : atom.formula);
    }
  }
  Expr clause = build::disjunction(conclusions);
  if (!premises.empty()) clause = build::implies(build::conjunction(premises), clause);
  std::map<Expr, Expr> printed;
  for (std::size_t i = 0; i < scope.size(); ++i)
    printed.emplace(variables[i], build::variable(printed_names[i], scope[i]));
  clause = substitute(clause, printed);
  for (std::size_t i = scope.size(); i-- > 0;) {
    clause = build::forall(printed.at(variables[i]), net_.signature.all(scope[i]), clause);
  }
  return clause;
}

}  // namespace symprove::lemmas
