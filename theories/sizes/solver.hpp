// The one door to Z3.
//
// A solver holds a stack of assertions. Its Z3 context costs milliseconds, so it is made by the first check
// that needs it. Use a solver from one thread at a time. Work is limited by Z3's own count of steps, so
// an answer does not depend on the load of the machine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/deadline.hpp"
#include "theories/sizes/smt_term.hpp"

namespace symprove::smt {

enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

/// Z3 takes about five million steps a second.
inline constexpr std::uint32_t default_effort = 20'000'000;

class Solver {
 public:
  explicit Solver(Deadline deadline = {}, std::uint32_t effort = default_effort);
  Solver(Solver&&) noexcept;
  Solver& operator=(Solver&&) noexcept;
  ~Solver();

  void add(const Term& formula);
  void push();
  /// Drops all that was added since the matching push.
  void pop();
  /// The steps that each later check may take before it answers Unknown.
  void set_effort(std::uint32_t effort) { effort_ = effort; }

  /// Whether the assertions and `assumptions`, which may be any formulas, can hold together.
  /// Throws Interrupted, within milliseconds, once the deadline expires.
  Answer check(std::span<const Term> assumptions = {});
  /// After Satisfiable: a term's value in the model, which lasts until the next check.
  Integer value(const Term& term);
  bool holds(const Term& formula);
  /// After Unsatisfiable: the indices of assumptions that suffice, in order. It need not be minimal.
  const std::vector<std::size_t>& core() const { return core_; }
  /// After Unknown: why, in words for a user.
  const std::string& reason() const { return reason_; }

  /// The assertions and `assumptions` as a standalone SMT-LIB script; see smtlib.hpp.
  std::string to_smtlib(std::span<const Term> assumptions = {}, const std::string& comment = {}) const;

 private:
  class Backend;

  Deadline deadline_;
  std::uint32_t effort_;
  std::vector<Term> assertions_;
  std::vector<std::size_t> marks_;  // the number of assertions at each open push
  std::vector<std::size_t> core_;
  std::string reason_;
  std::unique_ptr<Backend> backend_;
};

}  // namespace symprove::smt
