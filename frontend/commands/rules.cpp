// `symprove rules`: lists the rewrite rules, with their origin and status.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/commands/commands.hpp"
#include "frontend/commands/session_flags.hpp"
#include "frontend/reports/json.hpp"

namespace symprove {
namespace {

struct Listed {
  const Rule* rule = nullptr;
  std::string_view status;
  bool active = false;
};

std::string_view status_of(const Rule& rule) {
  if (rule.status == RuleStatus::BuiltIn) return "built-in";
  if (rule.status == RuleStatus::Axiom) return to_text(Verdict::Assumed);
  return to_text(rule.axioms.empty() ? Verdict::Proved : Verdict::Conditional);
}

/// The rule base, and then the rules that were stated but not let into it.
std::vector<Listed> list_rules(const Agenda& agenda) {
  std::vector<Listed> listed;
  for (const RuleBase::Entry& entry : agenda.rules().entries()) {
    listed.push_back({entry.rule.get(), status_of(*entry.rule), entry.active});
  }
  const std::vector<const Task*> tasks = agenda.tasks();
  for (const Result& result : agenda.results()) {
    if (result.as<Refutation>() == nullptr && result.as<Unknown>() == nullptr) continue;
    for (const Task* task : tasks) {
      const Rule* rule = std::get_if<Rule>(&task->body);
      if (rule != nullptr && task->where.source == result.where.source &&
          task->where.offset == result.where.offset) {
        listed.push_back({rule, to_text(result.verdict())});
      }
    }
  }
  return listed;
}

std::string origin_of(const Rule& rule) {
  return fmt::format("{}:{}", rule.where.source->path, rule.where.line());
}

std::string rule_text(const Listed& listed, const Style& style) {
  const Rule& rule = *listed.rule;
  std::string status(listed.status);
  if (rule.status == RuleStatus::Proved && !rule.axioms.empty())
    status += fmt::format(" on {}", fmt::join(rule.axioms, ", "));
  if (!listed.active) status += ", not in use";
  return fmt::format("{} ({}; {})\n  {}\n", style.strong(symprove::quoted(rule.name)), status,
                     origin_of(rule), rule.text);
}

Json rule_json(const Listed& listed) {
  const Rule& rule = *listed.rule;
  return Json::Object{{"name", rule.name},       {"status", std::string(listed.status)},
                      {"active", listed.active}, {"origin", origin_of(rule)},
                      {"rule", rule.text},       {"axioms", Json::array(rule.axioms)}};
}

int run_rules(const Arguments& arguments, Console& console) {
  Session session(session_options(arguments));
  if (!arguments.operands.empty()) session.read_file(arguments.operands[0], arguments.deadline);
  session.declarations().require_options_used();
  Agenda agenda = session.agenda().only_rules();
  agenda.settle(prover_options(arguments, console), {});
  std::vector<Listed> listed = list_rules(agenda);
  if (arguments.has("--json")) {
    Json::Array rules;
    std::ranges::transform(listed, std::back_inserter(rules), rule_json);
    console.print(Json(Json::Object{{"rules", std::move(rules)}}).dump());
  } else {
    for (const Listed& each : listed) console.print(rule_text(each, console.style()));
  }
  return 0;
}

}  // namespace

Command rules_command() {
  std::vector<Flag> flags = session_flags({json_flag()});
  std::erase_if(flags,
                [](const Flag& flag) { return flag.name == "--explain" || flag.name == "--no-infer"; });
  return {.name = "rules",
          .summary = "List the rewrite rules, with their origin and status",
          .operands = {{"FILE", "A rule file; without one, the built-in rules", false}},
          .flags = std::move(flags),
          .examples = {"symprove rules", "symprove rules examples/multiset_laws.rules --json"},
          .run = run_rules};
}

}  // namespace symprove
