// The search for a short family in one regime.
//
// Common domains are tried from the smallest. At each, the functions that treat all colours of a class alike
// come first, because they read best, and then all functions. A flow is kept only if the earlier ones do not
// generate it.
#pragma once

#include <string>
#include <vector>

#include "theories/flows/certifier.hpp"
#include "theories/flows/cone.hpp"
#include "theories/flows/find.hpp"
#include "theories/flows/span.hpp"

namespace symprove::flows {

class Search {
 public:
  /// Adds to `family.flows` as it goes, so that they are there if it is cut short. It builds on those that
  /// are there already.
  Search(System& system, Certifier& certifier, const FlowOptions& options, FlowFamily& family);

  /// One pass over all common domains, with offsets on a line up to `window`.
  void run(std::int32_t window, bool with_uniform);
  /// Drops each flow that merely sums or restricts flows over longer domains, if those are plain or shorter
  /// to write.
  void drop_marginals();

 private:
  /// What is known of `family.flows` at the same index.
  struct Known {
    std::vector<Piece> pieces;
    bool is_plain = false;  ///< It is made of projections with constant weights.
  };
  struct Solved {
    Ansatz ansatz;
    Rays rays;
  };

  bool wants_rays() const { return options_->strength == FlowStrength::Semiflow; }
  Span new_span() const;
  void try_uniform(const Domain& common);
  void try_level(const Level& level);
  const Solved& rays_at(const Level& level);
  bool is_minimal(const Piece& piece);
  void take_flows(const Ansatz& ansatz, std::vector<Vector> basis);
  void take(const Ansatz& ansatz, std::vector<Vector> candidates);

  System* system_;
  Certifier* certifier_;
  const FlowOptions* options_;
  FlowFamily* family_;
  std::vector<Known> known_;
  std::int32_t window_ = 1;
  Span span_;
  std::map<Level, Solved> solved_;
  std::map<Level, std::set<Vector>> minimal_;
};

}  // namespace symprove::flows
