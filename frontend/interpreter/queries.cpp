#include "frontend/interpreter/queries.hpp"

#include "theories/functions/calculus.hpp"
#include "theories/functions/constant_size.hpp"
#include "theories/induction/rewriting/simplifier.hpp"

namespace symprove {

Answer answer_query(const Task& task, const QueryTask& query, const RuleBase& rules,
                    const Deadline& deadline) {
  const Signature& signature = task.setting.signature();
  const auto& [source, term] = query.function;
  if (term.has_symbols()) {
    Simplified simplified = Simplifier(signature, rules, deadline).simplify(term, task.setting.assumptions);
    return {.source = source, .whole = simplified.result, .axioms = std::move(simplified.axioms)};
  }
  Calculus calculus(signature, deadline);
  if (task.kind == "simplify") return {.source = source, .whole = calculus.simplify(term)};
  Answer answer{.source = source};
  std::vector<Expr> summands;
  if (task.kind == "disjoint") {
    for (const WeightedTerm& part : calculus.disjoint_form(term)) {
      const Expr weight = signature.to_expr(part.weight);
      answer.lines.push_back({.term = part.term, .weight = weight});
      summands.push_back(build::scale(weight, part.term));
    }
    answer.whole = build::sum(std::move(summands), term.target());
    return answer;
  }
  for (const SizeCase& each : calculus.size_cases(term)) {
    answer.lines.push_back({.term = signature.to_expr(each.size), .guard = each.guard});
    if (!each.size.is_zero()) summands.push_back(build::guard(answer.lines.back().term, each.guard));
  }
  answer.whole = build::sum(std::move(summands), {});
  return answer;
}

Answer list_functions(const Task& task, const ListTask& list, const Deadline& deadline) {
  Calculus calculus(task.setting.signature(), deadline);
  Answer answer{.source = list.source};
  for (const Expr& function : constant_size_functions(calculus, list.source, list.target, list.size)) {
    answer.lines.push_back({function});
  }
  return answer;
}

}  // namespace symprove
