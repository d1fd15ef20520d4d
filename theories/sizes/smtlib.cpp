// A term that is used twice is defined once, so a script is as long as the terms are in memory.
#include "theories/sizes/smtlib.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <unordered_map>

namespace symprove::smt {
namespace {

/// Bars and backslashes cannot occur in a quoted symbol, and control characters would hide text.
std::string escaped(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte > '~' || c == '|' || c == '\\' || c == '%') {
      result += {'%', digits[byte / 16U], digits[byte % 16U]};
    } else {
      result += c;
    }
  }
  return result;
}

std::string commented(std::string_view text) {
  std::string result;
  bool at_start = true;
  for (const char c : text) {
    if (at_start) result += "; ";
    at_start = c == '\n';
    result += !at_start && static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }
  return at_start ? result : result + '\n';
}

std::string sort_of(const Term& term) { return term.is_boolean() ? "Bool" : "Int"; }

std::string operator_name(Kind kind) {
  switch (kind) {
    case Kind::Add: return "+";
    case Kind::Multiply: return "*";
    case Kind::Modulo: return "mod";
    case Kind::IfThenElse: return "ite";
    case Kind::Equal: return "=";
    case Kind::LessEqual: return "<=";
    case Kind::Not: return "not";
    case Kind::And: return "and";
    default: return "or";
  }
}

class Script {
 public:
  void count_uses(const Term& term) {
    if (++uses_[term.identity()] > 1) return;
    const auto is_number = [](const Term& operand) { return operand.is(Kind::Number); };
    if (term.is(Kind::Modulo) && !is_number(term.operands()[1])) linear_ = false;
    if (term.is(Kind::Multiply) && std::ranges::none_of(term.operands(), is_number)) linear_ = false;
    for (const Term& operand : term.operands()) count_uses(operand);
  }

  void assert_formula(const Term& formula) {
    const std::string text = write(formula);
    body_ += "(assert " + text + ")\n";
  }

  std::string finish() const {
    std::string result =
        std::string("(set-logic QF_") + (has_calls_ ? "UF" : "") + (linear_ ? "LIA)\n" : "NIA)\n");
    if (linear_ && has_modulo_) result = "(set-logic ALL)\n";
    for (const std::string& declaration : declarations_) result += declaration;
    return result + body_ + "(check-sat)\n";
  }

 private:
  std::string write_leaf(const Term& term) {
    if (term.is(Kind::True) || term.is(Kind::False)) return term.is(Kind::True) ? "true" : "false";
    if (term.is(Kind::Number)) {
      return term.number().sign() < 0 ? "(- " + (-term.number()).to_string() + ")"
                                      : term.number().to_string();
    }
    const std::string symbol = (term.is_boolean() ? "|b:" : "|n:") + escaped(term.name()) + "|";
    declarations_.insert("(declare-const " + symbol + " " + sort_of(term) + ")\n");
    return symbol;
  }

  std::string write_function(const Term& call) {
    has_calls_ = true;
    std::string symbol = "|f" + std::to_string(call.operands().size()) + ":" + escaped(call.name()) + "|";
    std::string sorts = "Int";
    for (std::size_t i = 1; i < call.operands().size(); ++i) sorts += " Int";
    declarations_.insert("(declare-fun " + symbol + " (" + sorts + ") Int)\n");
    return symbol;
  }

  std::string write(const Term& term) {
    if (term.operands().empty()) return write_leaf(term);
    if (const auto known = names_.find(term.identity()); known != names_.end()) return known->second;
    has_modulo_ = has_modulo_ || term.is(Kind::Modulo);
    std::string text = "(" + (term.is(Kind::Call) ? write_function(term) : operator_name(term.kind()));
    for (const Term& operand : term.operands()) text += " " + write(operand);
    text += ")";
    if (uses_[term.identity()] == 1) return text;
    const std::string name = "t" + std::to_string(names_.size());
    body_ += "(define-fun " + name + " () " + sort_of(term) + " " + text + ")\n";
    return names_[term.identity()] = name;
  }

  std::unordered_map<const Term::Node*, std::size_t> uses_;
  std::unordered_map<const Term::Node*, std::string> names_;
  std::set<std::string> declarations_;
  std::string body_;
  bool linear_ = true;
  bool has_modulo_ = false;
  bool has_calls_ = false;
};

}  // namespace

std::string to_smtlib(std::span<const Term> formulas, const std::string& comment) {
  Script script;
  for (const Term& formula : formulas) script.count_uses(formula);
  for (const Term& formula : formulas) script.assert_formula(formula);
  return commented(comment) + script.finish();
}

}  // namespace symprove::smt
