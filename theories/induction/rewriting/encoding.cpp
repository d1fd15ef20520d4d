#include "theories/induction/rewriting/encoding.hpp"

#include <algorithm>
#include <tuple>

#include "theories/functions/build.hpp"
#include "theories/functions/notation.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

using engine::Laws;
using engine::Sort;
using engine::Term;

constexpr auto operators = static_cast<std::uint32_t>(Op::Exists) + 1;

bool is_canonical(const Expr& variable) { return variable.name().starts_with(private_mark); }

std::size_t quantifier_depth(const Expr& expr) {
  if (!expr.has_quantifier()) return 0;
  std::size_t depth = 0;
  for (const Expr& operand : expr.operands()) depth = std::max(depth, quantifier_depth(operand));
  return depth + (expr.is_quantifier() ? 1 : 0);
}

Expr renamed(const Expr& quantifier, std::string name) {
  const Expr variable = build::variable(std::move(name), quantifier[0].target()[0]);
  return build::with_operands(quantifier,
                              {variable, quantifier[1], transform(quantifier[2], [&](const Expr& node) {
                                 return node == quantifier[0] ? variable : node;
                               })});
}

engine::SortFunction always(Sort sort) {
  return [sort](engine::Sorts&, std::span<const Sort>) { return sort; };
}

engine::SortFunction sort_of_operand(std::size_t index) {
  return [index](engine::Sorts&, std::span<const Sort> operands) { return operands[index]; };
}

engine::Operator declaration(Op op, Sort formula) {
  const std::string name = "op" + std::to_string(static_cast<int>(op));
  switch (op) {
    case Op::Tuple:
      return {name, Laws::Associative,
              [](engine::Sorts& sorts, std::span<const Sort> parts) { return sorts.concatenate(parts); }};
    case Op::Sum:
    case Op::Meet:
    case Op::And:
    case Op::Or: return {name, Laws::AssociativeCommutative, engine::common_sort};
    case Op::Scale: return {name, Laws::Free, sort_of_operand(1)};
    case Op::Monus:
    case Op::Support:
    case Op::Shift:
    case Op::Guard:
    case Op::Filter:
    case Op::Compose: return {name, Laws::Free, sort_of_operand(0)};
    case Op::Size:
    case Op::Count: return {name, Laws::Free, always(Sort::Empty)};
    case Op::Equal: return {name, Laws::Commutative, always(formula)};
    case Op::LessEqual:
    case Op::Less:
    case Op::Before:
    case Op::Not: return {name, Laws::Free, always(formula)};
    case Op::Forall:
    case Op::Exists: return {name, Laws::Free, always(formula), 0b011};
    default: return {name};
  }
}

/// The order in which people write operands: premises first, what is subtracted last, the known part of a
/// meet first, and that of a sum or an equation last.
bool reads_before(Op parent, const Expr& a, const Expr& b) {
  const auto rank = [&](const Expr& e) {
    const bool late = parent == Op::Or ? !e.is(Op::Not) : e.has_symbols() == (parent == Op::Meet);
    return std::tuple(e.is_null(), e.has_minus_sign(), late, e.is(Op::Number), ~e.weight());
  };
  return rank(a) != rank(b) ? rank(a) < rank(b) : a < b;
}

}  // namespace

/// Encodes the parts of one rule, whose pattern variables and open types become the engine's variables.
class TermEncoding::RuleEncoder {
 public:
  RuleEncoder(TermEncoding& encoding, const Rule& rule) : encoding_(encoding), rule_(rule) {
    visit(rule.left, [&](const Expr& node) {
      if (is_open_whole(node)) matched_wholes_.push_back(node);
    });
  }

  Term encode(const Expr& expr) { return term(encoding_.with_canonical_binders(expr)); }

  /// What the engine's matching cannot see, and then the rule's own conditions.
  std::optional<Term> condition() {
    std::vector<Term> parts;
    for (const ClassId id : rule_.single_classes) {
      parts.push_back(test(Extra::OneClass, {witness({id})}, (*rule_.signature)[id].ordered ? 1 : 0));
    }
    const bool binds = rule_.left.has_quantifier() || rule_.right.has_quantifier() ||
                       std::ranges::any_of(rule_.conditions,
                                           [](const RuleCondition& c) { return c.formula.has_quantifier(); });
    for (const PatternVariable& each : rule_.variables) {
      if (!each.source || each.changes_argument) {
        parts.push_back(test(Extra::KeepsTo, {variable(each), witness(each.source.value_or(Domain{}))}));
      }
      if (binds) parts.push_back(test(Extra::Unbound, {variable(each)}));
    }
    // The rule may match some components of a tuple, which are the calculus's if they have no symbols.
    if (rule_.left.is(Op::Tuple)) parts.push_back(test(Extra::Symbolic, {encode(rule_.left)}));
    for (const RuleCondition& each : rule_.conditions) parts.push_back(encode(each.formula));
    return parts.empty() ? std::nullopt : std::optional(test(Extra::Conditions, parts));
  }

 private:
  /// `All` of a type that may be several classes, which is then a tuple.
  bool is_open_whole(const Expr& expr) const {
    return expr.is(Op::Colors) && rule_.is_open(expr.target()[0]) &&
           std::ranges::count(rule_.single_classes, expr.target()[0]) == 0;
  }

  Term term(const Expr& expr) {
    for (const PatternVariable& each : rule_.variables) {
      const bool as_formula = expr.is(Op::Less) && expr[1] == each.pattern;
      if (each.is_formula ? as_formula : expr == each.pattern) return variable(each);
    }
    if (std::ranges::count(matched_wholes_, expr) > 0) {
      return encoding_.store_.variable({"All", encoding_.sort(expr.target(), &rule_), whole_domain});
    }
    std::vector<Term> operands;
    for (const Expr& operand : expr.operands()) operands.push_back(term(operand));
    return encoding_.node(expr, operands, &rule_);
  }

  Term variable(const PatternVariable& each) {
    const Sort sort =
        each.is_formula ? encoding_.formula_sort_ : encoding_.sort(each.pattern.target(), &rule_);
    return encoding_.store_.variable({each.pattern.name(), sort});
  }

  Term witness(const Domain& domain) {
    return encoding_.store_.constant(head(Op::Null), encoding_.sort(domain, &rule_));
  }

  Term test(Extra extra, const std::vector<Term>& operands, engine::Payload payload = 0) {
    return encoding_.store_.apply(head(extra), operands, payload);
  }

  TermEncoding& encoding_;
  const Rule& rule_;
  std::vector<Expr> matched_wholes_;
};

TermEncoding::TermEncoding(const Signature& signature)
    : signature_(signature), formula_sort_(store_.sorts().basic("formula")) {
  for (std::uint32_t op = 0; op < operators; ++op) store_.declare(declaration(Op(op), formula_sort_));
  store_.declare({"whole"});
  for (const char* name : {"conditions", "one class", "keeps to", "unbound", "symbolic"}) {
    store_.declare({name, Laws::Free, always(formula_sort_)});
  }
}

engine::Head TermEncoding::head(Extra extra) {
  return engine::Head(operators + 1 + static_cast<std::uint32_t>(extra));
}

std::optional<Extra> TermEncoding::extra(Term term) const {
  const auto number = static_cast<std::uint32_t>(store_.head(term));
  return number > operators ? std::optional(Extra(number - operators - 1)) : std::nullopt;
}

Sort TermEncoding::sort(const Domain& domain, const Rule* rule) {
  std::vector<Sort> letters;
  for (const ClassId id : domain) {
    const std::string name = std::to_string(index_of(id));
    const bool open = rule != nullptr && rule->is_open(id);
    letters.push_back(open ? store_.sorts().variable(name) : store_.sorts().basic(name));
    if (!open) classes_.emplace(letters.back(), id);
  }
  return store_.sorts().concatenate(letters);
}

Domain TermEncoding::domain(Sort sort) const {
  Domain result;
  if (sort == formula_sort_) return result;
  for (const Sort letter : store_.sorts().letters(sort)) result.push_back(classes_.at(letter));
  return result;
}

engine::Payload TermEncoding::intern(const Expr& leaf) {
  const auto [entry, is_new] = leaf_numbers_.try_emplace(leaf, leaves_.size());
  if (is_new) leaves_.push_back(leaf);
  return entry->second;
}

Term TermEncoding::node(const Expr& expr, std::span<const Term> operands, const Rule* rule) {
  const engine::Head op = head(expr.op());
  if (expr.is(Op::Shift)) return store_.apply(op, operands, static_cast<engine::Payload>(expr.steps()));
  if (!operands.empty() && !expr.is(Op::Transpose)) return store_.apply(op, operands);
  if (expr.is_formula()) return store_.constant(op, formula_sort_);
  const Sort target = sort(expr.target(), rule);
  if (expr.is_null()) return store_.constant(head(Op::Null), target);
  const Signature& signature = rule == nullptr ? signature_ : *rule->signature;
  switch (expr.op()) {
    case Op::Transpose: return store_.apply_as(target, op, operands);
    case Op::Position: return store_.constant(op, target, expr.position());
    case Op::Variable: return store_.constant(op, target, intern(build::variable(expr.name(), {})));
    case Op::Colors:
      if (expr == signature.all(expr.target()[0])) return store_.constant(head(Extra::Whole), target);
      [[fallthrough]];
    default: return store_.constant(op, target, intern(expr));
  }
}

Term TermEncoding::encode(const Expr& expr) {
  if (const auto found = encoded_.find(expr); found != encoded_.end()) return found->second;
  std::vector<Term> operands;
  operands.reserve(expr.operands().size());
  for (const Expr& operand : expr.operands()) operands.push_back(encode(operand));
  return encoded_[expr] = node(expr, operands, nullptr);
}

Expr TermEncoding::decode(Term term) {
  if (const auto found = decoded_.find(term); found != decoded_.end()) return found->second;
  return decoded_.emplace(term, rebuild(term)).first->second;
}

Expr TermEncoding::rebuild(Term term) {
  Domain target = domain(store_.sort(term));
  if (extra(term)) return signature_.all(target);
  const auto op = Op(static_cast<std::uint32_t>(store_.head(term)) - 1);
  const engine::Payload payload = store_.payload(term);
  switch (op) {
    case Op::Null: return build::null(target);
    case Op::Position: return build::position(payload, target[0]);
    case Op::Variable: return build::variable(leaves_[payload].name(), target[0]);
    case Op::True:
    case Op::False: return build::truth(op == Op::True);
    default: break;
  }
  if (store_.operands(term).empty()) return leaves_[payload];
  std::vector<Expr> operands;
  for (const Term operand : store_.operands(term)) operands.push_back(decode(operand));
  if (store_.laws(term) == Laws::Commutative || store_.laws(term) == Laws::AssociativeCommutative) {
    std::ranges::sort(operands, [&](const Expr& a, const Expr& b) { return reads_before(op, a, b); });
  }
  if (op == Op::Transpose) return build::transpose(operands[0], std::move(target));
  return build::with_operands(Expr({.op = op, .index = static_cast<std::int64_t>(payload)}),
                              std::move(operands));
}

engine::RuleSpec TermEncoding::compile(const Rule& rule) {
  RuleEncoder encoder(*this, rule);
  return {.name = rule.name,
          .left = encoder.encode(rule.left),
          .right = encoder.encode(rule.right),
          .condition = encoder.condition(),
          .outermost = rule.status != RuleStatus::BuiltIn,
          .where = rule.where};
}

std::string TermEncoding::pattern_text(const Rule& rule, Term part) {
  RuleEncoder encoder(*this, rule);
  Expr found = rule.left;
  visit(rule.left, [&](const Expr& node) {
    if (!node.uses_argument() && encoder.encode(node) == part) found = node;
  });
  return found == rule.left ? rule.left_text : to_text(*rule.signature, found);
}

bool TermEncoding::has_loose_variables(const Expr& expr) {
  return std::ranges::any_of(free_variables(expr), is_canonical);
}

Expr TermEncoding::with_canonical_binders(const Expr& expr) {
  if (!expr.has_quantifier()) return expr;
  return transform(expr, [&](const Expr& node) {
    if (!node.is_quantifier()) return node;
    Expr result = renamed(node, private_mark + std::to_string(quantifier_depth(node)));
    bound_names_[result[0]] = node[0].name();
    return result;
  });
}

Expr TermEncoding::with_readable_binders(const Expr& expr) const {
  if (!expr.contains(Op::Variable)) return expr;
  const auto former_name = [&](const Expr& variable) {
    const auto found = bound_names_.find(variable);
    return found == bound_names_.end() ? "x" : found->second;
  };
  if (expr.is(Op::Variable)) {
    return is_canonical(expr) ? build::variable(former_name(expr), expr.target()[0]) : expr;
  }
  if (expr.is_quantifier()) {
    const Expr variable =
        build::variable(fresh_name(former_name(expr[0]), free_variables(expr)), expr[0].target()[0]);
    return build::with_operands(
        expr, {variable, expr[1], with_readable_binders(substitute(expr[2], {{expr[0], variable}}))});
  }
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(with_readable_binders(operand));
  return build::with_operands(expr, std::move(operands));
}

}  // namespace symprove
