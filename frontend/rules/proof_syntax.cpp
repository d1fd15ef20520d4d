#include "frontend/rules/proof_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/syntax/elaborate.hpp"
#include "frontend/syntax/parser.hpp"
#include "theories/functions/build.hpp"
#include "theories/induction/symbolic_firing.hpp"

namespace symprove {
namespace {

/// The lines of a proof after its first, each with the lines indented under it unless it is a `case`.
std::vector<Statement> split_steps(const Statement& proof) {
  std::vector<Statement> steps;
  std::size_t step_indentation = std::string_view::npos;
  for (std::size_t end = proof.text.find('\n'); end < proof.text.size();) {
    const std::size_t begin = end + 1;
    end = std::min(proof.text.size(), proof.text.find('\n', begin));
    const Lexer line(proof.text.substr(begin, end - begin), {proof.where.source, proof.where.offset + begin});
    if (line.at_end()) continue;
    const std::size_t indentation = line.peek().where.offset - proof.where.offset - begin;
    const bool is_keyword = line.at("case") || std::ranges::count(step_keywords(), line.peek().text) > 0;
    if (indentation <= step_indentation || is_keyword) {
      steps.push_back({line.peek().where, {}});
      step_indentation = line.at("case") ? std::string_view::npos : indentation;
    }
    const std::size_t start = steps.back().where.offset - proof.where.offset;
    steps.back().text = proof.text.substr(start, end - start);
  }
  return steps;
}

bool is_case(const Statement& line) { return Lexer(line.text, line.where).at("case"); }

/// `case initially, t1, t2`
std::vector<ProofCase> read_heading(const Statement& line, const Net& net) {
  Parser parser(line.text, line.where);
  parser.expect("case");
  std::vector<ProofCase> cases;
  do {
    cases.push_back({.where = parser.peek().where});
    if (!parser.accept("initially")) {
      cases.back().transition = resolve_transition(parser.name("a transition or 'initially'"), net);
    }
  } while (parser.accept(","));
  parser.accept(":");
  if (!parser.at_end()) parser.fail("the end of the line", "each step goes on a line of its own");
  return cases;
}

std::vector<ProofStep> read_steps(std::span<const Statement> lines, Vocabulary vocabulary,
                                  Signature& signature) {
  std::vector<ProofStep> steps;
  for (const Statement& line : lines) {
    steps.push_back(read_step(line, vocabulary, signature));
    add_step_names(steps.back(), vocabulary);
  }
  return steps;
}

/// `x, y in C, d in D`
std::vector<Expr> read_colors(Parser& parser, const Signature& signature) {
  std::vector<Expr> colors;
  do {
    std::vector<Syntax> names{parser.name("a name for the colour")};
    while (parser.accept(",")) names.push_back(parser.name("a name for the colour"));
    if (!parser.accept("in")) parser.fail("'in'", "give the class, as in: intro x in C");
    const ClassId color_class = resolve_class(parser.name("a class"), signature);
    for (const Syntax& name : names) colors.push_back(build::variable(name.text, color_class));
  } while (parser.accept(","));
  return colors;
}

StepKind read_kind(Parser& parser) {
  const std::vector<std::string>& keywords = step_keywords();
  for (std::size_t i = 0; i < keywords.size(); ++i) {
    if (parser.accept(keywords[i])) return StepKind(i);
  }
  const std::string nearest = suggestion(parser.peek().text, keywords);
  parser.fail("a proof step",
              nearest.empty() ? fmt::format("the steps are {}", fmt::join(keywords, ", ")) : nearest);
}

}  // namespace

const std::vector<std::string>& step_keywords() {
  // In the order of StepKind.
  static const std::vector<std::string> keywords{"infer", "lemma", "axiom", "apply", "rewrite",
                                                 "intro", "split", "smt",   "auto"};
  return keywords;
}

std::string read_label(Parser& parser, const std::string& what) {
  const bool bracketed = parser.accept("(");
  std::string label = parser.name(what).text;
  if (bracketed) parser.expect(")");
  return label;
}

Syntax proof_subject(const Statement& statement) {
  Parser parser(statement.text.substr(0, statement.text.find('\n')), statement.where);
  parser.expect("proof");
  Syntax name = parser.name("the name of an invariant or a check");
  parser.accept(":");
  if (!parser.at_end()) parser.fail("the end of the line", "each step goes on an indented line of its own");
  return name;
}

ProofScript read_proof(const Statement& statement, const Vocabulary& vocabulary, Signature& signature,
                       bool for_invariant) {
  const std::vector<Statement> lines = split_steps(statement);
  if (lines.empty()) throw Error("this proof has no step", statement.where, "indent its steps under it");
  if (!for_invariant) {
    if (const auto heading = std::ranges::find_if(lines, is_case); heading != lines.end()) {
      throw Error("only the proof of an invariant has cases", heading->where,
                  "'split' makes two cases of a goal");
    }
    return {{{std::nullopt, read_steps(lines, vocabulary, signature), statement.where}}};
  }
  if (!is_case(lines.front())) {
    throw Error("a step in the proof of an invariant belongs to a case", lines.front().where,
                "write 'case initially' or 'case TRANSITION' above it");
  }
  ProofScript script;
  for (auto heading = lines.begin(); heading != lines.end();) {
    const auto next = std::find_if(heading + 1, lines.end(), is_case);
    for (ProofCase& each : read_heading(*heading, *vocabulary.net)) {
      if (script.find(each.transition) != nullptr)
        throw Error("this case is already in the proof", each.where);
      each.steps = read_steps({heading + 1, next}, case_vocabulary(vocabulary, each.transition), signature);
      script.cases.push_back(std::move(each));
    }
    heading = next;
  }
  return script;
}

Vocabulary case_vocabulary(Vocabulary vocabulary, std::optional<TransitionId> transition) {
  if (!transition) return vocabulary;
  const SymbolicFiring firing = fire_symbolically(*vocabulary.net, *transition);
  for (const Expr& color : firing.binding) vocabulary.values[color.name()] = color;
  for (const Expr& rest : firing.rests) vocabulary.values[rest.name()] = rest;
  for (const auto& [place, marking] : firing.before) vocabulary.definitions[place.name()] = {.term = marking};
  return vocabulary;
}

void add_step_names(const ProofStep& step, Vocabulary& vocabulary) {
  for (const Expr& color : step.colors) vocabulary.values[color.name()] = color;
}

ProofStep read_step(const Statement& statement, const Vocabulary& vocabulary, Signature& signature) {
  Parser parser(statement.text, statement.where);
  ProofStep step{.kind = read_kind(parser), .where = statement.where};
  const bool states_fact = step.kind == StepKind::Lemma || step.kind == StepKind::Axiom;
  if (states_fact) {
    step.names = {parser.name("a name").text};
    parser.expect(":");
  }
  if (states_fact || (step.kind == StepKind::Split && !parser.at_end())) {
    step.formula = elaborate_formula(parser.expression(), vocabulary);
    if (parser.at("->")) parser.fail("the end of the step", "in a proof it states a formula, as in A == B");
  }
  if (step.kind == StepKind::Apply) step.names = {read_label(parser, "the name of a rule")};
  if (step.kind == StepKind::Intro && !parser.at_end()) step.colors = read_colors(parser, signature);
  if (step.kind == StepKind::Infer && !parser.at_end()) {
    do {
      step.names.push_back(read_label(parser, "a numeral, such as ii"));
    } while (parser.accept(","));
  }
  parser.expect_end();
  if (step.formula) signature.admit(*step.formula, "a proof step");
  return step;
}

std::string to_text(const Signature& signature, const ProofStep& step,
                    const std::vector<std::string>& colors) {
  std::vector<std::string> items;
  for (const std::string& name : step.names) items.push_back(symprove::quoted(name));
  for (const Expr& color : step.colors) {
    items.push_back(symprove::quoted(color.name()) + " in " +
                    symprove::quoted(signature[color.target()[0]].name));
  }
  std::string text = step_keywords()[index_of(step.kind)];
  if (!items.empty()) text += fmt::format(" {}{}", fmt::join(items, ", "), step.formula ? ":" : "");
  return step.formula ? text + " " + to_text(signature, *step.formula, {.names = colors}) : text;
}

std::string proof_text(const Signature& signature, const Net* net, std::string_view claim,
                       const ProofScript& script) {
  std::string text = "proof " + symprove::quoted(claim) + "\n";
  for (const ProofCase& each : script.cases) {
    if (net != nullptr) {
      const std::string name =
          each.transition ? symprove::quoted((*net)[*each.transition].name) : "initially";
      text += "  case " + (each.transition && name == "initially" ? "\"initially\"" : name) + "\n";
    }
    std::vector<std::string> colors;
    if (each.transition) colors = (*net)[*each.transition].variables;
    for (const ProofStep& step : each.steps) {
      text += (net != nullptr ? "    " : "  ") + to_text(signature, step, colors) + "\n";
      for (const Expr& color : step.colors) colors.push_back(color.name());
    }
  }
  return text;
}

}  // namespace symprove
