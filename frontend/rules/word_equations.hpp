// Equations between domains that are only partly known. A domain is a word of classes, and an unknown stands
// for any word, since a tuple's domain is the concatenation of those of its components.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/error.hpp"
#include "theories/functions/signature.hpp"

namespace symprove {

struct Letter {
  bool is_unknown = false;
  std::size_t index = 0;  ///< Of the unknown, or else of the class.
  friend auto operator<=>(const Letter&, const Letter&) = default;
};
using Word = std::vector<Letter>;

Word to_word(const Domain& domain);
/// Nothing if the word holds an unknown.
std::optional<Domain> to_domain(const Word& word);

class WordEquations {
 public:
  /// The signature names the classes in errors.
  explicit WordEquations(const Signature& signature) : signature_(signature) {}

  Word unknown();
  /// The word with all that is known of its unknowns filled in.
  Word resolved(const Word& word) const;

  /// Throws Error, at `where`, once it turns out that the two cannot be equal.
  void equate(const Word& a, const Word& b, const Location& where);
  /// Solves the equations that now have just one solution. False if there is none such.
  bool propagate();
  /// Goes on with an equation that has several solutions, by pairing its first letters. False if there is
  /// none such.
  bool choose();

 private:
  struct Equation {
    Word a;
    Word b;
    Location where;
  };

  bool solve(const Equation& equation);
  std::pair<Word, Word> differing_parts(const Equation& equation) const;
  [[noreturn]] void fail(const Equation& equation) const;

  const Signature& signature_;
  std::vector<std::optional<Word>> values_;
  std::vector<Equation> pending_;
};

}  // namespace symprove
