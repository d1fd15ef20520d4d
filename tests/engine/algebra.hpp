// A small algebra for the engine's tests, with terms written as text: `plus(a, f(?x), 3)`.
//
// `plus` is associative and commutative, `seq` associative, `pair` commutative, and any other name free. All
// have one sort. A variable `?n...` stands for a numeral, and `?s...` for a single operand.
#pragma once

#include <cctype>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rewriter.hpp"

namespace symprove::engine {

class Algebra : public Theory {
 public:
  static constexpr auto numeral_only = static_cast<Restriction>(1);

  Store store;
  Rewriter rewriter{store, *this};
  Sort sort = store.sorts().basic("S");

  Head head(const std::string& name) {
    if (!heads_.contains(name)) {
      Laws laws = Laws::Free;
      if (name == "plus") laws = Laws::AssociativeCommutative;
      if (name == "seq") laws = Laws::Associative;
      if (name == "pair") laws = Laws::Commutative;
      const auto signature = [this](Sorts&, std::span<const Sort>) { return sort; };
      heads_[name] = store.declare({name, laws, signature, name == "quote" ? 1U : 0U});
    }
    return heads_[name];
  }
  Term numeral(Payload value) { return store.apply(head("n"), {}, value); }
  Term operator()(std::string_view text) { return read(text); }
  std::string text(Term term) const { return to_string(store, term); }

  RuleId add(const std::string& name, std::string_view left, std::string_view right,
             std::string_view condition = "") {
    RuleSpec spec{name, read(left), read(right)};
    if (!condition.empty()) spec.condition = read(condition);
    return rewriter.add(Rule(store, spec));
  }
  Term normal(std::string_view text) { return rewriter.normalize(read(text)).term; }

  /// A condition holds if it rewrites to `true`.
  bool holds(Term condition, Rewriter& inner) override {
    return inner.normalize(condition).term == (*this)("true");
  }
  bool admits(Restriction /*restriction*/, Term term) override { return store.head(term) == head("n"); }
  /// Computes `add` on numerals.
  Term simplify(Term term) override {
    const std::span<const Term> operands = store.operands(term);
    if (store.head(term) != head("add") || !admits({}, operands[0]) || !admits({}, operands[1])) return term;
    return numeral(store.payload(operands[0]) + store.payload(operands[1]));
  }

 private:
  Term read(std::string_view& text) {
    const std::size_t start = text.find_first_not_of("(, ");
    const std::size_t end = std::min(text.find_first_of("(,)", start), text.size());
    const std::string name(text.substr(start, end - start));
    text.remove_prefix(end);
    if (std::isdigit(name[0]) != 0) return numeral(std::stoull(name));
    if (name[0] == '?') {
      return store.variable(
          {name.substr(1), sort, name[1] == 'n' ? numeral_only : Restriction::None, name[1] == 's'});
    }
    std::vector<Term> operands;
    if (text.starts_with('(')) {
      while (!text.starts_with(')')) operands.push_back(read(text));
      text.remove_prefix(1);
    }
    return store.apply(head(name), operands);
  }

  std::map<std::string, Head> heads_;
};

}  // namespace symprove::engine
