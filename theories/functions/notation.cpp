#include "theories/functions/notation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theories/functions/build.hpp"
#include "theories/functions/spelling.hpp"
#include "theories/functions/substitute.hpp"

namespace symprove {
namespace {

/// From the loosest to the tightest.
enum class Level : std::uint8_t {
  Binder,
  Or,
  And,
  Not,
  Comparison,
  Sum,
  Meet,
  Product,
  Compose,
  Prefix,
  Suffix
};

struct Text {
  std::string text;
  Level level = Level::Suffix;

  std::string at(Level needed) const { return level < needed ? "(" + text + ")" : text; }
};

bool is_color_atom(const Expr& e) {
  return e.is(Op::Position) || e.is(Op::Variable) || e.is(Op::Colors) ||
         (e.is(Op::Shift) && is_color_atom(e[0]));
}

/// What a modeller writes within one pair of angle brackets, such as `C - c`.
bool is_component(const Expr& e) {
  const auto summand = [](const Expr& s) {
    return is_color_atom(s.has_minus_sign() ? build::negative(s) : s);
  };
  return is_color_atom(e) ||
         (e.is(Op::Sum) && is_color_atom(e[0]) && std::ranges::all_of(e.operands(), summand));
}

class Printer {
 public:
  explicit Printer(Spelling spelling) : spelling_(std::move(spelling)), free_(spelling_.variables) {
    const std::vector<std::string>& names = spelling_.argument.names;
    spelling_.variables.insert(spelling_.variables.end(), names.begin(), names.end());
  }

  Text print(const Expr& e) const {
    if (!bare_ && is_component(e)) return {"<" + bare().print(e).text + ">"};
    return e.is_formula() ? formula(e) : e.operands().empty() ? leaf(e) : term(e);
  }

 private:
  Printer bare(bool value = true) const {
    Printer result = *this;
    result.bare_ = value;
    return result;
  }

  /// For an operand whose type the reader takes from the operand alone.
  Printer typed() const {
    Printer result = *this;
    result.typed_ = true;
    return result;
  }

  Printer under(const Domain& source, bool sees_variables) const {
    Printer result = bare(false);
    result.spelling_.argument = {source};
    if (!sees_variables) result.spelling_.variables = free_;
    return result;
  }

  std::string joined(std::span<const Expr> operands, const char* separator, Level level) const {
    std::string text;
    for (const Expr& operand : operands) text += (text.empty() ? "" : separator) + print(operand).at(level);
    return text;
  }

  Text leaf(const Expr& e) const {
    switch (e.op()) {
      case Op::Number: return {e.number().to_string(), e.has_minus_sign() ? Level::Prefix : Level::Suffix};
      case Op::Null:
        return typed_ ? print(build::scale(Expr(), spelling_.signature->all(e.target()))) : Text{"0"};
      case Op::Parameter: return {spelling_.parameter(e.size_id())};
      case Op::Position: return {spelling_.position(e.position())};
      case Op::Place: return {spelling_.place(e.name())};
      case Op::Pattern: return {written_name(e)};
      case Op::Colors: {
        const std::vector<std::string> summands = spelling_.colors(e.target()[0], e.colors());
        Text result{"", summands.size() > 1 ? Level::Sum : Level::Suffix};
        for (const std::string& summand : summands) result.text += summand;
        return result;
      }
      default: return {symprove::quoted(e.name())};
    }
  }

  Text term(const Expr& e) const {
    switch (e.op()) {
      case Op::Tuple: return {"<" + bare().typed().joined(e.operands(), ", ", Level::Sum) + ">"};
      case Op::Sum: return sum(e);
      case Op::Scale: return product(e);
      case Op::Meet: return {joined(e.operands(), " & ", Level::Product), Level::Meet};
      case Op::Monus: return {joined(e.operands(), " \\ ", Level::Meet), Level::Sum};
      case Op::Support: return {"supp(" + print(e[0]).text + ")"};
      case Op::Size: return {"|" + bare(is_component(e[0])).print(e[0]).at(Level::Sum) + "|"};
      case Op::Count: return count(e);
      case Op::Shift: {
        const std::string sign = e.steps() == 1 ? "!" : fmt::format("!^{} ", e.steps());
        return {sign + typed().print(e[0]).at(Level::Prefix), Level::Prefix};
      }
      case Op::Guard: return {print(e[0]).at(Level::Suffix) + "[" + print(e[1]).text + "]"};
      case Op::Filter: return filter(e);
      case Op::Compose: return composition(e[0], e[1]);
      default:
        return {fmt::format("(@{} {})'", to_text(*spelling_.signature, e.target()),
                            under(e.target(), false).typed().print(e[0]).text)};
    }
  }

  Text sum(const Expr& e) const {
    std::string text;
    for (const Expr& operand : e.operands()) {
      const bool subtracted = !text.empty() && operand.has_minus_sign();
      if (!text.empty()) text += subtracted ? " - " : " + ";
      const Level level = operand.is(Op::Colors) ? Level::Sum : Level::Meet;
      text += print(subtracted ? build::negative(operand) : operand).at(level);
    }
    return {text, Level::Sum};
  }

  Text product(const Expr& e) const {
    if (e[0].is(Op::Number) && e[0].number() == -1) {
      const Text operand = print(e[1]);
      return {"-" + operand.at(Level::Product), std::clamp(operand.level, Level::Product, Level::Prefix)};
    }
    return {joined(e.operands(), "*", Level::Product), Level::Product};
  }

  Text composition(const Expr& outer, const Expr& inner) const {
    return {under(inner.target(), true).print(outer).at(Level::Prefix) + " . " +
                bare(false).typed().print(inner).at(Level::Compose),
            Level::Compose};
  }

  Text filter(const Expr& e) const {
    // A filter sees no variable, but the guard of an outer function does.
    if (!free_variables(e[1]).empty())
      return composition(build::guard(build::identity(e.target()), e[1]), e[0]);
    return {"[" + under(e.target(), false).print(e[1]).text + "]" +
                bare(false).typed().print(e[0]).at(Level::Prefix),
            Level::Prefix};
  }

  Text count(const Expr& e) const {
    const Domain& domain = e[0].target();
    if (domain.empty()) return {joined(e.operands(), "*", Level::Product), Level::Product};
    if (!e[0].has_symbols()) return matches(e[0], e[1]);
    std::string text;
    for (const Expr& part : e[1].operands_under(Op::Tuple)) {
      const bool any = part.is(Op::Colors) && part == spelling_.signature->all(part.target());
      text += (text.empty() ? "" : ", ") + (any ? "_" : bare().typed().print(part).text);
    }
    const std::string bag = bare(false).typed().print(e[0]).text;
    return {(e[0].operands().empty() ? bag : "(" + bag + ")") + "(" + text + ")"};
  }

  /// A count in a term without symbols: the pairs of a token and a pattern that agree.
  Text matches(const Expr& bag, const Expr& pattern) const {
    const Domain& domain = bag.target();
    std::vector<Expr> agree;
    agree.reserve(domain.size());
    for (std::size_t i = 0; i < domain.size(); ++i) {
      agree.push_back(
          build::equal(build::position(i, domain[i]), build::position(domain.size() + i, domain[i])));
    }
    return print(build::size(build::filter(build::tuple({bag, pattern}), build::conjunction(agree))));
  }

  Text formula(const Expr& e) const {
    switch (e.op()) {
      case Op::True: return {"true"};
      case Op::False: return {"false"};
      case Op::Equal: return comparison(e[0], " == ", e[1]);
      case Op::LessEqual: return is_membership(e) ? comparison(e[0], " in ", e[1]) : order(e, " <= ", " >= ");
      case Op::Less:
      case Op::Before: return order(e, " < ", " > ");
      case Op::Not:
        if (e[0].is(Op::Equal)) return comparison(e[0][0], " != ", e[0][1]);
        if (is_membership(e[0])) return comparison(e[0][0], " not in ", e[0][1]);
        return {"not " + print(e[0]).at(Level::Sum), Level::Not};
      case Op::And: return {joined(e.operands(), " and ", Level::Not), Level::And};
      case Op::Or: return disjunction(e);
      default: return quantifier(e);
    }
  }

  static bool is_membership(const Expr& e) {
    return e.is(Op::LessEqual) && is_color_variable(e[0]) && !is_color_variable(e[1]);
  }

  Text comparison(const Expr& a, const char* relation, const Expr& b) const {
    const Printer sides = bare(is_color_atom(a) && (is_color_variable(a) || is_color_variable(b)));
    return {sides.print(a).at(Level::Sum) + relation + sides.print(b).at(Level::Sum), Level::Comparison};
  }

  /// A bound reads better on the right: `votes(v) >= K`.
  Text order(const Expr& e, const char* rising, const char* falling) const {
    const bool swap =
        (e[1].has_symbols() && !e[0].has_symbols()) || (e[0].is(Op::Number) && !e[1].is(Op::Number));
    return swap ? comparison(e[1], falling, e[0]) : comparison(e[0], rising, e[1]);
  }

  Text disjunction(const Expr& e) const {
    if (!e[0].is(Op::Not) || (!e.has_symbols() && (e[0][0].is(Op::Equal) || is_membership(e[0][0])))) {
      return {joined(e.operands(), " or ", Level::And), Level::Or};
    }
    return {print(e[0][0]).at(Level::Or) + " implies " + joined(e.operands().subspan(1), " or ", Level::And),
            Level::Binder};
  }

  Text quantifier(Expr e) const {
    const Op op = e.op();
    Printer inside = *this;
    std::string text = op == Op::Forall ? "forall " : "exists ";
    while (e.is(op)) {
      std::string name = e[0].name();
      for (int n = 1; inside.spelling_.is_taken(name); ++n) name = e[0].name() + std::to_string(n);
      const Expr body = substitute(e[2], {{e[0], build::variable(name, e[0].target()[0])}});
      text += symprove::quoted(name);
      if (!body.is(op) || body[1] != e[1]) text += " in " + inside.bare().print(e[1]).text;
      text += body.is(op) ? ", " : ": ";
      inside.spelling_.variables.push_back(name);
      e = body;
    }
    return {text + inside.print(e).text, Level::Binder};
  }

  Spelling spelling_;
  std::vector<std::string> free_;
  bool bare_ = false;   // colours go without angle brackets
  bool typed_ = false;  // a null term shows its classes
};

}  // namespace

std::string to_text(const Signature& signature, const Expr& expr, const Argument& argument) {
  Spelling spelling{&signature, argument};
  for (const Expr& variable : free_variables(expr)) spelling.variables.push_back(variable.name());
  return Printer(std::move(spelling)).print(expr).text;
}

std::string to_text(const Signature& signature, const Polynomial& polynomial) {
  return to_text(signature, signature.to_expr(polynomial));
}

std::string to_text(const Signature& signature, const Domain& domain) {
  std::string text;
  for (const ClassId id : domain) text += (text.empty() ? "" : ", ") + symprove::quoted(signature[id].name);
  return "(" + text + ")";
}

std::string sizes_text(const Signature& signature, const Sizes& sizes) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    parts.push_back(fmt::format("{} = {}", to_text(signature, Polynomial::variable(SizeId(i))), sizes[i]));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace symprove
