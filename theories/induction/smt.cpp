// The loop of the solver back end: abstract, solve, name more colours, and again. Only the solver's `unsat`
// on a true abstraction counts as a proof.
#include "theories/induction/smt.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "theories/induction/countermodel.hpp"
#include "theories/induction/counting/refinement.hpp"

namespace symprove {
namespace {

using counting::Id;

/// A class of up to this many colours is written out from the start.
constexpr std::int64_t always_listed = 3;
/// If that gives no proof, classes of up to this many are.
constexpr std::int64_t listed_at_last = 64;

constexpr std::array<std::pair<std::int64_t, std::int64_t>, 3> nearby_sizes{{{2, 2}, {3, 3}, {1, 5}}};

struct Limits {
  std::size_t rounds;
  std::uint64_t encoding_steps;
  std::uint32_t effort;
};
constexpr Limits quick_limits{6, 1'000'000, 1'000'000};
constexpr Limits full_limits{14, 3'000'000, 5'000'000};

/// Leaves the solver's assertions as it found them.
class Scope {
 public:
  explicit Scope(smt::Solver& solver) : solver_(solver) { solver_.push(); }
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() { solver_.pop(); }

 private:
  smt::Solver& solver_;
};

bool has_class_to_list(const Signature& signature) {
  for (std::size_t i = 0; i < signature.classes.size(); ++i) {
    const std::optional<Integer> size = signature.size_of(ClassId(i)).constant();
    if (size && *size > always_listed && *size <= listed_at_last) return true;
  }
  return false;
}

}  // namespace

class SmtProver::Attempt {
 public:
  Attempt(SmtProver& prover, counting::Encoding& encoding, const Obligation& obligation)
      : options_(prover.options_),
        limits_(options_.quick ? quick_limits : full_limits),
        solver_(prover.solver_),
        encoding_(encoding),
        obligation_(obligation) {}

  SmtResult run() {
    try {
      encoding_.store.allow(limits_.encoding_steps);
      solver_.set_effort(limits_.effort);
      for (const Fact& fact : obligation_.facts) facts_.push_back(encoding_.lowering.formula(fact.formula));
      if (options_.certificate || !is_plain()) solve();
    } catch (const Interrupted&) {
      throw;
    } catch (const Undecided& failure) {
      result_.reason = failure.what();
    }
    return result_;
  }

  /// Whether concrete values break the obligation.
  bool refuted() const { return refuted_; }

 private:
  /// Whether each part of the goal is one of the facts once both are in normal form.
  bool is_plain() {
    std::map<Id, std::size_t> known;
    for (std::size_t i = 0; i < facts_.size(); ++i) {
      for (const Id part : encoding_.store.conjuncts(facts_[i])) known.emplace(part, i);
    }
    std::set<std::size_t> used;
    for (const Id part : encoding_.store.conjuncts(encoding_.lowering.formula(obligation_.goal))) {
      if (!known.contains(part)) return false;
      used.insert(known.at(part));
    }
    result_ = {.proved = true, .used_facts = {used.begin(), used.end()}};
    return true;
  }

  void solve() {
    for (const Expr& assumption : encoding_.store.signature().assumptions) {
      given_.push_back(encoding_.lowering.formula(assumption));
    }
    std::vector<Id> all_facts = facts_;
    all_facts.insert(all_facts.end(), given_.begin(), given_.end());
    given_.push_back(encoding_.lowering.denial(obligation_.goal));
    counting::Abstraction abstraction(encoding_, given_.back(), all_facts);
    counting::Refinement refinement(encoding_, abstraction);
    result_.reason = "the solver's counting arguments do not settle it";
    for (std::size_t round = 0; round < limits_.rounds; ++round) {
      const bool goes_on = check(abstraction, refinement);
      // Most obligations that need a third round are false, which is cheaper to see at fixed sizes.
      if (result_.proved || ((round > 0 || !goes_on) && fails_near_suspect()) || !goes_on) return;
    }
  }

  /// Whether another round is worth its while.
  bool check(counting::Abstraction& abstraction, counting::Refinement& refinement) {
    const Scope scope(solver_);
    for (const smt::Term& truth : abstraction.truths()) solver_.add(truth);
    for (const Id formula : given_) solver_.add(encoding_.translation.formula(formula));
    std::vector<smt::Term> facts;
    for (const Id fact : facts_) facts.push_back(encoding_.translation.formula(fact));
    switch (solver_.check(facts)) {
      case smt::Answer::Unsatisfiable: conclude(facts); return false;
      case smt::Answer::Unknown: result_.reason = solver_.reason(); return false;
      default: result_.suspect = model_sizes(); return refinement.refine(solver_);
    }
  }

  void conclude(const std::vector<smt::Term>& facts) {
    result_ = {.proved = true, .used_facts = solver_.core()};
    std::vector<smt::Term> used;
    for (const std::size_t i : result_.used_facts) used.push_back(facts[i]);
    if (!options_.certificate) return;
    std::string comment = "The negated goal cannot hold together with the assumptions on sizes";
    for (const std::size_t i : result_.used_facts) comment += "\n  and " + obligation_.facts[i].origin;
    result_.smtlib = solver_.to_smtlib(used, comment);
  }

  std::optional<Sizes> model_sizes() {
    Sizes sizes;
    for (std::size_t i = 0; i < encoding_.store.signature().sizes.size(); ++i) {
      const std::optional<std::int64_t> size =
          solver_.value(encoding_.translation.size(SizeId(i))).to_int64();
      if (!size) return std::nullopt;
      sizes.push_back(*size);
    }
    return sizes;
  }

  /// Tries two and three colours in each open class, and then the model's own sizes if they are small.
  bool fails_near_suspect() {
    const Signature& signature = encoding_.store.signature();
    for (const auto& [least, most] : nearby_sizes) {
      if (!result_.suspect) break;
      Sizes sizes = *result_.suspect;
      for (std::size_t i = 0; i < sizes.size(); ++i) {
        const SizeVariable& variable = signature.sizes[i];
        if (!variable.fixed) sizes[i] = std::clamp(sizes[i], variable.is_parameter ? 0 : least, most);
      }
      refuted_ = tried_.insert(sizes).second &&
                 find_countermodel_at(signature, sizes, obligation_, solver_, options_.deadline, false);
      if (!refuted_) continue;
      result_ = {.reason = "it does not follow from the facts", .suspect = sizes};
      break;
    }
    return refuted_;
  }

  const SmtOptions& options_;
  Limits limits_;
  smt::Solver& solver_;
  counting::Encoding& encoding_;
  const Obligation& obligation_;
  std::vector<Id> facts_;
  std::vector<Id> given_;  // the assumptions on sizes, then the denied goal
  std::set<Sizes> tried_;
  bool refuted_ = false;
  SmtResult result_;
};

SmtProver::SmtProver(const Signature& signature, SmtOptions options)
    : signature_(&signature),
      options_(std::move(options)),
      solver_(options_.deadline),
      encoding_(std::make_unique<counting::Encoding>(signature, always_listed, options_.deadline)) {}
SmtProver::SmtProver(SmtProver&&) noexcept = default;
SmtProver::~SmtProver() = default;

SmtResult SmtProver::prove(const Obligation& obligation) {
  options_.deadline.check();
  Attempt symbolic(*this, *encoding_, obligation);
  SmtResult result = symbolic.run();
  if (result.proved || symbolic.refuted() || options_.quick || !has_class_to_list(*signature_)) return result;
  counting::Encoding listed(*signature_, listed_at_last, options_.deadline);
  const SmtResult second = Attempt(*this, listed, obligation).run();
  return second.proved ? second : result;
}

SmtResult prove_by_smt(const Signature& signature, const Obligation& obligation, const SmtOptions& options) {
  return SmtProver(signature, options).prove(obligation);
}

}  // namespace symprove
