#include "frontend/formats/pnml/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "frontend/formats/readers.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {
namespace {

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
      const std::vector<XmlNode> inner = operands(next, 1, any_number);
      waiting.insert(waiting.end(), inner.rbegin(), inner.rend());
    } else {
      found.push_back(next);
    }
  }
  return found;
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
  for (const XmlNode operand : operands(node, 1, any_number)) {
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
    const std::vector<XmlNode> nodes = operands(node, 1, any_number);
    const bool counted = nodes.size() > 1 && is_integer(nodes.front());
    const Expr count = counted ? integer(nodes.front()) : Expr();
    const Expr tokens = added(alike(std::span(nodes).subspan(counted ? 1 : 0), expected));
    if (!counted) return tokens;
    if (count.is(Op::Guard) && count[0] == build::number(1)) return build::guard(tokens, count[1]);
    return count.is(Op::Number) && tokens.is(Op::Number) ? build::number(count.number() * tokens.number())
                                                         : build::scale(count, tokens);
  }
  if (kind == "subtract") {
    const std::vector<Expr> terms = alike(operands(node, 1, any_number), expected);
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

}  // namespace symprove::formats
