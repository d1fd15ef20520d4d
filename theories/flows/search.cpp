#include "theories/flows/search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "theories/flows/check.hpp"
#include "theories/flows/express.hpp"

namespace symprove::flows {
namespace {

/// The positions that a level needs for a flow over this domain.
std::size_t symmetric_positions(const Basis& basis, const Domain& domain) {
  return static_cast<std::size_t>(std::ranges::count_if(domain, [&](ClassId id) {
    return std::ranges::any_of(basis.parts_in(id),
                               [&](PartId part) { return basis[part].kind != PartKind::Single; });
  }));
}

/// Whether the diagrams of each level are themselves the uniform shapes.
bool levels_are_uniform(const Basis& basis, std::size_t longest_domain) {
  return std::ranges::all_of(basis.parts(), [&](const Part& part) {
    return basis.parts_in(part.color_class).size() == 1 && part.kind != PartKind::Ring &&
           (part.fixed == 0 || part.fixed >= 2 * longest_domain);
  });
}

bool is_plain(const Ansatz& ansatz, const Vector& combination) {
  return std::ranges::all_of(combination, [&](const auto& term) {
    const Diagram& shape = ansatz.shapes[term.first].diagram;
    const std::size_t arity = shape.size() - ansatz.common.size();
    return term.second.degree() == 0 &&
           std::ranges::all_of(std::span(shape).subspan(arity),
                               [&](const Slot& slot) { return slot.root < arity; });
  });
}

std::size_t written_length(const Net& net, const Flow& flow) {
  std::size_t length = 0;
  for (const auto& [node, entry] : flow.entries) length += entry_text(net, flow, node).size();
  return length;
}

}  // namespace

Search::Search(System& system, Certifier& certifier, const FlowOptions& options, FlowFamily& family)
    : system_(&system), certifier_(&certifier), options_(&options), family_(&family), span_(new_span()) {
  for (const FoundFlow& found : family.flows)
    known_.push_back({pieces(system.basis(), system.value(found.flow), found.flow.common.size())});
}

Span Search::new_span() const {
  // A flow anywhere in the window must reach anywhere else in it.
  return {
      system_->basis(), system_->has_simple_lines() ? 2 * window_ : window_ + 1,
      // On a line the minimal semiflows are endless, so only those outside the span of the others are kept.
      wants_rays() && system_->lines().empty()};
}

void Search::run(std::int32_t window, bool with_uniform) {
  window_ = window;
  span_ = new_span();
  solved_.clear();
  minimal_.clear();
  for (const Known& known : known_) span_.add(known.pieces);

  const Meter& meter = system_->basis().meter();
  system_->incidence();
  const std::uint64_t start = meter.used();
  const std::vector<Domain> domains = system_->problem().subdomains();
  const std::vector<Level> levels = system_->levels();
  with_uniform &= !levels_are_uniform(system_->basis(), domains.back().size());
  for (std::size_t positions = 0; positions <= domains.back().size(); ++positions) {
    if (options_->progress)
      options_->progress(
          fmt::format("{} flows; trying common domains of length {}", known_.size(), positions));
    for (const Domain& domain : domains) {
      // Reading well may take a share of the work, but not all of it.
      if (!with_uniform || meter.used() - start > meter.limit() / 4) break;
      if (symmetric_positions(system_->basis(), domain) == positions) try_uniform(domain);
    }
    for (const Level& level : levels) {
      if (level.size() == positions) try_level(level);
    }
  }
}

void Search::try_uniform(const Domain& common) {
  const Ansatz ansatz = system_->uniform_ansatz(common, window_);
  std::vector<Vector> flows = system_->equations(ansatz).null_space(ansatz.shapes.size());
  if (!wants_rays()) return take_flows(ansatz, std::move(flows));
  std::vector<Vector> rays = extreme_rays(*system_, ansatz, flows).combinations;
  std::erase_if(rays, [&](const Vector& ray) {
    return !std::ranges::all_of(pieces(system_->basis(), ansatz.value(ray), common.size()),
                                [&](const Piece& piece) { return is_minimal(piece); });
  });
  take(ansatz, std::move(rays));
}

void Search::try_level(const Level& level) {
  if (wants_rays()) {
    const auto& [ansatz, rays] = rays_at(level);
    if (!rays.whole) family_->incomplete = "there are too many minimal semiflows to list";
    return take(ansatz, rays.combinations);
  }
  const Ansatz ansatz = system_->whole_ansatz(level, window_);
  const Echelon equations = system_->equations(ansatz);
  // On a line, compositions reach beyond the window, so their rank says nothing.
  if (system_->lines().empty() && span_.fills(level, ansatz.shapes.size() - equations.rank())) return;
  take_flows(ansatz, equations.null_space(ansatz.shapes.size()));
}

const Search::Solved& Search::rays_at(const Level& level) {
  if (const auto found = solved_.find(level); found != solved_.end()) return found->second;
  Ansatz ansatz = system_->whole_ansatz(level, window_);
  Rays rays = extreme_rays(*system_, ansatz, system_->equations(ansatz).null_space(ansatz.shapes.size()));
  for (const Vector& ray : rays.combinations) minimal_[level].insert(direction(ansatz.value(ray)));
  return solved_.emplace(level, Solved{std::move(ansatz), std::move(rays)}).first->second;
}

bool Search::is_minimal(const Piece& piece) {
  // Where the minimal ones cannot all be listed, those that are minimal among uniform semiflows must do.
  return !rays_at(piece.level).rays.whole || minimal_[piece.level].contains(direction(piece.value));
}

void Search::take_flows(const Ansatz& ansatz, std::vector<Vector> basis) {
  const auto old = std::stable_partition(basis.begin(), basis.end(), [&](const Vector& flow) {
    return !span_.contains(pieces(system_->basis(), ansatz.value(flow), ansatz.common.size()));
  });
  const auto fresh = static_cast<std::size_t>(old - basis.begin());
  if (fresh == 0) return;
  simplify_basis(ansatz, basis, fresh, system_->basis().meter());
  basis.resize(fresh);
  take(ansatz, std::move(basis));
}

void Search::take(const Ansatz& ansatz, std::vector<Vector> candidates) {
  std::vector<std::tuple<std::size_t, Column, std::size_t>> order;
  order.reserve(candidates.size());
  for (const Vector& flow : candidates)
    order.emplace_back(complexity(ansatz, flow), flow.front().first, order.size());
  std::ranges::sort(order);
  std::vector<Vector> chosen;
  std::vector<std::vector<Piece>> cut;
  for (const auto& [cost, first_shape, i] : order) {
    std::vector<Piece> own = pieces(system_->basis(), ansatz.value(candidates[i]), ansatz.common.size());
    if (span_.contains(own)) continue;
    span_.add(own);
    cut.push_back(std::move(own));
    chosen.push_back(std::move(candidates[i]));
  }
  for (const Draft& draft : express(*system_, ansatz, chosen)) {
    std::optional<FoundFlow> found = certifier_->certify(*system_, draft.flow);
    if (!found) {
      family_->incomplete = "a flow that was found did not pass the checker at every size";
      continue;
    }
    family_->flows.push_back(std::move(*found));
    Known& known = known_.emplace_back(Known{{}, is_plain(ansatz, chosen[draft.combinations.front()])});
    for (const std::size_t i : draft.combinations)
      std::ranges::move(cut[i], std::back_inserter(known.pieces));
  }
}

void Search::drop_marginals() {
  std::vector<FoundFlow>& flows = family_->flows;
  std::vector<std::tuple<std::size_t, std::size_t, std::size_t>> order;
  std::size_t longest = 0;
  for (const FoundFlow& found : flows) longest = std::max(longest, found.flow.common.size());
  for (std::size_t i = 0; i < flows.size(); ++i) {
    const std::size_t length =
        known_[i].is_plain ? 0 : written_length(*system_->problem().net, flows[i].flow);
    order.emplace_back(length, longest - flows[i].flow.common.size(), i);
  }
  std::ranges::sort(order);
  Span simpler = new_span();
  std::set<std::size_t> dropped;
  const auto is_harmless = [&](const Polynomial& pivot) { return system_->regime().never_vanishes(pivot); };
  for (const auto& [length, shortfall, i] : order) {
    if (shortfall > 0 && simpler.contains(known_[i].pieces) &&
        std::ranges::all_of(simpler.pivots(), is_harmless)) {
      dropped.insert(i);
    } else {
      simpler.add(known_[i].pieces);
    }
  }
  for (auto i = dropped.rbegin(); i != dropped.rend(); ++i) {
    flows.erase(flows.begin() + static_cast<std::ptrdiff_t>(*i));
    known_.erase(known_.begin() + static_cast<std::ptrdiff_t>(*i));
  }
}

}  // namespace symprove::flows
