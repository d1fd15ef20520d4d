// The untyped syntax tree. Terms and formulas share it; elaboration tells them apart.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/error.hpp"

namespace symprove {

enum class Form : std::uint8_t {
  Number,     ///< text: digits
  Name,       ///< text; if qualified, as in `site::x`, the qualifier is a child Name or Qualifier
  Qualifier,  ///< text: `place`, `class` or `parameter`
  Position,   ///< text: the digits of `$2`
  Pattern,    ///< text: `?A`, with its question mark
  All,        ///< `All` or `_`
  Truth,      ///< text: `true` or `false`
  Range,      ///< [Name, Name]: `first..last`
  Classes,    ///< [Name...]: `(C, D)`
  Tuple,      ///< [component...]
  Sum,        ///< [term...]; `a - b` is a Sum of `a` and Negative `b`
  Negative,   ///< [term]
  Monus,      ///< [a, b]
  Meet,       ///< [term...]
  Product,    ///< [number, term]
  Compose,    ///< [outer, inner], nested to the right
  Transpose,  ///< [term]
  Guard,      ///< [term, condition]
  Filter,     ///< [term, condition]
  Shift,      ///< [term]; text: the steps, signed
  Support,    ///< [term]
  Size,       ///< [term]
  Call,       ///< text: the name called; [argument...]. A token count, `enabled(t)` or a net function
  Count,      ///< [qualified Name or Pattern, argument...]: a call that can only be a token count
  At,         ///< [Classes, body]
  Compare,    ///< [a, b]; text: `==`, `!=`, `<=`, `>=`, `<`, `>`, `in` or `not in`
  Not,        ///< [formula]
  And,        ///< [formula...]
  Or,         ///< [formula...]
  Implies,    ///< [premise, conclusion]
  Forall,     ///< [Name, range, body]
  Exists,     ///< [Name, range, body]
};

struct Syntax {
  Form form = Form::Number;
  std::string text;
  std::vector<Syntax> children;
  Location where;  ///< Of an infix operator's sign, else of the first character.

  const Syntax& operator[](std::size_t i) const { return children[i]; }
  bool is_zero() const { return form == Form::Number && text.find_first_not_of('0') == std::string::npos; }
  /// The position of the first character.
  const Location& start() const {
    return !children.empty() && children[0].where.offset < where.offset ? children[0].start() : where;
  }
};

}  // namespace symprove
