// The tasks of a rule file and their results. Settling walks them in order, under the rules and assumptions
// that stand before each. Invariants are settled in groups, since they may support each other.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "frontend/interpreter/task.hpp"
#include "theories/induction/prover.hpp"
#include "theories/induction/rewriting/rule_base.hpp"

namespace symprove {

using ResultSink = std::function<void(const Result&)>;

/// A value. Copies share their tasks and results.
class Agenda {
 public:
  explicit Agenda(RuleBase builtin) : builtin_(builtin), rules_(std::move(builtin)) {}

  /// A new invariant reopens the earlier ones that are neither proved nor refuted.
  void add(Task task);
  /// Holds for every invariant, so it reopens them all.
  void add(Initially initially, const Setting& setting);
  /// Gives the claim of that name a proof, in place of any that it had, and reopens what may rest on it.
  void set_script(std::string_view name, std::shared_ptr<const ProofScript> script, Setting admitted);
  /// What follows stands under more assumptions than what came before.
  void begin_stage() { ++stage_; }

  /// Settles the open tasks, and passes on each new result in the order of the file.
  void settle(const ProverOptions& options, const ResultSink& sink);

  /// This agenda without the tasks that leave the rules as they are.
  Agenda only_rules() const;

  /// The last task of that name, or null.
  const Task* find(std::string_view name) const;
  std::vector<const Task*> tasks() const;
  /// Of the tasks that are settled.
  std::vector<Result> results() const;
  const std::vector<Initially>& initially() const { return initially_; }
  /// After the last task that is settled.
  const RuleBase& rules() const { return rules_; }

 private:
  struct Entry {
    std::shared_ptr<const Task> task;
    std::size_t stage = 0;         // tasks of one stage have the same rules and assumptions
    std::size_t proved_stage = 0;  // an invariant may be proved early, to support another
    std::shared_ptr<const Result> result;
    std::shared_ptr<const RuleBase> rules_after;  // of a rule
    bool reported = false;

    bool is_invariant() const { return std::holds_alternative<InvariantTask>(task->body); }
    const Theorem* theorem() const { return result ? result->as<Theorem>() : nullptr; }
    bool is_decided() const {
      return theorem() != nullptr || (result && result->as<Refutation>() != nullptr);
    }
    void reopen();
  };

  void settle_one(Entry& entry, const ProverOptions& options);
  void settle_invariants(std::size_t stage, const ProverOptions& options);
  void prove_together(const std::vector<Entry*>& group, std::size_t stage, const ProverOptions& options);

  RuleBase builtin_;
  RuleBase rules_;
  std::vector<Entry> entries_;
  std::vector<Initially> initially_;
  std::shared_ptr<const Net> widest_;  // declares all that any invariant, proof or `initially` names
  std::size_t stage_ = 0;
};

}  // namespace symprove
