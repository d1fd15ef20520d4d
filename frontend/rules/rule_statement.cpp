#include "frontend/rules/rule_statement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "frontend/rules/rule_types.hpp"
#include "frontend/syntax/elaborate.hpp"
#include "frontend/syntax/one_line.hpp"
#include "frontend/syntax/parser.hpp"
#include "theories/induction/countermodel.hpp"
#include "theories/induction/prover.hpp"
#include "theories/induction/rewriting/rule_shape.hpp"
#include "theories/induction/smt.hpp"

namespace symprove {
namespace {

Syntax pattern_name(Parser& parser) {
  if (parser.peek().kind != Lexeme::Kind::Pattern) parser.fail("a pattern variable, such as ?A");
  Lexeme name = parser.next();
  return {Form::Pattern, std::move(name.text), {}, std::move(name.where)};
}

Syntax stated_type(Parser& parser) {
  Syntax domain{.form = Form::Classes, .where = parser.peek().where};
  if (parser.accept("number")) return domain;
  if (!parser.accept("(")) parser.fail("a type, such as (C, D), (?T) or number");
  while (!parser.accept(")")) {
    if (!domain.children.empty()) parser.expect(",");
    const bool is_open = parser.peek().kind == Lexeme::Kind::Pattern;
    domain.children.push_back(is_open ? pattern_name(parser) : parser.name("a class"));
  }
  return domain;
}

/// `?A, ?B: (C), ?F: (C) -> (D)`
void read_declarations(Parser& parser, std::vector<TypeDeclaration>& declarations) {
  do {
    std::vector<Syntax> names{pattern_name(parser)};
    while (parser.accept(",")) names.push_back(pattern_name(parser));
    parser.expect(":");
    std::optional<Syntax> source;
    Syntax target = stated_type(parser);
    if (parser.accept("->")) source = std::exchange(target, stated_type(parser));
    for (const Syntax& name : names) declarations.push_back({name, source, target});
  } while (parser.accept(","));
}

void add_conjuncts(const Syntax& formula, std::vector<Syntax>& conjuncts) {
  if (formula.form != Form::And) return conjuncts.push_back(formula);
  for (const Syntax& child : formula.children) add_conjuncts(child, conjuncts);
}

RuleSyntax parse_rule(const Statement& statement, Rule& rule) {
  Parser parser(statement.text, statement.where);
  rule.status = parser.next().text == "axiom" ? RuleStatus::Axiom : RuleStatus::Proved;
  rule.name = parser.name("the name of the rule").text;
  parser.expect(":");
  rule.text = one_line(statement, parser);
  RuleSyntax syntax{parser.expression()};
  rule.left_text = rule.text.substr(0, rule.text.size() - one_line(statement, parser).size());
  if (rule.left_text.ends_with(' ')) rule.left_text.pop_back();
  if (!parser.accept("->"))
    parser.fail("'->'", "a rule reads LEFT -> RIGHT; to state a formula F, write F -> true");
  syntax.right = parser.expression();
  while (parser.at("if") || parser.at("where")) {
    if (parser.next().text == "if") {
      add_conjuncts(parser.expression(), syntax.conditions);
    } else {
      read_declarations(parser, syntax.declarations);
    }
  }
  parser.expect_end();
  return syntax;
}

void elaborate_rule(const RuleSyntax& syntax, const RuleTypes& types, const Vocabulary& vocabulary,
                    Rule& rule) {
  rule.source = types.source;
  try {
    rule.left = elaborate(syntax.left, vocabulary, {rule.source});
    rule.right = rule.left.is_formula()
                     ? elaborate_formula(syntax.right, vocabulary, {rule.source})
                     : elaborate_term(syntax.right, vocabulary, {rule.source}, rule.left.target());
    for (const Domain& source : types.condition_sources) {
      const Syntax& condition = syntax.conditions[rule.conditions.size()];
      rule.conditions.push_back({elaborate_formula(condition, vocabulary, {source}), source});
    }
  } catch (const NeedsContext& error) {
    throw Error(error.what(), error.where(),
                "end the rule with types, as in 'where ?Z: (C, C)', or start it with a source, as in '@(C)'");
  }
}

}  // namespace

Rule type_rule(const Statement& statement, const Vocabulary& vocabulary) {
  Rule rule{.first_open_class = vocabulary.signature->classes.size(), .where = statement.where};
  RuleSyntax syntax = parse_rule(statement, rule);
  if (rule.status == RuleStatus::Axiom) rule.axioms = {rule.name};

  const auto extended = std::make_shared<Signature>(*vocabulary.signature);
  rule.signature = extended;
  const RuleTypes types = infer_types(syntax, vocabulary, *extended);
  Vocabulary names = vocabulary;
  names.signature = extended.get();
  names.values.insert(types.values.begin(), types.values.end());
  elaborate_rule(syntax, types, names, rule);

  describe_variables(rule);
  for (PatternVariable& variable : rule.variables) {
    variable.is_formula = types.formula_variables.contains("?" + variable.pattern.name());
  }

  const std::string origin = "the rule " + rule.name;
  extended->admit(rule.left, origin);
  extended->admit(rule.right, origin);
  for (const RuleCondition& condition : rule.conditions) extended->admit(condition.formula, origin);
  return rule;
}

Rule read_rule(const Statement& statement, const Vocabulary& vocabulary, Signature& signature) {
  Rule rule = type_rule(statement, vocabulary);
  check_shape(rule);
  std::copy_n(rule.signature->classes.begin(), rule.first_open_class, signature.classes.begin());
  return rule;
}

std::optional<Outcome> settle_rule(const Rule& rule, const ProofContext& context,
                                   const ProverOptions& options, RuleBase& rules) {
  Obligation obligation = rule_obligation(rule);
  if (rule.status != RuleStatus::Axiom) {
    Outcome outcome =
        prove_obligation({*rule.signature, nullptr, context.assumptions, &rules}, obligation, options);
    if (auto* refutation = std::get_if<Refutation>(&outcome)) refutation->signature = *rule.signature;
    if (const auto* theorem = std::get_if<Theorem>(&outcome)) {
      Rule proved = rule;
      proved.axioms = theorem->axioms();
      rules.add(std::move(proved));
    }
    return outcome;
  }
  obligation.facts.insert(obligation.facts.end(), context.assumptions.begin(), context.assumptions.end());
  try {
    if (const std::optional<Countermodel> model =
            find_countermodel(*rule.signature, obligation, options.deadline)) {
      return Refutation{.sizes = model->sizes, .witnesses = model->witnesses(), .signature = *rule.signature};
    }
  } catch (const Interrupted& stop) {
    return Unknown{.reason = stop.what(), .where = rule.where};
  }
  rules.add(rule);
  return std::nullopt;
}

void switch_rules(const Statement& statement, RuleBase& rules) {
  Parser parser(statement.text, statement.where);
  const bool active = parser.next().text == "enable";
  RuleBase switched = rules;
  do {
    const Syntax name = parser.name("the name of a rule");
    switched.set_active(name.text, active, name.where);
  } while (parser.accept(","));
  parser.expect_end();
  rules = std::move(switched);
}

}  // namespace symprove
