// Runs the text of a rule file in process, as if it lay among the examples.
#pragma once

#include <string>
#include <vector>

#include "frontend/interpreter/result.hpp"

namespace symprove::testing {

class RuleFile {
 public:
  /// Infers no lemmas. Throws Error.
  explicit RuleFile(const std::string& text, bool smt = false);

  /// `proved`, or `conditional on a, b`, and so on.
  std::string verdict(const std::string& name) const;
  /// What `prove --explain` prints for the claim.
  std::string report(const std::string& name) const;
  /// The terms that the file's `simplify` statements give, or why they give none.
  std::vector<std::string> answers() const;
  const Result& operator[](const std::string& name) const;

 private:
  std::vector<Result> results_;
};

}  // namespace symprove::testing
