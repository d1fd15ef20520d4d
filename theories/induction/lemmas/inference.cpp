#include "theories/induction/lemmas/inference.hpp"

#include <algorithm>

#include "theories/induction/lemmas/conservation.hpp"
#include "theories/induction/lemmas/learner.hpp"
#include "theories/induction/lemmas/scale_model.hpp"
#include "theories/induction/lemmas/support.hpp"
#include "theories/induction/small_sizes.hpp"

namespace symprove::lemmas {
namespace {

/// Lemmas are first tried at every size once they are inductive with this many colours in a class.
constexpr std::int64_t first_level = 3;
constexpr std::int64_t last_level = 5;
/// How often a lemma that the solver cannot prove at every size is traded for others.
constexpr int most_bans = 3;

/// The instances with `level` colours in each class, and parameters below, near and above that.
std::vector<Sizes> instances(const Signature& signature, std::int64_t level, const Deadline& deadline) {
  std::vector<Sizes> found;
  for (const std::int64_t parameters :
       {std::int64_t{level > 2 ? 1 : 0}, level - 1, level + (level <= 2 ? 1 : 0)}) {
    const std::optional<Sizes> sizes = sizes_from(signature, level, parameters, deadline);
    if (sizes && std::ranges::count(found, *sizes) == 0) found.push_back(*sizes);
  }
  return found;
}

}  // namespace

std::optional<std::vector<Expr>> Inference::lemmas_for(const Expr& goal, std::span<const Expr> known) {
  if (!laws_) laws_ = conservation_laws(system_, deadline_);
  if (const Support support = find_support(system_, goal, known, *laws_, deadline_); support.found)
    return support.lemmas;
  for (const bool shrink : {true, false}) {
    const ScaleModel model(system_, system_.symbols(), shrink);
    if (shrink && !model.is_shrunk()) continue;
    const std::vector<Expr> laws = shrink ? conservation_laws(model.system(), deadline_) : *laws_;
    for (const bool rich : {false, true}) {
      if (auto found = unless_undecided([&] { return learn(model, laws, goal, known, rich); })) return found;
    }
  }
  return std::nullopt;
}

std::optional<std::vector<Expr>> Inference::learn(const ScaleModel& model, std::span<const Expr> laws,
                                                  const Expr& goal, std::span<const Expr> known,
                                                  bool rich) const {
  std::vector<Expr> background(laws.begin(), laws.end());
  for (const Expr& formula : known) background.push_back(model.to_model(formula));
  Learner learner(model.system(), model.to_model(goal), background, rich, deadline_);
  std::vector<Sizes> sampled;
  std::vector<std::size_t> sampled_by_level{0};
  std::vector<Expr> tried;
  for (std::int64_t round = 0; round <= last_level - first_level + most_bans; ++round) {
    // Samples run one level ahead of the instances on which induction is checked.
    const std::int64_t level = std::min(first_level + round, last_level);
    while (std::ssize(sampled_by_level) <= level + 1) {
      for (const Sizes& sizes :
           instances(model.system().net().signature, std::ssize(sampled_by_level), deadline_)) {
        if (!learner.sample(sizes)) return std::nullopt;
        if (std::ranges::count(sampled, sizes) == 0) sampled.push_back(sizes);
      }
      sampled_by_level.push_back(sampled.size());
    }
    const auto checked = std::span(sampled).first(sampled_by_level[static_cast<std::size_t>(level)]);
    for (std::optional<std::vector<Expr>> before; before != learner.lemmas();) {
      before = learner.lemmas();
      if (!std::ranges::all_of(checked, [&](const Sizes& sizes) { return learner.learn(sizes); }))
        return std::nullopt;
    }

    std::vector<Expr> candidates = *laws_;
    for (const Expr& lemma : learner.lemmas()) candidates.push_back(model.to_original(lemma));
    if (learner.lemmas() == tried && round > 0) return std::nullopt;
    tried = learner.lemmas();
    const Support support = find_support(system_, goal, known, candidates, deadline_);
    if (support.found) return support.lemmas;
    if (round > 0 && !support.dropped.empty()) learner.ban(model.to_model(support.dropped.front()));
  }
  return std::nullopt;
}

}  // namespace symprove::lemmas
