// Spells the leaves of an expression so that each name reads back as the thing that it stands for.
#pragma once

#include <string>
#include <vector>

#include "theories/functions/notation.hpp"

namespace symprove {

struct Spelling {
  const Signature* signature;
  Argument argument;
  std::vector<std::string> variables;  ///< In scope: they hide every other name.

  /// Whether a variable or a declaration has the name.
  bool is_taken(const std::string& name) const;
  std::string position(std::size_t index) const;
  std::string place(const std::string& name) const;
  std::string parameter(SizeId id) const;
  /// The summands of a set of colours, each after the first with its sign in front: {"C", " - on"}.
  std::vector<std::string> colors(ClassId id, const ColorSet& members) const;

 private:
  bool is_variable(const std::string& name) const;
  std::string qualified_if_ambiguous(const std::string& qualifier, const std::string& name) const;
  std::vector<std::string> listing(const ColorClass& color_class, ColorSet members) const;
};

}  // namespace symprove
