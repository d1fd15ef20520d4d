// Guards and arc functions, prepared for being evaluated many times at one choice of sizes. The forms that
// nets are made of work on codes and allocate nothing; any other form goes to World, which defines them all.
// The World must outlive them, and each object serves one thread.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "theories/net/game/tokens.hpp"

namespace symprove::game {

/// A set of a transition's variables, one bit each.
using Variables = std::uint64_t;
inline constexpr std::size_t max_variables = 64;

/// The positions of the argument that `expr` reads.
Variables variables_of(const Expr& expr);

/// A term whose value is one colour: a constant, or a variable that may be shifted.
struct OneColor {
  Variables mask = 0;  ///< Of the variable; 0 for a constant.
  std::size_t variable = 0;
  Color offset = 0;  ///< The constant, or the shift.
  Color ring = 1;

  static std::optional<OneColor> of(const Expr& term, const World& world);
  Color at(const Token& binding) const { return mask == 0 ? offset : wrap(Code{binding[variable]} + offset); }
  /// The variable's value at which the term is `color`.
  Color solve(Color color) const { return wrap(Code{color} + ring - offset); }
  Color wrap(Code sum) const { return static_cast<Color>(sum >= ring ? sum - ring : sum); }
};

/// One token, as a function of the binding.
struct OneToken {
  std::vector<OneColor> colors;

  static std::optional<OneToken> of(const Expr& term, const World& world);
  Code at(const Token& binding) const {
    Code code = 0;
    for (const OneColor& color : colors) code = code * color.ring + color.at(binding);
    return code;
  }
};

/// Some tokens that are in the term's value at every binding.
std::vector<OneToken> certain_tokens(const Expr& term, const World& world);

class Condition {
 public:
  Condition(const Expr& formula, const World& world);
  bool holds(const Token& binding) const;

 private:
  enum class Kind : std::uint8_t { Always, Never, Same, Before, Member, Not, And, Or, General };
  Kind classify();

  const World* world_;
  Expr formula_;
  OneColor left_;
  OneColor right_;
  ColorSet members_;
  std::vector<Condition> operands_;
  Kind kind_;
};

class ArcFunction {
 public:
  ArcFunction(const Expr& term, const World& world);
  /// Replaces `value`. It comes out sorted by code, with no zero.
  void evaluate(const Token& binding, Entries& value) const;

 private:
  enum class Kind : std::uint8_t { Single, Colors, Sum, Scale, Product, Monus, Guard, Filter, General };
  Kind classify();
  /// Leaves its own entries unsorted and unmerged.
  void append(const Token& binding, Entries& out) const;
  void append_product(const Token& binding, Entries& out) const;
  void append_general(const Token& binding, Entries& out) const;

  const World* world_;
  Expr term_;
  Numbering numbering_;
  OneToken token_;
  Count factor_ = 1;
  ColorSet colors_;
  std::vector<ArcFunction> operands_;
  std::optional<Condition> condition_;
  mutable std::map<Token, Entries> known_;  // values of a general term
  mutable std::size_t known_size_ = 0;
  Kind kind_;
};

}  // namespace symprove::game
