// Finds out which of the axioms that a result rests on it needs.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace symprove {

/// Leaves out each axiom in turn. `axioms_of` lists a result's. `attempt` gives a result as good that rests
/// on none but those it is given, or nothing.
template <typename Result, typename AxiomsOf, typename Attempt>
Result without_needless_axioms(Result result, const AxiomsOf& axioms_of, const Attempt& attempt) {
  for (const std::string& axiom : std::vector(std::invoke(axioms_of, result))) {
    std::vector<std::string> fewer = std::invoke(axioms_of, result);
    if (std::erase(fewer, axiom) == 0) continue;
    if (std::optional<Result> without = attempt(fewer)) result = std::move(*without);
  }
  return result;
}

}  // namespace symprove
