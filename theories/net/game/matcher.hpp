// Finds the bindings of one transition that have concession, by matching tokens.
//
// An input arc such as `<x, !y> + <y, x>` needs certain tokens at every binding, so the tokens that are
// there give the variables their values. The search is a join: it always matches next the needed token with
// the fewest candidates, and tests each guard and arc as soon as its variables are bound. Only a variable
// that no needed token and no equation determines is tried at every colour. Groups of variables that no
// guard or arc connects are searched apart, so a failure in one is not repeated for each binding of another.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <vector>

#include "theories/net/game/compiled.hpp"
#include "theories/net/game/meter.hpp"
#include "theories/net/net.hpp"

namespace symprove::game {

using Random = std::mt19937_64;
/// Returns whether to go on.
using BindingVisitor = std::function<bool(const Token&)>;

class Matcher {
 public:
  /// Whether an input arc needs its weight in tokens, or is content with one token of each colour.
  enum class Inputs : std::uint8_t { Weighed, AnyCount };

  /// Throws Undecided if the transition has more than `max_variables`.
  Matcher(const Transition& transition, const World& world, Inputs inputs = Inputs::Weighed);

  bool accepts(const Tokens& tokens, const Token& binding, Meter& meter) const;
  /// Some binding; with `random`, any of them may come out; without, it tries the newest tokens first.
  bool find(const Tokens& tokens, Token& binding, Meter& meter, Random* random = nullptr) const;
  /// Each binding once, in no particular order. The visitor leaves the tokens alone. False if it stopped.
  bool for_each(const Tokens& tokens, Meter& meter, const BindingVisitor& visitor) const;

 private:
  class Search;

  struct GuardTest {
    Variables variables;
    Condition condition;
  };
  struct ArcTest {
    Variables variables;
    ArcKind kind;
    std::size_t place;
    ArcFunction function;
  };
  struct Need {
    Variables variables;
    std::size_t place;
    OneToken token;
  };
  /// The guard implies that `unknown` is the colour `known`.
  struct Equation {
    OneColor unknown;
    OneColor known;
  };

  void add_guard(const Expr& formula, const World& world);
  void add_arc(const Arc& arc, const World& world);
  void connect(Variables variables);
  bool passes(const ArcTest& test, const Tokens& tokens, const Token& binding, Meter& meter) const;
  /// Runs the tests whose variables `due` picks.
  template <typename Due>
  bool passes_tests(const Tokens& tokens, const Token& binding, Meter& meter, Due due) const;
  bool may_have_concession(const Tokens& tokens, const Token& binding, Meter& meter) const;

  Inputs inputs_;
  std::vector<Color> radices_;
  Variables all_ = 0;
  std::vector<Variables> groups_;
  std::vector<GuardTest> guards_;
  std::vector<ArcTest> arcs_;
  std::vector<Need> needs_;
  std::vector<Equation> equations_;
  mutable Entries weights_;
};

}  // namespace symprove::game
