#include "theories/flows/find.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "theories/flows/bounds.hpp"
#include "theories/flows/csemiflows.hpp"
#include "theories/flows/exceptions.hpp"
#include "theories/flows/search.hpp"
#include "theories/net/skeleton.hpp"

namespace symprove::flows {
namespace {

constexpr std::uint64_t usual_steps = 60'000'000;
constexpr std::uint64_t quick_steps = 400'000;
/// A ring of fixed size is first treated as a line if it is longer than the one, and then, if that leaves a
/// gap, exactly up to the other.
constexpr std::size_t short_ring = 12;
constexpr std::size_t long_ring = 2'000;
constexpr std::int32_t widest_window = 32;

class Finder {
 public:
  Finder(const Net& net, const FlowOptions& options, FlowFamily& family)
      : options_(&options),
        family_(&family),
        problem_(net, options.kind),
        meter_(options.deadline, (options.quick ? quick_steps : usual_steps) * options.effort),
        certifier_(problem_, options.strength, options.deadline) {}

  void run() {
    System system(problem_, problem_.signature, short_ring, meter_);
    if (options_->strength == FlowStrength::Csemiflow) {
      find_csemiflows(system, certifier_, *family_);
      family_->incomplete = "only unions of projections were tried";
    } else if (options_->quick) {
      Search(system, certifier_, *options_, *family_).run(problem_.longest_shift, true);
      family_->incomplete = "the search was a quick one";
    } else if (const Coverage found = search(system, true); found.holds() || !has_long_ring(system)) {
      conclude(system, found);
    } else {
      System exact(problem_, problem_.signature, long_ring, meter_);
      conclude(exact, search(exact, false));
    }
  }

  /// The P-flows that count tokens, which the skeleton gives at a cost that does not depend on the colours.
  void run_on_skeleton() {
    const Net skeleton = skeleton_net(*problem_.net, options_->deadline);
    const Problem problem(skeleton, FlowKind::P);
    Meter meter(options_->deadline, meter_.limit());
    System system(problem, problem.signature, short_ring, meter);
    Search(system, certifier_, *options_, *family_).run(0, false);
  }

 private:
  static bool has_long_ring(System& system) {
    return std::ranges::any_of(system.lines(), [&](PartId line) {
      return system.basis()[line].fixed > 0 && system.basis()[line].fixed <= long_ring;
    });
  }

  /// Widens the window on the lines for as long as that may help.
  Coverage search(System& system, bool with_uniform) {
    Search search(system, certifier_, *options_, *family_);

    const bool is_exact = system.lines().empty() && system.regime().signature().fixed_sizes();
    for (std::int32_t window = problem_.longest_shift;; window *= 2) {
      search.run(window, with_uniform);
      search.drop_marginals();
      // With nothing left open, the search has itself compared the ranks.
      if (is_exact || !family_->incomplete.empty()) return {};
      Coverage found = coverage(system, *family_);
      const bool may_help = system.has_simple_lines() ? found.falls_short && window < widest_window
                                                      : window == problem_.longest_shift;
      if (system.lines().empty() || options_->strength != FlowStrength::Flow || !may_help) return found;
    }
  }

  void conclude(System& system, const Coverage& found) {
    if (!family_->incomplete.empty()) return;
    if (found.falls_short) {
      family_->incomplete = "there are further flows with longer shifts";
    } else if (!found.no_argument.empty()) {
      family_->incomplete = found.no_argument;
    } else {
      if (options_->progress) options_->progress("examining exceptional sizes");
      family_->exceptions = exceptional_sizes(system, found, *family_);
      if (!family_->exceptions.empty()) options_->deadline.check();
    }
  }

  const FlowOptions* options_;
  FlowFamily* family_;
  Problem problem_;
  Meter meter_;
  Certifier certifier_;
};

/// Whether the work ran to its end. If not, the family says why.
template <typename Work>
bool until_stopped(FlowFamily& family, const Work& work) {
  try {
    work();
    return true;
  } catch (const Interrupted& stop) {
    family.interrupted = true;
    family.incomplete = stop.what();
  } catch (const Undecided& stop) {
    family.incomplete = stop.what();
  }
  return false;
}

}  // namespace
}  // namespace symprove::flows

namespace symprove {

FlowFamily find_flows(const Net& net, const FlowOptions& options) {
  FlowFamily family{options.kind, options.strength};
  flows::Finder finder(net, options, family);
  const bool finished = flows::until_stopped(family, [&] { finder.run(); });
  if (!finished && family.flows.empty() && options.kind == FlowKind::P &&
      options.strength != FlowStrength::Csemiflow)
    flows::until_stopped(family, [&] { finder.run_on_skeleton(); });
  std::ranges::stable_sort(family.flows, {}, [](const FoundFlow& found) { return found.flow.common.size(); });
  for (std::size_t i = 0; i < family.flows.size(); ++i) {
    family.flows[i].name =
        fmt::format("{}{}_{}", options.kind == FlowKind::T ? "t_" : "", to_text(options.strength), i + 1);
  }
  if (options.strength == FlowStrength::Semiflow && !options.quick)
    flows::until_stopped(family, [&] { flows::draw_conclusions(net, family, options.deadline); });
  return family;
}

}  // namespace symprove
