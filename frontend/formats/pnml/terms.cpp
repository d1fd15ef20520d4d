#include "frontend/formats/pnml/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

#include "frontend/formats/readers.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {
namespace {

constexpr std::size_t kAny = std::numeric_limits<std::size_t>::max();

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

/// The summands of a term, each with its guard.
std::vector<std::pair<Expr, Expr>> guarded_cases(const Expr& term) {
  std::vector<std::pair<Expr, Expr>> cases;
  for (const Expr& each : term.operands_under(Op::Sum)) {
    cases.emplace_back(each.is(Op::Guard) ? each[0] : each,
                       each.is(Op::Guard) ? each[1] : build::truth(true));
  }
  return cases;
}

/// One entry of a listing, as it is written.
struct Listed {
  std::string_view count;
  XmlNode user;
};

/// Recognises `k'colour` and `colour` in their usual spelling.
std::optional<Listed> as_listed(XmlNode node) {
  std::string_view count;
  if (is_spelled(node, "numberof")) {
    const XmlNode first = node.first_child();
    const XmlNode second = first.next_sibling();
    const XmlNode number = only_child(first);
    if (!is_spelled(first, "subterm") || !is_spelled(second, "subterm") ||
        !is_spelled(number, "numberconstant") || !second.next_sibling().empty()) {
      return std::nullopt;
    }
    count = number.attribute("value").value();
    node = only_child(second);
    if (count.empty()) return std::nullopt;
  }
  if (!is_spelled(node, "useroperator")) return std::nullopt;
  return Listed{count, node};
}

/// How often a token is in a bag. Counting `true` in a Boolean is how PNML makes a weight conditional.
Expr occurrences(const Expr& bag, const Expr& token) {
  std::vector<Expr> conditional;
  for (const auto& [color, condition] : guarded_cases(bag)) {
    const auto is_single = [](const Expr& e) { return e.is(Op::Colors) && e.colors().count() == 1; };
    if (!is_single(color) || !is_single(token)) return build::count(bag, token);
    if (color == token) conditional.push_back(build::guard(build::number(1), condition));
  }
  return build::sum(std::move(conditional), {});
}

}  // namespace

Expr PnmlTerms::multiset(XmlNode label, const Domain& expected) { return term(structure(label), expected); }

Expr PnmlTerms::condition(XmlNode label) { return formula(structure(label)); }

std::vector<Expr> PnmlTerms::variables() const {
  std::vector<Expr> all;
  for (const auto& [rank, positions] : variables_) all.insert(all.end(), positions.begin(), positions.end());
  return all;
}

XmlNode PnmlTerms::structure(XmlNode label) const {
  file_.allow_only(label, {"structure"});
  const XmlNode found = file_.child(label, "structure");
  if (found.empty())
    file_.fail(label, fmt::format("<{}> has no <structure>", tag(label)), "its <text> is only a comment");
  return operands(found, 1, 1).front();
}

std::vector<XmlNode> PnmlTerms::operands(XmlNode node, std::size_t least, std::size_t most) const {
  std::vector<XmlNode> found = contents(node);
  for (XmlNode& operand : found) {
    if (tag(operand) != "subterm") continue;
    if (const XmlNode child = only_child(operand); is_content(child)) {
      operand = child;
      continue;
    }
    const std::vector<XmlNode> inside = contents(operand);
    if (inside.size() != 1) file_.fail(operand, "<subterm> needs exactly one term");
    operand = inside.front();
  }
  if (found.size() < least || found.size() > most) {
    file_.fail(node,
               fmt::format("<{}> takes {}{} operand{}, and has {}", tag(node),
                           most == least ? "" : "at least ", least, least == 1 ? "" : "s", found.size()));
  }
  return found;
}

/// The operands of an associative operator, however deep a tool has nested it two at a time.
std::vector<XmlNode> PnmlTerms::chained(XmlNode node) const {
  std::vector<XmlNode> found;
  for (std::vector<XmlNode> waiting{node}; !waiting.empty();) {
    const XmlNode next = waiting.back();
    waiting.pop_back();
    if (tag(next) == tag(node)) {
      const std::vector<XmlNode> inner = operands(next, 1, kAny);
      waiting.insert(waiting.end(), inner.rbegin(), inner.rend());
    } else {
      found.push_back(next);
    }
  }
  return found;
}

/// Whether the element is a number, as opposed to the multiset of dots that it would also read as.
bool PnmlTerms::is_integer(XmlNode node) const {
  if (tag(node) == "useroperator") {
    const XmlNode body = file_.child(declarations_.named_operator(node), "def");
    return !body.empty() && is_one_of(tag(operands(body, 1, 1).front()),
                                      {"numberconstant", "addition", "subtraction", "mult"});
  }
  return is_one_of(tag(node),
                   {"numberconstant", "cardinality", "cardinalityof", "addition", "subtraction", "mult"});
}

Expr PnmlTerms::read(XmlNode node, Expected expected) {
  const Location where = file_.at(node);
  const Nesting nesting(depth_, where);
  if (budget_-- == 0) throw Error("the named operators expand beyond the limit on the size of terms", where);
  std::optional<Expr> result = leaf(node, expected);
  if (!result) result = multiset_operator(node, expected);
  if (!result) result = connective(node);
  if (!result) result = comparison(node);
  if (!result) result = integer_operator(node);
  if (!result) throw Error(fmt::format("the operator <{}> is outside symmetric nets", tag(node)), where);
  check_nodes(result->weight(), where);
  return *result;
}

Expr PnmlTerms::term(XmlNode node, Expected expected) {
  const Expr value = read(node, expected);
  if (!value.is_formula()) return value;
  const ClassId booleans = declarations_.booleans();
  const auto color = [&](bool truth) { return build::colors(booleans, ColorSet::single(truth ? 1 : 0)); };
  if (value.is(Op::True) || value.is(Op::False)) return color(value.is(Op::True));
  return build::plus(build::guard(color(true), value), build::guard(color(false), build::negation(value)));
}

Expr PnmlTerms::integer(XmlNode node) {
  const Expr value = read(node, {});
  if (!value.is_number()) file_.fail(node, "expected a number");
  return value;
}

Expr PnmlTerms::formula(XmlNode node) {
  const Expr value = read(node, {});
  if (value.is_formula()) return value;
  if (value.target() != Domain{declarations_.booleans()}) file_.fail(node, "expected a condition");
  return build::equal(value, build::colors(value.target()[0], ColorSet::single(1)));
}

/// Terms of one sort. With nothing expected, a constant of a range takes its sort from the other operand.
std::vector<Expr> PnmlTerms::alike(std::span<const XmlNode> nodes, Expected expected) {
  const bool backwards = expected.empty() && nodes.size() == 2 && tag(nodes[0]) == "finiteintrangeconstant";
  std::vector<Expr> terms;
  terms.reserve(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const XmlNode node = nodes[backwards ? 1 - i : i];
    terms.push_back(term(node, terms.empty() ? expected : terms.front().target()));
    if (terms.back().target() == terms.front().target()) continue;
    const Signature& signature = declarations_.signature();
    file_.fail(node, fmt::format("this term is over {}, but the one beside it is over {}",
                                 describe(signature, terms.back().target()),
                                 describe(signature, terms.front().target())));
  }
  if (backwards) std::swap(terms[0], terms[1]);
  return terms;
}

std::optional<Expr> PnmlTerms::leaf(XmlNode node, Expected expected) {
  const std::string_view kind = tag(node);
  if (kind == "variable") return variable(node);
  if (kind == "dotconstant") return build::number(1);
  if (kind == "numberconstant") return build::number(file_.integer(node, "value"));
  if (kind == "empty") return build::null(declarations_.sort_in(node));
  if (kind == "all") {
    const Domain domain = declarations_.sort_in(node);
    return declarations_.signature().all(domain);
  }
  if (kind == "useroperator") {
    const XmlNode definition = declarations_.named_operator(node);
    return definition.empty() ? declarations_.constant(node) : call(node, definition, expected);
  }
  if (kind == "finiteintrangeconstant") {
    return declarations_.range_constant(node,
                                        expected.empty() ? std::nullopt : std::optional(expected.front()));
  }
  if (kind != "booleanconstant") return std::nullopt;
  const std::string_view value = file_.required(node, "value");
  if (!is_one_of(value, {"true", "false", "1", "0"})) file_.fail(node, "expected the value true or false");
  return build::truth(value == "true" || value == "1");
}

Expr PnmlTerms::variable(XmlNode node) {
  if (const auto bound = arguments_.find(file_.required(node, "refvariable")); bound != arguments_.end()) {
    return bound->second;
  }
  const PnmlVariable& declared = declarations_.variable(node);
  const bool is_new = !variables_.contains(declared.rank);
  std::vector<Expr>& positions = variables_[declared.rank];
  for (std::size_t i = 0; is_new && i < declared.domain.size(); ++i) {
    std::string name =
        declared.domain.size() == 1 ? declared.name : fmt::format("{}_{}", declared.name, i + 1);
    const std::vector<Expr> taken = variables();
    check_arity(taken.size() + 1, file_.at(node));
    while (std::ranges::count(taken, name, &Expr::name) > 0) name += '_';
    positions.push_back(build::variable(name, declared.domain[i]));
  }
  if (declared.partition.empty()) return build::tuple(positions);
  if (is_new) {
    ColorSet firsts;
    for (const Expr& element : declarations_.elements(declared.partition)) {
      firsts = firsts | ColorSet::single(element.colors().first());
    }
    restrictions_.push_back(build::less_equal(positions[0], build::colors(declared.domain[0], firsts)));
  }
  return element_of(declared.partition, positions[0]);
}

Expr PnmlTerms::call(XmlNode node, XmlNode definition, Expected expected) {
  file_.allow_only(definition, {"parameter", "def"});
  const std::vector<XmlNode> parameters = contents(file_.child(definition, "parameter"));
  const std::vector<XmlNode> given = operands(node, parameters.size(), parameters.size());
  std::map<std::string_view, Expr> arguments;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Domain domain = declarations_.sort_in(parameters[i]);
    const Expr value = term(given[i], domain);
    if (value.target() != domain)
      file_.fail(given[i], "expected a term over " + describe(declarations_.signature(), domain));
    arguments.emplace(file_.required(parameters[i], "id"), value);
  }
  const XmlNode body = file_.child(definition, "def");
  if (body.empty()) file_.fail(definition, "<namedoperator> needs a <def>");
  std::swap(arguments, arguments_);
  const Expr result = read(operands(body, 1, 1).front(), expected);
  std::swap(arguments, arguments_);
  return result;
}

Expr PnmlTerms::tuple(XmlNode node, Expected expected) {
  std::vector<Expr> components;
  std::vector<Expr> dots;
  std::size_t arity = 0;
  for (const XmlNode operand : operands(node, 1, kAny)) {
    const Expr component = term(operand, expected.subspan(std::min(arity, expected.size())));
    arity += component.target().size();
    check_arity(arity, file_.at(node));
    (component.is_number() ? dots : components).push_back(component);
  }
  return build::scale(build::tuple(std::move(dots)), build::tuple(std::move(components)));
}

/// Colours that are listed in their declared order, with one count, are read as one run.
Expr PnmlTerms::sum(XmlNode node, Expected expected) {
  const std::vector<XmlNode> nodes = chained(node);
  std::vector<XmlNode> heads;
  std::vector<std::size_t> lengths;
  for (std::size_t i = 0; i < nodes.size(); i += lengths.back()) {
    heads.push_back(nodes[i]);
    std::size_t& length = lengths.emplace_back(1);
    const std::optional<Listed> head = as_listed(nodes[i]);
    if (!head || !declarations_.named_operator(head->user).empty()) continue;
    for (const XmlNode declared : declarations_.constants_after(declarations_.constant(head->user))) {
      const std::optional<Listed> next =
          i + length < nodes.size() ? as_listed(nodes[i + length]) : std::nullopt;
      if (!next || next->count != head->count ||
          std::strcmp(next->user.attribute("declaration").value(), declared.attribute("id").value()) != 0)
        break;
      ++length;
    }
  }
  std::vector<Expr> terms = alike(heads, expected);
  const Domain target = terms.front().target();
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const auto widened = [&](const Expr& e) {
      return e.is(Op::Colors) ? build::colors(target[0], ColorSet::range(e.colors().first(),
                                                                         e.colors().first() + lengths[i]))
                              : e;
    };
    if (lengths[i] > 1) terms[i] = transform(terms[i], widened);
  }
  return build::sum(std::move(terms), target);
}

Expr PnmlTerms::element_of(XmlNode partition, const Expr& color) {
  std::vector<Expr> cases;
  for (const Expr& element : declarations_.elements(partition)) {
    if (element.target() != color.target())
      file_.fail(partition, "this partition is applied to a colour of another sort");
    cases.push_back(build::guard(element, build::less_equal(color, element)));
  }
  return build::sum(std::move(cases), color.target());
}

std::optional<Expr> PnmlTerms::multiset_operator(XmlNode node, Expected expected) {
  const std::string_view kind = tag(node);
  const auto added = [](std::vector<Expr> terms) {
    const Domain target = terms.front().target();
    return build::sum(std::move(terms), target);
  };
  if (kind == "tuple") return tuple(node, expected);
  if (kind == "add") return sum(node, expected);
  if (kind == "numberof" || kind == "scalarproduct") {
    const std::vector<XmlNode> nodes = operands(node, 1, kAny);
    const bool counted = nodes.size() > 1 && is_integer(nodes.front());
    const Expr count = counted ? integer(nodes.front()) : Expr();
    const Expr tokens = added(alike(std::span(nodes).subspan(counted ? 1 : 0), expected));
    if (!counted) return tokens;
    if (count.is(Op::Guard) && count[0] == build::number(1)) return build::guard(tokens, count[1]);
    return count.is(Op::Number) && tokens.is(Op::Number) ? build::number(count.number() * tokens.number())
                                                         : build::scale(count, tokens);
  }
  if (kind == "subtract") {
    const std::vector<Expr> terms = alike(operands(node, 1, kAny), expected);
    return terms.size() == 1 ? terms.front()
                             : build::monus(terms.front(), added({terms.begin() + 1, terms.end()}));
  }
  if (!is_one_of(kind, {"successor", "predecessor", "partitionelementof"})) return std::nullopt;
  const Expr color = term(operands(node, 1, 1).front(), expected);
  if (color.target().size() != 1)
    file_.fail(node, fmt::format("<{}> needs a colour of an enumeration or a range", kind));
  if (kind == "partitionelementof")
    return element_of(declarations_.referred(node, "refpartition", "partition"), color);
  if (!declarations_.signature()[color.target()[0]].cyclic)
    file_.fail(node, fmt::format("a Boolean has no <{}>", kind));
  return shifted(declarations_.signature(), color, kind == "successor" ? 1 : -1);
}

std::optional<Expr> PnmlTerms::integer_operator(XmlNode node) {
  const std::string_view kind = tag(node);
  if (kind == "cardinality") return build::size(term(operands(node, 1, 1).front(), {}));
  if (kind == "cardinalityof") {
    const std::vector<Expr> terms = alike(operands(node, 2, 2), {});
    return occurrences(terms[0], terms[1]);
  }
  if (!is_one_of(kind, {"addition", "subtraction", "mult"})) return std::nullopt;
  const std::vector<XmlNode> nodes = operands(node, 2, 2);
  const Expr a = integer(nodes[0]);
  const Expr b = integer(nodes[1]);
  return kind == "mult" ? build::scale(a, b) : kind == "addition" ? build::plus(a, b) : build::minus(a, b);
}

std::optional<Expr> PnmlTerms::connective(XmlNode node) {
  const std::string_view kind = tag(node);
  if (kind == "not") return build::negation(formula(operands(node, 1, 1).front()));
  if (!is_one_of(kind, {"and", "or", "imply"})) return std::nullopt;
  std::vector<Expr> formulas;
  for (const XmlNode operand : kind == "imply" ? operands(node, 2, 2) : chained(node))
    formulas.push_back(formula(operand));
  if (kind == "imply") return build::implies(formulas[0], formulas[1]);
  return kind == "and" ? build::conjunction(std::move(formulas)) : build::disjunction(std::move(formulas));
}

/// A colour equals a partition element if it is one of its members.
Expr PnmlTerms::equal(const Expr& a, const Expr& b) const {
  const Signature& signature = declarations_.signature();
  if (a.is(Op::Tuple) && b.is(Op::Tuple) && a.operands().size() == a.target().size() &&
      b.operands().size() == b.target().size()) {
    const auto is_color = [&](const Expr& e) { return signature.is_one_color(e); };
    if (std::ranges::all_of(a.operands(), is_color) && std::ranges::all_of(b.operands(), is_color)) {
      std::vector<Expr> agree;
      for (std::size_t i = 0; i < a.operands().size(); ++i) agree.push_back(build::equal(a[i], b[i]));
      return build::conjunction(std::move(agree));
    }
  }
  if (is_color_variable(a) && b.is(Op::Colors) && !signature.is_one_color(b)) return build::less_equal(a, b);
  return is_color_variable(b) && a.is(Op::Colors) ? equal(b, a) : build::equal(a, b);
}

/// Numbers go by value, colours and partition elements by the order of their declaration.
Expr PnmlTerms::before(XmlNode node, const Expr& a, const Expr& b) const {
  const Signature& signature = declarations_.signature();
  if (a.is_number()) return build::less(a, b);
  if (!is_one_of(tag(node), {"ltp", "gtp"})) {
    if (signature.is_one_color(a) && signature.is_one_color(b)) return build::before(a, b);
    file_.fail(node, fmt::format("<{}> compares two colours of an enumeration or a range", tag(node)));
  }
  const auto rank = [&](const Expr& element) {
    if (!element.is(Op::Colors))
      file_.fail(node, fmt::format("<{}> compares two partition elements", tag(node)));
    const std::vector<Subclass>& subclasses = signature[element.target()[0]].subclasses;
    return std::ranges::find(subclasses, element.colors(), &Subclass::members) - subclasses.begin();
  };
  std::vector<Expr> cases;
  for (const auto& [left, when_left] : guarded_cases(a)) {
    std::vector<Expr> later;
    for (const auto& [right, when_right] : guarded_cases(b)) {
      if (rank(left) < rank(right)) later.push_back(when_right);
    }
    cases.push_back(build::conjunction({when_left, build::disjunction(std::move(later))}));
  }
  return build::disjunction(std::move(cases));
}

std::optional<Expr> PnmlTerms::comparison(XmlNode node) {
  const std::string_view kind = tag(node);
  if (kind == "equality" || kind == "inequality") {
    const std::vector<Expr> terms = alike(operands(node, 2, kind == "equality" ? kAny : 2), {});
    std::vector<Expr> agree;
    for (std::size_t i = 1; i < terms.size(); ++i) agree.push_back(equal(terms[i - 1], terms[i]));
    const Expr all = build::conjunction(std::move(agree));
    return kind == "equality" ? all : build::negation(all);
  }
  const bool strict = is_one_of(kind, {"lessthan", "lt", "ltp", "greaterthan", "gt", "gtp"});
  if (!strict && !is_one_of(kind, {"lessthanorequal", "leq", "greaterthanorequal", "geq", "contains"}))
    return std::nullopt;
  const std::vector<Expr> terms = alike(operands(node, 2, 2), {});
  if (kind == "contains") return build::less_equal(terms[1], terms[0]);
  const bool swapped = kind.starts_with('g') == strict;
  const Expr ordered = before(node, terms[swapped ? 1 : 0], terms[swapped ? 0 : 1]);
  return strict ? ordered : build::negation(ordered);
}

}  // namespace symprove::formats
