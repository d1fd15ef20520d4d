#include "theories/flows/exceptions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>

namespace symprove::flows {
namespace {

/// A size that cannot exceed this is examined value by value.
constexpr std::int64_t few_values = 12;
constexpr std::size_t longest_exact_ring = 64;
constexpr std::size_t most_cases = 5'000;
constexpr std::size_t most_exceptions = 24;
/// The charge for setting up a regime, and for one that needs the solver.
constexpr std::uint64_t steps_for_case = 2'000;
constexpr std::uint64_t steps_for_solver = 400'000;

/// The allowed sizes that have these values and meet these conditions.
struct Case {
  std::map<SizeId, std::int64_t> values;
  std::set<Expr> conditions;

  Case with(SizeId id, std::int64_t value) const {
    Case result = *this;
    result.values.emplace(id, value);
    return result;
  }
  Case with(const Expr& condition) const {
    Case result = *this;
    result.conditions.insert(condition);
    return result;
  }
  friend auto operator<=>(const Case&, const Case&) = default;
};

class Descent {
 public:
  Descent(System& system, const FlowFamily& family)
      : problem_(&system.problem()),
        general_(&system.regime().signature()),
        meter_(&system.basis().meter()),
        family_(&family) {}

  std::vector<ExceptionalSizes> run(System& system, const Coverage& general) {
    add_gaps({}, system, general);
    const std::deque<Case> first_gaps = waiting_;
    const std::size_t periods = found_.size();
    for (; !waiting_.empty() && found_.size() <= most_exceptions; waiting_.pop_front()) {
      const Case next = waiting_.front();
      if (seen_.size() > most_cases || meter_->exhausted() || meter_->deadline().expired()) break;
      try {
        if (!is_reported(next)) examine(next);
      } catch (const Undecided&) {
        report(next, false);
      }
    }
    if (!waiting_.empty()) {  // The first gaps hold all the others.
      found_.resize(periods);
      for (const Case& gap : first_gaps) found_.push_back(described(gap));
    }
    return std::move(found_);
  }

 private:
  struct Reported {
    Case sizes;
    std::optional<SizeId> ring;
    std::int64_t period = 1;
  };

  Expr size(SizeId id) const { return general_->to_expr(Polynomial::variable(id)); }

  bool includes(const Case& outer, const Case& inner) const {
    return std::ranges::includes(inner.values, outer.values) &&
           std::ranges::all_of(outer.conditions, [&](const Expr& condition) {
             return inner.conditions.contains(condition) || is_settled(inner, condition);
           });
  }

  bool is_reported(const Case& sizes) const {
    return std::ranges::any_of(reported_, [&](const Reported& known) {
      const auto length = known.ring ? sizes.values.find(*known.ring) : sizes.values.end();
      return (!known.ring || (length != sizes.values.end() && length->second % known.period == 0)) &&
             includes(known.sizes, sizes);
    });
  }

  Signature with_values(const Case& sizes) const {
    Signature result = *general_;
    for (const auto& [id, value] : sizes.values) result.sizes[index_of(id)].fixed = value;
    return result;
  }

  /// Whether the case's values make the condition true.
  bool is_settled(const Case& sizes, const Expr& condition) const {
    if (sizes.values.empty()) return false;
    try {
      const Signature fixed = with_values(sizes);
      return Calculus(fixed, meter_->deadline()).holds(condition);
    } catch (const Undecided&) {
      return false;
    }
  }

  /// Nothing if no allowed sizes are in the case.
  std::optional<Signature> signature(const Case& sizes) const {
    meter_->deadline().check();
    meter_->charge(steps_for_case + (sizes.conditions.empty() ? 0 : steps_for_solver));
    Signature result = with_values(sizes);
    result.assumptions.insert(result.assumptions.end(), sizes.conditions.begin(), sizes.conditions.end());
    if (const auto fixed = result.fixed_sizes())
      return World(result, *fixed).allowed() ? std::optional(result) : std::nullopt;
    const bool is_possible =
        result.assumptions.empty() || Calculus(result, meter_->deadline()).is_consistent();
    return is_possible ? std::optional(result) : std::nullopt;
  }

  void queue(const Case& sizes) {
    if (seen_.insert(sizes).second) waiting_.push_back(sizes);
  }

  bool split_by_value(const Case& sizes, Regime& regime) {
    for (std::size_t i = 0; i < regime.sample().size(); ++i) {
      const auto id = static_cast<SizeId>(i);
      const SizeVariable& variable = regime.signature()[id];
      if (sizes.values.contains(id) || (*general_)[id].fixed || regime.sample()[i] > few_values) continue;
      if (!regime.calculus().holds(build::less_equal(size(id), build::number(few_values)))) continue;
      for (std::int64_t value = variable.minimum; value <= few_values; ++value) queue(sizes.with(id, value));
      return true;
    }
    return false;
  }

  void examine(const Case& sizes) {
    const std::optional<Signature> narrower = signature(sizes);
    if (!narrower) return;
    System system(*problem_, *narrower, longest_exact_ring, *meter_);
    if (split_by_value(sizes, system.regime())) return;
    const Coverage found = coverage(system, *family_);
    if (found.holds()) return add_gaps(sizes, system, found);
    // Under a condition, the general rank may be that of none of the sizes.
    report(sizes, found.falls_short && falls_short_at_smallest(sizes));
  }

  bool falls_short_at_smallest(const Case& sizes) {
    const std::optional<Signature> narrower = signature(sizes);
    if (narrower->assumptions.empty()) return true;
    const Sizes smallest = Calculus(*narrower, meter_->deadline()).smallest_sizes(1).at(0);
    System system(*problem_, narrower->at(smallest), longest_exact_ring, *meter_);
    return coverage(system, *family_).falls_short;
  }

  bool falls_short_at_multiple(const Case& sizes, SizeId ring, std::int64_t period) {
    try {
      for (std::int64_t value = period; value <= 4 * period; value += period) {
        const std::optional<Signature> narrower = signature(sizes.with(ring, value));
        if (!narrower) continue;
        System system(*problem_, *narrower, longest_exact_ring, *meter_);
        if (coverage(system, *family_).falls_short) return true;
      }
    } catch (const Undecided&) {
      // The period is reported all the same, as a possibility.
    }
    return false;
  }

  void add_gaps(const Case& sizes, System& system, const Coverage& found) {
    for (const auto& [ring, order] : found.periods) {
      const SizeId id = general_->size_of(ring).variables().front();
      const auto period = static_cast<std::int64_t>(order);
      const auto covers = [&](const Reported& known) {
        return known.ring == id && period % known.period == 0 && includes(known.sizes, sizes);
      };
      if (std::ranges::any_of(reported_, covers)) continue;
      ExceptionalSizes exception = described(sizes);
      exception.description += fmt::format("{}{} is a multiple of {}", exception.condition ? " and " : "",
                                           to_text(*general_, size(id)), period);
      exception.ring = ring;
      exception.period = order;
      exception.certain = falls_short_at_multiple(sizes, id, period);
      found_.push_back(std::move(exception));
      reported_.push_back({sizes, id, period});
    }
    for (const auto& [id, value] : found.values) queue(sizes.with(id, value));
    for (const Polynomial& pivot : found.zeros) {
      // Its positive terms on one side, and its negative ones on the other.
      const Polynomial positive = pivot.positive_terms();
      const Expr vanishes = build::equal(general_->to_expr(positive), general_->to_expr(positive - pivot));
      if (sizes.conditions.contains(vanishes)) {
        report(sizes, falls_short_at_smallest(sizes));
      } else {
        queue(sizes.with(vanishes));
      }
    }
    for (const Expr& condition : system.regime().conditions())
      queue(sizes.with(condition.is(Op::Not) ? condition[0] : build::negation(condition)));
  }

  ExceptionalSizes described(const Case& sizes) const {
    std::vector<Expr> all;
    all.reserve(sizes.values.size());
    for (const auto& [id, value] : sizes.values) all.push_back(build::equal(size(id), build::number(value)));
    std::ranges::copy_if(sizes.conditions, std::back_inserter(all),
                         [&](const Expr& condition) { return !is_settled(sizes, condition); });
    if (all.empty()) return {};
    const Expr condition = build::conjunction(std::move(all));
    return {to_text(*general_, condition), condition};
  }

  void report(const Case& sizes, bool certain) {
    if (is_reported(sizes)) return;
    reported_.push_back({sizes});
    ExceptionalSizes exception = described(sizes);
    exception.certain = certain;
    if (std::ranges::find(found_, exception.description, &ExceptionalSizes::description) == found_.end())
      found_.push_back(std::move(exception));
  }

  const Problem* problem_;
  const Signature* general_;
  Meter* meter_;
  const FlowFamily* family_;
  std::deque<Case> waiting_;
  std::set<Case> seen_;

  std::vector<Reported> reported_;
  std::vector<ExceptionalSizes> found_;
};

}  // namespace

std::vector<ExceptionalSizes> exceptional_sizes(System& system, const Coverage& general,
                                                const FlowFamily& family) {
  return Descent(system, family).run(system, general);
}

}  // namespace symprove::flows
