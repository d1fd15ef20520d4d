// The Model Checking Contest's reachability questions. Each asks, in the end, whether some reachable marking
// satisfies a target: `EF p` is true if p is reached, and `AG p` is false if `not p` is.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "theories/net/net.hpp"

namespace symprove::contest {

/// A condition on token counts and enabled transitions, with its negations pushed into the atoms.
struct Predicate {
  enum class Kind : std::uint8_t {
    AtMost,    ///< The sum of each place's token count times its factor is at most `bound`.
    Enabled,   ///< Some instance of `transition` may fire, priorities respected.
    Disabled,  ///< None may.
    All,
    Any,
  };

  Kind kind = Kind::All;
  std::map<PlaceId, std::int64_t> factors;
  Integer bound;
  TransitionId transition{};
  std::vector<Predicate> operands;

  bool is_junction() const { return kind == Kind::All || kind == Kind::Any; }
  bool tests_transitions() const;
};

Predicate negation(Predicate predicate);

/// What a predicate reads of a marking.
struct Observation {
  std::function<Integer(PlaceId)> tokens;
  std::function<bool(TransitionId)> enabled;
};

bool holds(const Predicate& predicate, const Observation& marking);

struct Question {
  std::string id;
  /// Whether the answer is TRUE when the target is unreachable, as for `AG`, or when it is reachable.
  bool universal = false;
  Predicate target;
};

}  // namespace symprove::contest
