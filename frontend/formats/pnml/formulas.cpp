// PNML's conditions and numbers.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/formats/pnml/terms.hpp"
#include "theories/functions/build.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove::formats {

bool PnmlTerms::is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

std::vector<std::pair<Expr, Expr>> PnmlTerms::guarded_cases(const Expr& term) {
  std::vector<std::pair<Expr, Expr>> cases;
  for (const Expr& each : term.operands_under(Op::Sum)) {
    cases.emplace_back(each.is(Op::Guard) ? each[0] : each,
                       each.is(Op::Guard) ? each[1] : build::truth(true));
  }
  return cases;
}

Expr PnmlTerms::occurrences(const Expr& bag, const Expr& token) {
  std::vector<Expr> conditional;
  for (const auto& [color, condition] : guarded_cases(bag)) {
    const auto is_single = [](const Expr& e) { return e.is(Op::Colors) && e.colors().count() == 1; };
    if (!is_single(color) || !is_single(token)) return build::count(bag, token);
    if (color == token) conditional.push_back(build::guard(build::number(1), condition));
  }
  return build::sum(std::move(conditional), {});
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
    const std::vector<Expr> terms = alike(operands(node, 2, kind == "equality" ? any_number : 2), {});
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
