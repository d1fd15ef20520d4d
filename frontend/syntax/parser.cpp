#include "frontend/syntax/parser.hpp"

#include <fmt/core.h>

#include "theories/functions/notation.hpp"

namespace symprove {
namespace {

using Kind = Lexeme::Kind;

template <typename... Children>
Syntax node(Form form, Location where, Children... children) {
  Syntax result{.form = form, .where = std::move(where)};
  (result.children.push_back(std::move(children)), ...);
  return result;
}

Syntax leaf(Form form, Lexeme lexeme) {
  return {.form = form, .text = std::move(lexeme.text), .where = std::move(lexeme.where)};
}

}  // namespace

/// Counts the levels that one call adds to the tree, and gives them back when the call returns.
class Parser::Nesting {
 public:
  explicit Nesting(Parser& parser) : parser_(parser), outer_(parser.depth_) {}
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { parser_.depth_ = outer_; }

  void deepen() {
    if (++parser_.depth_ <= max_nesting) return;
    throw Error(fmt::format("this is nested more than {} levels deep", max_nesting), parser_.peek().where);
  }

 private:
  Parser& parser_;
  std::size_t outer_;
};

Syntax Parser::expression() { return right_nested(Form::Implies, "implies", &Parser::disjunction); }

Syntax Parser::term() {
  Nesting nesting(*this);
  Syntax result = meet();
  bool extends_sum = false;
  while (at("+") || at("-") || at("\\")) {
    const Lexeme sign = next();
    if (sign.text == "\\") {
      nesting.deepen();
      result = node(Form::Monus, sign.where, std::move(result), meet());
    } else {
      if (!extends_sum) result = node(Form::Sum, sign.where, std::move(result));
      result.children.push_back(sign.text == "+" ? meet() : node(Form::Negative, sign.where, meet()));
    }
    extends_sum = sign.text != "\\";
  }
  return result;
}

Syntax Parser::name(const std::string& what) {
  if (peek().kind == Kind::Quoted || (peek().kind == Kind::Word && !is_keyword(peek().text))) {
    return leaf(Form::Name, next());
  }
  const bool could_be_quoted = peek().kind == Kind::Word || peek().kind == Kind::Number;
  fail(what, could_be_quoted ? "a keyword or a number is a name only in double quotes" : "");
}

Syntax Parser::domain() {
  Syntax result = node(Form::Classes, peek().where);
  if (!accept("(")) fail("a domain, such as (C, D)");
  if (!at(")")) {
    do {
      result.children.push_back(name("a class"));
    } while (accept(","));
  }
  expect(")");
  return result;
}

Syntax Parser::list(Form form, std::string_view separator, Syntax (Parser::*operand)()) {
  Syntax first = (this->*operand)();
  if (!at(separator)) return first;
  Syntax result = node(form, peek().where, std::move(first));
  while (accept(separator)) result.children.push_back((this->*operand)());
  return result;
}

Syntax Parser::right_nested(Form form, std::string_view sign, Syntax (Parser::*operand)()) {
  Syntax left = (this->*operand)();
  if (!at(sign)) return left;
  Nesting nesting(*this);
  nesting.deepen();
  const Location where = next().where;
  return node(form, where, std::move(left), right_nested(form, sign, operand));
}

Syntax Parser::literal() {
  if (!at("not") && !at("@") && !at("forall") && !at("exists")) return comparison();
  Nesting nesting(*this);
  nesting.deepen();
  const Lexeme word = next();
  if (word.text == "not") return node(Form::Not, word.where, literal());
  if (word.text != "@") return quantified(word.text == "forall" ? Form::Forall : Form::Exists);
  Syntax source = domain();
  return node(Form::At, word.where, std::move(source), expression());
}

Syntax Parser::quantified(Form form) {
  Nesting nesting(*this);
  std::vector<Syntax> binders;
  do {
    const std::size_t first = binders.size();
    do {
      nesting.deepen();
      const Location where = peek().where;
      binders.push_back(node(form, where, name("a variable")));
    } while (accept(","));
    expect("in");
    const Syntax range = term();
    for (std::size_t i = first; i < binders.size(); ++i) binders[i].children.push_back(range);
  } while (accept(","));
  expect(":");
  Syntax result = expression();
  for (auto binder = binders.rbegin(); binder != binders.rend(); ++binder) {
    binder->children.push_back(std::move(result));
    result = std::move(*binder);
  }
  return result;
}

Syntax Parser::comparison() {
  Syntax left = term();
  for (const char* relation : {"==", "!=", "<=", ">=", "<", ">", "in", "not"}) {
    if (!at(relation)) continue;
    Syntax result = leaf(Form::Compare, next());
    if (result.text == "not") {
      expect("in");
      result.text = "not in";
    }
    result.children.push_back(std::move(left));
    result.children.push_back(term());
    return result;
  }
  return left;
}

Syntax Parser::prefixed() {
  Nesting nesting(*this);
  nesting.deepen();
  const Location where = peek().where;
  if (accept("-")) return node(Form::Negative, where, prefixed());
  if (accept("[")) {
    Syntax condition = closed_by("]");
    return node(Form::Filter, where, prefixed(), std::move(condition));
  }
  if (accept("@")) {
    Syntax source = domain();
    return node(Form::At, where, std::move(source), term());
  }
  if (!at("!") && !at("!^")) return suffixed();
  Syntax shift{.form = Form::Shift, .text = "1", .where = where};
  if (next().text == "!^") {
    shift.text = accept("-") ? "-" : "";
    if (peek().kind != Kind::Number) fail("the number of steps");
    shift.text += next().text;
  }
  shift.children.push_back(prefixed());
  return shift;
}

Syntax Parser::suffixed() {
  Nesting nesting(*this);
  Syntax result = primary();
  while (at("'") || at("[")) {
    nesting.deepen();
    const Lexeme sign = next();
    result = sign.text == "'" ? node(Form::Transpose, sign.where, std::move(result))
                              : node(Form::Guard, sign.where, std::move(result), closed_by("]"));
  }
  return result;
}

Syntax Parser::primary() {
  const Location where = peek().where;
  if (peek().kind == Kind::Number) return leaf(Form::Number, next());
  if (peek().kind == Kind::Position) return leaf(Form::Position, next());
  if (at("All") || at("_")) return leaf(Form::All, next());
  if (at("true") || at("false")) return leaf(Form::Truth, next());
  if (accept("(")) {
    Syntax inner = closed_by(")");
    return accept("(") ? with_arguments(node(Form::Count, where, std::move(inner))) : inner;
  }
  if (accept("supp")) {
    expect("(");
    return node(Form::Support, where, closed_by(")"));
  }
  if (accept("|")) {
    Syntax size = node(Form::Size, where, term());
    expect("|");
    return size;
  }
  if (accept("<")) {
    Syntax tuple = node(Form::Tuple, where);
    do {
      tuple.children.push_back(term());
    } while (accept(","));
    expect(">");
    return tuple;
  }
  if (at("&") || at("|")) fail("a term", "the connectives are 'and' and 'or'");
  return named();
}

Syntax Parser::named() {
  Syntax head = peek().kind == Kind::Pattern ? leaf(Form::Pattern, next()) : qualified_name();
  const Location where = head.start();
  if (head.form == Form::Name && accept("..")) {
    return node(Form::Range, where, std::move(head), qualified_name());
  }
  if (!accept("(")) return head;
  const bool plain = head.form == Form::Name && head.children.empty();
  Syntax call = plain ? Syntax{.form = Form::Call, .text = head.text, .where = where}
                      : node(Form::Count, where, std::move(head));
  return with_arguments(std::move(call));
}

Syntax Parser::with_arguments(Syntax call) {
  if (!at(")")) {
    do {
      call.children.push_back(expression());
    } while (accept(","));
  }
  expect(")");
  return call;
}

Syntax Parser::qualified_name() {
  const bool is_kind = at("place") || at("class") || at("parameter");
  Syntax first = name("a term");
  if (!accept("::")) return first;
  if (is_kind) first.form = Form::Qualifier;
  Syntax result = name();
  result.children.push_back(std::move(first));
  return result;
}

Syntax Parser::closed_by(std::string_view bracket) {
  Syntax inner = expression();
  expect(bracket);
  return inner;
}

}  // namespace symprove
