#include "tests/rules/running.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "frontend/interpreter/session.hpp"
#include "frontend/reports/result_text.hpp"
#include "tests/support/scripts.hpp"

namespace symprove::testing {

RuleFile::RuleFile(const std::string& text, bool smt)
    : results_(run_rules(text, {.infer = false, .smt = smt, .explain = true})) {}

const Result& RuleFile::operator[](const std::string& name) const {
  const auto found = std::ranges::find(results_, name, &Result::name);
  if (found == results_.end()) throw std::out_of_range("no claim " + name);
  return *found;
}

std::string RuleFile::verdict(const std::string& name) const {
  const Result& result = (*this)[name];
  if (result.verdict() != Verdict::Conditional) return std::string(to_text(result.verdict()));
  return fmt::format("conditional on {}", fmt::join(result.axioms(), ", "));
}

std::string RuleFile::report(const std::string& name) const { return result_text((*this)[name], {}); }

std::vector<std::string> RuleFile::answers() const {
  std::vector<std::string> texts;
  for (const Result& result : results_) {
    if (!result.is_query()) continue;
    texts.push_back(result.answer
                        ? to_text(result.net->signature, *result.answer->whole, {result.answer->source})
                        : result.as<Unknown>()->reason);
  }
  return texts;
}

}  // namespace symprove::testing
