// Z3 lags behind the stack of assertions and catches up at each check. While it runs, a second thread
// watches the deadline and interrupts it; Z3's own handler for Ctrl-C is switched off.
#include "theories/sizes/solver.hpp"

#include <z3++.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <numeric>
#include <optional>
#include <thread>
#include <unordered_map>
#include <utility>

#include "theories/sizes/smtlib.hpp"

namespace symprove::smt {
namespace {

constexpr std::chrono::milliseconds watch_period{10};
/// Some of Z3's non-linear procedures count too few steps. This backs up the limit on steps.
constexpr double seconds_per_step = 3e-6;
constexpr double least_seconds = 5;

/// Interrupts a context if a check outlasts its deadline.
class Watchdog {
 public:
  explicit Watchdog(z3::context& context) : context_(context) {}

  /// Nothing, between checks.
  void watch(std::optional<Deadline> deadline) {
    const std::scoped_lock lock(mutex_);
    deadline_ = std::move(deadline);
  }

 private:
  void run(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (!wake_.wait_for(lock, stop, watch_period, [&] { return stop.stop_requested(); })) {
      if (deadline_ && deadline_->expired()) context_.interrupt();
    }
  }

  z3::context& context_;
  std::mutex mutex_;
  std::condition_variable_any wake_;
  std::optional<Deadline> deadline_;
  std::jthread thread_{[this](const std::stop_token& stop) { run(stop); }};
};

}  // namespace

class Solver::Backend {
 public:
  void catch_up(std::span<const Term> assertions, std::span<const std::size_t> marks) {
    const auto assert_up_to = [&](std::size_t end) {
      for (; asserted_ < end; ++asserted_) solver_.add(translate(assertions[asserted_]));
    };
    for (; depth_ < marks.size(); ++depth_) {
      assert_up_to(marks[depth_]);
      solver_.push();
    }
    assert_up_to(assertions.size());
  }

  /// Follows a pop that left `depth` open pushes and `assertions` assertions.
  void fall_back(std::size_t depth, std::size_t assertions) {
    if (depth_ <= depth) return;
    solver_.pop();
    depth_ = depth;
    asserted_ = assertions;
  }

  Answer check(std::span<const Term> assumptions, std::uint32_t effort, const Deadline& deadline) {
    limit(effort);
    z3::expr_vector literals(context_);
    for (const Term& assumption : assumptions) {
      literals.push_back(selector(assumption));
      solver_.add(z3::implies(literals.back(), translate(assumption)));
    }
    watchdog_.watch(deadline.within(least_seconds + seconds_per_step * effort));
    const z3::check_result result = solver_.check(literals);
    watchdog_.watch(std::nullopt);
    if (result == z3::sat) model_ = solver_.get_model();
    if (result == z3::unknown) return Answer::Unknown;
    return result == z3::sat ? Answer::Satisfiable : Answer::Unsatisfiable;
  }

  /// A Boolean constant that stands for an assumption. Z3's cores are whole only for such constants: it
  /// leaves out an assumption that simplifies to false, and a proof would then hide a fact that it rests on.
  z3::expr selector(const Term& assumption) {
    const auto number = static_cast<int>(translate(assumption).id());
    return context_.constant(context_.int_symbol(number), context_.bool_sort());
  }

  std::vector<std::size_t> core(std::span<const Term> assumptions) {
    std::vector<unsigned> needed;
    for (const z3::expr& literal : solver_.unsat_core()) needed.push_back(literal.id());
    std::vector<std::size_t> result;
    for (std::size_t i = 0; i < assumptions.size(); ++i) {
      if (std::erase(needed, selector(assumptions[i]).id()) > 0) result.push_back(i);
    }
    return result;
  }

  /// Whether the core alone is unsatisfiable. Verdicts rest on cores, so none is taken on trust.
  bool confirms(std::span<const std::size_t> core, std::span<const Term> assumptions, std::uint32_t effort,
                const Deadline& deadline) {
    if (core.size() == assumptions.size()) return true;
    std::vector<Term> kept;
    kept.reserve(core.size());
    for (const std::size_t i : core) kept.push_back(assumptions[i]);
    return check(kept, effort, deadline) == Answer::Unsatisfiable;
  }

  z3::expr evaluate(const Term& term) {
    if (!model_) throw std::logic_error("the solver has no model");
    return model_->eval(translate(term), true);
  }

  bool gave_up_on_arithmetic() const {
    return solver_.reason_unknown().find("incomplete") != std::string::npos;
  }

 private:
  void limit(std::uint32_t effort) {
    if (effort_ == effort) return;
    effort_ = effort;
    z3::params parameters(context_);
    parameters.set("ctrl_c", false);
    parameters.set("rlimit", effort);
    solver_.set(parameters);
  }

  z3::expr translate(const Term& term) {
    if (const auto known = terms_.find(term.identity()); known != terms_.end()) return known->second.second;
    z3::expr_vector operands(context_);
    for (const Term& operand : term.operands()) operands.push_back(translate(operand));
    return terms_.try_emplace(term.identity(), term, make(term, operands)).first->second.second;
  }

  z3::expr make(const Term& term, const z3::expr_vector& operands) {
    switch (term.kind()) {
      case Kind::Number: return context_.int_val(term.number().to_string().c_str());
      case Kind::IntegerVariable: return context_.constant(symbol(term.name()), context_.int_sort());
      case Kind::Call: return function(term.name(), operands.size())(operands);
      case Kind::Add: return z3::sum(operands);
      case Kind::Multiply: return operands[0] * operands[1];
      case Kind::Modulo: return z3::mod(operands[0], operands[1]);
      case Kind::IfThenElse: return z3::ite(operands[0], operands[1], operands[2]);
      case Kind::True: return context_.bool_val(true);
      case Kind::False: return context_.bool_val(false);
      case Kind::BooleanVariable: return context_.constant(symbol(term.name()), context_.bool_sort());
      case Kind::Equal: return operands[0] == operands[1];
      case Kind::LessEqual: return operands[0] <= operands[1];
      case Kind::Not: return !operands[0];
      case Kind::And: return z3::mk_and(operands);
      case Kind::Or: return z3::mk_or(operands);
    }
    throw std::logic_error("a solver term of no kind");
  }

  z3::func_decl function(const std::string& name, unsigned arity) {
    const std::vector<z3::sort> domain(arity, context_.int_sort());
    return context_.function(symbol(name), arity, domain.data(), context_.int_sort());
  }

  /// Z3 sees numbers, because it would cut a name short at a null character.
  z3::symbol symbol(const std::string& name) {
    const std::size_t number = symbols_.try_emplace(name, symbols_.size()).first->second;
    return context_.str_symbol(("v" + std::to_string(number)).c_str());
  }

  z3::context context_;
  z3::solver solver_{context_, z3::solver::simple()};
  std::optional<z3::model> model_;
  std::unordered_map<const Term::Node*, std::pair<Term, z3::expr>> terms_;  // the Term keeps its key alive
  std::unordered_map<std::string, std::size_t> symbols_;
  std::optional<std::uint32_t> effort_;
  std::size_t asserted_ = 0;
  std::size_t depth_ = 0;
  Watchdog watchdog_{context_};
};

Solver::Solver(Deadline deadline, std::uint32_t effort) : deadline_(std::move(deadline)), effort_(effort) {}
Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

void Solver::add(const Term& formula) {
  if (!formula.is(Kind::True)) assertions_.push_back(formula);
}

void Solver::push() { marks_.push_back(assertions_.size()); }

void Solver::pop() {
  assertions_.resize(marks_.back());
  marks_.pop_back();
  if (backend_) backend_->fall_back(marks_.size(), assertions_.size());
}

Answer Solver::check(std::span<const Term> assumptions) {
  deadline_.check();
  core_.clear();
  const auto is_false = [](const Term& formula) { return formula.is(Kind::False); };
  if (std::ranges::any_of(assertions_, is_false)) return Answer::Unsatisfiable;
  reason_ = "the solver reached its limit on work";
  Answer answer = Answer::Unknown;
  try {
    if (!backend_) backend_ = std::make_unique<Backend>();
    backend_->catch_up(assertions_, marks_);
    answer = backend_->check(assumptions, effort_, deadline_);
    if (answer == Answer::Unsatisfiable) {
      core_ = backend_->core(assumptions);
      if (!backend_->confirms(core_, assumptions, effort_, deadline_)) {
        core_.resize(assumptions.size());
        std::iota(core_.begin(), core_.end(), 0);
        backend_.reset();
      }
    }
    if (answer == Answer::Unknown && backend_->gave_up_on_arithmetic()) {
      reason_ = "the solver cannot settle this non-linear arithmetic";
    }
  } catch (const z3::exception& failure) {
    answer = Answer::Unknown;
    reason_ = std::string("the solver failed: ") + failure.msg();
  }
  // A context that was stopped in mid-search is not trusted again.
  if (answer == Answer::Unknown || deadline_.expired()) backend_.reset();
  deadline_.check();
  return answer;
}

Integer Solver::value(const Term& term) {
  if (!backend_) throw std::logic_error("the solver has no model");
  std::string digits;
  const std::optional<Integer> result =
      backend_->evaluate(term).is_numeral(digits) ? Integer::parse(digits) : std::nullopt;
  if (!result) throw Undecided("the solver's model gives a term no value");
  return *result;
}

bool Solver::holds(const Term& formula) { return !value(ite(formula, 1, 0)).is_zero(); }

std::string Solver::to_smtlib(std::span<const Term> assumptions, const std::string& comment) const {
  std::vector<Term> formulas = assertions_;
  formulas.insert(formulas.end(), assumptions.begin(), assumptions.end());
  return smt::to_smtlib(formulas, comment);
}

}  // namespace symprove::smt
