// The colour classes, their sizes, and what is assumed of those sizes.
//
// A class is a sequence of members. A member is one named colour, or a run of anonymous colours whose
// number is a size variable. Terms name sets of members, so they keep their meaning however the class is
// grouped. The grouping is the class's parts: sets of colours that no term tells apart. The symbolic
// theories work part by part, and never enumerate the colours of a part.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "theories/functions/expr.hpp"

namespace symprove {

struct SizeVariable {
  std::string name;
  bool is_parameter = false;          ///< Its name is a number in terms; otherwise one writes `|name|`.
  std::int64_t minimum = 1;           ///< 0 for a parameter that is no class's size.
  std::optional<std::int64_t> fixed;  ///< From `size = 4` or `--set`.
};

struct Member {
  std::string name;            ///< The class's own name if the class is not split.
  std::optional<SizeId> size;  ///< Nothing for one named colour.

  /// What its colour of that index is called, if they have no names: `P0`, or `P1_0` for the member `P1`.
  std::string color_name(std::int64_t index) const;
};

/// A further name for some members, such as a PNML partition element.
struct Subclass {
  std::string name;
  ColorSet members;
};

struct ColorClass {
  std::string name;
  std::shared_ptr<const std::vector<Member>> members;
  std::vector<Subclass> subclasses;
  /// A partition of the members, sorted. An open member is a part by itself. An enumerated ordered class
  /// has one part, or one part for each colour.
  std::vector<ColorSet> parts;
  bool enumerated = false;   ///< Every member is one named colour, so a member's index is a colour.
  bool ordered = false;      ///< Terms may shift it.
  bool cyclic = false;       ///< An imported class that becomes ordered when a term first shifts it.
  std::string split_reason;  ///< Why an imported class was split into its colours, if it was.

  const Member& member(std::size_t index) const { return (*members)[index]; }
  ColorSet all() const { return ColorSet::range(0, members->size()); }
};

class Signature {
 public:
  std::vector<ColorClass> classes;
  std::vector<SizeVariable> sizes;
  /// Closed formulas without symbols. They hold beside each variable's minimum and fixed value.
  std::vector<Expr> assumptions;
  /// The names of places, symbols and definitions, which hide the names of positions.
  std::set<std::string, std::less<>> other_names;

  const ColorClass& operator[](ClassId id) const { return classes[index_of(id)]; }
  const SizeVariable& operator[](SizeId id) const { return sizes[index_of(id)]; }

  SizeId add_size(SizeVariable variable);
  SizeId add_parameter(std::string name);
  /// Each member starts as its own part, unless `symmetric` groups the named colours into one.
  ClassId add_class(std::string name, std::vector<Member> members, bool ordered, bool symmetric = false);
  /// A class of any size from 1 up that is not split.
  ClassId add_open_class(const std::string& name, bool ordered = false);

  std::optional<ClassId> find_class(std::string_view name) const;
  /// The size variable that `--set name=...` means: by its own name, or by its class's or subclass's.
  std::optional<SizeId> find_size(std::string_view name) const;

  /// Refines the parts until they tell apart all that `expr` does. Every expression is admitted before a
  /// symbolic theory sees it. `origin` ("the guard of t") explains a split into single colours.
  void admit(const Expr& expr, std::string_view origin);

  /// A fixed size variable comes out as its value.
  Polynomial size_of(SizeId id) const;
  Polynomial size_of(ClassId id, const ColorSet& members) const;
  Polynomial size_of(ClassId id) const { return size_of(id, (*this)[id].all()); }
  /// The value of every size variable, if all are fixed.
  std::optional<Sizes> fixed_sizes() const;
  /// This signature with every size variable fixed.
  Signature at(const Sizes& values) const;

  /// Whether the term is one named colour.
  bool is_named_color(const Expr& term) const;
  /// Whether the term is one colour by its form: a named one, or a variable that may be shifted.
  bool is_one_color(const Expr& term) const;
  /// `color == name` for one named colour, else `color in members`.
  Expr membership(const Expr& color, const ColorSet& members) const;

  /// `<C, D>`: every tuple of the domain, once.
  Expr all(const Domain& domain) const;
  Expr all(ClassId id) const;
  /// A polynomial as a number: `|C|*|C| - 2*K`.
  Expr to_expr(const Polynomial& polynomial) const;
};

}  // namespace symprove
