#include "frontend/interpreter/read_task.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/syntax/elaborate.hpp"
#include "theories/flows/check.hpp"
#include "theories/functions/calculus.hpp"

namespace symprove {
namespace {

const Net& require_net(const Vocabulary& vocabulary, const std::string& keyword, const Location& where) {
  if (vocabulary.net != nullptr) return *vocabulary.net;
  throw Error(fmt::format("'{}' needs a net", keyword), where,
              "name one above it, as in: net \"model.toml\"");
}

Syntax rest_of(Parser& parser) {
  Syntax syntax = parser.expression();
  parser.expect_end();
  return syntax;
}

void admit(Task& task, std::span<const Expr> expressions) {
  task.setting.admit(expressions, task.name.empty() ? "a query" : fmt::format("{} {}", task.kind, task.name));
}

void refuse_symbols(const Expr& expr, const Syntax& syntax, const std::string& what) {
  if (expr.has_symbols()) throw Error(what + " cannot depend on a place or a symbol", syntax.start());
}

using Entries = std::vector<std::pair<std::size_t, Syntax>>;

Entries read_entries(Parser& parser, const Net& net, FlowKind kind) {
  Entries entries;
  do {
    const Syntax name = parser.name(kind == FlowKind::P ? "a place" : "a transition");
    const std::size_t node =
        kind == FlowKind::P ? index_of(resolve_place(name, net)) : index_of(resolve_transition(name, net));
    if (std::ranges::count(entries, node, &Entries::value_type::first) > 0) {
      throw Error(fmt::format("'{}' is given twice", name.text), name.where);
    }
    parser.expect("=");
    entries.emplace_back(node, parser.term());
  } while (parser.accept(","));
  parser.expect_end();
  return entries;
}

/// The target of the first entry that has one of its own.
std::optional<Domain> common_target(const Entries& entries, const Vocabulary& vocabulary) {
  for (const auto& [place, syntax] : entries) {
    try {
      const Expr term = elaborate_term(syntax, vocabulary, {(*vocabulary.net)[PlaceId(place)].domain}, {});
      if (!term.is_null()) return term.target();
    } catch (const NeedsContext&) {
      continue;
    }
  }
  return std::nullopt;
}

std::optional<Domain> common_source(const Entries& entries, const Vocabulary& vocabulary) {
  for (const auto& [transition, syntax] : entries) {
    if (auto source = stated_source(syntax, vocabulary)) return source;
  }
  return Domain{};
}

}  // namespace

void read_check(Parser& parser, const Vocabulary& vocabulary, Task& task) {
  const Syntax syntax = rest_of(parser);
  const bool stated = syntax.form == Form::At;
  const Argument argument{stated ? resolve_domain(syntax[0], *vocabulary.signature) : Domain{}};
  const Expr formula = elaborate_formula(stated ? syntax[1] : syntax, vocabulary, argument);
  admit(task, {&formula, 1});
  task.body = CheckTask{formula, argument};
}

void read_invariant(Parser& parser, const Vocabulary& vocabulary, Task& task) {
  require_net(vocabulary, task.kind, task.where);
  const Expr formula = elaborate_formula(rest_of(parser), vocabulary);
  admit(task, {&formula, 1});
  task.body = InvariantTask{formula};
}

void read_flow(Parser& parser, const Vocabulary& vocabulary, Task& task) {
  const Net& net = require_net(vocabulary, task.kind, task.where);
  Flow flow{.kind = task.kind[0] == 'p' ? FlowKind::P : FlowKind::T};
  const bool of_places = flow.kind == FlowKind::P;
  std::optional<Domain> common;
  if (!of_places && parser.accept("@")) common = resolve_domain(parser.domain(), net.signature);
  const Entries entries = read_entries(parser, net, flow.kind);
  if (!common) common = of_places ? common_target(entries, vocabulary) : common_source(entries, vocabulary);
  flow.common = common.value_or(Domain{});
  std::vector<Expr> terms;
  for (const auto& [node, syntax] : entries) {
    const Domain& own = node_domain(net, flow.kind, node);
    terms.push_back(
        elaborate_term(syntax, vocabulary, {of_places ? own : flow.common}, of_places ? common : own));
    refuse_symbols(terms.back(), syntax, "a flow");
    flow.entries.emplace(node, terms.back());
  }
  admit(task, terms);
  const FlowStrength strength = task.kind.ends_with("csemiflow")  ? FlowStrength::Csemiflow
                                : task.kind.ends_with("semiflow") ? FlowStrength::Semiflow
                                                                  : FlowStrength::Flow;
  task.body = FlowTask{std::move(flow), strength};
}

void read_query(Parser& parser, const Vocabulary& vocabulary, Task& task) {
  const Syntax syntax = rest_of(parser);
  const Function function = elaborate_function(syntax, vocabulary);
  if (task.kind != "simplify") {
    refuse_symbols(function.term, syntax, fmt::format("the term after '{}'", task.kind));
    if (function.term.is_formula()) throw Error("expected a term, found a formula", syntax.start());
  }
  admit(task, {&function.term, 1});
  task.body = QueryTask{function};
}

void read_list(Parser& parser, const Vocabulary& vocabulary, Task& task) {
  const Signature& signature = *vocabulary.signature;
  const Domain source = resolve_domain(parser.domain(), signature);
  parser.expect("->");
  const Domain target = resolve_domain(parser.domain(), signature);
  parser.expect("size");
  const Syntax syntax = rest_of(parser);
  const Expr number = elaborate_term(syntax, vocabulary, {}, Domain{});
  refuse_symbols(number, syntax, "the size");
  const std::optional<Polynomial> size = Calculus(signature).to_polynomial(number);
  if (!size) throw Error("the size must be one polynomial in the sizes of the classes", syntax.start());
  task.body = ListTask{source, target, *size};
}

Initially read_initially(Parser& parser, const Vocabulary& vocabulary, const Location& where) {
  const Net& net = require_net(vocabulary, "initially", where);
  Initially initially{.where = where};
  do {
    const PlaceId place = resolve_place(parser.name("a place"), net);
    if (std::ranges::count(initially.places, place) == 0) initially.places.push_back(place);
  } while (parser.accept(","));
  parser.expect(":");
  initially.formula = elaborate_formula(rest_of(parser), vocabulary);
  return initially;
}

}  // namespace symprove
