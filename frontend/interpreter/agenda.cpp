#include "frontend/interpreter/agenda.hpp"

#include <algorithm>

#include "frontend/interpreter/queries.hpp"
#include "frontend/rules/rule_statement.hpp"
#include "theories/induction/rewriting/script.hpp"

namespace symprove {
namespace {

Invariant invariant_of(const Task& task) {
  return {task.name, std::get<InvariantTask>(task.body).formula, task.where, task.script};
}

/// The formulas of an invariant and of the steps of its proof.
void add_formulas(const Invariant& invariant, std::vector<Expr>& formulas) {
  formulas.push_back(invariant.formula);
  if (!invariant.script) return;
  for (const ProofCase& each : invariant.script->cases) {
    for (const ProofStep& step : each.steps) {
      if (step.formula) formulas.push_back(*step.formula);
    }
  }
}

bool changes_rules(const Task& task) {
  return std::holds_alternative<Rule>(task.body) || std::holds_alternative<SwitchTask>(task.body);
}

}  // namespace

void Agenda::Entry::reopen() {
  result.reset();
  reported = false;
}

void Agenda::add(Task task) {
  entries_.push_back({.task = std::make_shared<const Task>(std::move(task)), .stage = stage_});
  if (changes_rules(*entries_.back().task)) begin_stage();
  if (!entries_.back().is_invariant()) return;
  widest_ = entries_.back().task->setting.net;
  for (Entry& entry : entries_) {
    if (entry.result && entry.is_invariant() && !entry.is_decided()) entry.reopen();
  }
}

void Agenda::add(Initially initially, const Setting& setting) {
  widest_ = setting.net;
  initially_.push_back(std::move(initially));
  for (Entry& entry : entries_) {
    if (entry.is_invariant()) entry.reopen();
  }
}

void Agenda::set_script(std::string_view name, std::shared_ptr<const ProofScript> script, Setting admitted) {
  const Task* old = find(name);
  Task task = *old;
  task.script = std::move(script);
  widest_ = admitted.net;
  task.setting = std::move(admitted);
  // The proof may use the rules that stand between the claim and itself, so the claim moves down to it.
  const auto place =
      std::ranges::find_if(entries_, [&](const Entry& entry) { return entry.task.get() == old; });
  const bool invariant = place->is_invariant();
  if (place->stage == stage_) {
    *place = {.task = std::make_shared<const Task>(std::move(task)), .stage = stage_};
  } else {
    entries_.erase(place);
    entries_.push_back({.task = std::make_shared<const Task>(std::move(task)), .stage = stage_});
  }
  for (Entry& entry : entries_) {
    const bool may_change =
        !entry.is_decided() || (entry.theorem() != nullptr && !entry.theorem()->uses().empty());
    if (invariant && entry.is_invariant() && may_change) entry.reopen();
  }
}

Agenda Agenda::only_rules() const {
  Agenda result = *this;
  std::erase_if(result.entries_, [](const Entry& entry) { return !changes_rules(*entry.task); });
  return result;
}

void Agenda::settle(const ProverOptions& options, const ResultSink& sink) {
  rules_ = builtin_;
  for (Entry& entry : entries_) {
    if (const auto* change = std::get_if<SwitchTask>(&entry.task->body)) {
      for (const auto& [name, active] : change->rules) {
        if (rules_.find(name) != nullptr) rules_.set_active(name, active, entry.task->where);
      }
      continue;
    }
    if (!entry.result && entry.is_invariant()) settle_invariants(entry.stage, options);
    if (!entry.result) settle_one(entry, options);
    if (entry.rules_after) rules_ = *entry.rules_after;
    if (!std::exchange(entry.reported, true) && sink) sink(*entry.result);
  }
}

void Agenda::settle_one(Entry& entry, const ProverOptions& options) {
  const Task& task = *entry.task;
  const ProofContext context = task.setting.context(&rules_);
  Result result = task.blank_result();
  if (options.progress) options.progress(task.kind + " " + task.name);
  try {
    if (const auto* check = std::get_if<CheckTask>(&task.body)) {
      result.argument = check->argument;
      result.outcome = prove_formula(context, check->formula, check->argument, task.script.get(), options);
    } else if (const auto* claim = std::get_if<FlowTask>(&task.body)) {
      result.flow = claim->flow;
      result.outcome = prove_flow(context, claim->flow, claim->strength, options);
    } else if (const auto* rule = std::get_if<Rule>(&task.body)) {
      result.net = std::make_shared<const Net>(Net{.signature = *rule->signature});
      RuleBase after = rules_;
      result.outcome = settle_rule(*rule, context, options, after);
      entry.rules_after = std::make_shared<const RuleBase>(std::move(after));
    } else if (const auto* query = std::get_if<QueryTask>(&task.body)) {
      result.answer = answer_query(task, *query, rules_, options.deadline);
    } else {
      result.answer = list_functions(task, std::get<ListTask>(task.body), options.deadline);
    }
  } catch (const Undecided& stop) {
    result.outcome = Unknown{stop.what()};
  } catch (const std::bad_alloc&) {
    result.outcome = Unknown{"out of memory"};
  }
  entry.result = std::make_shared<const Result>(std::move(result));
}

void Agenda::settle_invariants(std::size_t stage, const ProverOptions& options) {
  std::vector<Entry*> group;
  for (Entry& entry : entries_) {
    if (entry.is_invariant() && entry.stage == stage && !entry.result) group.push_back(&entry);
  }
  prove_together(group, stage, options);
  // What is left may need an invariant from further down, which then has to hold at this stage too.
  std::erase_if(group, [](const Entry* entry) { return entry->is_decided(); });
  const std::size_t left = group.size();
  for (Entry& entry : entries_) {
    const bool known = entry.theorem() != nullptr && entry.proved_stage <= stage;
    if (entry.is_invariant() && entry.stage > stage && !known) group.push_back(&entry);
  }
  if (left > 0 && group.size() > left && !options.deadline.expired()) prove_together(group, stage, options);
}

void Agenda::prove_together(const std::vector<Entry*>& group, std::size_t stage,
                            const ProverOptions& options) {
  std::vector<Invariant> invariants;
  std::vector<KnownInvariant> known;
  std::vector<Expr> formulas;
  invariants.reserve(group.size());
  for (const Entry* entry : group)
    add_formulas(invariants.emplace_back(invariant_of(*entry->task)), formulas);
  for (const Entry& entry : entries_) {
    if (!entry.is_invariant()) continue;
    if (const Theorem* theorem = entry.theorem(); theorem != nullptr && entry.proved_stage <= stage) {
      add_formulas(known.emplace_back(KnownInvariant{invariant_of(*entry.task), *theorem}).invariant,
                   formulas);
    }
  }
  for (const Initially& each : initially_) formulas.push_back(each.formula);

  // Every declaration that any of them needs, and the assumptions of this stage alone.
  Setting setting = group.front()->task->setting;
  Signature signature = setting.signature();
  const Signature& widest = widest_->signature;
  signature.classes.insert(signature.classes.end(), widest.classes.begin() + std::ssize(signature.classes),
                           widest.classes.end());
  signature.sizes = widest.sizes;
  signature.other_names = widest.other_names;
  for (const Expr& formula : formulas) signature.admit(formula, "an invariant");
  setting.set_signature(std::move(signature));

  std::vector<Outcome> outcomes;
  try {
    outcomes = prove_invariants(setting.context(&rules_), initially_, invariants, known, options);
  } catch (const std::bad_alloc&) {
    outcomes.assign(group.size(), Unknown{"out of memory"});
  }
  for (std::size_t i = 0; i < group.size(); ++i) {
    Entry& entry = *group[i];
    const bool proved = std::holds_alternative<Theorem>(outcomes[i]);
    if (entry.stage != stage && !proved) continue;  // it gets its own turn
    if (entry.result && std::holds_alternative<Unknown>(outcomes[i])) continue;
    Result result = entry.task->blank_result();
    result.net = setting.net;
    result.outcome = std::move(outcomes[i]);
    entry.result = std::make_shared<const Result>(std::move(result));
    entry.proved_stage = stage;
  }
}

const Task* Agenda::find(std::string_view name) const {
  const auto found =
      std::find_if(entries_.rbegin(), entries_.rend(), [&](const Entry& e) { return e.task->name == name; });
  return name.empty() || found == entries_.rend() ? nullptr : found->task.get();
}

std::vector<const Task*> Agenda::tasks() const {
  std::vector<const Task*> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) all.push_back(entry.task.get());
  return all;
}

std::vector<Result> Agenda::results() const {
  std::vector<Result> all;
  for (const Entry& entry : entries_) {
    if (entry.result) all.push_back(*entry.result);
  }
  return all;
}

}  // namespace symprove
