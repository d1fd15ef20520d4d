// A rule base at work: the engine, its encoding and its normaliser behind an interface of expressions.
// Every result comes with what it relies on, so that no use of a fact or an axiom can go unrecorded.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/rewriter.hpp"
#include "theories/induction/evidence.hpp"
#include "theories/induction/rewriting/normalizer.hpp"
#include "theories/induction/rewriting/rule_base.hpp"

namespace symprove {

/// What a result rests on.
struct Reliance {
  std::vector<std::string> rules;  ///< Those that were applied, by first use: `disjoint_sum`, `(ii)`.
  std::set<std::size_t> facts;
  std::set<std::string> axioms;
  bool by_user_rules = false;

  void add(const Reliance& other);
  /// The same support for a rule that was derived with this one.
  Reliance behind(std::string rule) const;
  /// `by compose_sum, (ii)`, or `by the calculus` if no rule was applied.
  std::string text() const;
};

struct Rewriting {
  Expr result;  ///< The input itself, if rewriting was stopped.
  Reliance support;
  std::string stopped;  ///< Why there is no normal form, or empty.
};

/// Every function throws Interrupted when the deadline passes; the system is then of no further use.
class RewriteSystem {
 public:
  /// The signature must outlive it.
  RewriteSystem(const Signature& signature, const RuleBase& rules, const Deadline& deadline);

  /// The rules that are added while it lives vanish with it.
  class Context {
   public:
    explicit Context(RewriteSystem& system) : system_(system) { system.rewriter_.push(); }
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context() { system_.rewriter_.pop(); }

   private:
    RewriteSystem& system_;
  };

  Normalizer& normalizer() { return normalizer_; }
  bool has_user_rules() const { return has_user_rules_; }
  /// Whether it has stored so many terms that a new system should take over.
  bool is_full();

  /// Adds a rule without pattern variables. One that is not active serves `apply_once` and `why_not` only.
  engine::RuleId add(const Expr& left, const Expr& right, const Reliance& support, bool active = true);
  std::optional<engine::RuleId> find(const std::string& name) const;

  Rewriting normalize(const Expr& expr);
  /// One step with the rule, at the outermost place where it applies.
  std::optional<Rewriting> apply_once(engine::RuleId rule, const Expr& expr);
  /// Where the rule applies in `expr`, or what stands in its way.
  ProofLine why_not(engine::RuleId rule, const Expr& expr);
  /// The steps of `normalize`: all of them, or those of the rule whose support names it `only`.
  std::vector<ProofLine> trace(const Expr& expr, const std::string& only);

 private:
  struct Origin {
    Reliance support;
    std::shared_ptr<const Rule> rule;  // null for a rule that a fact gave
  };

  void add(const RuleBase::Entry& entry);
  engine::Budget budget(const Expr& expr) const;
  Rewriting result_of(const engine::Outcome& outcome, const Expr& input);
  Shown shown(engine::Term term);
  ProofLine unmet_condition(engine::Term condition);

  Deadline deadline_;
  bool has_user_rules_;
  TermEncoding encoding_;
  Normalizer normalizer_;
  engine::Rewriter rewriter_;
  std::vector<Origin> origins_;  // by RuleId
  std::map<std::string, engine::RuleId> by_name_;
};

/// A line of a proof, from words and from expressions that read no argument.
template <typename... Pieces>
ProofLine proof_line(const Pieces&... pieces) {
  ProofLine line;
  const auto append = [&]<typename Piece>(const Piece& piece) {
    if constexpr (std::is_same_v<Piece, Expr>) {
      line.pieces.emplace_back(Shown{piece});
    } else {
      line.pieces.emplace_back(piece);
    }
  };
  (append(pieces), ...);
  return line;
}

}  // namespace symprove
