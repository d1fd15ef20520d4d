// symprove as a library: load a net, add rules, and prove claims in the language of rule files.
//
//   symprove::Prover prover;
//   prover.load_net("flags.toml");
//   symprove::Report report = prover.prove("invariant mutex: |critical| <= 1");
//
// This header is the whole public interface, and later releases keep it.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace symprove {

/// Bad input. The message reads `file:line:column: error: ...`, and shows the line.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What one claim or query came to.
struct Report {
  std::string name;     ///< Empty for a query such as `simplify`.
  std::string verdict;  ///< proved, conditional, assumed, refuted, not-inductive or unknown.
  std::string text;     ///< As `symprove prove` prints it.
  std::string json;     ///< One object of the `results` of `symprove prove --json`.

  bool proved() const { return verdict == "proved"; }
};

/// One rule file, given piece by piece. A call that throws InputError changes nothing. Use a prover from one
/// thread at a time; separate provers share nothing.
class Prover {
 public:
  Prover();
  Prover(Prover&&) noexcept;
  Prover& operator=(Prover&&) noexcept;
  ~Prover();

  /// TOML, PNML, PNPRO or `.sn`.
  void load_net(const std::string& path);
  /// `rule` is `LEFT -> RIGHT [if FORMULA]`. It takes part in later proofs only if it is proved.
  Report add_rule(const std::string& name, const std::string& rule);
  /// The report on the last claim or query of the statements.
  Report prove(const std::string& statements);
  /// Any statements of a rule file. An earlier invariant that they help to prove is reported again.
  std::vector<Report> run(const std::string& statements);
  /// Each later call gives `unknown` for what it has not settled in this time. 0, the default, is no limit.
  void set_timeout(double seconds);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace symprove
